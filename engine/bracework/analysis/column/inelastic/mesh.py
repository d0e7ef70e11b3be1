"""A column's inelastic problem, cut into cubic beam elements for the kernel. `kernel/inelastic.h` gives the units."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from bracework.analysis import kernel
from bracework.analysis.column.column import BracedColumn, Push
from bracework.analysis.column.imperfection import Imperfection
from bracework.analysis.column.inelastic.fibres import Fibres
from bracework.analysis.column.pieces import Pieces
from bracework.analysis.column.side_loads import SAMPLES, SAMPLES_TO_LOADS
from bracework.analysis.column.stiffness import Stiffness
from bracework.calculation.record import Array

STATIONS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
# A trace of hardening keeps a fully yielded section's stiffness from being exactly zero.
_LEAST_HARDENING = 1e-7
# Yielding in tension is no loss of stability. With this hardening the path goes on to the problem's limit.
_IN_TENSION = 0.02


class Problem(NamedTuple):
    """One analysis. Its forces are wanted at each of `loads`, which rise."""

    column: BracedColumn
    imperfection: Imperfection
    fibres: Fibres
    squash_load: float
    radius: float
    hardening: float = 0.0
    loads: tuple[float, ...] = ()
    push: Push | None = None
    """For a unit load, with which it grows."""
    steps: tuple[Fibres, ...] = ()
    """For each of the column's steps, scaled to this squash load and radius."""
    limit: float = math.inf
    """The load at which the analysis ends, as where a part in tension yields or an end is fully plastic."""

    @property
    def slenderness(self) -> float:
        """The squash load in units of EI/L²."""
        return self.squash_load / self.column.load_unit

    @property
    def deflection_unit(self) -> float:
        return self.slenderness * self.radius


class Mesh(NamedTuple):
    pieces: Pieces
    stiffness: Stiffness
    problem: kernel.Problem


def meshed(problem: Problem, per_span: int, reference: float, tolerance: float) -> Mesh:
    """The path's loads are in units of `reference`."""
    column = problem.column
    pieces = _graded(column.nodes, column.spans, per_span) if column.exact else column.cut(per_span)
    stiffness, initial = Stiffness(column, pieces), _crooked(pieces, column.nodes, problem.imperfection)
    if problem.push:
        initial = initial + _pushed(column, pieces, problem.push)
    hardening = max(problem.hardening, _LEAST_HARDENING)
    steps = zip(problem.steps, column.steps, strict=True) if problem.steps else ()
    sections = [
        _section(fibres, hardening if step.force > 0 else max(hardening, _IN_TENSION)) for fibres, step in steps
    ] or [_section(problem.fibres, hardening)]
    for_kernel = kernel.Problem(
        column=kernel.pointer(stiffness.column),
        sections=(kernel.Section * len(sections))(*sections),
        segments=kernel.packed(pieces.segments if problem.steps else [0] * len(pieces.lengths)),
        initial=(initial * (column.length / problem.radius)).tobytes(),
        seed=_seed(len(pieces.lengths)),
        slenderness=problem.slenderness,
        reference=reference / problem.squash_load,
        tolerance=tolerance,
    )
    return Mesh(pieces, stiffness, for_kernel)


def element_counts(spans: Sequence[float], per_span: int) -> list[int]:
    """`per_span` on average, with more in the longer spans. The total depends only on the number of spans."""
    counts = [max(per_span // 2, 1)] * len(spans)
    lengths = [span / counts[0] for span in spans]
    for _ in range(per_span * len(spans) - sum(counts)):
        longest = lengths.index(max(lengths))
        counts[longest] += 1
        lengths[longest] = spans[longest] / counts[longest]
    return counts


@lru_cache(maxsize=64)
def _graded(joints: tuple[float, ...], spans: tuple[float, ...], per_span: int) -> Pieces:
    counts = element_counts(spans, per_span)
    each = zip(joints, spans, counts, strict=False)
    cuts = [(start + span * index / count, span / count) for start, span, count in each for index in range(count)]
    (starts, lengths), ones = zip(*cuts, strict=True), (1.0,) * len(cuts)
    return Pieces((*starts, 1.0), lengths, (0,) * len(cuts), ones, ones, tuple(accumulate(counts, initial=0)))


@lru_cache(maxsize=64)
def _crooked(pieces: Pieces, joints: tuple[float, ...], imperfection: Imperfection) -> Array:
    """Each element's four end loads, from a unit load on the imperfection."""
    samples = np.array(pieces.nodes[:-1])[:, None] + np.outer(pieces.lengths, SAMPLES)
    loads: Array = imperfection.offsets(joints, samples) @ (2 * SAMPLES_TO_LOADS) * np.array(pieces.forces)[:, None]
    return loads


def _pushed(column: BracedColumn, pieces: Pieces, push: Push) -> Array:
    shears = np.zeros(len(pieces.lengths))
    for (lower, upper), force in zip(column.spring_ends(pieces), push.forces, strict=True):
        shears[lower:upper] += force
    loads = np.outer(shears * pieces.lengths, (-2, 0, 2, 0))
    loads[0, 1] += 2 * push.moments[0] / column.length
    loads[-1, 3] -= 2 * push.moments[1] / column.length
    return loads


def _section(fibres: Fibres, hardening: float) -> kernel.Section:
    areas, distances, residual = fibres.areas.tobytes(), fibres.distances.tobytes(), fibres.residual.tobytes()
    return kernel.Section(len(fibres.areas), areas, distances, residual, hardening)


@lru_cache(maxsize=64)
def _seed(count: int) -> bytes:
    return kernel.packed([0.01 * math.sin(index**1.5) + 0.004 for index in range(count)])
