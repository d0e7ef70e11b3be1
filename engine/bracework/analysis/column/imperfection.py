"""The shape of an unloaded column, and the worst shape that the erection tolerances allow."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from bracework.analysis.column.column import BracedColumn
from bracework.analysis.tolerances import largest_effect, worst_sizes
from bracework.calculation.record import Array


@dataclass(frozen=True)
class Imperfection:
    """The sum of a straight lean and a half-sine bow in each span, and of sines over the whole length.

    A lean is a slope and a bow is a share of its span. A sine is its half-waves, and its amplitude as a share of L.
    """

    name: str
    leans: tuple[float, ...]
    bows: tuple[float, ...]
    sines: tuple[tuple[int, float], ...] = ()
    allowance: tuple[float, ...] = field(default=(), compare=False)
    """Where it stands for the worst patterns of several braces: each spring's worst elastic force over that with it."""

    @property
    def sizes(self) -> Array:
        return np.array(self.leans + self.bows)

    def offsets(self, joints: Sequence[float], heights: Array) -> Array:
        """`joints` are the ends of the spans. They, the heights and the offsets are shares of the length."""
        nodes = np.array(joints)
        spans, index = nodes[1:] - nodes[:-1], nodes[1:-1].searchsorted(heights)
        offsets: Array = np.interp(heights, nodes, [0.0, *(spans * self.leans).cumsum()])
        offsets += (spans * self.bows)[index] * np.sin(np.pi * (heights - nodes[index]) / spans[index])
        for waves, amplitude in self.sines:
            offsets += amplitude * np.sin(waves * np.pi * heights)
        return offsets


def worst_effect(column: BracedColumn, influence: Array) -> Array:
    """The largest value of a linear effect, from its coefficient on each span's lean and then on each span's bow."""
    return largest_effect(np.array(column.spans), influence, held=column.held, limits=column.limits)


def worst_pattern(column: BracedColumn, influence: Array, name: str) -> Imperfection:
    """The imperfection that gives `worst_effect`."""
    leans, bows = worst_sizes(np.array(column.spans), influence, held=column.held)
    return Imperfection(name, tuple(leans.tolist()), tuple(bows.tolist()))
