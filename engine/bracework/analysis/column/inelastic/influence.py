"""How a small change of imperfection would change a partly yielded column's failure and brace forces."""

from typing import NamedTuple

import numpy as np

from bracework.analysis.column.column import BracedColumn
from bracework.analysis.column.inelastic.patterns import work_on
from bracework.analysis.column.pieces import Pieces
from bracework.analysis.column.stiffness import spring_matrix, substituted
from bracework.calculation.record import Array

_SAMPLES = np.linspace(0, 1, 17)


class Tangent(NamedTuple):
    """What one analysis leaves. Each influence is on the spans' leans, and then on their bows."""

    column: BracedColumn
    pieces: Pieces
    factors: Array
    """Of the tangent stiffness at the last load, if that is reached."""
    yielded: bool
    """At that load."""
    mode: Array
    """The nodes' deflections in the lowest mode, at the end of the path."""

    def on_mode(self) -> Array:
        return self._work(self.mode[None]).ravel()

    def on_forces(self) -> Array:
        """A row for each spring, for a unit load. By reciprocity, it is the work on the shape that stretches it."""
        pulls = spring_matrix(self.column, self.pieces) * self.column.spring_stiffnesses
        return self._work(substituted(self.factors, pulls)[::2].T)

    def _work(self, deflections: Array) -> Array:
        places = np.array(self.column.nodes[:-1])[:, None] + np.outer(self.column.spans, _SAMPLES)
        heights = np.array(self.pieces.nodes)
        return work_on(np.array([np.interp(places, heights, each) for each in deflections]))
