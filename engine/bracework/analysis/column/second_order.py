"""Elastic brace forces in an imperfect column, exactly, for any number of brace stiffnesses at once."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bracework.analysis.column.buckling import buckling_load, ideal_stiffness
from bracework.analysis.column.column import BracedColumn, Push
from bracework.analysis.column.imperfection import Imperfection, worst_effect, worst_pattern
from bracework.analysis.column.pieces import Pieces
from bracework.analysis.column.side_loads import imperfection_loads
from bracework.analysis.column.stiffness import Stiffness, spring_matrix
from bracework.calculation.record import Array

# Closer than this to the buckling load, the forces are as good as unbounded.
_MARGIN = 1e-8
_LARGEST_ARRAY = 2_000_000
_MOST_ALONE, _APART = 16, 8


def is_stable(column: BracedColumn, load: float) -> bool:
    return load < buckling_load(column) * (1 - _MARGIN)


def brace_forces(
    column: BracedColumn, load: float, imperfection: Imperfection | None, push: Push | None = None
) -> Array | None:
    """Magnitudes, bottom to top; None at or above buckling. With no imperfection given, each brace has its worst."""
    if not is_stable(column, load):
        return None
    return _magnitudes(column, _influence(column, load, imperfection, push), imperfection, push)


def worst_imperfections(column: BracedColumn, load: float) -> list[Imperfection]:
    """For each spring of a stable column, the pattern that loads it most.

    That depends mostly on the nearest spans, so among many springs, those that are far apart share one pattern.
    """
    what, rows = "panel" if column.panel else "brace", _influence(column, load, None)
    if len(rows) <= _MOST_ALONE:
        return [worst_pattern(column, row, f"worst for {what} {spring + 1}") for spring, row in enumerate(rows)]
    worst, patterns = worst_effect(column, rows), []
    for first in range(_APART):
        total, allowance = rows[first], np.ones(len(rows))
        for row in rows[first + _APART :: _APART]:
            total = total + row * (1 if row @ total >= 0 else -1)
        pattern = worst_pattern(column, total, f"worst for {what} {first + 1} and every {_APART}th")
        reached = np.abs(rows[first::_APART] @ pattern.sizes)
        allowance[first::_APART] = np.clip(worst[first::_APART] / np.maximum(reached, 1e-300), 1, 2)
        patterns.append(replace(pattern, allowance=tuple(allowance.tolist())))
    return patterns


def bending_influence(column: BracedColumn, load: float) -> Array:
    """A row for each span of a stable column: its mean curvature for a unit lean and a unit bow of each span."""
    turns = _moves(column, load, None)[1::2][list(column.fine.joints)]
    return np.asarray(np.diff(turns, axis=0) / np.array(column.spans)[:, None])


def bed_force(column: BracedColumn, load: float, imperfection: Imperfection | None, push: Push | None) -> float:
    """The largest in the continuous bracing of a stable column, per unit length."""
    moves, pushed = _moves(column, load, imperfection, push)[::2], np.zeros(1)
    for _ in push.parts if push else ():
        moves, pushed = moves[:, :-1], pushed + np.abs(moves[:, -1])
    crooked = np.abs(moves[:, 0]) if imperfection else worst_effect(column, moves)
    return float((crooked + pushed).max()) * column.length * column.bed


def _moves(column: BracedColumn, load: float, imperfection: Imperfection | None, push: Push | None = None) -> Array:
    return _solved(column, load, _loads(column, load, imperfection, push))


def _solved(column: BracedColumn, load: float, sides: Array) -> Array:
    return Stiffness(column, column.fine).solve(load / column.load_unit, sides)[0]


def push_moments(column: BracedColumn, load: float, push: Push, stiffnesses: Array, where: Sequence[bool]) -> Array:
    """The largest second-order moment that the push causes, as it is given, as the marked braces take each stiffness.

    It is infinite where the column buckles.
    """
    p, pieces, along = load / column.load_unit, column.pieces, np.linspace(0, 1, 17)[:, None, None]
    stiffness, sides = Stiffness(column, pieces, where), _pushing(column, pieces, push)
    commons, each = np.unique(np.minimum(stiffnesses / column.stiffness_unit, column.rigid), return_inverse=True)
    solved = [stiffness.solve(p, sides, common) for common in commons]
    moves = np.reshape([moves for moves, _ in solved], (len(commons), len(sides)))
    drop, turn, end_turn = moves[:, :-2:2] - moves[:, 2::2], moves[:, 1:-2:2], moves[:, 3::2]
    near, far, tilt, _ = stiffness.pieces_terms(p)
    u = np.maximum(np.sqrt(p * np.maximum(pieces.forces, 0) / pieces.rigidities) * pieces.lengths, 1e-6)
    with np.errstate(all="ignore"):
        lower, upper = near * turn + far * end_turn + tilt * drop, far * turn + near * end_turn + tilt * drop
        moments = (lower * np.sin(u * (1 - along)) - upper * np.sin(u * along)) / np.sin(u)
        largest = np.abs(moments).max(axis=(0, 2)) * column.load_unit * column.length
    return np.asarray(np.where([stands for _, stands in solved], largest, np.inf)[each])


class ForceSweep:
    """Brace forces as the marked braces take a common stiffness.

    The column is solved once, at a reference stiffness. In the eigenvectors of the marked springs' flexibility, any
    other stiffness is then only a scale on each component.
    """

    def __init__(
        self,
        column: BracedColumn,
        load: float,
        imperfection: Imperfection | None,
        where: Sequence[bool] | None = None,
        push: Push | None = None,
    ) -> None:
        marks = tuple(where or (True,) * len(column.heights))
        self._imperfection, self._push = imperfection, push
        self.ideal = math.inf
        if is_stable(column.with_stiffness(math.inf, marks), load):
            self.ideal = ideal_stiffness(column, load, None if all(marks) else marks)
        self._column = column
        if math.isinf(self.ideal):
            return
        self._column = column = column.with_stiffness(2 * self.ideal + load / column.length, marks)
        self._marked = np.array([marks[owner] for owner in column.owners])
        self._reference = column.spring_stiffnesses
        springs = spring_matrix(column, column.fine)
        loads = _loads(column, load, imperfection, push)
        solved = springs.T @ _solved(column, load, np.hstack([springs[:, self._marked], loads]))
        flexibility, self._stretch = np.hsplit(solved, [self._marked.sum()])
        self._flexibilities, vectors = np.linalg.eigh(flexibility[self._marked])
        self._components = vectors.T @ self._stretch[self._marked]
        self._spread = flexibility @ vectors
        self._spread[self._marked] = vectors

    def forces(self, stiffnesses: Array) -> Array:
        """A row of magnitudes for each stiffness. A row is NaN where the column buckles."""
        column = self._column
        forces = np.full((len(stiffnesses), len(column.owners)), np.nan)
        stable = np.flatnonzero((stiffnesses > self.ideal * (1 + 1e-7)) | (self.ideal == 0))
        if len(stable):
            for rows in np.array_split(stable, 1 + len(stable) * self._stretch.size // _LARGEST_ARRAY):
                forces[rows] = self._stable_forces(np.minimum(stiffnesses[rows] / column.stiffness_unit, column.rigid))
        return forces

    def largest(self, stiffnesses: Array) -> Array:
        largest: Array = self.forces(stiffnesses).max(axis=1)
        return largest

    def _stable_forces(self, stiffness: Array) -> Array:
        marked = self._marked
        change = stiffness[:, None] - self._reference[marked][0]
        weights = np.where(marked, stiffness[:, None], -change * self._reference)
        shares = weights[:, :, None] * self._spread / (1 + change * self._flexibilities)[:, None, :]
        influence = (shares.reshape(-1, len(self._components)) @ self._components).reshape(
            len(stiffness), len(marked), -1
        )
        if not marked.all():
            influence[:, ~marked] += self._reference[~marked, None] * self._stretch[~marked]
        return _magnitudes(self._column, influence, self._imperfection, self._push)


def _magnitudes(column: BracedColumn, influence: Array, imperfection: Imperfection | None, push: Push | None) -> Array:
    added = 0.0
    for part in reversed(push.parts if push else []):
        influence, added = influence[..., :-1], added + part.beyond_own(influence[..., -1] * column.load_unit)
    crooked = np.abs(influence[..., 0]) if imperfection else worst_effect(column, influence)
    return crooked * column.load_unit + added


def _loads(column: BracedColumn, load: float, imperfection: Imperfection | None, push: Push | None) -> Array:
    loads = imperfection_loads(column, load / column.load_unit, imperfection)
    return np.column_stack([loads, *(_pushing(column, column.fine, part) for part in push.parts)]) if push else loads


def _pushing(column: BracedColumn, pieces: Pieces, push: Push) -> Array:
    loads: Array = spring_matrix(column, pieces) @ np.array(push.forces)
    loads[[1, -1]] += np.array(push.moments) * (1, -1) / column.length
    return loads / column.load_unit


def _influence(column: BracedColumn, load: float, imperfection: Imperfection | None, push: Push | None = None) -> Array:
    """Each spring's force for the imperfection, or for a unit lean and a unit bow of each span; and then for a push."""
    stretch = spring_matrix(column, column.fine).T @ _moves(column, load, imperfection, push)
    influence: Array = column.spring_stiffnesses[:, None] * stretch
    return influence
