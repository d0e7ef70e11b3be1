"""A story design: its inputs, and what follows from them."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import PlainValidator

from bracework.inputs.fields import Flag, Modulus, Strength, Words, choice, quantity, remembered, whole_number
from bracework.model.brace_member import BraceMember, MemberChoice
from bracework.model.design import DesignWithBasis
from bracework.model.grades import GradeEntry, Product
from bracework.model.story import faults
from bracework.model.story.loadings import Loadings, combined
from bracework.model.story.parts import (
    Bay,
    DriftLimit,
    Girder,
    GivenBracing,
    LateralLoad,
    StoryColumn,
    read_drift_limit,
)
from bracework.sections.catalogue import Family
from bracework.sections.section import Section
from bracework.units.measures import KSI, NUMBER, STEEL_MODULUS

# For each type of bay: how its diagonals act, how many work at once, and the share of the width that each spans.
DIAGONALS = {
    "diagonal": ("strut", 1, 1.0),
    "x": ("strut", 2, 1.0),
    "tension-x": ("tie", 1, 1.0),
    "chevron": ("strut", 2, 0.5),
}


class ColumnSteel(NamedTuple):
    """With neither a grade nor an entered value, `fu` is None. `grade` is the source of both, if there is one."""

    fy: float
    fu: float | None
    grade: str = ""


class StoryDesign(DesignWithBasis):
    """The keys of the kind "story". docs/story.md describes each."""

    dimensions: Annotated[int, whole_number(2, 3)] | None = None
    e: Modulus = STEEL_MODULUS
    g: Modulus | None = None
    grade: GradeEntry | None = None
    fy: Strength | None = None
    fu: Strength | None = None
    net_area: Annotated[float, quantity(NUMBER, 0.05, 1)] | None = None
    inelastic: Flag = True
    tau: Annotated[str, choice("a", "b")] = "a"
    target: Annotated[str, choice("first-buckling", "each-direction", "design-load")] = "first-buckling"
    load_cases: tuple[Words, ...] = ()
    load_scale: Annotated[float, quantity(NUMBER, 1e-3, 1e3)] = 1.0
    columns: tuple[Annotated[StoryColumn, remembered()], ...] = ()
    girders: tuple[Annotated[Girder, remembered()], ...] = ()
    bays: tuple[Bay, ...] = ()
    lateral_loads: tuple[LateralLoad, ...] = ()
    drift_limit: Annotated[DriftLimit, PlainValidator(read_drift_limit)] | None = None
    bracing: GivenBracing | None = None
    brace: MemberChoice = MemberChoice.model_construct()
    size_each_bay: Flag = False

    @cached_property
    def directions(self) -> str:
        """A plan of catalogue sections needs no `sway_y` to be 3D."""
        in_plan = all(column.section for column in self.columns) and len({column.y for column in self.columns}) > 1
        in_3d = self.dimensions == 3 if self.dimensions else in_plan or any(column.sway_y for column in self.columns)
        return "xy" if in_3d else "x"

    @property
    def shear_modulus(self) -> float:
        return self.g or self.e * 11200 / 29000

    @cached_property
    def load_lists(self) -> list[tuple[str, tuple[float, ...]]]:
        """Each field's loads, by load case: the columns', and then the lateral ones along X and Y in turn."""
        lists = [(f"columns[{row}].load", column.load) for row, column in enumerate(self.columns, 1)]
        for row, load in enumerate(self.lateral_loads, 1):
            lists += (f"lateral_loads[{row}].force_x", load.force_x), (f"lateral_loads[{row}].force_y", load.force_y)
        return lists

    def loads(self) -> Iterator[tuple[str, float]]:
        for field, loads in self.load_lists:
            for case, load in enumerate(loads, 1):
                yield field if len(loads) == 1 else f"{field}[{case}]", load

    @property
    def has_self_weight(self) -> bool:
        return self.brace.self_weight and any(bay.type != "wall" for bay in self.bays)

    @cached_property
    def case_names(self) -> tuple[str, ...]:
        count = max(len(loads) for _, loads in self.load_lists)
        return self.load_cases or tuple(f"Case {number + 1}" for number in range(count))

    @cached_property
    def loadings(self) -> Loadings:
        return self.loadings_for(service=False)

    def loadings_for(self, *, service: bool) -> Loadings:
        """With only factored loads, the diagonals' weight takes its largest factor, in no named combination."""
        combinations, count = self.load_combinations(service=service), len(self.columns)
        if not self.load_types:
            combinations = (max(combinations, key=lambda each: abs(each.dead_factor))._replace(name=""),)
        cases = self.case_names if len(self.case_names) > 1 else ("",)
        loads = self.load_scale * combined([each for _, each in self.load_lists], len(cases), combinations)
        loads = loads.reshape(len(cases) * len(combinations), -1)
        return Loadings(
            tuple(case for case in cases for _ in combinations),
            tuple(each.name for each in combinations) * len(cases),
            loads[:, :count],
            loads[:, count:].reshape(len(loads), -1, 2),
            np.tile([abs(each.dead_factor) for each in combinations], len(cases)) * self.has_self_weight,
        )

    def grade_of(self, column: StoryColumn) -> str | None:
        """A column's own yield stress replaces the story's steel."""
        return column.grade or (None if column.fy else self.grade)

    def steel_of(self, column: StoryColumn) -> ColumnSteel | None:
        """The story's Fu goes with the story's steel."""
        fy, grade = column.fy or (None if column.grade else self.fy), self.grade_of(column)
        fu = self.fu if not column.grade and column.fy in (None, self.fy) else None
        if not grade:
            return ColumnSteel(fy, fu) if fy else None
        product = Product.of(column.section) if column.section else Product("bare", 0.0)
        return ColumnSteel(
            *product.strengths(grade, fy, fu), (product.grade_with(grade, fy) or "") + ", or input" * bool(fy or fu)
        )

    @cached_property
    def steels(self) -> tuple[ColumnSteel | None, ...]:
        """Each column's. Those that are alike are looked up once."""
        alike = {(id(column.section), column.grade, column.fy): column for column in self.columns}
        found = {key: self.steel_of(column) for key, column in alike.items()}
        return tuple(found[id(column.section), column.grade, column.fy] for column in self.columns)

    @property
    def height(self) -> float:
        return max(column.height for column in self.columns)

    @property
    def diagonals(self) -> MemberChoice:
        """What the bays with no section of their own choose from."""
        return (
            self.brace
            if self.brace.family or self.brace.section
            else self.brace.model_copy(update={"family": (Family("HSS"),)})
        )

    def member_of(self, bay: Bay, story_height: float) -> BraceMember:
        """A bay's diagonals, as the shared brace sizing sees them."""
        action, count, share = DIAGONALS[bay.type]
        run, rise = share * (bay.width or 0), bay.height or story_height
        if known := self._members.get(key := (bay.type, run, rise, bay.section)):
            return known
        own: dict[str, Any] = {"section": bay.section, "family": ()} if bay.section else {}
        own |= {"action": action, "count": count, "length": math.hypot(run, rise), "angle": math.atan2(rise, run)}
        member = BraceMember.model_construct(**dict(self.diagonals) | own)
        return self._members.setdefault(key, member.for_member_of(self.fy or 50 * KSI, self.grade))

    @cached_property
    def _members(self) -> dict[tuple[str, float, float, Section | None], BraceMember]:
        return {}

    def steel_values(self) -> Iterator[tuple[str, str, float | None]]:
        """Columns with no yield stress may be of concrete, so a low modulus is then no fault."""
        own = {column.fy: column.name for column in reversed(self.columns) if column.fy}
        yield from (("the columns'", "fy", self.fy), ("the columns'", "fu", self.fu))
        yield from ((f"column {name}'s", "fy", fy) for fy, name in own.items())
        if any(self.steels) or self.e > STEEL_MODULUS:
            yield "the columns'", "e", self.e
        yield "the columns'", "g", self.g if self.g and self.g > self.e else None
        if any(bay.type != "wall" for bay in self.bays):
            yield from self.brace.steel_values()

    def gaps(self) -> Iterator[tuple[str, str]]:
        yield from super().gaps()
        yield from faults.placement_faults(self)

    def settled(self) -> Self:
        if not any(bay.start is not None for bay in self.bays):
            return self
        named: dict[str | None, StoryColumn] = {column.name: column for column in self.columns}
        bays = (bay if bay.start is None else bay.between(named[bay.start], named[bay.end]) for bay in self.bays)
        return self.changed(bays=tuple(bays))

    def conflicts(self) -> Iterator[tuple[str, str]]:
        return faults.conflicts(self)
