"""The shape of an unloaded column, and the worst shape that the erection tolerances allow."""

from dataclasses import dataclass

import numpy as np

from bracework.calculation import Array
from bracework.column.mechanics.column import BracedColumn

LEAN = 1 / 500
BOW = 1 / 1000


@dataclass(frozen=True)
class Imperfection:
    """The sum of a straight lean and a half-sine bow in each span, and of sines over the whole length.

    A lean is a slope and a bow is a share of its span. A sine is its half-waves, and its amplitude as a share of L.
    """

    name: str
    leans: tuple[float, ...]
    bows: tuple[float, ...]
    sines: tuple[tuple[int, float], ...] = ()

    def offsets(self, column: BracedColumn, heights: Array) -> Array:
        """Both the heights and the offsets are shares of the length."""
        nodes, spans = np.array(column.nodes), np.array(column.spans)
        index = np.clip(np.searchsorted(nodes, heights) - 1, 0, len(spans) - 1)
        offsets: Array = np.interp(heights, nodes, np.cumsum([0, *(spans * self.leans)]))
        offsets += (spans * self.bows)[index] * np.sin(np.pi * (heights - nodes[index]) / spans[index])
        for waves, amplitude in self.sines:
            offsets += amplitude * np.sin(waves * np.pi * heights)
        return offsets


def worst_effect(column: BracedColumn, of_leans: Array, of_bows: Array) -> Array:
    """The largest value of a linear effect, given its coefficient on each span's lean and bow along the last axis."""
    effect: Array = LEAN * np.abs(_net_of_ends(column, of_leans)).sum(axis=-1) + BOW * np.abs(of_bows).sum(axis=-1)
    return effect


def worst_pattern(column: BracedColumn, of_leans: Array, of_bows: Array, name: str) -> Imperfection:
    """The imperfection that gives `worst_effect`."""
    spans, net = np.array(column.spans), _net_of_ends(column, of_leans)
    slight = 1e-7 * max(np.abs(of_leans).max(), np.abs(of_bows).max())
    indifferent = np.abs(net) <= slight
    leans = np.where(indifferent, 0.0, np.sign(net))
    if column.held:
        leans[indifferent] = -(leans @ spans) / spans[indifferent].sum()
    bows = np.where(np.abs(of_bows) <= slight, 0.0, np.sign(of_bows))
    return Imperfection(name, tuple((LEAN * leans).tolist()), tuple((BOW * bows).tolist()))


def _net_of_ends(column: BracedColumn, of_leans: Array) -> Array:
    """A held top must end up over the base. That linear programme's multiplier is a weighted median."""
    if not column.held:
        return of_leans
    spans = np.array(column.spans)
    rates = of_leans / spans
    if spans.max() - spans.min() < 1e-12:
        median = np.sort(rates, axis=-1)[..., len(spans) // 2, None]
    else:
        order = rates.argsort(axis=-1)
        middle = (spans[order].cumsum(axis=-1) < 0.5).sum(axis=-1, keepdims=True)
        median = np.take_along_axis(rates, np.take_along_axis(order, middle, axis=-1), axis=-1)
    net: Array = of_leans - median * spans
    return net
