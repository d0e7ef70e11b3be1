"""Newton's method for a batch of columns at once, with each step corrected at right angles to its tangent."""

import numpy as np
from numpy import add, divide, einsum, multiply, subtract

from bracework.calculation import Array
from bracework.column.inelastic.mesh import Mesh, Steel
from bracework.column.inelastic.path import Point, Step
from bracework.column.inelastic.tangent_system import CURVATURES, END_LOADS, LOADS, STATE_SIZE, STRAINS, TangentSystem

_MOST_ITERATIONS = 9
# A correction of this many yield strains has left the path for good.
_LOST = 1.5
_ALONG = slice(CURVATURES.start, LOADS.stop)
"""Distance along the path is measured in curvature and load."""
_INNER = "kce,kce->c"


class Equilibrium:
    """Holds the last accepted point of each column's path. `attempt` tries a step from there, and `accept` keeps it.

    A point's load is in units of the column's `reference`.
    """

    def __init__(self, mesh: Mesh, steel: Steel, reference: Array, tolerance: float) -> None:
        self.mesh, self._steel, self._reference, self._tolerance = mesh, steel, reference, tolerance
        _, columns, length = mesh.scale.shape
        self._seed = np.zeros((4, 1, length))
        self._seed[0] = 0.01 * np.sin(np.arange(length) ** 1.5) + 0.004
        self._kept = np.zeros((2 * STATE_SIZE + 4, columns, length))
        """The state, its rate along the path, and the lowest mode."""
        self._kept[STATE_SIZE + LOADS.start : STATE_SIZE + STRAINS.stop] = reference[:, None]
        self._kept[-4:] = self._seed
        self._metric = np.empty((4, columns, length))
        self._metric[:2], self._metric[2:] = mesh.weights, 0.5 / length / reference[:, None] ** 2
        memory = np.empty((len(steel.residual), 2, columns, length))
        memory.T[...] = steel.residual
        self._prepare(memory)

    def keep(self, columns: list[int]) -> None:
        self.mesh, self._reference = self.mesh.only(columns), self._reference[columns]
        self._kept, self._metric = self._kept.take(columns, axis=1), self._metric.take(columns, axis=1)
        self._prepare(self._system.memory.take(columns, axis=2))

    def _prepare(self, memory: Array) -> None:
        _, columns, length = self._kept.shape
        self._system = TangentSystem(self.mesh, self._steel, memory)
        self._reached, self._change = np.empty_like(self._kept), np.empty_like(self._system.state)
        self._ends = 2 * (self.mesh.spring_ends + length * np.arange(columns)[:, None])
        self._fall = np.zeros((columns, 1))

    def attempt(self, steps: list[Step]) -> list[Point]:
        """A step `by_load` is corrected at constant load."""
        system, change, fall = self._system, self._change, self._fall
        state, (correction, per_load, new_mode) = system.state, system.responses
        start, tangent = self._kept[:STATE_SIZE], self._kept[STATE_SIZE:-4]
        add(multiply(tangent, np.array([[step.size] for step in steps]), state), start, state)
        normal = along = tangent[_ALONG] * self._metric
        if held := [index for index, step in enumerate(steps) if step.by_load]:
            normal = along.copy()
            normal[:2, held] = 0
        mode, new_mode, responses, moved = (
            self._kept[-4:],
            new_mode[END_LOADS],
            system.responses[:2, _ALONG],
            change[4:],
        )
        lost = np.zeros(len(steps), dtype=bool)
        for _ in range(_MOST_ITERATIONS):
            system.mode[...], mode = mode, new_mode
            system.solve()
            off_plane, per_unit = einsum("rkce,kce->rc", responses, normal)[..., None]
            subtract(correction, multiply(per_load, divide(off_plane, per_unit, fall), change), change)
            system.add_strains(change, correcting=True)
            add(state, change, state)
            worst = np.maximum.reduce(np.abs(moved, moved), None)
            if not worst < _LOST:
                # Left as it is, a column that has diverged would spread NaN through the shared matrix.
                lost |= ~(moved.max(axis=(0, 2)) < _LOST)
                state[:, lost], mode[:, lost], normal[:2, lost] = start[:, lost], self._seed, 0
                worst = moved[:, ~lost].max(initial=0)
            if worst < self._tolerance:
                return self._conclude(along, (~lost).tolist())
        return self._conclude(along, ((moved.max(axis=(0, 2)) < self._tolerance) & ~lost).tolist())

    def _conclude(self, along: Array, converged: list[bool]) -> list[Point]:
        system, reached = self._system, self._reached
        per_load, mode, tangent = system.responses[1], system.responses[2, END_LOADS], reached[STATE_SIZE:-4]
        moving = per_load[_ALONG]
        rate = np.copysign(
            einsum("kce,kce,kce->c", moving, moving, self._metric) ** -0.5, einsum(_INNER, moving, along)
        )
        squared = einsum(_INNER, mode, mode)
        margin = einsum(_INNER, system.mode, mode) / squared
        reached[:STATE_SIZE] = system.state
        system.add_strains(multiply(per_load, rate[:, None], tangent), correcting=False)
        add(mode * squared[:, None] ** -0.5, self._seed, reached[-4:])
        present, per_unit = system.solution[:2].take(self._ends, axis=1)
        lower, upper = present - per_unit * self._fall
        forces = ((upper - lower) * self.mesh.spring_stiffnesses[0]).tolist()
        loads, rates, margins = (np.array([system.state[LOADS.start, :, 0], rate, margin]) / self._reference).tolist()
        extremes = np.abs(reached[:-4].reshape(2, STATE_SIZE, *rate.shape, -1)[:, 4:])
        strains, strain_rates = (extremes[:, :2] * self._steel.extreme + extremes[:, 4:]).max(axis=(1, 3)).tolist()
        return list(map(Point, converged, system.stable(), loads, rates, margins, forces, strains, strain_rates))

    def accept(self, columns: list[int]) -> None:
        """Make the last attempt the start of these columns' next steps."""
        if len(columns) == len(self._reference):
            self._kept, self._reached = self._reached, self._kept
            self._system.memory += self._system.plastic_flow()
        elif columns:
            self._kept[:, columns] = self._reached[:, columns]
            self._system.memory[:, :, columns] += self._system.plastic_flow()[:, :, columns]

    def picture(self) -> tuple[Array, Array]:
        """The first column's deflections in the last attempt, and the share of each station's area that was yielding."""
        length = self._kept.shape[2]
        present, per_unit = self._system.solution[:2, : 2 * length : 2]
        return present - per_unit * self._fall[0], 1 - self._system.axial.reshape(2, -1)[:, : length - 1].T.ravel()
