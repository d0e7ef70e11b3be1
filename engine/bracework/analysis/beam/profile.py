"""An I-beam's cross-sections along its span.

z runs from the left end. y runs upward from the level line: the centroid's, or the top of the steel.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from bracework.calculation.record import Array
from bracework.sections.section import Section

_MOST_KNOWN = 100


class Flange(NamedTuple):
    width: Any
    thickness: Any

    @property
    def area(self) -> Any:
        return self.width * self.thickness

    @property
    def iy(self) -> Any:
        return self.thickness * self.width**3 / 12


class Plates(NamedTuple):
    """`web` is its thickness. The sizes are numbers, or arrays for several places."""

    top: Flange
    bottom: Flange
    web: Any


class Splice(NamedTuple):
    """From this share of the length on, the beam has these plates."""

    share: float
    plates: Plates


class Cuts(NamedTuple):
    """Sections at several places. `top` and `bottom` are the heights of the flanges' centroids."""

    depth: Array
    top: Array
    bottom: Array
    centroid: Array
    area: Array
    ix: Array
    iy_top: Array
    iy_bottom: Array
    iy_web: Array
    j: Array
    wagner: Array
    """The integral of y(x² + y²) over the area, with y from the centroid."""

    @property
    def ho(self) -> Array:
        return self.top - self.bottom

    @property
    def iy(self) -> Array:
        return self.iy_top + self.iy_bottom + self.iy_web


@dataclass(frozen=True)
class Shape:
    """The plates at the left end, and any `splices`. A catalogue shape is also `rolled`.

    `depths` are overall. Their `places` are shares of the length, from 0 to 1; with none, they are evenly spaced.
    """

    depths: tuple[float, ...]
    top: Flange
    bottom: Flange
    web: float
    rolled: Section | None = None
    places: tuple[float, ...] = ()
    splices: tuple[Splice, ...] = ()

    @property
    def tapered(self) -> bool:
        return max(self.depths) > min(self.depths) * (1 + 1e-9)

    @property
    def prismatic(self) -> bool:
        return not (self.tapered or self.splices)

    @property
    def plates(self) -> tuple[Plates, ...]:
        """From the left."""
        return Plates(self.top, self.bottom, self.web), *(splice.plates for splice in self.splices)


@dataclass(frozen=True)
class Profile:
    """The outer faces run on through a splice, so the level centroid is that which the first plates would have."""

    shape: Shape
    length: float
    level_top: bool = False

    @cached_property
    def corners(self) -> Array:
        """The places of the depths."""
        if self.shape.places:
            return np.array([self.length * share for share in self.shape.places])
        return np.linspace(0, self.length, max(len(self.shape.depths), 2))

    @cached_property
    def splices(self) -> Array:
        return np.array([self.length * splice.share for splice in self.shape.splices], dtype=float)

    @cached_property
    def knots(self) -> Array:
        """The ends, and wherever the taper or the plates change."""
        return np.asarray(np.union1d(self.corners, self.splices))

    @cached_property
    def before_splices(self) -> Array:
        return self.splices - 1e-8 * self.length

    @cached_property
    def extremes(self) -> Array:
        """The sections at both ends of each stretch between knots."""
        return np.asarray(np.union1d(self.knots, self.before_splices))

    def plates(self, z: Array | float) -> Plates:
        """At a splice, those to its right."""
        if not self.shape.splices:
            return self.shape.plates[0]
        sizes = np.array([(*top, *bottom, web) for top, bottom, web in self.shape.plates]).T
        here = sizes[:, np.searchsorted(self.splices - 1e-12 * self.length, z)]
        return Plates(Flange(*here[:2]), Flange(*here[2:4]), here[4])

    def at(self, z: Array | float) -> Cuts:
        """The arrays are shared between callers, who must not change them."""
        key = np.shape(z), np.asarray(z, dtype=float).tobytes()
        if (cuts := self._known.get(key)) is None:
            if len(self._known) > _MOST_KNOWN:
                self._known.clear()
            cuts = self._known[key] = self._cuts(z, self.plates(z))
        return cuts

    def slopes(self, z: Array) -> tuple[Array, Array]:
        """Of the top and the bottom flange, away from the knots."""
        if not self.shape.tapered:
            return 0 * z, 0 * z
        step = 1e-7 * self.length
        ends = np.array([np.maximum(z - step, 0), np.minimum(z + step, self.length)])
        cuts, run = self._cuts(ends, self.plates(z)) if self.shape.splices else self.at(ends), ends[1] - ends[0]
        return (cuts.top[1] - cuts.top[0]) / run, (cuts.bottom[1] - cuts.bottom[0]) / run

    def face(self, z: Array | float, on: str) -> Array:
        """The height of the "top" or the "bottom" face, or of the "centroid"."""
        cuts, (top, bottom, _) = self.at(z), self.plates(z)
        faces = {"top": cuts.top + top.thickness / 2, "bottom": cuts.bottom - bottom.thickness / 2}
        return np.asarray(faces.get(on, cuts.centroid))

    def depth(self, z: Array | float) -> Array:
        depths = self.shape.depths
        return np.asarray(np.interp(z, self.corners, depths * (2 if len(depths) == 1 else 1)))

    @cached_property
    def _known(self) -> dict[tuple[tuple[int, ...], bytes], Cuts]:
        return {}

    def _cuts(self, z: Array | float, plates: Plates) -> Cuts:
        shape, depth = self.shape, self.depth(z)
        # Plain numbers are many times quicker.
        if shape.prismatic and depth.ndim:
            return Cuts(*np.multiply.outer(self.at(0.0), np.ones(depth.shape)))
        cuts = _below_top(depth if depth.ndim else depth.item(), plates)
        if rolled := shape.rolled:
            area, ix, j = (value + 0 * depth for value in (rolled.area, rolled.ix, rolled.j))
            flange = (rolled.iy - cuts.iy_web) / 2
            cuts = cuts._replace(area=area, ix=ix, j=j, iy_top=flange, iy_bottom=flange)
        if self.level_top:
            return cuts
        datum = (_below_top(depth, shape.plates[0]) if shape.splices else cuts).centroid
        return cuts._replace(top=cuts.top - datum, bottom=cuts.bottom - datum, centroid=cuts.centroid - datum)


def _below_top(depth: Any, plates: Plates) -> Cuts:
    """With heights from the top of the steel."""
    top, bottom, web = plates
    clear = depth - top.thickness - bottom.thickness
    areas, heights = (top.area, bottom.area, clear * web), (top.thickness, bottom.thickness, clear)
    levels = 0 * depth - top.thickness / 2, bottom.thickness / 2 - depth, -top.thickness - clear / 2
    own_iy = top.iy + 0 * depth, bottom.iy + 0 * depth, clear * web**3 / 12
    area = areas[0] + areas[1] + areas[2]
    centroid = (areas[0] * levels[0] + areas[1] * levels[1] + areas[2] * levels[2]) / area
    ix, wagner = 0 * depth, 0 * depth
    for part, height, level, iy in zip(areas, heights, levels, own_iy, strict=True):
        arm = level - centroid
        ix = ix + part * (arm**2 + height**2 / 12)
        wagner = wagner + arm * (iy + part * (arm**2 + height**2 / 4))
    j = (top.area * top.thickness**2 + bottom.area * bottom.thickness**2 + clear * web**3) / 3
    return Cuts(depth, levels[0], levels[1], centroid, area, ix, *own_iy, j, wagner)
