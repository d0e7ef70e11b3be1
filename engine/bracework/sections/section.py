"""A cross-section's properties."""

import math
from dataclasses import dataclass
from typing import Literal

from bracework.units.measures import GRAVITY, STEEL_DENSITY

Shape = Literal["I", "channel", "tee", "angle", "double angle", "box", "tube", "rod", "flat", "bare"]


@dataclass(frozen=True)
class Section:
    """Axes x and y are principal, as in US section tables; for a single angle x is the major and y the minor one.

    `d` and `bf` are the overall depth and width (an angle's long and short legs; one angle of a pair). `h` is the web's
    clear depth. `xo` and `yo` locate the shear centre. A property that the shape lacks is zero.
    """

    name: str
    shape: Shape
    source: str
    mass: float
    area: float
    ix: float
    iy: float
    rx: float
    ry: float
    d: float = 0.0
    bf: float = 0.0
    tw: float = 0.0
    tf: float = 0.0
    h: float = 0.0
    sx: float = 0.0
    sy: float = 0.0
    zx: float = 0.0
    zy: float = 0.0
    j: float = 0.0
    cw: float = 0.0
    xo: float = 0.0
    yo: float = 0.0
    ra: float = 0.0
    """A single angle's radius of gyration about the axis parallel to its long leg."""
    ri: float = 0.0
    """The least radius of gyration of one angle of a pair."""
    stress_area: float = 0.0
    """A rod's tensile stress area, at its threads."""
    family: str = ""
    welded: bool = False
    own: bool = False
    """From the engineer's own table."""
    hot_finished: bool = False
    """Of a hollow section. One that is not known to be is taken as cold-formed."""

    def __hash__(self) -> int:
        """Many caches are keyed by section, and these tell nearly all apart."""
        return hash((self.name, self.area, self.ix))

    @property
    def root_radius(self) -> float:
        """Of an I or a channel: what lies between its flange and its web's clear depth. Zero for other shapes."""
        return max((self.d - self.h) / 2 - self.tf, 0.0) if self.h else 0.0

    @property
    def solid(self) -> bool:
        """A rod or a flat, which serves only as a tie. `d` is its diameter or its width, and `tw` its thickness."""
        return self.shape in ("rod", "flat")

    @property
    def listed(self) -> bool:
        """Whether a table names it."""
        return self.own or bool(self.family)

    @property
    def weight(self) -> float:
        return self.mass * GRAVITY

    def letter(self, axis: str) -> Literal["x", "y"]:
        """The letter of the "weak" or the "strong" axis. A wide tee or pair of angles is weak about x."""
        return "y" if (axis == "weak") == (self.iy <= self.ix) else "x"

    def inertia(self, axis: str) -> float:
        return self.ix if self.letter(axis) == "x" else self.iy

    def radius(self, axis: str) -> float:
        return self.rx if self.letter(axis) == "x" else self.ry


def welded_i(d: float, bf: float, tf: float, tw: float) -> Section:
    """Three plates, with the welds neglected."""
    web = d - 2 * tf
    area = 2 * bf * tf + web * tw
    ix = (bf * d**3 - (bf - tw) * web**3) / 12
    iy = (2 * tf * bf**3 + web * tw**3) / 12
    return Section(
        "Welded I",
        "I",
        "From the plate sizes",
        area * STEEL_DENSITY,
        area,
        ix,
        iy,
        math.sqrt(ix / area),
        math.sqrt(iy / area),
        d=d,
        bf=bf,
        tw=tw,
        tf=tf,
        h=web,
        sx=2 * ix / d,
        sy=2 * iy / bf,
        zx=bf * tf * (d - tf) + tw * web**2 / 4,
        zy=tf * bf**2 / 2 + web * tw**2 / 4,
        j=(2 * bf * tf**3 + web * tw**3) / 3,
        cw=tf * bf**3 * (d - tf) ** 2 / 24,
        welded=True,
    )


def bare(area: float, inertia: float) -> Section:
    """Only the axis in use is known, so both axes carry its inertia, and no check may rely on the other."""
    radius = math.sqrt(inertia / area)
    return Section("Bare properties", "bare", "Input", area * STEEL_DENSITY, area, inertia, inertia, radius, radius)
