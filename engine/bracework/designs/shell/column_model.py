"""A column design as the shell model takes it. Weak-axis braces act along x, and strong-axis ones along y."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bracework.analysis.beam.profile import Flange
from bracework.analysis.column import imperfection as of_column
from bracework.analysis.column.column import BracedColumn, Push
from bracework.analysis.shell.member import Imperfection, Member, Movement, Segment, Spring, Support, Term
from bracework.calculation.record import Array
from bracework.model.column.design import ColumnDesign

# The parts of a stepped column all take the least distance between flanges, if it is this share of the greatest.
_ALIKE = 0.92


def unmodelled(design: ColumnDesign) -> str:
    """Why the shell model cannot stand for this column, or nothing."""
    if any(section.shape != "I" for section in design.sections):
        return "it models I shapes only"
    if (
        any(design.moments.about(design.other_axis))
        and design.bending_length(design.other_axis) < 0.999 * design.length
    ):
        return "it cannot keep a moment's diagram past supports about the other axis"
    depths = [section.d - section.tf for section in design.sections]
    return "it has no splice between sections of such different depths" * (min(depths) < _ALIKE * max(depths))


def shell_column(design: ColumnDesign, column: BracedColumn) -> Member:
    """Each brace is tied to the web, as Kim et al. (2025) have it. The top is held in every way but its sway."""
    length, parts, weak = design.length, design.parts, _along_x(design)
    half = min(section.d - section.tf for section in design.sections) / 2
    braced: Movement = "x" if weak else "y"
    slope: Movement = "x slope" if weak else "y slope"

    def segment(start: float, end: float, flange: Flange, web: float) -> Segment:
        return Segment(start, end, (half, half), (-half, -half), flange, flange, web)

    def at_brace(at: float, sign: float = 1.0) -> tuple[Term, ...]:
        """An offset brace is on the side of the flange that a moment stretches, where it helps least."""
        arm = Term(at, "twist", None, sign * math.copysign(design.brace_offset, sum(design.moments.major)))
        return Term(at, braced, None, sign), *[arm] * bool(design.brace_offset)

    ends = (0.0, *column.heights, length)
    braces = (
        Spring(column.stiffnesses[owner], at_brace(upper) + at_brace(lower, -1.0) * column.panel)
        for owner, (lower, upper) in zip(column.owners, pairwise(ends), strict=False)
    )
    other = _held_at(design, design.other_axis_length, 2 * half)
    twist = [*_held_at(design, design.torsion_length, 2 * half), *[length] * (not column.held)]
    restraints = (
        Spring(column.bottom, (Term(0.0, slope),)),
        Spring(column.top, (Term(length, slope),)),
        Spring(0.0 if column.held else column.sway, (Term(length, braced),)),
        *(Spring(math.inf, (Term(at, "y" if weak else "x"),)) for at in other),
        *(Spring(math.inf, (Term(at, "twist"),)) for at in twist),
    )
    above = [*(part.force for part in parts[1:]), 0.0]
    return Member(
        tuple(segment(p.start, p.end, Flange(p.section.bf, p.section.tf), p.section.tw) for p in parts),
        design.e,
        design.steel,
        (*(length * node for node in column.nodes[:-1]), length),
        (Support(0.0), Support(length, column.held or weak, column.held or not weak)),
        tuple(braces),
        tuple(spring for spring in restraints if spring.stiffness),
        (*column.heights, length),
        continuous=(Spring(column.bed, at_brace(0.0)),) * bool(column.bed),
        moments=design.moments.major,
        side_moments=design.moments.minor,
        thrusts=tuple((part.end, part.force - force) for part, force in zip(parts, above, strict=True)),
    )


@dataclass(frozen=True)
class _Crooked:
    column: BracedColumn
    shape: of_column.Imperfection
    along_x: bool

    def __call__(self, z: Array) -> Array:
        offsets = self.column.length * self.shape.offsets(self.column.nodes, z / self.column.length)
        return np.outer([1, 1, 0] if self.along_x else [0, 0, 1], offsets)


def crooked(
    design: ColumnDesign, column: BracedColumn, shape: of_column.Imperfection, push: Push | None
) -> Imperfection:
    """`push` is for a unit of the column's load."""
    pushes = push.times(design.load).forces if push else ()
    return Imperfection(shape.name, _Crooked(column, shape, _along_x(design)), pushes=pushes)


def _along_x(design: ColumnDesign) -> bool:
    return design.section.letter(design.axis) == "y"


def _held_at(design: ColumnDesign, effective: float | None, depth: float) -> list[float]:
    """Rigid restraints that give an effective length: at the braces if they are that close, or else evenly spaced."""
    if effective is None or effective >= 0.999 * design.length:
        return []
    if effective >= 0.999 * max(np.diff(design.span_ends)) > 0.6 * effective:
        return list(design.span_ends[1:-1])
    count = math.ceil(0.999 * design.length / max(effective, depth))
    return [design.length * n / count for n in range(1, count)]
