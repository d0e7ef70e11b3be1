"""The equilibria along a beam's path. The kernel finds each from the last, by Newton's method."""

from typing import NamedTuple

import numpy as np

from bracework.analysis import kernel
from bracework.analysis.beam.inelastic.model import Model
from bracework.calculation.record import Array

_ASTRAY = 5
_TOLERANCE = 5e-3
# Yielded steel keeps this share of E, so that a section that has yielded right through can still be solved.
_LEAST_HARDENING = 1e-5


class Motion(NamedTuple):
    """A state, or a change of it. `strains` are the fibres'."""

    factor: float
    unknowns: Array
    strains: Array

    def plus(self, size: float, other: "Motion") -> "Motion":
        return Motion(
            self.factor + size * other.factor,
            self.unknowns + size * other.unknowns,
            self.strains + size * other.strains,
        )


class Point(NamedTuple):
    """An equilibrium. `tangent` points on along the path, and `memory` is the residual less the plastic strain."""

    state: Motion
    tangent: Motion
    memory: Array
    stable: bool
    stiffness: Array
    """The tangent stiffness, as a lower band."""


class Equilibrium:
    """Distance along the path is measured in the fibres' strains."""

    def __init__(self, model: Model, push: Array) -> None:
        self.model, self._bands = model, [np.ascontiguousarray(band.T) for band in (model.linear, model.softening)]
        linear, softening = (kernel.Band(model.size, model.width, kernel.address(band)) for band in self._bands)
        self._beam = kernel.Beam(
            stations=len(model.z),
            fibres=model.arms.shape[-1],
            arms=model.arms.tobytes(),
            weights=model.resultants[:, 0].tobytes(),
            residual=model.residual.tobytes(),
            rigidities=(model.resultants @ model.arms.swapaxes(1, 2)).tobytes(),
            actions=model.actions.tobytes(),
            bending=model.bending.tobytes(),
            first=model.window[:, 0].astype(float).tobytes(),
            linear=linear,
            softening=softening,
            push=push.tobytes(),
            hardening=max(model.steel.hardening, _LEAST_HARDENING),
            tolerance=_TOLERANCE,
        )
        self._room = np.empty(kernel.beam_room(self._beam))

    def start(self) -> Point:
        unloaded = Motion(0.0, np.zeros(self.model.size), np.zeros(self.model.residual.shape))
        return self._linearised(unloaded, np.ascontiguousarray(self.model.residual), 0.0)

    def step(self, start: Point, size: float, *, by_load: bool = False, patient: bool = False) -> Point | None:
        """`size` tangents on, corrected at right angles to the tangent or at constant load. None if it is not found.

        A `patient` search is slower, and finds some that the other misses.
        """
        end = self._blank()
        found, room = _for_kernel(end), kernel.address(self._room)
        reached = kernel.beam_step(self._beam, _for_kernel(start), size, by_load, patient, room, found)
        return _as_found(end, found) if reached else None

    def stiffened(self, start: Point, end: Point, modulus: float) -> Point:
        """The end of a step, with the stability that it has if yielding steel keeps at least this share of E.

        Its own matrix may be almost singular, with a tangent that points far off the path. The last one then serves.
        """
        *_, stable, stiffness = self._linearised(end.state, start.memory, modulus)
        astray = np.abs(end.tangent.strains).max() > _ASTRAY * np.abs(start.tangent.strains).max()
        return end._replace(tangent=start.tangent if astray else end.tangent, stable=stable, stiffness=stiffness)

    def _linearised(self, state: Motion, memory: Array, modulus: float) -> Point:
        point = self._blank()._replace(state=state, memory=memory)
        found = _for_kernel(point)
        kernel.beam_tangent(self._beam, kernel.address(memory), modulus, kernel.address(self._room), found)
        return _as_found(point, found)

    def _blank(self) -> Point:
        size, fibres = self.model.size, self.model.residual.shape
        state, tangent = (Motion(0.0, np.empty(size), np.empty(fibres)) for _ in range(2))
        return Point(state, tangent, np.empty(fibres), False, np.empty(self._bands[0].shape).T)


def _for_kernel(point: Point) -> kernel.BeamPoint:
    state, tangent = (
        kernel.Motion(factor, kernel.address(unknowns), kernel.address(strains))
        for factor, unknowns, strains in (point.state, point.tangent)
    )
    return kernel.BeamPoint(state, tangent, kernel.address(point.memory), kernel.address(point.stiffness.T))


def _as_found(point: Point, found: kernel.BeamPoint) -> Point:
    state, tangent = Motion(found.state.factor, *point.state[1:]), Motion(found.tangent.factor, *point.tangent[1:])
    return Point(state, tangent, point.memory, bool(found.stable), point.stiffness)
