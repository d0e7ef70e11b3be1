"""A design's inelastic analysis, over every imperfection that can govern."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Protocol

import numpy as np

from bracework.analysis.column.buckling import buckling_load
from bracework.analysis.column.column import BracedColumn, Push
from bracework.analysis.column.imperfection import Imperfection
from bracework.analysis.column.inelastic.fibres import Fibres, fibres
from bracework.analysis.column.inelastic.mesh import Problem
from bracework.analysis.column.inelastic.patterns import even_patterns, reversed_pattern, search_for, starting_patterns
from bracework.analysis.column.inelastic.precision import Precision
from bracework.analysis.column.inelastic.solver import Result, analyse
from bracework.analysis.fibres import Steel
from bracework.analysis.worst_imperfection import MOST_ROUNDS, Trial, unlike
from bracework.calculation.record import Array
from bracework.sections.section import Section

PRECISION = Precision()
_PLASTIC = 0.99
"""An end section has failed at this share of its plastic moment."""
_SLIGHT, _FAR_ENOUGH = 0.01, 10
"""A pushed column with less than that share of its strength as its load is followed to this multiple of its loads."""


class Column(Protocol):
    """What the analysis needs besides the elastic model."""

    @property
    def sections(self) -> tuple[Section, ...]:
        """One for each of the model's steps, or the only one."""

    @property
    def axis(self) -> str: ...
    @property
    def steel(self) -> Steel: ...
    @property
    def load(self) -> float: ...
    @property
    def load_factor(self) -> float: ...
    @property
    def initial_shape(self) -> Imperfection | None: ...
    @property
    def side_loads(self) -> Push | None: ...


@dataclass(frozen=True)
class Envelope:
    runs: tuple[tuple[Problem, Result], ...]

    @property
    def carries(self) -> bool | None:
        """Whether every pattern reaches the last load. None where an analysis did not converge on the way."""
        short = [result for problem, result in self.runs if len(result.forces) < len(problem.loads)]
        return False if any(result.failure_load is not None for result in short) else None if short else True

    @property
    def converged(self) -> bool:
        return all(result.failure_load is not None for _, result in self.runs)

    @property
    def weakest(self) -> tuple[Problem, Result]:
        return min(self.runs, key=lambda run: run[1].failure_load or math.inf)

    @property
    def most_loading(self) -> tuple[Problem, Result]:
        """The run with the largest brace force at the last load, or the weakest if that load is not reached."""
        if not self.carries:
            return self.weakest
        return max(self.runs, key=lambda run: run[1].forces[-1].max(initial=0))

    def forces(self, index: int) -> Array | None:
        """Each brace's largest at one of the loads."""
        if any(len(result.forces) <= index % len(problem.loads) for problem, result in self.runs):
            return None
        return reduce(np.maximum, [result.forces[index] for _, result in self.runs])

    @property
    def failure_forces(self) -> Array | None:
        found = [result.failure_forces for _, result in self.runs if result.failure_forces is not None]
        return reduce(np.maximum, found) if self.converged else None


def problems(design: Column, column: BracedColumn, precision: Precision = PRECISION) -> list[Problem]:
    """For the given imperfection, or for those from which the search for the worst starts."""
    sections, steel, axis = design.sections, design.steel, design.axis
    loads, push = tuple(sorted({design.load, design.load * design.load_factor})), design.side_loads
    push = push and push.times(1 / design.load)
    parts = list(zip(sections, [step.force for step in column.steps] or [1.0], strict=True))
    squashes, yields = (
        min((steel.fy * section.area / abs(force) for section, force in parts if side * force > 0), default=math.inf)
        for side in (1, -1)
    )
    # The unit of load is about that at which the first section is fully plastic.
    unit = min(squashes, yields)
    if push and (arm := max(map(abs, push.moments))):
        unit = 1 / (1 / unit + arm / (steel.fy * min(getattr(each, f"z{each.letter(axis)}") for each in sections)))
    area, cuts = unit / steel.fy, []
    for section in sections:
        cut = fibres(section, section.letter(axis), steel.residual, steel.pattern, precision.strips)
        if not math.isclose(section.area, area) or column.steps:
            radius = math.sqrt(section.inertia(axis) / sections[0].inertia(axis) * area / section.area)
            cut = cut.scaled(section.area / area, radius)
        cuts.append(cut)
    if design.initial_shape:
        patterns = [design.initial_shape]
    else:
        patterns = starting_patterns(column, loads[-1], squashes)
        patterns = list(unlike(patterns + (even_patterns(column) if cuts[0].welded else [])))
    cut, radius = min(cuts, key=lambda each: each.symmetric), math.sqrt(sections[0].inertia(axis) / area)
    steps = tuple(cuts) if column.steps else ()
    limit = yields
    if push:
        # With next to no compression, bending never ends in a loss of stability.
        for moment, end in zip(push.moments, (cuts[0], cuts[-1]), strict=True):
            limit = min(limit, _PLASTIC * _plastic_moment(end) * unit * radius / abs(moment) if moment else math.inf)
        if any(push.forces) and loads[-1] < _SLIGHT * min(squashes, buckling_load(column)):
            limit = min(limit, _FAR_ENOUGH * loads[-1])
    return _for_each(
        Problem(column, patterns[0], cut, unit, radius, steel.hardening, loads, push, steps, limit), patterns
    )


def _plastic_moment(cut: Fibres) -> float:
    return float((np.abs(cut.distances[:, None] - cut.distances) @ cut.areas).min())


def envelope(
    design: Column, column: BracedColumn, *, to_failure: bool = True, interrupt: Callable[[], None] = lambda: None
) -> Envelope:
    """Without `to_failure`, a pattern that carries the last load stops there. `interrupt` may raise, to stop all."""

    def run(problem: Problem) -> tuple[Problem, Result]:
        interrupt()
        return problem, analyse(problem, PRECISION, to_failure=to_failure)

    group = problems(design, column)
    found = Envelope(tuple(map(run, group)))
    for _ in range(0 if design.initial_shape else MOST_ROUNDS):
        if not (to_failure or found.carries) or not (group := _next_problems(found, len(group))):
            break
        found = Envelope((*found.runs, *map(run, group)))
    return found


def _next_problems(found: Envelope, last: int) -> list[Problem]:
    def trial(problem: Problem, result: Result) -> Trial:
        return Trial(
            problem.imperfection.sizes,
            result.failure_load,
            result.tangent.on_mode,
            result.forces[-1] if len(result.forces) == len(problem.loads) else None,
            lambda: problem.loads[-1] * result.tangent.on_forces(),
            result.tangent.yielded,
        )

    first, followed = found.runs[0][0], [problem.imperfection for problem, _ in found.runs]
    return _for_each(first, search_for(first.column).worse(followed, [trial(*run) for run in found.runs], last))


def _for_each(problem: Problem, patterns: list[Imperfection]) -> list[Problem]:
    """A section that is not symmetric has each pattern both ways, and a push acts both ways on each."""
    reverses = [] if problem.fibres.symmetric else list(map(reversed_pattern, patterns))
    pushes: Sequence[Push | None] = problem.push.ways if problem.push else [None]
    return [problem._replace(imperfection=each, push=push) for push in pushes for each in (*patterns, *reverses)]
