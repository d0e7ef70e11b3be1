"""The stiffness that a story's columns and girders give its floor, and the load at which they buckle."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bracework.analysis import kernel
from bracework.analysis.story.columns import Columns, first_to_buckle
from bracework.analysis.story.diaphragm import Diaphragm, is_stable
from bracework.calculation.record import Array, Mask

EXACT, QUICK = 30, 15
"""Halvings of a search. They leave a factor short by up to a billionth, or 0.003%, of its limit."""


class Joints(NamedTuple):
    band: Array
    """The girders' stiffness."""
    rows: NDArray[np.intp]
    """In that, by direction and column. It is −1 for a top that is not part of its joint."""


class Frame:
    """With `joints` it is exact, and where an end is typed with two fixity factors, the braced one is used.

    Without, it is the paper's model, in which each column has its own end restraints.
    """

    def __init__(self, columns: Columns, critical: Array, floor: Diaphragm, joints: Joints | None = None) -> None:
        """`critical` is each column's own braced load, which counts where its top is not framed."""
        self._band, rows = joints or Joints(np.zeros((0, 1)), np.full(critical.shape, -1))
        fixities = np.array([np.where(rows < 0, columns.braced[0], 1.0), columns.braced[1]])
        clamped = np.minimum(4 * np.pi**2 * columns.rigidity / columns.height**2, columns.squash)
        self._limits, self._directions = np.where(rows < 0, critical, clamped).min(axis=0), len(critical)
        self._torsion = floor.diagonal(0, 0, columns.torsion)
        self._room = self._band.size + 2 * len(self._band) * len(floor.free)
        self._story = kernel.Story(
            columns=columns.with_ends(fixities if joints else columns.unbraced),
            freedoms=len(floor.free),
            arms=floor.column_arms(columns).astype(float).tobytes(),
            joints=rows.astype(float).tobytes(),
            girders=kernel.Band(len(self._band), self._band.shape[1] - 1, kernel.address(self._band)),
        )

    def ceiling(self, loads: Array, halvings: int) -> float:
        """The factor on the loads at which the columns buckle with the floor held."""
        limit = float(first_to_buckle(self._limits, loads))
        if not len(self._band):
            return limit
        return highest(lambda factor: self.stiffness(factor * loads[None])[1][0], limit, halvings)

    def stiffness(self, loads: Array) -> tuple[Array, Mask]:
        """For each row of loads: that at the floor, NaN if no bracing would do; and whether it stands when held."""
        matrices, stands = self._torsion[None].repeat(len(loads), axis=0), np.empty(len(loads))
        each_way = loads.astype(float, copy=False).repeat(self._directions, axis=0).tobytes()
        room = np.empty(self._room)
        kernel.story_stiffnesses(self._story, len(loads), each_way, *map(kernel.address, (room, matrices, stands)))
        return matrices, (stands > 0) & (loads < self._limits).all(axis=1)


class Story(NamedTuple):
    """A frame under one loading."""

    frame: Frame
    loads: Array
    ceiling: float

    @classmethod
    def of(cls, frame: Frame, loads: Array, halvings: int) -> "Story":
        return cls(frame, loads, frame.ceiling(loads, halvings))

    def matrices(self, factors: Array) -> Array:
        return self.frame.stiffness(factors[:, None] * self.loads)[0]


def highest(holds: Callable[[float], bool], limit: float, halvings: int) -> float:
    """Where `holds`, which is true from zero up to some value, stops being true."""
    found, step = 0.0, limit
    for _ in range(halvings):
        step /= 2
        found += step if holds(found + step) else 0.0
    return found


class Buckling(NamedTuple):
    """`mode` is in the floor's freedoms, and is None if a column buckles with the floor still."""

    factor: float
    mode: Array | None


def buckling(story: Story, bracing: Array, halvings: int) -> Buckling:
    """A column's stiffness is concave in its load, so the stable factors are one interval."""

    def stable(factor: float) -> bool:
        return bool(is_stable(story.matrices(np.array([factor])), bracing)[0])

    if stable(story.ceiling * (1 - 1e-7)):
        return Buckling(story.ceiling, None)
    factor = highest(stable, story.ceiling, halvings)
    past = story.matrices(np.array([factor + 1e-8 * story.ceiling]))[0]
    if np.isnan(past).any():
        return Buckling(factor, None)
    return Buckling(factor if factor > 1e-8 * story.ceiling else 0.0, np.linalg.eigh(past + bracing)[1][:, 0])
