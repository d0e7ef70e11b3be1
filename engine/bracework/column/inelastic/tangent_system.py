"""The linearised equations of a batch of columns.

The axial force is the load, so each station's axial strain is condensed out and only bending is solved, in one banded
LAPACK call. For one column the cost is the number of NumPy calls rather than the arithmetic, so every buffer and view
is made once, and each line of `solve` is one call that writes into its last argument.
"""

import numpy as np
from numpy import add, divide, dot, equal, matmul, maximum, minimum, multiply, subtract
from scipy.linalg.lapack import dgbsv, dpbtrf

from bracework.calculation import Array
from bracework.column.inelastic.mesh import CURVATURE, STRING, Mesh, Steel, band_terms

# An element's state: its four end loads for a unit axial load, and then three quantities at each of its two stations.
END_LOADS, CURVATURES, LOADS, STRAINS = slice(0, 4), slice(4, 6), slice(6, 8), slice(8, 10)
STATE_SIZE = 10

_TO_STATE = np.vstack([STRING, CURVATURE])
_TO_FORCES = np.hstack([np.eye(4), -CURVATURE.T])
_YIELD, _NEGATIVE_YIELD = np.array(1.0), np.array(-1.0)


class TangentSystem:
    """Linearises about `state`, with the plastic strains in `memory`.

    `responses` then holds three states: the correction at constant load, the change for a unit rise of load, and the
    response to the end loads in `mode`, which is an inverse iteration for the lowest buckling mode.
    """

    def __init__(self, mesh: Mesh, steel: Steel, memory: Array) -> None:
        _, columns, length = mesh.scale.shape
        count, fibres, self._width = columns * length, len(steel.residual), mesh.half_band
        self.memory, self.state = memory, np.zeros((STATE_SIZE, columns, length))
        self.responses = np.zeros((3, STATE_SIZE, columns, length))
        self.responses[1, LOADS] = 1
        state, outputs = self.state.reshape(-1, count), self.responses.reshape(3, -1, count)
        inputs, sections = np.zeros((3, 6, count)), np.zeros((7, 2 * count))
        self.next_mode = self.responses[2, END_LOADS]
        self.mode = inputs[2, END_LOADS].reshape(4, columns, length)
        self.axial, self._coupling, self._unbalanced = sections[2], sections[3], sections[5]
        self._fibres = (steel.to_strain, state[4:].reshape(3, -1), memory.reshape(fibres, -1))
        self._trial, self._stress, self._elastic = np.empty((3, fibres, 2 * count))
        coefficients = np.empty((3, count))
        self._sections = (
            *(steel.to_resultants, sections[:2], steel.to_tangents, sections[2:5], *sections),
            *(state[CURVATURES].ravel(), state[LOADS].ravel(), coefficients[:2].ravel()),
            *(inputs[0, CURVATURES].ravel(), inputs[1, CURVATURES].ravel()),
        )
        solution = np.zeros(6 * count + 2)
        self.solution = solution[:-2].reshape(3, -1)
        nodal, forces = self.solution.reshape(3, count, 2).swapaxes(1, 2), np.empty((3, 4, count))
        scale, string = mesh.scale.reshape(4, -1), mesh.string.ravel()
        self._loads = (
            *(
                mesh.initial.reshape(4, -1),
                state[LOADS][0],
                state[END_LOADS],
                inputs[0, END_LOADS],
                inputs[1, END_LOADS],
            ),
            *(inputs, forces, scale * mesh.weights.ravel(), nodal, forces[:, :2], nodal[..., 1:], forces[:, 2:, :-1]),
        )
        terms = np.empty((2, count, mesh.springs.shape[-1]))
        self._band = terms[0].reshape(2 * count, -1)
        self._assembly = (
            *(string, coefficients[2], coefficients.T, band_terms(self._width), terms),
            *(
                mesh.band_scale.reshape(terms.shape),
                mesh.springs.reshape(count, -1),
                terms[0],
                terms[0, 1:],
                terms[1, :-1],
            ),
        )
        # Each element reads its own node and the next: four numbers, starting two after the last element's.
        windows = np.ndarray((3, 4, count), float, solution, 0, (16 * count, 8, 16))
        self._recovery = (windows, scale, outputs[:, :6], outputs[:, END_LOADS], outputs[0, :6], state[:6])
        self._lapack = self._width, self._width, self._band.T, self.solution.T, 0, 1

    def solve(self) -> None:
        self._find_stresses()
        stress, elastic = self._stress, equal(self._stress, self._trial, self._elastic)
        to_resultants, resultants, to_tangents, tangents, *rest = self._sections
        force, moment, axial, coupling, flexural, unbalanced, spare, curvature, loads, rigidity, offset, shift = rest
        dot(to_resultants, stress, resultants)
        dot(to_tangents, elastic, tangents)
        divide(coupling, axial, shift)
        subtract(flexural, multiply(shift, coupling, spare), rigidity)
        subtract(loads, force, unbalanced)
        add(moment, multiply(shift, unbalanced, spare), offset)
        subtract(offset, multiply(rigidity, curvature, spare), offset)

        initial, load, end_loads, present, per_load, inputs, forces, weights, nodal, lower, later, upper = self._loads
        multiply(initial, load, present)
        add(initial, end_loads, per_load)
        multiply(matmul(_TO_FORCES, inputs, forces), weights, forces)
        nodal[...] = lower
        add(later, upper, later)

        string, softening, coefficients, unit_terms, terms, factors, springs, band, next_nodes, carried = self._assembly
        multiply(string, load, softening)
        multiply(matmul(coefficients, unit_terms, terms), factors, terms)
        add(band, springs, band)
        add(next_nodes, carried, next_nodes)
        dgbsv(*self._lapack)

        windows, scale, outputs, new_end_loads, correction, state = self._recovery
        matmul(_TO_STATE, multiply(windows, scale, forces), outputs)
        multiply(new_end_loads, string, new_end_loads)
        subtract(correction, state, correction)

    def add_strains(self, change: Array, *, correcting: bool) -> None:
        """Fill in the axial strains that go with a change of curvature and load."""
        pairs = change.reshape(STATE_SIZE // 2, -1)
        curvature, load, strain = pairs[2], pairs[3], pairs[4]
        subtract(load, multiply(self._coupling, curvature, strain), strain)
        if correcting:
            add(strain, self._unbalanced, strain)
        divide(strain, self.axial, strain)

    def plastic_flow(self) -> Array:
        """What `memory` gains if the present state is kept."""
        self._find_stresses()
        flow: Array = subtract(self._stress, self._trial, self._trial)
        return flow.reshape(self.memory.shape)

    def stable(self) -> list[bool]:
        """Whether each column's matrix is positive definite. LAPACK stops at the first that is not, so it restarts."""
        stable, lower = [True] * self.state.shape[1], self._band[:, 2 * self._width :].copy()
        size, start = len(lower) // len(stable), 0
        while start < len(stable) and (failed := dpbtrf(lower[start * size :].T, 1, self._width + 1, 1)[1]):
            start += (failed - 1) // size + 1
            stable[start - 1] = False
        return stable

    def _find_stresses(self) -> None:
        """`_trial` is what elastic fibres would have."""
        (to_strain, state, memory), trial = self._fibres, self._trial
        add(dot(to_strain, state, trial), memory, trial)
        minimum(maximum(trial, _NEGATIVE_YIELD, out=self._stress), _YIELD, out=self._stress)
