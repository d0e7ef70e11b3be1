"""Thin-walled elements: cubic in the lateral deflection u and the twist φ, about one straight and level axis.

Each flange bends by the curvature of its own path, u'' + y·φ'' + 2·y'·φ'. The last term is the taper's, which a chain
of prismatic elements lacks. With tension σ positive, N = ∫σ, S1 = ∫σ·y and S2 = ∫σ·(x² + y²), the loads' second-order
energy per length is N·u'²/2 + u'·(S1·φ)' + S2·φ'²/2, less y·φ²/2 times each downward load.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from bracework.analysis.beam.beam import Beam, Spring
from bracework.analysis.beam.sweep import unit_sweeps
from bracework.calculation.record import Array

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
# A break this close to a node, as a share of the length, gets no node of its own: a sliver would cost precision.
_CLOSEST = 9e-4


def node_places(beam: Beam, fineness: int = 1, *, alone: bool = False) -> Array:
    """At a `fineness` of one, there are four elements to an unbraced length, and sixteen to the span.

    With `alone`, each unbraced length is cut as a span of its own, in eight.
    """
    places, breaks = list[float](), [*beam.profile.knots.tolist(), *beam.breaks.tolist()]
    for start, end in pairwise(beam.stations):
        span, ends = end - start if alone else beam.length, [start, end]
        for place in (place for place in breaks if start < place < end):
            if min(abs(place - other) for other in ends) > _CLOSEST * span:
                ends.append(place)
        longest = max(min((end - start) / 4, span / (40 if beam.foundation else 8 if alone else 16)), 2e-3 * span)
        for lower, upper in pairwise(sorted(ends)):
            count = fineness * math.ceil((upper - lower) / longest - 1e-9)
            places += (lower + (upper - lower) * index / count for index in range(count))
    return np.array([*places, beam.length])


def _cubics(t: Array) -> Array:
    """The value, slope and curvature of an element of unit length. Its four unknowns are the last axis."""
    rows = [
        [1 - t * t * (3 - 2 * t), t * (1 - t) ** 2, t * t * (3 - 2 * t), t * t * (t - 1)],
        [6 * t * (t - 1), (1 - t) * (1 - 3 * t), 6 * t * (1 - t), t * (3 * t - 2)],
        [12 * t - 6, 6 * t - 4, 6 - 12 * t, 6 * t - 2],
    ]
    return np.array(rows).swapaxes(1, 2)


_AT_POINTS = _cubics((_POINTS + 1) / 2)[:, None]
_POWERS = np.array([0.0, 1.0, 0.0, 1.0]) - np.arange(3)[:, None, None]
"""Of an element's length, by which each of those is multiplied."""


class Elements:
    """Each one's matrices, for u and u' at its two nodes, and then φ and φ' at them.

    Along an element, an array has an axis for its four Gauss points.
    """

    def __init__(self, beam: Beam, nodes: Array) -> None:
        self.beam, self.nodes, lengths = beam, nodes, np.diff(nodes)[:, None]
        self._z, self._weights = nodes[:-1, None] + lengths * (_POINTS + 1) / 2, lengths * _WEIGHTS / 2
        self._value, self._slope, self._curvature = _AT_POINTS * (lengths**_POWERS)[:, :, None]
        self._cuts = beam.profile.at(self._z)

    def at(self, z: Array) -> tuple[NDArray[np.intp], Array]:
        """The element that each place is in; and one field's value, slope and curvature, from its four unknowns."""
        element = self.nodes[1:-1].searchsorted(z, side="right")
        length = self.nodes[element + 1] - self.nodes[element]
        return element, _cubics((z - self.nodes[element]) / length) * length[:, None] ** _POWERS

    def elastic(self) -> Array:
        """The stiffness of the beam and of its continuous bracing."""
        beam, cuts, (rise, fall) = self.beam, self._cuts, self.beam.profile.slopes(self._z)
        inertia, y, slope = np.array(
            [
                (cuts.iy_top, cuts.iy_bottom, cuts.iy_web),
                (cuts.top, cuts.bottom, (cuts.top + cuts.bottom) / 2),
                (rise, fall, (rise + fall) / 2),
            ]
        )[..., None]
        bending = np.empty((*y.shape[:-1], 8))
        bending[..., :4], bending[..., 4:] = self._curvature, y * self._curvature + 2 * slope * self._slope
        matrices = self._integral(bending, beam.e * inertia / (1 + slope**2) ** 1.5 * bending).sum(axis=0)
        matrices[:, 4:, 4:] += self._integral(self._slope, beam.g * cuts.j[..., None] * self._slope)
        if beam.foundation:
            matrices[:, 4:, 4:] += self._integral(self._value, beam.foundation * self._value)
        return np.asarray(matrices)

    def softening(self, swept: bool = True) -> Array:
        """What the loads take from the stiffness, and in more columns, their force on each of `unit_sweeps`."""
        beam, cuts, z = self.beam, self._cuts, self._z
        line, tilt = beam.thrust_line(z) if beam.axial else (0.0, 0.0)
        first, gradient = beam.applied_moment(z) + beam.axial * line, beam.shear(z) + beam.axial * tilt
        second = beam.axial * ((cuts.ix + cuts.iy) / cuts.area + cuts.centroid**2)
        second += beam.moment(z) * (cuts.wagner / cuts.ix + 2 * cuts.centroid)
        height = np.zeros_like(z)
        for start, end, load, on in beam.line_loads:
            # The share of each element's Gauss point that the load covers, so that a very short load is not lost.
            covered = np.diff(np.clip(np.append(0, np.cumsum(self._weights)), start, end)).reshape(z.shape)
            height += load * covered / self._weights * beam.profile.face(z, on)
        sweeps = np.moveaxis(np.array(unit_sweeps(beam, z)[1:]), 1, -1) if swept else np.zeros((3, *z.shape, 0))
        slope, twist, rate = fields = np.zeros((3, *z.shape, 8 + sweeps.shape[-1]))
        slope[..., :4], twist[..., 4:8], rate[..., 4:8], fields[..., 8:] = self._slope, self._value, self._slope, sweeps
        first, gradient, second, height = np.array([first, gradient, second, height])[..., None]
        on_u = self._integral(self._slope, beam.axial * slope + first * rate + gradient * twist)
        on_twist = self._integral(self._slope, first * slope + second * rate)
        on_twist += self._integral(self._value, gradient * slope + height * twist)
        if beam.forces:
            at = np.array([load.at for load in beam.forces])
            tipping = np.array([load.force * beam.profile.face(load.at, load.on) for load in beam.forces])
            element, (value, *_) = self.at(at)
            twists = np.hstack([0 * value, value, *([unit_sweeps(beam, at)[2].T] if swept else [])])
            np.add.at(on_twist, element, tipping[:, None, None] * value[:, :, None] * twists[:, None])
        return np.concatenate([on_u, on_twist], axis=1)

    def _integral(self, left: Array, right: Array) -> Array:
        return np.asarray((left * self._weights[..., None]).swapaxes(-1, -2) @ right)


class Numbering:
    """The unknowns are u and u' at each node, and then φ and φ' at each, less those of each field that are `held`."""

    def __init__(self, elements: int, held: Sequence[int]) -> None:
        free = np.ones(2 * elements + 2, dtype=bool)
        free[list(held)] = False
        self.size = size = len(free) - len(held)
        """Of the unknowns of one field."""
        # Those that are held all have one more number, whose row and column are dropped.
        self.of_u = np.where(free, free.cumsum() - 1, 2 * size)[2 * np.arange(elements)[:, None] + np.arange(4)]
        self._of_both = np.hstack([self.of_u, np.minimum(self.of_u + size, 2 * size)])

    def matrix(self, matrices: Array) -> Array:
        """From each element's."""
        rows, count = self._of_both, 2 * self.size + 1
        places = (count * rows[:, :, None] + rows[:, None]).ravel()
        return np.bincount(places, matrices.ravel(), count**2).reshape(count, count)[:-1, :-1].astype(float, copy=False)

    def forces(self, forces: Array) -> Array:
        """From each element's, which may have several columns."""
        whole = np.zeros((2 * self.size + 1, forces.shape[-1]))
        # Every other element shares no node.
        for start in (0, 1):
            whole[self._of_both[start::2]] += forces[start::2]
        return whole[:-1]


class Mesh:
    """A whole beam on its supports."""

    def __init__(self, beam: Beam, fineness: int = 1) -> None:
        self.nodes = node_places(beam, fineness)
        held = [0, 1] if beam.cantilever else [2 * int(np.abs(self.nodes - z).argmin()) for z in beam.supports]
        self._elements, self._numbering = Elements(beam, self.nodes), Numbering(len(self.nodes) - 1, held)
        self.size = self._numbering.size
        """Of the unknowns of one field."""

    def shapes(self, z: Array) -> Array:
        """One field's value, slope and curvature at each place, from its unknowns."""
        (element, local), whole = self._elements.at(z), np.zeros((3, len(z), self.size + 1))
        whole[:, np.arange(len(z))[:, None], np.minimum(self._numbering.of_u[element], self.size)] = local
        return whole[..., :-1]

    def stretches(self, springs: tuple[Spring, ...]) -> Array:
        """A row for each spring."""
        rows = np.zeros((len(springs), 2 * self.size))
        if springs:
            owner, z, a, b = np.array([(row, *term) for row, s in enumerate(springs) for term in s.terms]).T
            value = self.shapes(z)[0]
            np.add.at(rows, owner.astype(int), np.hstack([a[:, None] * value, b[:, None] * value]))
        return rows

    def elastic(self) -> Array:
        return self._numbering.matrix(self._elements.elastic())

    def softening(self) -> tuple[Array, Array]:
        """What the loads take from the stiffness; and the force that they give each of `unit_sweeps`, as columns."""
        each = self._elements.softening()
        return self._numbering.matrix(each[..., :8]), self._numbering.forces(each[..., 8:])
