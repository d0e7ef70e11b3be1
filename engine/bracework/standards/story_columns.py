"""A story's columns against their own strength, in any standard."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from bracework.calculation.findings import BY_OTHERS
from bracework.calculation.record import Array, Check
from bracework.calculation.worksheet import Working
from bracework.model.story.design import ColumnSteel, StoryDesign
from bracework.model.story.parts import StoryColumn
from bracework.sections.section import Section
from bracework.units.measures import FORCE

USUAL_NET_AREA = 0.75
"""With no net area given, a member that needs more than this share is not passed. It is the default for a brace."""


class ColumnChecks(ABC):
    """In each method, `forces` is each column's greatest compression, and then its greatest tension."""

    symbols: ClassVar[tuple[str, str, str]]
    """Of the strength in compression, in tension, and at the net section."""
    clauses: ClassVar[tuple[str, str, str]]
    """For compression, for tension, and for both."""
    not_covered: ClassVar[str]
    """What a column has, whose strength in compression cannot be found."""

    @abstractmethod
    def in_compression(self, section: Section, steel: ColumnSteel, height: float) -> Working:
        """It lacks the strength where the standard does not cover the column."""

    @abstractmethod
    def in_tension(self, section: Section, steel: ColumnSteel) -> Working | None: ...

    def __init__(self, design: StoryDesign) -> None:
        self._design, self._directions = design, design.directions
        self._sheets = [self._in_compression(row) for row in range(len(design.columns))]
        self._compression = np.array(
            [sheet.values.get(self.symbols[0], np.nan) if sheet else np.nan for sheet in self._sheets]
        )

    def ratios(self, forces: Array) -> Array:
        in_tension = np.full(len(self._sheets), np.nan)
        for row in np.flatnonzero(forces[..., 1, :].reshape(-1, len(in_tension)).max(axis=0) > 0).tolist():
            in_tension[row] = sheet.values[self.symbols[1]] if (sheet := self._in_tension(row)) else np.nan
        return np.asarray(np.nan_to_num(forces / np.array([self._compression, in_tension])))

    def checks(self, forces: Array) -> Iterator[Check]:
        for row, sheet, pulled in self._governing(forces):
            name, force = self._design.columns[row].name, float(forces[int(pulled), row])
            if pulled:
                yield Check(
                    "column.tension",
                    f"Tension in column {name}",
                    self.clauses[1],
                    force,
                    sheet.values[self.symbols[1]],
                    FORCE,
                )
            else:
                title = f"Strength of column {name}"
                yield Check("column.strength", title, self.clauses[0], force, sheet.values[self.symbols[0]], FORCE)

    def sheets(self, forces: Array) -> list[Working]:
        return [sheet for _, sheet, _ in self._governing(forces)]

    def gaps(self, forces: Array) -> Iterator[Check]:
        """The checks that loaded columns need, and that cannot be made."""
        found: dict[tuple[str, str], list[str]] = {}
        for row in np.flatnonzero((forces[1] > 0) | ((forces[0] > 0) & np.isnan(self._compression))).tolist():
            if gap := self._gap(row, forces):
                found.setdefault(gap, []).append(self._design.columns[row].name)
        for (problem, cure), names in found.items():
            others = f", like {len(names) - 1} more," * (len(names) > 1)
            reason = f"column {names[0]}{others} {problem}: {cure}, {BY_OTHERS}"
            yield Check("column.other", "Column strength", self.clauses[2], reason=reason)

    def _gap(self, row: int, forces: Array) -> tuple[str, str] | None:
        column = self._design.columns[row]
        if column.section is None or column.section.shape == "bare":
            return "has only bare properties", "give it a catalogue section or plates"
        if not self._design.steels[row]:
            return "has no Fy", "give it a yield stress"
        if forces[0, row] > 0 and np.isnan(self._compression[row]):
            return self.not_covered, "choose another section"
        sheet = self._in_tension(row)
        if sheet is None:
            return self.not_covered, "choose another section"
        if self._design.net_area is None and forces[1, row] > USUAL_NET_AREA * sheet.values[self.symbols[2]]:
            return "may rupture in tension at its connections", "give the columns' net area, Ae/Ag"
        return None

    def _governing(self, forces: Array) -> Iterator[tuple[int, Working, bool]]:
        """The column with the highest ratio in compression, and the one in tension, of those that can be checked."""
        ratios = np.nan_to_num(forces[0] / self._compression)
        if ratios.max() > 0 and (sheet := self._sheets[row := int(ratios.argmax())]):
            yield row, sheet, False
        pulled = [(row, s) for row in np.flatnonzero(forces[1] > 0).tolist() if (s := self._in_tension(row))]
        if pulled:
            yield *max(pulled, key=lambda each: forces[1, each[0]] / each[1].values[self.symbols[1]]), True

    def _steel(self, row: int) -> tuple[Section, ColumnSteel] | None:
        column, steel = self._design.columns[row], self._design.steels[row]
        if column.section is None or column.section.shape == "bare" or steel is None:
            return None
        return _as_typed(column, column.section, self._directions), steel

    def _in_compression(self, row: int) -> Working | None:
        design, steel = self._design, self._steel(row)
        return self.in_compression(*steel, design.columns[row].height) if steel else None

    def _in_tension(self, row: int) -> Working | None:
        return self.in_tension(*steel) if (steel := self._steel(row)) else None


def _as_typed(column: StoryColumn, section: Section, directions: str) -> Section:
    """With the column's own area, inertias and torsion constant in place of the table's."""
    inertias = (column.sway_x or column.sway_y) and any(column.sway(each).inertia for each in directions)
    if not (column.area or column.torsion_constant or inertias):
        return section
    typed: dict[str, Any] = {"area": column.area, "j": column.torsion_constant or None}
    for direction in directions:
        letter = section.letter("strong" if direction == column.orientation else "weak")
        typed[f"i{letter}"] = column.sway(direction).inertia
    section = replace(section, **{key: value for key, value in typed.items() if value}, source="as entered")
    return replace(section, rx=math.sqrt(section.ix / section.area), ry=math.sqrt(section.iy / section.area))
