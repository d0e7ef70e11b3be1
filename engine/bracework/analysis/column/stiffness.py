"""The stiffness matrix of a braced column, which the kernel assembles and solves at a cost linear in its pieces.

Lengths are in units of L and loads in units of EI/L². Each node has a deflection and a rotation.
"""

import math
from collections.abc import Sequence

import numpy as np

from bracework.analysis import kernel
from bracework.analysis.column.column import BracedColumn
from bracework.analysis.column.pieces import Pieces
from bracework.calculation.record import Array


class Stiffness:
    """The marked braces have a common stiffness, which is given later, in place of their own."""

    def __init__(self, column: BracedColumn, pieces: Pieces, marks: Sequence[bool] = ()) -> None:
        springs: list[float] = []
        width, own = 3, column.scaled_stiffnesses
        for (lower, upper), owner in zip(column.spring_ends(pieces), column.owners, strict=True):
            springs += (lower, upper, 0, 1) if marks and marks[owner] else (lower, upper, own[owner], 0)
            width = max(width, 2 * (upper - lower) if lower else 0)
        size, per_length, per_turn = 2 * len(pieces.nodes), column.stiffness_unit, column.rigidity / column.length
        self._terms, self._spans = np.empty((size, width + 1)), column.spans
        self.column = kernel.Column(
            pieces=len(pieces.lengths),
            lengths=kernel.packed(pieces.lengths),
            forces=kernel.packed(pieces.forces),
            rigidities=kernel.packed(pieces.rigidities),
            braces=len(column.owners),
            springs=kernel.packed(springs),
            bottom=column.bottom / per_turn,
            top=column.top / per_turn,
            sway=column.sway / per_length,
            bed=column.bed * column.length / per_length,
            stiffness=kernel.Band(size, width, kernel.address(self._terms)),
        )
        """It is of use only while this object is kept."""
        self.shape = size, width + 1

    def modes_below(self, load: float, common: float = 0.0) -> int:
        return int(kernel.modes_below(self.column, load, common, 1.0))

    def buckling_load(self, mode: int, common: float = 0.0) -> float:
        # An irrational guess keeps the trials off the round multiples of the Euler load, where roots and poles lie.
        return float(kernel.buckling_load(self.column, mode, common, math.sqrt(110) / max(self._spans) ** 2))

    def least_common(self, load: float, guess: float, rigid: float) -> float:
        return float(kernel.least_stiffness(self.column, load, guess, rigid))

    def stands(self, loads: Array, commons: Array, softenings: Array) -> Array:
        """One or zero for each case, with EI multiplied by its softening."""
        cases, stable = np.array([loads, commons, softenings], dtype=float), np.empty(len(loads))
        kernel.stand_each(self.column, len(loads), *(row.tobytes() for row in cases), kernel.address(stable))
        return stable

    def solve(self, load: float, sides: Array, common: float = 0.0) -> tuple[Array, bool]:
        """The displacements for a force and a moment at each node, and whether the column stands."""
        stands = not self.modes_below(load, common)
        return substituted(self._terms, sides), stands

    def pieces_terms(self, load: float) -> Array:
        """Rows of near, far, tilt and shear. A matrix is [[shear, tilt, -shear, tilt], [tilt, near, -tilt, far], …]."""
        terms = np.empty((self.column.pieces, 4))
        kernel.pieces_terms(self.column, load, kernel.address(terms))
        return terms.T


def substituted(factors: Array, sides: Array) -> Array:
    """The solutions, from a band that the kernel has factorised."""
    (size, columns), solutions = factors.shape, np.array(sides, dtype=float, order="C")
    assert len(solutions) == size
    band = kernel.Band(size, columns - 1, kernel.address(factors))
    kernel.substitute(band, kernel.address(solutions), solutions.size // size)
    return solutions


def spring_matrix(column: BracedColumn, pieces: Pieces) -> Array:
    """Column s gives the stretch of spring s from the nodal displacements."""
    matrix = np.zeros((2 * len(pieces.nodes), len(column.owners)))
    for spring, (lower, upper) in enumerate(column.spring_ends(pieces)):
        matrix[2 * upper, spring], matrix[2 * lower, spring] = 1, -column.panel
    return matrix
