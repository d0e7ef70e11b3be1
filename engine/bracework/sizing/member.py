"""The brace member as an input."""

import math
from collections.abc import Iterator
from typing import Annotated

from pydantic import PlainValidator

from bracework.calculation import Cell, words
from bracework.codes import flexure
from bracework.errors import InputError
from bracework.inputs import (
    Flag,
    Length,
    LengthOrZero,
    Model,
    Modulus,
    Strength,
    choice,
    quantity,
    whole_number,
)
from bracework.sections import catalogue
from bracework.sections.entry import SectionEntry, described
from bracework.units.measures import ANGLE, KSI, LENGTH, NUMBER, STEEL_MODULUS, STIFFNESS, STRESS
from bracework.units.quantity import Quantity

# In ksi, for the families that are often supplied below 50: ASTM A53 Grade B, and A36.
_USUAL_GRADES = {"Pipe": 35, **dict.fromkeys(("L", "2L", "C", "MC", "S", "M", "ST", "MT"), 36)}
_FAMILY_SPELLINGS = {name.lower(): name for name in catalogue.FAMILIES}


def _families(entry: object) -> tuple[str, ...]:
    names = entry.split(",") if isinstance(entry, str) else entry
    if not isinstance(names, list | tuple) or not names:
        raise InputError('Name a family such as "W", or list several, as in ["W", "C"].')
    for name in names:
        if str(name).strip().lower() not in _FAMILY_SPELLINGS:
            raise InputError(f'"{name}" is not a family. Use one of {", ".join(catalogue.FAMILIES)}.')
    return tuple(dict.fromkeys(_FAMILY_SPELLINGS[str(name).strip().lower()] for name in names))


_Spring = Annotated[float, quantity(STIFFNESS, 1e-3, 1e24, named={"rigid": math.inf})]


class MemberChoice(Model):
    """With a `section` it is checked; otherwise the lightest of the `family` is found."""

    family: Annotated[tuple[str, ...], PlainValidator(_families)] = ()
    section: SectionEntry | None = None
    fy: Strength | None = None
    fu: Strength | None = None
    e: Modulus = STEEL_MODULUS
    net_area: Annotated[float, quantity(NUMBER, 0.05, 1)] = 0.75
    connection: _Spring = math.inf
    anchorage: _Spring = math.inf
    bolt_slip: Flag = False
    max_depth: Length | None = None

    def conflicts(self) -> Iterator[tuple[str, str]]:
        if not self.family and self.section is None:
            yield "family", 'Name a family to search, such as "W", or give a section to check.'
        if self.fu is not None and self.fy is not None and self.fu < self.fy:
            yield "fu", "The tensile strength is below the yield stress. Raise it, or leave it out."

    def choice_inputs(self) -> Iterator[tuple[str, Cell]]:
        yield "Brace section", described(self.section) if self.section else "Lightest of " + ", ".join(self.family)
        yield "Brace steel", words("Fy = {}, E = {}", Quantity(self.fy or 0, STRESS), Quantity(self.e, STRESS))
        for title, spring in (("Connection stiffness", self.connection), ("Anchorage stiffness", self.anchorage)):
            yield title, Quantity(spring, STIFFNESS) if math.isfinite(spring) else "Rigid"
        if self.bolt_slip:
            yield "Bolts in bearing", "Stiffness reduced by 20%"
        if self.max_depth:
            yield "Depth limit", Quantity(self.max_depth, LENGTH)


class BraceMember(MemberChoice):
    """The choice, with how the member is placed."""

    action: Annotated[str, choice("beam", "strut", "tie")]
    length: Length
    axis: Annotated[str, choice("strong", "weak")] = "strong"
    unbraced_length: LengthOrZero | None = None
    cb: Annotated[float, quantity(NUMBER, 1, 3)] = 1.0
    angle: Annotated[float, quantity(ANGLE, 0, math.radians(85))] = 0.0
    count: Annotated[int, whole_number(1, 100)] = 1

    def conflicts(self) -> Iterator[tuple[str, str]]:
        yield from super().conflicts()
        if self.unbraced_length is not None and self.unbraced_length > self.length * (1 + 1e-9):
            yield "unbraced_length", "This is longer than the brace member. Shorten it, or leave it out."
        if self.action == "beam" and self.section is None and self.family:
            shapes = {catalogue.family(name)[0].shape for name in self.family}
            if shapes.isdisjoint(flexure.SHAPES):
                yield "family", "Angles and tees are not checked as beams. Choose another family, or a strut or tie."

    def for_member_of(self, yield_stress: float) -> "BraceMember":
        """With its steel settled. A brace is never assumed to be stronger than its usual grade, or what it braces."""
        families = (self.section.family,) if self.section else self.family
        grade = min((_USUAL_GRADES.get(family, 50) for family in families), default=50)
        fy = self.fy or min(yield_stress, grade * KSI, self.fu or math.inf)
        # The least ratios among the ASTM and EN structural grades, below and above 55 ksi.
        fu = self.fu or fy * (1.2 if fy <= 55 * KSI else 1.1)
        return self.model_copy(update={"fy": fy, "fu": fu})

    @property
    def lateral_length(self) -> float:
        return self.length if self.unbraced_length is None else self.unbraced_length

    @property
    def title(self) -> str:
        return f"Beam loaded at midspan, {self.axis} axis" if self.action == "beam" else self.action.capitalize()

    def inputs(self) -> Iterator[tuple[str, Cell]]:
        number = f", {self.count} at each brace point" if self.count > 1 else ""
        yield "Brace member", words(f"{self.title}, {{}} long{number}", Quantity(self.length, LENGTH))
        if self.action != "tie":
            unbraced = Quantity(self.lateral_length, LENGTH)
            yield "Its own unbraced length", unbraced if unbraced.value else "Continuously braced"
        if self.angle:
            yield "Angle to the braced direction", Quantity(self.angle, ANGLE)
        yield from self.choice_inputs()


class CrossBeam(BraceMember):
    """A "beam" that resists twist by a moment at its end: two flange forces, `lever` apart.

    In `double` curvature its two ends turn the same way.
    """

    lever: float
    double: bool
    least_depth: float

    @property
    def title(self) -> str:
        return f"Cross-beam in {'double' if self.double else 'single'} curvature, {self.axis} axis"
