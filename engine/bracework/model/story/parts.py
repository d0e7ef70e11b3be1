"""The tables inside a story design: columns, girders, bays, lateral loads and given bracing."""

import math
import re
from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, NamedTuple

from pydantic import Field, PlainValidator, TypeAdapter, ValidationInfo

from bracework.analysis.story.columns import fixity_factor
from bracework.errors import InputError, quoted
from bracework.inputs.fields import Force, Length, Model, Stiffness, Strength, Words, choice, quantity
from bracework.inputs.loads import load
from bracework.model.grades import GradeEntry
from bracework.sections.entry import BraceSectionEntry, SectionEntry
from bracework.units.measures import ANGLE, AREA, FORCE, INERTIA, LENGTH, NUMBER, ROTATIONAL_STIFFNESS, STIFFNESS
from bracework.units.parse import share_of_length

MOST_ROWS = {"columns": 5000, "girders": 20000, "bays": 500, "lateral_loads": 500, "load_cases": 50}
LEAST_BAY_HEIGHT = 0.8
"""As a share of a column's. Work points may lie inside the story's height."""
Coordinate = Annotated[float, quantity(LENGTH, -1e5, 1e5)]
_Inertia = Annotated[float, quantity(INERTIA, 1e-15, 1e5)]
_Fixity = Annotated[float, quantity(NUMBER, 0, 1)]
_SPRING = quantity(ROTATIONAL_STIFFNESS, 1e-6, 1e24, zero=True, named={"pinned": 0, "fixed": math.inf})
_LOAD = load(FORCE, -1e12, 1e12)
_Connection = Annotated[
    float, quantity(ROTATIONAL_STIFFNESS, 1e-6, 1e24, zero=True, named={"pinned": 0, "rigid": math.inf})
]


class Restraint(NamedTuple):
    """A rotational spring, or else the two fixity factors."""

    spring: float | None = None
    braced: float = 0.0
    unbraced: float = 0.0

    def fixities(self, flexural_stiffness: float) -> tuple[float, float]:
        """Braced and unbraced, for a column of this EI/h."""
        if self.spring is None:
            return self.braced, self.unbraced
        factor = fixity_factor(self.spring / flexural_stiffness)
        return factor, factor


class _Psi(Model):
    psi: Annotated[float, quantity(NUMBER, 0, 1e9)]


class _Fixities(Model):
    braced: _Fixity
    unbraced: _Fixity


def _restraint(entry: object, info: ValidationInfo) -> Restraint:
    if not isinstance(entry, Mapping):
        try:
            return Restraint(_SPRING.func(entry, info))  # type: ignore[call-arg]
        except InputError as error:
            raise InputError(f"{error} Or give psi, or the braced and unbraced fixity factors.") from None
    if "psi" in entry:
        psi = _Psi.model_validate(entry).psi
        return Restraint(None, 2 / (2 + 3 * psi), 2 / (2 + psi))
    factors = _Fixities.model_validate(entry)
    return Restraint(None, factors.braced, factors.unbraced)


_End = Annotated[Restraint, PlainValidator(_restraint)]
_LOADS = TypeAdapter(tuple[Annotated[float, _LOAD], ...], config={"defer_build": True})


def _loads(entry: object, info: ValidationInfo) -> tuple[float, ...]:
    if isinstance(entry, list | tuple):
        if not entry:
            raise InputError("The list is empty. Enter a load, or one for each load case.")
        return _LOADS.validate_python(entry)
    return (_LOAD.func(entry, info),)  # type: ignore[call-arg]


_Loads = Annotated[tuple[float, ...], PlainValidator(_loads)]


class DriftLimit(NamedTuple):
    """A share of each column's height, or else a length."""

    share: float
    length: float


def read_drift_limit(entry: object, info: ValidationInfo) -> DriftLimit:
    cure = 'Enter a share of the height such as "h/400", or a length with its unit.'
    if (share := share_of_length(re.sub(r"(?i)(?<![a-z])h(?![a-z])", "L", str(entry)))) is None:
        try:
            return DriftLimit(0.0, quantity(LENGTH, 1e-5, 1).func(entry, info))  # type: ignore[call-arg]
        except InputError:
            raise InputError(f"{quoted(str(entry))} is not a drift limit. {cure}") from None
    if not 1e-5 <= share <= 0.1:
        raise InputError(f"{quoted(str(entry))} is out of range. {cure}")
    return DriftLimit(share, 0.0)


class Sway(Model):
    """A column in one direction. A `top` that is left out comes from the girders."""

    inertia: _Inertia | None = None
    top: _End | None = None
    bottom: _End = Restraint(0.0)
    inertia_above: _Inertia | None = None


class StoryColumn(Model):
    name: Words
    x: Coordinate
    y: Coordinate = 0.0
    height: Length
    load: _Loads
    section: SectionEntry | None = None
    orientation: Annotated[str, choice("x", "y")] = "x"
    """The direction of sway that the strong axis resists."""
    area: Annotated[float, quantity(AREA, 1e-7, 1e3)] | None = None
    grade: GradeEntry | None = None
    fy: Strength | None = None
    torsion_constant: Annotated[float, quantity(INERTIA, 1e-18, 1e5, zero=True)] | None = None
    height_above: Length | None = None
    sway_x: Sway | None = None
    sway_y: Sway | None = None

    @property
    def gross_area(self) -> float | None:
        return self.area or (self.section.area if self.section else None)

    def sway(self, direction: str) -> Sway:
        return (self.sway_x if direction == "x" else self.sway_y) or _UNSET

    def inertia(self, direction: str) -> float | None:
        return self._inertias[direction]

    @cached_property
    def _inertias(self) -> dict[str, float | None]:
        axes = {direction: "strong" if direction == self.orientation else "weak" for direction in "xy"}
        return {
            direction: self.sway(direction).inertia or (self.section.inertia(axis) if self.section else None)
            for direction, axis in axes.items()
        }


_UNSET = Sway.model_construct()


class Girder(Model):
    start: Words = Field(alias="from")
    end: Words = Field(alias="to")
    inertia: _Inertia | None = None
    section: SectionEntry | None = None
    from_end: _Connection = math.inf
    to_end: _Connection = math.inf


class Bay(Model):
    """Its centre is at (x, y), and its plane is at `angle` to X. These and its width may follow from two columns."""

    name: Words
    type: Annotated[str, choice("diagonal", "x", "tension-x", "chevron", "wall")]
    start: Words | None = Field(None, alias="from")
    end: Words | None = Field(None, alias="to")
    x: Coordinate = 0.0
    y: Coordinate = 0.0
    angle: Annotated[float, quantity(ANGLE, -2 * math.pi, 2 * math.pi)] = 0.0
    width: Length | None = None
    height: Length | None = None
    section: BraceSectionEntry | None = None
    stiffness: Annotated[float, quantity(STIFFNESS, 1e-3, 1e15)] | None = None
    strength: Force | None = None

    def between(self, start: StoryColumn, end: StoryColumn) -> "Bay":
        run, rise = end.x - start.x, end.y - start.y
        centre = {"x": (start.x + end.x) / 2, "y": (start.y + end.y) / 2}
        return self.changed(**centre, angle=math.atan2(rise, run), width=math.hypot(run, rise))


class LateralLoad(Model):
    """On the floor, at (x, y)."""

    name: Words = ""
    x: Coordinate | None = None
    y: Coordinate | None = None
    force_x: _Loads = (0.0,)
    force_y: _Loads = (0.0,)


class GivenBracing(Model):
    """Three springs at one point."""

    x: Stiffness = 0.0
    y: Stiffness = 0.0
    torsion: Annotated[float, quantity(ROTATIONAL_STIFFNESS, 1e-6, 1e24, zero=True, named={"rigid": math.inf})] = 0.0
    at_x: Coordinate = 0.0
    at_y: Coordinate = 0.0
