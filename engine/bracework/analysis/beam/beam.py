"""A braced beam under load, and its statics.

The section keeps its shape, so a point at height y moves sideways by u + y·φ. Loads are positive downward, moments
with the top in compression, and the axial force in compression. The axial force passes through the centroids of the
two ends, or level through that of a cantilever's tip.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bracework.analysis.beam.profile import Profile
from bracework.calculation.record import Array

POISSON = 0.3


class PointLoad(NamedTuple):
    at: float
    force: float
    on: str


class LineLoad(NamedTuple):
    start: float
    end: float
    load: float
    on: str


class WebStiffener(NamedTuple):
    """It runs the full depth. `width` is that of one plate, or of the two of a `pair` together."""

    at: float
    thickness: float
    width: float
    pair: bool = True


class Spring(NamedTuple):
    """It stretches by the sum of a·u(z) + b·φ(z) over its `terms` (z, a, b). Infinite stiffness is rigid.

    A `sized` spring is one whose stiffness a sweep or the choice of a member sets. `push` is the force with which the
    brace's own load would stretch it. That rises with the beam's loads and acts either way, but the same way in all the
    springs of one `line`. A spring's force is what passes between the brace and the beam, so it leaves the push out.
    """

    stiffness: float
    terms: tuple[tuple[float, float, float], ...]
    sized: bool = False
    push: float = 0.0
    line: int = 0


@dataclass(frozen=True)
class Beam:
    """Two forks hold u and φ, with the `overhangs` beyond them. A cantilever's left end holds their slopes too.

    `stations` are the ends, the supports and the braced points, in order. `foundation` is continuous torsional bracing,
    per length. The `moments` act at the ends.
    """

    profile: Profile
    e: float
    stations: tuple[float, ...]
    cantilever: bool = False
    moments: tuple[float, float] = (0.0, 0.0)
    point_loads: tuple[PointLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    axial: float = 0.0
    springs: tuple[Spring, ...] = ()
    foundation: float = 0.0
    overhangs: tuple[float, float] = (0.0, 0.0)
    stiffeners: tuple[WebStiffener, ...] = ()

    @property
    def length(self) -> float:
        return self.profile.length

    @property
    def g(self) -> float:
        return self.e / (2 * (1 + POISSON))

    @property
    def supports(self) -> tuple[float, ...]:
        return (0.0,) if self.cantilever else (self.overhangs[0], self.length - self.overhangs[1])

    @property
    def tips(self) -> tuple[float, ...]:
        """The ends that have no support."""
        return tuple(end for end in (0.0, self.length) if end not in self.supports)

    @property
    def pushes(self) -> Array:
        """A row for each spring, and a column for each line that pushes."""
        lines = sorted({spring.line for spring in self.springs if spring.push})
        sizes = [[spring.push * (spring.line == line) for line in lines] for spring in self.springs]
        return np.array(sizes, dtype=float).reshape(len(self.springs), len(lines))

    def with_stiffness(self, stiffness: float) -> "Beam":
        """At every sized spring."""
        return replace(self, springs=tuple(s._replace(stiffness=stiffness) if s.sized else s for s in self.springs))

    @property
    def forces(self) -> tuple[PointLoad, ...]:
        """The point loads, with the one at a cantilever's tip that unequal end moments imply."""
        tip = (self.moments[1] - self.moments[0]) / self.length if self.cantilever else 0.0
        return (*self.point_loads, PointLoad(self.length, tip, "centroid")) if tip else self.point_loads

    @cached_property
    def breaks(self) -> Array:
        """The places where the section, the loading or the bracing changes abruptly."""
        ends = [end for load in self.line_loads for end in (load.start, load.end)]
        return np.unique([*self.stations, *self.profile.knots, *(load.at for load in self.point_loads), *ends])

    def applied_moment(self, z: Array) -> Array:
        """About the line of the axial force."""
        if any(self.overhangs):
            arms = np.maximum(np.subtract.outer(self.supports, z), 0)
            return np.asarray(self.moments[1] + self._hogging(z) + np.tensordot(self._reactions, arms, 1))
        moment: Array = self.moments[0] + (self.moments[1] - self.moments[0]) * z / self.length + self._hogging(z)
        return moment if self.cantilever else moment - self._hogging_at_left * (1 - z / self.length)

    def shear(self, z: Array) -> Array:
        """The slope of the applied moment. At a point load it is the value to the right."""
        shear = np.zeros(np.shape(z))
        for at, force, _ in self.point_loads:
            shear += force * (z < at)
        for start, end, load, _ in self.line_loads:
            shear += load * (end - np.minimum(np.maximum(z, start), end))
        if any(self.overhangs):
            (left, right), (first, second) = self.supports, self._reactions
            return np.asarray(shear - first * (z < left) - second * ((z < right) | (right == self.length)))
        shear += (self.moments[1] - self.moments[0]) / self.length
        return shear if self.cantilever else shear + self._hogging_at_left / self.length

    def thrust_line(self, z: Array) -> tuple[Array, float]:
        """The height of the axial force, and its slope."""
        left, right = self.profile.at(np.array([0, self.length])).centroid
        slope = 0.0 if self.cantilever else float(right - left) / self.length
        return right + slope * (z - self.length), slope

    @property
    def tipped(self) -> bool:
        """Whether a load's height makes it push the beam further as it twists."""
        loads = [(p.force, p.on) for p in self.point_loads] + [(each.load, each.on) for each in self.line_loads]
        return any(size * {"top": 1, "centroid": 0, "bottom": -1}[on] > 0 for size, on in loads)

    def moment(self, z: Array) -> Array:
        """About each section's centroid."""
        if not self.axial:
            return self.applied_moment(z)
        return self.applied_moment(z) + self.axial * (self.thrust_line(z)[0] - self.profile.at(z).centroid)

    def samples(self, start: float, end: float, count: int = 41) -> Array:
        """Places that include every break between the two, so that no peak of the moment is missed."""
        breaks = (*self.breaks.tolist(), *self.profile.before_splices.tolist())
        even = np.arange(count - 1) * ((end - start) / (count - 1)) + start
        return np.array(sorted({*even.tolist(), *(at for at in breaks if start < at < end), float(end)}))

    def flange_stresses(self, z: Array) -> Array:
        """Compression at the centroids of the top and the bottom flange, in two rows."""
        cuts, moment = self.profile.at(z), self.moment(z)
        return self.axial / cuts.area + moment * (np.array([cuts.top, cuts.bottom]) - cuts.centroid) / cuts.ix

    @cached_property
    def _reactions(self) -> tuple[float, float]:
        left, right = self.supports
        total = sum(load.force for load in self.point_loads)
        total += sum(line.load * (line.end - line.start) for line in self.line_loads)
        turning = self.moments[0] - self.moments[1] - self._hogging_at_left
        second = (turning - total * left) / (right - left)
        return total - second, second

    @cached_property
    def _hogging_at_left(self) -> float:
        return float(self._hogging(np.zeros(1))[0])

    def _hogging(self, z: Array) -> Array:
        """The moment at z of the loads to its right."""
        moment = np.zeros(np.shape(z))
        for at, force, _ in self.point_loads:
            moment -= force * np.maximum(at - z, 0)
        for start, end, load, _ in self.line_loads:
            near = np.minimum(np.maximum(z, start), end)
            moment -= load * (end - near) * ((end + near) / 2 - z)
        return moment
