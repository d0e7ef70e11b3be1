"""Newton's method for a batch of columns at once.

The axial force is the load, so each station's axial strain is condensed out and only bending is solved. The batch's
banded matrices lie end to end as one, for a single LAPACK call. All views and buffers are made once, because for one
column the cost is the number of NumPy calls rather than the arithmetic.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy.linalg.lapack import dgbsv, dpbtrf

from bracework.calculation import Array, Mask
from bracework.column.inelastic.mesh import Mesh

_MOST_ITERATIONS = 9
# A correction of this many yield strains has left the path for good.
_LOST = 30.0
_AXIAL, _CURVATURE = (..., 0), (..., 1)
_STRAIN_WEIGHTS = np.array([1.0, 2.0, 0.0, 0.0])


class Trials(NamedTuple):
    """The end of a step, for each column. Loads are in units of the column's `reference`."""

    converged: list[bool]
    stable: list[bool]
    load: list[float]
    rate: list[float]
    """The rise of load along the path."""
    margin: list[float]
    """How far the load is below the buckling load of the column with its present stiffness."""
    forces: list[list[float]]


class Equilibrium:
    """Holds the last accepted point of each column's path. `attempt` tries a step from there, and `accept` keeps it."""

    def __init__(self, mesh: Mesh, reference: Array, tolerance: float) -> None:
        self.mesh, self._reference, self._tolerance = mesh, reference, tolerance
        batch, stations, _ = mesh.initial.shape
        self._state, self._load = mesh.initial.copy(), np.zeros(batch)
        self._memory = mesh.residual + np.zeros((stations, 1))
        self._direction, self._load_direction = np.zeros_like(self._state), reference.copy()
        self._direction[_AXIAL] = reference[:, None]
        self._seed = np.zeros((stations, 4))
        self._seed[:, 2] = np.sin(np.arange(stations) ** 1.5) + 0.4
        self._mode = self._seed + np.zeros((batch, 1, 1))
        self._allocate()

    def keep(self, columns: list[int]) -> None:
        self.mesh = self.mesh.rows(columns)
        for name in ("_reference", "_state", "_load", "_memory", "_direction", "_load_direction", "_mode"):
            setattr(self, name, getattr(self, name)[columns])
        self._allocate()

    def _allocate(self) -> None:
        batch, stations, _ = self._state.shape
        elements = stations // 2
        self._trial, self._stress, self._elastic = np.empty((3, *self._memory.shape))
        # Three right-hand sides: the present load, a unit rise of load, and an inverse iteration for the lowest mode.
        self._inputs, self._outputs = np.zeros((2, 3, batch, stations, 4))
        self._element_forces = np.empty((3, batch, elements, 4))
        self._solution = np.empty((3, batch, elements + 1, 2))
        self._rigidity = np.zeros((batch, stations + 4))
        self._factors = np.ones((batch, elements + 1, 1, 6))
        self._band = np.empty((batch, elements + 1, 1, self.mesh.band_terms.shape[-1]))
        self._weights = np.repeat(self.mesh.nodes[:, 1:] - self.mesh.nodes[:, :-1], 2, axis=1) / 2
        self._spring_ends = 2 * (self.mesh.spring_ends + (elements + 1) * np.arange(batch)[:, None, None])
        self._views = (
            *(array.reshape(3, batch, elements, -1).transpose(1, 2, 0, 3) for array in (self._inputs, self._outputs)),
            self._element_forces.transpose(1, 2, 0, 3),
            _windows(self._solution, (3, batch, elements)).transpose(1, 2, 0, 3),
            _windows(self._rigidity, (batch, elements + 1)),
        )

    def attempt(self, sizes: Array, by_load: Mask) -> Trials:
        """Step along the last tangent, then correct at right angles to it, or at constant load where `by_load`."""
        state = self._state + self._direction * sizes[:, None, None]
        load = self._load + self._load_direction * sizes
        along = self._direction[_CURVATURE] * self._weights
        normal, load_normal = along * ~by_load[:, None], self._load_direction / self._reference**2
        plane = np.vecdot(normal, state[_CURVATURE])
        shortfall = np.zeros(len(load))
        present, per_load, mode = self._outputs
        curvatures = self._outputs[:2, :, :, 1]
        mode[:] = self._mode
        lost = None
        for _ in range(_MOST_ITERATIONS):
            self._inputs[2, :, :, 2:] = mode[..., 2:]
            self._solve(state, load)
            reach, per_unit = np.vecdot(curvatures, normal)
            rise = (plane - reach + shortfall) / (per_unit + load_normal)
            shortfall -= load_normal * rise
            load += rise
            previous, state = state, per_load * rise[:, None, None] + present
            errors = (np.abs(state - previous) @ _STRAIN_WEIGHTS).max(axis=1)
            worst = errors.max()
            if not worst < _LOST:
                # Left as it is, a column that has diverged would spread NaN through the shared matrix.
                strayed = ~(errors < _LOST)
                lost = strayed if lost is None else lost | strayed
                state[strayed], load[strayed], mode[strayed] = self._state[strayed], self._load[strayed], self._seed
            if lost is not None:
                worst = errors[~lost].max(initial=0)
            if worst < self._tolerance:
                break
        converged = errors < self._tolerance if lost is None else (errors < self._tolerance) & ~lost
        return self._conclude(state, load, rise, converged, along, load_normal)

    def _solve(self, state: Array, load: Array) -> None:
        """Linearise about `state`, and fill `_outputs` with the states that the three right-hand sides give."""
        mesh, inputs, outputs, solution = self.mesh, self._inputs, self._outputs, self._solution
        element_inputs, element_outputs, element_forces, displacements, rigidities = self._views
        self._stresses(state)
        resultants = self._stress @ mesh.to_resultants
        tangents = np.equal(self._stress, self._trial, out=self._elastic) @ mesh.to_tangents
        axial, coupling, curvature = tangents[_AXIAL], tangents[_CURVATURE], state[_CURVATURE]
        shift = coupling / axial
        rigidity = np.subtract(tangents[..., 2], shift * coupling, out=self._rigidity[:, 2:-2])
        unbalanced = load[:, None] - resultants[_AXIAL]

        np.multiply(mesh.initial, load[:, None, None], out=inputs[0])
        np.add(resultants[_CURVATURE], shift * unbalanced - rigidity * curvature, out=inputs[0, :, :, 1])
        inputs[1] = state
        inputs[1, :, :, 1] = shift
        np.matmul(element_inputs, mesh.to_forces, out=element_forces)
        solution[:, :, :-1] = self._element_forces[..., :2]
        solution[:, :, -1] = 0
        solution[:, :, 1:] += self._element_forces[..., 2:]

        self._factors[:, :, 0, :4] = rigidities
        self._factors[:, :, 0, 4] = load[:, None]
        np.matmul(self._factors, mesh.band_terms, out=self._band)
        width = mesh.half_band
        dgbsv(width, width, self._band.reshape(-1, 3 * width + 1).T, solution.reshape(3, -1).T, 0, 1)

        np.matmul(displacements, mesh.to_state, out=element_outputs)
        outputs[0] += mesh.initial
        outputs[0, :, :, 0] = state[_AXIAL] + unbalanced / axial + shift * (curvature - outputs[0, :, :, 1])
        outputs[1, :, :, 0] = (1 - coupling * outputs[1, :, :, 1]) / axial

    def _stresses(self, state: Array) -> None:
        np.matmul(state, self.mesh.to_strain, out=self._trial)
        self._trial += self._memory
        self._trial.clip(-1.0, 1.0, out=self._stress)

    def _conclude(self, state: Array, load: Array, rise: Array, converged: Mask, along: Array, normal: Array) -> Trials:
        per_load, mode = self._outputs[1:]
        bending = per_load[_CURVATURE]
        length = np.sqrt(np.vecdot(bending * self._weights, bending) + self._reference**-2)
        rate = np.copysign(1 / length, np.vecdot(bending, along) + normal)
        before, after = (array[..., 2:].reshape(len(load), -1) for array in (self._inputs[2], mode))
        squared = np.vecdot(after, after)
        margin = np.vecdot(before, after) / squared
        self.displacements = self._solution[0] + self._solution[1] * rise[:, None, None]
        ends = self.displacements.take(self._spring_ends)
        forces = (ends[..., 1] - ends[..., 0]) * self.mesh.spring_stiffnesses
        next_mode = mode / np.sqrt(squared)[:, None, None] + 0.01 * self._seed
        self._candidate = state, load, per_load * rate[:, None, None], rate, next_mode
        loads, rates, margins = (np.array([load, rate, margin]) / self._reference).tolist()
        return Trials(converged.tolist(), self._stable(), loads, rates, margins, forces.tolist())

    def _stable(self) -> list[bool]:
        """Whether each tangent matrix is positive definite. LAPACK stops at the first that is not, so it restarts."""
        width, stable = self.mesh.half_band, [True] * len(self._load)
        lower = self._band.reshape(-1, 3 * width + 1)[:, 2 * width :].copy()
        size, start = len(lower) // len(stable), 0
        while start < len(stable) and (failed := dpbtrf(lower[start * size :].T, 1, width + 1, 1)[1]):
            start += (failed - 1) // size + 1
            stable[start - 1] = False
        return stable

    def accept(self, columns: list[int]) -> None:
        """Make the last attempt the start of these columns' next steps."""
        if not columns:
            return
        rows: Any = slice(None) if len(columns) == len(self._load) else columns
        self._stresses(self._candidate[0])
        self._stress -= self._trial
        self._memory[rows] += self._stress[rows]
        kept = self._state, self._load, self._direction, self._load_direction, self._mode
        for array, new in zip(kept, self._candidate, strict=True):
            array[rows] = new[rows]

    def yielded(self) -> Array:
        """The share of each station's area that was yielding in the last attempt."""
        share: Array = 1 - (self._elastic @ self.mesh.to_tangents)[_AXIAL]
        return share


def _windows(array: Array, shape: tuple[int, ...]) -> Array:
    """Runs of four numbers, each starting two after the last."""
    strides = (*array.strides[: len(shape) - 1], 2 * array.itemsize, array.itemsize)
    return np.ndarray((*shape, 4), array.dtype, array, 0, strides)
