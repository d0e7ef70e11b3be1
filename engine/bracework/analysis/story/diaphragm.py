"""The rigid floor, which couples sway and twist. A point at (x, y) moves u − yθ along X and v + xθ along Y."""

from typing import Any, NamedTuple

import numpy as np

from bracework.analysis import kernel
from bracework.analysis.story.columns import Columns
from bracework.calculation.record import Array, Mask


class Diaphragm(NamedTuple):
    """Its freedoms are those of u, v and θ × `radius` that are `free`, at the point (x, y)."""

    x: float
    y: float
    radius: float
    free: tuple[int, ...]

    def arms(self, x: Any, y: Any, cosine: Any, sine: Any) -> Array:
        """How far each freedom moves a point along a direction. The freedoms are the last axis."""
        turn = ((x - self.x) * sine - (y - self.y) * cosine) / self.radius
        return np.stack(np.broadcast_arrays(cosine, sine, turn), axis=-1)[..., list(self.free)]

    def column_arms(self, columns: Columns) -> Array:
        directions = np.eye(2)[:, : len(columns.rigidity), None]
        return self.arms(columns.x, columns.y, *directions)

    def diagonal(self, x: float, y: float, torsion: float) -> Array:
        return np.diag(np.array([x, y, torsion / self.radius**2])[list(self.free)])

    def motion(self, vector: Array) -> tuple[float, float, float]:
        """u, v and θ at the origin."""
        whole = np.zeros(3)
        whole[list(self.free)] = vector
        turn = float(whole[2]) / self.radius
        return float(whole[0]) + self.y * turn, float(whole[1]) - self.x * turn, turn


def assembled(stiffnesses: Array, arms: Array) -> Array:
    """Σ k·a·aᵀ, for each row of `stiffnesses`."""
    count = arms.shape[-1]
    flat = arms.reshape(stiffnesses.shape[-1], count)
    products = (flat[:, :, None] * flat[:, None, :]).reshape(len(flat), count**2)
    return (stiffnesses @ products).reshape(*stiffnesses.shape[:-1], count, count)


def _eigen(matrices: Array) -> tuple[Array, Array]:
    """As NumPy's `eigh`, but in no order."""
    values, vectors, size = np.array(matrices, dtype=float, order="C"), np.empty(matrices.shape), matrices.shape[-1]
    kernel.diagonalise(values.size // (size**2 or 1), size, kernel.address(values), kernel.address(vectors))
    return values.diagonal(0, -2, -1), vectors


def _known(matrices: Array) -> Array:
    return np.where(np.isnan(matrices), 0.0, matrices)


def is_stable(columns: Array, bracing: Array) -> Mask:
    # A freedom that nothing loads and nothing resists, such as the twist of one central column, is no instability.
    slack = 1e-12 * np.abs(columns).max(axis=(1, 2), initial=0)
    lowest = _eigen(columns + bracing)[0].min(axis=1, initial=np.inf)
    holds: Mask = lowest >= -slack - 1e-15 * bracing.trace()
    return holds


def least_multiplier(columns: Array, bracing: Array) -> Array:
    """The least m for which columns + m × bracing is stable. It is infinite where the bracing misses a mode."""
    known = _known(columns)
    size = np.abs(known).max(axis=(-2, -1), initial=0)
    stiffnesses, shapes = _eigen(bracing)
    floor = 1e-13 * np.maximum(stiffnesses.max(axis=-1, initial=0), size) + 1e-100
    scaled = shapes / np.sqrt(np.maximum(stiffnesses, floor[..., None]))[..., None, :]
    needed = _eigen(-scaled.swapaxes(-1, -2) @ known @ scaled)[0].max(axis=-1, initial=0)
    return np.where((needed * floor <= 1e-6 * size) & ~np.isnan(columns).any(axis=(-2, -1)), needed, np.inf)


def flexibility(stiffness: Array) -> Array:
    """The inverse, leaving out any freedom that has no stiffness."""
    stiffnesses, shapes = _eigen(stiffness)
    sizes = np.abs(stiffnesses)
    kept = np.where(sizes > 1e-11 * sizes.max(axis=-1, initial=0, keepdims=True), stiffnesses, np.inf)
    return np.asarray(shapes / kept[..., None, :] @ shapes.swapaxes(-1, -2))


def displacements(stiffness: Array, forces: Array) -> Array:
    """For stacks of each. A freedom that has no stiffness keeps a trace of it."""
    trace = 1e-13 * np.abs(stiffness).max(axis=(-2, -1), initial=0, keepdims=True) + 1e-100
    return np.asarray(np.linalg.solve(stiffness + trace * np.eye(forces.shape[-1]), forces[..., None])[..., 0], float)
