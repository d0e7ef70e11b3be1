"""Elastic lateral-torsional buckling and second-order brace forces.

The beam is solved once, in the buckling modes that it has with no springs. Springs are then a change of low rank, so
that a whole curve of stiffness against load costs little more than one point of it.
"""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bracework.analysis.beam.beam import Beam
from bracework.analysis.beam.elements import Elements, Mesh, Numbering, node_places
from bracework.analysis.beam.sweep import Sweep, unit_pushes, worst_effect, worst_sweep
from bracework.analysis.tolerances import LEAN
from bracework.calculation.record import Array

# A rigid spring is this many times as stiff as the beam is where the spring acts.
_RIGID = 1e12


class Mode(NamedTuple):
    """The lateral deflection of the two flanges at `z`, with a peak of one."""

    factor: float
    z: Array
    top: Array
    bottom: Array


class _Unbraced:
    """In these coordinates the stiffness at a load factor is 1 − factor · softness."""

    def __init__(self, beam: Beam, fineness: int) -> None:
        self.mesh = Mesh(beam, fineness)
        whitening = np.linalg.inv(np.linalg.cholesky(self.mesh.elastic()))
        softening, sweeps = self.mesh.softening()
        self.softness, modes = np.linalg.eigh(whitening @ softening @ whitening.T)
        self.basis = whitening.T @ modes
        self.sweeps = self.basis.T @ sweeps
        self.factors: dict[object, float] = {}
        """The buckling factors that are known, by the springs."""


_unbraced = lru_cache(maxsize=8)(_Unbraced)


class Elastic:
    """Load factors apply to all the loads together. Where `stiffness` is given, every sized spring has it."""

    def __init__(self, beam: Beam, fineness: int = 1) -> None:
        self.beam, self._own = beam, _unbraced(replace(beam, springs=()), fineness)
        self._links = self._own.mesh.stretches(beam.springs) @ self._own.basis
        self._pushes = unit_pushes(beam)
        self._loads = np.hstack([self._own.sweeps, self._links.T @ self._pushes])
        self._sized = np.array([spring.sized for spring in beam.springs], dtype=bool)
        self._reach = np.maximum((self._links**2).sum(axis=1), 1e-300)
        self._typed = np.array([spring.stiffness for spring in beam.springs], dtype=float)
        self._ideals: dict[float, float] = {}
        self._released: tuple[Array, Array] | None = None

    def buckling_factor(self, stiffness: float | None = None) -> float:
        """The lowest positive one. It is infinite if the loads cannot buckle the beam."""
        stiffnesses = self._stiffnesses(stiffness)
        if not stiffnesses.any():
            return self._factor(self._own.softness[-1])
        key = tuple(spring.terms for spring in self.beam.springs), stiffnesses.tobytes()
        if key not in self._own.factors:
            self._own.factors[key] = self._factor(np.linalg.eigvalsh(self._softness(stiffnesses)[0])[-1])
        return self._own.factors[key]

    def modes(self, count: int, stiffness: float | None = None) -> tuple[Mode, ...]:
        z = self.beam.samples(0, self.beam.length, max(121, 8 * len(self.beam.stations)))
        cuts, value = self.beam.profile.at(z), self._own.mesh.shapes(z)[0]
        modes = []
        for factor, vector in self._modes(count, stiffness):
            u, twist = (self._own.basis @ vector).reshape(2, -1) @ value.T
            flanges = np.array([u + cuts.top * twist, u + cuts.bottom * twist])
            modes.append(Mode(factor, z, *(flanges / flanges.flat[np.abs(flanges).argmax()])))
        return tuple(modes)

    def ideal_stiffness(self, factors: Array) -> Array:
        """The least stiffness of the sized springs that is stable at each factor. Infinite if none is."""
        if not self._sized.any():
            return np.where(factors < self.buckling_factor(), 0.0, math.inf)
        softness, links = self._without_sized()
        left = _off_zero(1 - np.outer(factors, softness))
        flexibility = np.linalg.eigvalsh(links / left[:, None, :] @ links.T)
        # Each unstable mode must be matched by a negative eigenvalue of flexibility + 1/stiffness (Haynsworth).
        unstable = (left < 0).sum(axis=1)
        last = flexibility[np.arange(len(factors)), np.clip(unstable - 1, 0, len(links) - 1)]
        held = (unstable <= len(links)) & (last < -self._reach[self._sized].min() / _RIGID)
        return np.where(unstable == 0, 0.0, np.where(held, -1 / np.where(held, last, -1), math.inf))

    def forces(self, factor: float, stiffnesses: Array, pushed: Array | None = None) -> Array:
        """Each spring's force under its own worst sweep, with a row for each stiffness. NaN where the beam buckles.

        `pushed` multiplies the pushes of the sized springs, for each stiffness.
        """
        if (ideal := self._ideals.get(factor)) is None:
            ideal = self._ideals[factor] = self.ideal_stiffness(np.array([factor]))[0]
        stable = (stiffnesses > ideal * (1 + 1e-9)) | (ideal == 0)
        forces = np.full((len(stiffnesses), len(self._links)), np.nan)
        if stable.any() and len(self._links):
            influence = self.influence(factor, stiffnesses[stable], None if pushed is None else pushed[stable])
            forces[stable] = worst_effect(self.beam, influence)
        return forces

    def own_forces(self, factor: float) -> Array | None:
        """The same with the springs as they are. None where the beam buckles."""
        if factor >= self.buckling_factor() * (1 - 1e-8):
            return None
        return worst_effect(self.beam, self.influence(factor)[0]) if len(self._links) else np.zeros(0)

    def foundation_moment(self, factor: float) -> float:
        """The largest moment per length in the continuous bracing, under the worst sweep. The beam must be stable."""
        matrix, shrink = self._softness(self._stiffnesses(None))
        moved = shrink @ np.linalg.solve(np.eye(len(matrix)) - factor * matrix, factor * shrink @ self._loads)
        mesh = self._own.mesh
        twists = mesh.shapes(mesh.nodes)[0] @ self._own.basis[mesh.size :] @ moved
        return self.beam.foundation * float(worst_effect(self.beam, twists).max())

    def push_stresses(self, factor: float, stiffnesses: Array | None = None, pushed: Array | None = None) -> Array:
        """For each stiffness, the largest lateral bending stress that the pushes give a flange of a stable beam."""
        beam, mesh = self.beam, self._own.mesh
        z = np.concatenate([mesh.nodes[:-1], mesh.nodes[1:] - 1e-6 * beam.length]) + 3e-7 * beam.length
        cuts, (_, slope, curvature) = beam.profile.at(z), mesh.shapes(z)
        flanges = zip((cuts.top, cuts.bottom), beam.profile.slopes(z), beam.profile.plates(z)[:2], strict=True)
        rows = [
            np.hstack([curvature, y[:, None] * curvature + 2 * rise[:, None] * slope])
            * np.reshape(flange.width, (-1, 1))
            for y, rise, flange in flanges
        ]
        reach = self._links / _off_zero(1 - factor * self._own.softness)
        forces = self.influence(factor, stiffnesses, pushed)[..., self._own.sweeps.shape[1] :]
        stresses = beam.e / 2 * LEAN * (np.vstack(rows) @ self._own.basis @ reach.T) @ forces
        return np.asarray(np.abs(stresses).sum(axis=2).max(axis=1))

    def sweeps(self, factor: float, modes: int = 2) -> tuple[Sweep, ...]:
        """The patterns that can govern: each spring's worst at `factor`, and those nearest the lowest modes."""
        found = [
            worst_sweep(self.beam, vector @ self._loads, f"mode {index + 1}")
            for index, (_, vector) in enumerate(self._modes(modes, None))
        ]
        if len(self._links):
            influence = self.influence(min(factor, 0.95 * self.buckling_factor()))[0]
            found += [worst_sweep(self.beam, row, f"worst for brace {n + 1}") for n, row in enumerate(influence)]
        distinct: dict[bytes, Sweep] = {}
        for sweep in found:
            sizes = np.round(sweep.sizes * 1e7).astype(int)
            if sizes.any():
                distinct.setdefault((sizes * np.sign(sizes[sizes != 0][0])).tobytes(), sweep)
        return tuple(distinct.values())

    def _without_sized(self) -> tuple[Array, Array]:
        """The softness of each mode that the beam has without its sized springs, and how it stretches them."""
        if self._sized.all():
            return self._own.softness, self._links
        if self._released is None:
            matrix, shrink = self._softness(self._stiffnesses(0.0))
            softness, modes = np.linalg.eigh(matrix)
            self._released = softness, self._links[self._sized] @ shrink @ modes
        return self._released

    def influence(self, factor: float, stiffnesses: Array | None = None, pushed: Array | None = None) -> Array:
        """For each stiffness, each spring's force for a unit of each of `Sweep.sizes`."""
        reach = self._links / _off_zero(1 - factor * self._own.softness)
        springs = np.atleast_2d(self._stiffnesses(None if stiffnesses is None else stiffnesses[:, None]))
        system = springs[:, :, None] * (reach @ self._links.T) + np.eye(len(reach))
        shares = np.ones_like(springs) if pushed is None else np.where(self._sized, pushed[:, None], 1.0)
        swept = springs[:, :, None] * (factor * reach @ self._own.sweeps)
        sides = np.concatenate([swept, -factor * shares[:, :, None] * self._pushes], axis=2)
        return np.asarray(np.linalg.solve(system, sides))

    def _stiffnesses(self, stiffness: Array | float | None) -> Array:
        own = self._typed if stiffness is None else np.where(self._sized, stiffness, self._typed)
        capped: Array = np.minimum(own, _RIGID / np.maximum(self._reach, 1e-200))
        return capped

    def _softness(self, stiffnesses: Array) -> tuple[Array, Array]:
        """The softness with the springs, and the inverse square root of the stiffness that it is measured against."""
        shrink = np.eye(len(self._own.softness))
        if stiffnesses.any():
            directions, sizes, _ = np.linalg.svd(self._links.T * np.sqrt(stiffnesses), full_matrices=False)
            shrink -= directions * (1 - 1 / np.hypot(1, sizes)) @ directions.T
        return shrink * self._own.softness @ shrink, shrink

    def _modes(self, count: int, stiffness: float | None) -> list[tuple[float, Array]]:
        matrix, shrink = self._softness(self._stiffnesses(stiffness))
        softness, vectors = np.linalg.eigh(matrix)
        lowest = ((self._factor(softness[-1 - n]), shrink @ vectors[:, -1 - n]) for n in range(count))
        return [mode for mode in lowest if math.isfinite(mode[0])]

    def _factor(self, softness: float) -> float:
        return 1 / float(softness) if softness > 1e-12 * np.abs(self._own.softness).max() else math.inf


def unbraced_factors(beam: Beam) -> Array:
    """The buckling factor of each unbraced length alone, between forks. Eight elements give it within 0.1%."""
    elements, factors = Elements(beam, node_places(beam, alone=True)), []
    elastic, softening = elements.elastic(), elements.softening(swept=False)
    for start, end in pairwise(elements.nodes.searchsorted(beam.stations).tolist()):
        numbering = _between_forks(end - start)
        whitening = np.linalg.inv(np.linalg.cholesky(numbering.matrix(elastic[start:end])))
        softness = np.linalg.eigvalsh(whitening @ numbering.matrix(softening[start:end]) @ whitening.T)[-1]
        factors.append(1 / softness if softness > 0 else math.inf)
    return np.array(factors)


@lru_cache(maxsize=32)
def _between_forks(elements: int) -> Numbering:
    return Numbering(elements, (0, 2 * elements))


def _off_zero(values: Array) -> Array:
    """A factor that is exactly one of the unbraced beam's is no pole of the braced one."""
    return np.where(np.abs(values) < 1e-9, -1e-9, values)
