"""The sway stiffness and buckling loads of columns with end restraints (Aristizabal-Ochoa 1997)."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bracework.analysis import kernel
from bracework.calculation.record import Array


def fixity_factor(stiffness_index: Any) -> Any:
    """0 for a pin and 1 for a fixed end. The index is the restraint's stiffness over EI/h."""
    return 1 - 3 / (3 + stiffness_index)


@dataclass(frozen=True, eq=False)
class Columns:
    """The last axis is the column. The one before it is the direction of sway: X, and in 3D, Y.

    `braced` and `unbraced` are fixity factors, for the top and then the bottom. Where `squash` is infinite, τ is 1.
    """

    x: Array
    y: Array
    height: Array
    rigidity: Array
    braced: Array
    unbraced: Array
    squash: Array
    torsion: float
    """Σ GJ/h."""
    tau: str = "a"

    def with_ends(self, fixities: Array) -> kernel.Uprights:
        traits = np.empty((*self.rigidity.shape, 5))
        traits[..., 0], traits[..., 1], traits[..., 2] = self.height, self.rigidity, self.squash
        traits[..., 3], traits[..., 4] = fixities
        return kernel.Uprights(self.rigidity.size, traits.tobytes(), self.tau == "b")

    def softening(self, loads: Array) -> Array:
        return self._replaced(loads, self.braced, kernel.softenings)

    def angle_squared(self, loads: Array) -> Array:
        """The paper's φ², which is Ph²/τEI."""
        return np.asarray(loads * self.height**2 / (self.softening(loads) * self.rigidity))

    def _replaced(self, loads: Array, fixities: Array, function: Callable[..., None]) -> Array:
        found: Array = np.ascontiguousarray(loads + np.zeros(self.rigidity.shape))
        function(self.with_ends(fixities), found.size, kernel.address(found))
        return found


def sway_stiffness(columns: Columns, loads: Array, fixities: Array) -> Array:
    """Eq. 11. It is negative where the column leans on the bracing, and −∞ at or past a pole."""
    return columns._replaced(loads, fixities, kernel.sway_stiffnesses)


def buckling_loads(columns: Columns, fixities: Array, *, sway: bool = False) -> Array:
    """Each column's own, with its top held (Eq. 3), or free to sway. Columns that are alike are solved once."""
    traits = np.vstack([columns.height, columns.squash, columns.rigidity, *fixities])
    firsts: dict[tuple[float, ...], int] = {}
    like = [firsts.setdefault(trait, row) for row, trait in enumerate(map(tuple, traits.T.tolist()))]
    rows = list(firsts.values())
    distinct = replace(
        columns, height=columns.height[rows], rigidity=columns.rigidity[:, rows], squash=columns.squash[rows]
    )
    loads = np.empty(distinct.rigidity.shape)
    kernel.own_buckling_loads(distinct.with_ends(fixities[..., rows]), sway, kernel.address(loads))
    return loads[:, np.searchsorted(rows, like)]


def length_factors(columns: Columns, critical: Array) -> Array:
    """K, which is infinite for a leaning column that is free to sway."""
    with np.errstate(divide="ignore"):
        factors: Array = np.pi / columns.height * np.sqrt(columns.softening(critical) * columns.rigidity / critical)
    return factors


def first_to_buckle(critical: Array, loads: Array) -> Array:
    """The factor on the loads at which each direction's first column buckles."""
    factors: Array = (critical / np.maximum(loads, 1e-200)).min(axis=-1)
    return factors
