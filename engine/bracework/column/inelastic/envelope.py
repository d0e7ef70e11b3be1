"""A design's inelastic analysis, over every imperfection that can govern."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from bracework.calculation import Array
from bracework.column.design import ColumnDesign
from bracework.column.inelastic.fibres import fibres
from bracework.column.inelastic.mesh import Problem
from bracework.column.inelastic.path import Precision
from bracework.column.inelastic.patterns import governing_patterns, reversed_pattern
from bracework.column.inelastic.solver import Result, analyse
from bracework.column.mechanics.column import BracedColumn

PRECISION = Precision()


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
        return np.asarray(np.max([result.forces[index] for _, result in self.runs], axis=0))

    @property
    def failure_forces(self) -> Array | None:
        found = [result.failure_forces for _, result in self.runs if result.failure_forces is not None]
        return np.asarray(np.max(found, axis=0)) if self.converged else None


def problems(design: ColumnDesign, column: BracedColumn, precision: Precision = PRECISION) -> list[Problem]:
    section, loads = design.section, tuple(sorted({design.load, design.load * design.load_factor}))
    cut = fibres(section, section.letter(design.axis), design.residual_stress, design.stress_pattern, precision.strips)
    patterns = [design.initial_shape] if design.initial_shape else governing_patterns(column, loads[-1])
    if not cut.symmetric:
        patterns += [reversed_pattern(pattern) for pattern in patterns]
    radius = math.sqrt(section.inertia(design.axis) / section.area)
    return [Problem(column, pattern, cut, design.squash_load, radius, design.hardening, loads) for pattern in patterns]


def envelopes(
    cases: Sequence[tuple[ColumnDesign, BracedColumn]],
    *,
    to_failure: bool = True,
    interrupt: Callable[[], None] = lambda: None,
    precision: Precision = PRECISION,
) -> list[Envelope]:
    """All the cases advance together."""
    groups = [problems(design, column, precision) for design, column in cases]
    every = [problem for group in groups for problem in group]
    runs = zip(every, analyse(every, precision, to_failure=to_failure, interrupt=interrupt), strict=True)
    return [Envelope(tuple(islice(runs, len(group)))) for group in groups]
