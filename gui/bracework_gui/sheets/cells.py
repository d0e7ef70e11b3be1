"""The kinds of cell: how an entry reads as text, and what typed or pasted text means."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bracework import InputError
from bracework.inputs import Entries, entry_at, with_entry
from bracework.sections import catalogue
from bracework.units.measures import ROTATIONAL_STIFFNESS, Measure, System
from bracework.units.names import read_unit
from bracework.units.parse import read
from bracework.units.quantity import pretty_unit
from bracework_gui.forms.editors import BARE_NUMBER


@dataclass(frozen=True)
class Cell:
    """A column of a sheet, holding text. `path` is within the row, and `blank` shows where the entry is left out."""

    path: str
    heading: str
    tip: str
    blank: str = ""
    choices: Sequence[str] = ()

    def title(self, system: System) -> str:
        return self.heading

    def get(self, row: Any) -> Any:
        return entry_at(row, self.path)

    def put(self, row: Entries, entry: Any) -> Entries:
        return with_entry(row, self.path, entry)

    def text(self, entry: Any, system: System) -> str:
        return str(entry)

    def entry(self, text: str, system: System) -> Any:
        return next((choice for choice in self.choices if choice == text.lower()), text)


class SectionCell(Cell):
    def text(self, entry: Any, system: System) -> str:
        if isinstance(entry, Mapping):
            return "; ".join(f"{key} = {size}" for key, size in entry.items())
        return str(entry)

    def entry(self, text: str, system: System) -> Any:
        if "=" in text:
            return {key.strip(): size.strip() for key, _, size in (part.partition("=") for part in text.split(";"))}
        try:
            return catalogue.find(text).name
        except InputError:
            return text


@dataclass(frozen=True, kw_only=True)
class QuantityCell(Cell):
    """A bare number is in the heading's unit. `units` replaces the measure's own, for US and SI."""

    measure: Measure
    units: tuple[str, str] | None = None

    def unit(self, system: System) -> str:
        return self.units[system == "SI"] if self.units else self.measure.unit(system).label

    def title(self, system: System) -> str:
        return f"{self.heading} ({pretty_unit(self.unit(system))})"

    def text(self, entry: Any, system: System) -> str:
        try:
            typed, unit = read(str(entry), self.measure), read_unit(self.unit(system))
        except InputError:
            return str(entry)
        if typed.unit.label == unit.label:
            return f"{typed.number:.12g}"
        return typed.plain if typed.unit.us == unit.us else f"{typed.value / unit.size:.6g}"

    def entry(self, text: str, system: System) -> Any:
        text = f"{text} {self.unit(system)}" if BARE_NUMBER.fullmatch(text) else text
        try:
            return read(text, self.measure).plain
        except InputError:
            return text


@dataclass(frozen=True, kw_only=True)
class LoadCell(QuantityCell):
    """One of `count` load cases. A single load stands for every case."""

    case: int
    count: int

    def get(self, row: Any) -> Any:
        loads = entry_at(row, "load")
        return (loads[self.case] or None if self.case < len(loads) else None) if isinstance(loads, list) else loads

    def put(self, row: Entries, entry: Any) -> Entries:
        loads = row.get("load")
        each = [*loads, *[""] * self.count][: self.count] if isinstance(loads, list) else [loads or ""] * self.count
        each[self.case] = entry or ""
        return with_entry(row, "load", each if self.count > 1 else entry)


@dataclass(frozen=True, kw_only=True)
class EndCell(QuantityCell):
    """A word, a spring, "ψ 3.6", or the two fixity factors as "0.4 / 0.67"."""

    measure: Measure = ROTATIONAL_STIFFNESS

    def title(self, system: System) -> str:
        return self.heading

    def text(self, entry: Any, system: System) -> str:
        if not isinstance(entry, Mapping):
            return str(entry)
        return f"ψ {entry['psi']}" if "psi" in entry else f"{entry.get('braced', '')} / {entry.get('unbraced', '')}"

    def entry(self, text: str, system: System) -> Any:
        if psi := re.fullmatch(r"(?:ψ|psi|G) ?=? ?(.+)", text, re.IGNORECASE):
            return {"psi": _number(psi[1])}
        if pair := re.fullmatch(r"([-\d.]+) ?/ ?([-\d.]+)", text):
            return {"braced": _number(pair[1]), "unbraced": _number(pair[2])}
        # A bare number could be ψ, a fixity factor or a spring, so it is left for the engine to refuse.
        return text if BARE_NUMBER.fullmatch(text) else Cell.entry(self, super().entry(text, system), system)


@dataclass(frozen=True)
class SheetSpec:
    """The list at `key` in a design. `settle` makes the rest of the design follow a change of its rows."""

    key: str
    cells: Callable[[Entries], Sequence[Cell]]
    new_row: Callable[[Entries, System], Entries]
    settle: Callable[[Entries, Entries], Entries] = lambda before, after: after


def rows_of(entries: Entries, key: str) -> list[Entries]:
    rows = entries.get(key)
    return [row if isinstance(row, dict) else {} for row in rows] if isinstance(rows, list) else []


def _number(text: str) -> float | str:
    return float(text) if re.fullmatch(r"-?(\d+\.?\d*|\.\d+)", text) else text
