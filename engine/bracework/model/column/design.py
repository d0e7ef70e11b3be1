"""A column design: its inputs, the faults between them, and the mechanical model that they describe."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import PlainValidator, PrivateAttr, ValidationInfo

from bracework.analysis.column.column import BracedColumn, Push
from bracework.analysis.column.imperfection import Imperfection
from bracework.analysis.fibres import Steel
from bracework.inputs.fields import Flag, Length, LengthOrZero, Modulus, Strength, choice, quantity
from bracework.inputs.loads import load
from bracework.model.brace_member import BraceMember
from bracework.model.column.conflicts import in_column
from bracework.model.column.parts import Braces, Ends, EqualBraces, ImperfectionEntry, Moments, Row
from bracework.model.column.row import tie_line
from bracework.model.column.steps import Part, Step, bedded, misplaced, parts_of, segments
from bracework.model.column.u_frame import ColumnBrace
from bracework.model.combinations import Combination
from bracework.model.grades import Product
from bracework.model.push import push
from bracework.model.verified import VerifiedDesign
from bracework.sections.entry import SectionEntry
from bracework.sections.section import Section
from bracework.units.measures import FORCE, FOUNDATION, LINE_LOAD, NUMBER, STEEL_MODULUS

LEAST_LOAD = 1e-3
"""It stands for the compression in a combination that has none."""
_PUSHED, _SIGNED = load(FORCE, LEAST_LOAD, 1e12).func, load(FORCE, -1e12, 1e12).func


def _load(entry: object, info: ValidationInfo) -> float:
    """With steps, the bottom may be in tension."""
    return (_SIGNED if info.data.get("steps", True) else _PUSHED)(entry, info)  # type: ignore[call-arg, no-any-return]


class ColumnDesign(VerifiedDesign):
    """The keys of the kinds "column" and "multi-brace". docs/file-format.md describes each."""

    section: SectionEntry
    brace: ColumnBrace | None = None
    horizontal: Flag = False
    """It changes only the drawing."""
    axis: Annotated[str, choice("weak", "strong")] = "weak"
    steps: tuple[Step, ...] = ()
    load: Annotated[float, PlainValidator(_load)]
    """It is entered at the bottom. With steps, `settled` makes it the largest compression."""
    moments: Moments = Moments.model_construct()
    continuous: Annotated[float, quantity(FOUNDATION, 1e-3, 1e15)] | None = None
    continuous_strength: Annotated[float, quantity(LINE_LOAD, 1e-3, 1e12)] | None = None
    fu: Strength | None = None
    net_area: Annotated[float, quantity(NUMBER, 0.05, 1)] | None = None
    e: Modulus = STEEL_MODULUS
    braces: Braces = ()
    brace_offset: LengthOrZero = 0.0
    ends: Ends = Ends.model_construct()
    other_axis_length: Length | None = None
    torsion_length: Length | None = None
    row: Row = Row.model_construct()
    amplification: Annotated[float, quantity(NUMBER, 1, 100, named={"optimal": 0})] = 0.0
    """Zero stands for "optimal"."""
    misalignment: Length | None = None
    inelastic: Flag = True
    tau: Annotated[str, choice("a", "b")] = "a"
    imperfection: ImperfectionEntry = None
    _bottom_load: float | None = PrivateAttr(None)

    @property
    def product(self) -> Product:
        """The thickest, whose yield stress is the least."""
        return max(map(Product.of, self.sections), key=lambda product: product.thickness)

    @property
    def section_name(self) -> str:
        return self.section.name

    @property
    def brace_count(self) -> int:
        return len(self.points)

    @property
    def mass(self) -> float:
        return sum(part.section.mass * (part.end - part.start) for part in self.parts)

    def could_carry(self, section: Section) -> bool:
        return section.area * self.most_fy(section) >= self.parts[0].force

    @property
    def uniform(self) -> bool:
        return not (self.steps or self.continuous)

    @property
    def other_axis(self) -> str:
        return "strong" if self.axis == "weak" else "weak"

    @property
    def bottom_load(self) -> float:
        return self.load if self._bottom_load is None else self._bottom_load

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """From the bottom up."""
        whole = Part(0.0, self.length, self.bottom_load, self.section)
        return parts_of(whole, self.steps, [at for at, _, _ in self.points])

    @property
    def sections(self) -> tuple[Section, ...]:
        return tuple(part.section for part in self.parts)

    def prismatic(self, part: Part) -> Self:
        """With this part's force and section throughout."""
        design = self.changed(steps=(), continuous=None, section=part.section, load=max(part.force, LEAST_LOAD))
        design._bottom_load = None
        return design

    def loads(self) -> Iterator[tuple[str, float]]:
        yield "load", self.bottom_load
        yield from ((f"steps[{n}].load", step.load) for n, step in enumerate(self.steps, 1) if step.load is not None)
        yield from self.moments.loads()
        yield from super().loads()

    def with_loads(self, value: Callable[[float], float]) -> Self:
        steps = tuple(step if step.load is None else step.changed(load=value(step.load)) for step in self.steps)
        forces = [value(self.bottom_load), *(step.load for step in steps if step.load is not None)]
        design = (
            super().with_loads(value).changed(steps=steps, load=max(forces), moments=self.moments.with_loads(value))
        )
        design._bottom_load = forces[0] if steps or forces[0] < LEAST_LOAD else None
        return design

    def main_load(self, combination: Combination) -> float:
        return max(combination.of(part.force) for part in self.parts)

    def under(self, combination: Combination) -> Self:
        design = super().under(combination)
        return design if design.compressed else design.changed(load=LEAST_LOAD)

    def gaps(self) -> Iterator[tuple[str, str]]:
        yield from misplaced(self.steps, self.length)
        yield from super().gaps()
        for number, step in enumerate(self.steps, 1):
            if self.grade and step.section and (fault := Product.of(step.section).fault(self.grade)):
                yield f"steps[{number}].section", f"{fault}. Choose another section, or enter Fy in place of the grade."

    def settled(self) -> Self:
        design = super().settled()
        if self.grade and self.steps:
            design = design.changed(
                fy=min(Product.of(s).strengths(self.grade, self.fy, None).fy for s in self.sections)
            )
        return design.with_loads(lambda load: load) if self.steps else design

    @property
    def compressed(self) -> bool:
        """Whether any part has a compression that is more than a trace."""
        forces = [part.force for part in self.parts]
        return max(forces) >= max(LEAST_LOAD, -1e-3 * min(forces))

    @property
    def tension(self) -> float:
        """The largest, in a combination that compresses no part."""
        return 0.0 if self.compressed else max(-min(part.force for part in self.parts), 0.0)

    @cached_property
    def push(self) -> Push | None:
        """Of the brace member's own loads. Panels under a held top push the column out at its middle."""
        if not (self.member and (force := push(self.member))):
            return None
        row, column = self.row, self.column
        force *= tie_line(row).softest * (row.count / row.anchor_count if row.links == "members" else 1)
        count = len(column.owners)
        sides = np.sign((count - 1) / 2 - np.arange(count)) if column.panel and column.held else np.ones(count)
        served = [self.served[owner] for owner in column.owners]
        return Push(tuple((force * sides * served).tolist()), self.member.action != "beam")

    @property
    def side_loads(self) -> Push | None:
        """The push, with the end moments in the braced plane."""
        if not any(moments := self.moments.about(self.axis)):
            return self.push
        return (self.push or Push((0.0,) * len(self.column.owners), True))._replace(moments=moments)

    @property
    def bent(self) -> bool:
        return any(self.moments.major + self.moments.minor)

    @property
    def twists(self) -> bool:
        """Whether a major-axis moment can buckle it sideways, in the braced plane."""
        is_open = any(section.shape not in ("box", "tube") for section in self.sections)
        return is_open and self.axis == "weak" and any(self.moments.major)

    @property
    def twist_stopped(self) -> bool:
        """At every brace."""
        return (self.torsion_length or self.length) <= max(self.spans) * (1 + 1e-3)

    @property
    def simple_ends(self) -> bool:
        return self.column.held and not (self.ends.bottom or self.ends.top)

    def bending_length(self, axis: str) -> float:
        """The longest between supports in the plane of a moment about this axis."""
        return max(self.spans) if axis == self.axis else min(self.other_axis_length or self.length, self.length)

    def factored(self) -> Self:
        """The same column with a factored load, for a method that has no other form."""
        return self

    @property
    def squash_load(self) -> float:
        return self.section.area * self.fy

    @property
    def steel(self) -> Steel:
        pattern = self.residual_pattern or ("welded" if self.section.welded else "rolled")
        return Steel(self.fy, self.residual_stress, pattern, self.hardening)

    @cached_property
    def member(self) -> BraceMember | None:
        return self.brace.placed().for_member_of(self.fy, self.grade) if self.brace and self.points else None

    @cached_property
    def points(self) -> tuple[tuple[float, float | None, int], ...]:
        """Each brace's height, typed stiffness and place in the input, from the bottom up."""
        if isinstance(self.braces, EqualBraces):
            count, stiffness = self.braces.count, self.braces.stiffness
            return tuple((self.length * (index + 1) / (count + 1), stiffness, index) for index in range(count))
        at_top = (
            self.length if math.isclose(brace.at, self.length, rel_tol=1e-9) else brace.at for brace in self.braces
        )
        listed = [
            (at, brace.stiffness, index) for index, (at, brace) in enumerate(zip(at_top, self.braces, strict=True))
        ]
        return tuple(sorted(listed, key=lambda point: point[0]))

    @cached_property
    def served(self) -> tuple[bool, ...]:
        """The braces that the member is checked at: those with no typed stiffness, or all if each has one."""
        untyped = tuple(stiffness is None for _, stiffness, _ in self.points)
        return untyped if any(untyped) else (True,) * len(untyped)

    @cached_property
    def column(self) -> BracedColumn:
        """With every brace that has no typed stiffness rigid."""
        return self.column_with(math.inf)

    def column_with(self, stiffness: float) -> BracedColumn:
        """With `stiffness` at every brace that has none typed."""
        waves: tuple[float, ...] = ()
        inertia, spacing = self.section.inertia(self.axis), math.inf
        if self.continuous:
            least = self.e * min(section.inertia(self.axis) for section in self.sections)
            spacing, waves = bedded(self.continuous, least, self.span_ends)
        return BracedColumn(
            self.length,
            self.e * inertia,
            tuple(at for at, _, _ in self.points),
            tuple(stiffness if typed is None else typed for _, typed, _ in self.points),
            self.ends.bottom,
            self.ends.top,
            self.ends.sway,
            self.bracing == "panel",
            steps=segments(self.parts, self.axis, compressed=self.compressed) if self.steps else (),
            bed=self.continuous or 0.0,
            bed_spacing=spacing,
            waves=() if self.imperfection else waves,
        )

    @property
    def span_ends(self) -> tuple[float, ...]:
        return 0.0, *(at for at, _, _ in self.points if at < self.length), self.length

    @cached_property
    def spans(self) -> tuple[float, ...]:
        """Between the braces."""
        column = replace(self.column, waves=()) if self.column.waves else self.column
        return tuple(span * self.length for span in column.spans)

    @property
    def span_forces(self) -> list[float]:
        """The largest compression in each."""
        if not (self.steps and self.compressed):
            return [self.load] * len(self.spans)
        within = (
            [p.force for p in self.parts if p.start < end and p.end > start] for start, end in pairwise(self.span_ends)
        )
        return [max(0.0, *forces) for forces in within]

    @cached_property
    def initial_shape(self) -> Imperfection | None:
        """None stands for the worst."""
        return self.imperfection.shaped(self.spans, len(self.points)) if self.imperfection else None

    def steel_values(self) -> Iterator[tuple[str, str, float | None]]:
        yield from (("the column's", key, getattr(self, key)) for key in ("fy", "fu", "e"))
        if self.brace and self.points:
            yield from self.brace.steel_values()

    def conflicts(self) -> Iterator[tuple[str, str]]:
        yield from super().conflicts()
        yield from in_column(self)
