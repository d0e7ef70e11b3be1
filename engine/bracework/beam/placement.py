"""Where AISC 360 Appendix 6 lets a beam's braces be, and the lengths beside each."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bracework.beam.design import BeamDesign, Point
from bracework.beam.mechanics.beam import Beam

# A brace counts as "at or near" a flange within this share of the distance between the flanges.
NEAR = 0.1
_SLIGHT = 1e-6
# A reversal of the moment by less than this share of its peak is not double curvature.
_REVERSAL = 0.02


class Span(NamedTuple):
    """An unbraced length, with its greatest sagging and hogging moments as magnitudes."""

    start: float
    end: float
    sagging: float
    hogging: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def moment(self) -> float:
        return max(self.sagging, self.hogging)


class Site(NamedTuple):
    """A brace in its surroundings. `fault` is empty where its placement is allowed."""

    number: int
    point: Point
    spans: tuple[Span, ...]
    moment: float
    ho: float
    at_inflection: bool
    fault: str


class Restraint(NamedTuple):
    """What all the braces at one place do."""

    flanges: set[str]
    lateral: bool
    stops_twist: bool


def span_of(beam: Beam, start: float, end: float) -> Span:
    moments = beam.moment(beam.samples(start, end, 101))
    return Span(start, end, max(float(moments.max()), 0), max(float(-moments.min()), 0))


def sites(design: BeamDesign) -> tuple[Site, ...]:
    beam, stations = design.unbraced, design.unbraced.stations
    spans = [span_of(beam, *ends) for ends in pairwise(stations)]
    nearest = _nearest_inflections(design)
    found = []
    for point in design.points:
        index = stations.index(point.at)
        moment, ho = float(beam.moment(np.array([point.at]))[0]), float(design.profile.at(point.at).ho)
        site = Site(point.place + 1, point, tuple(spans[index - 1 : index + 1]), moment, ho, point.at in nearest, "")
        found.append(site._replace(fault=_fault(design, site)))
    return tuple(found)


def braced_beam(design: BeamDesign, found: tuple[Site, ...]) -> Beam:
    """With each brace that counts as a braced point rigid, and the others left out."""
    counted = [site.point for site in found if not site.fault]
    springs = (spring for point in counted for spring in point.springs)
    stations = tuple(sorted({0.0, design.length, *(point.at for point in counted)}))
    return replace(design.unbraced, stations=stations, springs=tuple(springs))


def _nearest_inflections(design: BeamDesign) -> set[float]:
    z = design.unbraced.samples(0, design.length, 201)
    moments = design.unbraced.moment(z)
    if min(moments.max(), -moments.min()) <= _REVERSAL * np.abs(moments).max():
        return set()
    clear = np.abs(moments) > _SLIGHT * np.abs(moments).max()
    z, moments, places = z[clear], moments[clear], np.array([point.at for point in design.points])
    nearest: set[float] = set()
    for n in np.flatnonzero(moments[:-1] * moments[1:] < 0) if places.size else ():
        distances = np.abs(places - z[n] - (z[n + 1] - z[n]) * moments[n] / (moments[n] - moments[n + 1]))
        nearest.update(places[distances <= distances.min() + 1e-4 * design.length].tolist())
    return nearest


def restraint(design: BeamDesign, site: Site) -> Restraint:
    here = [other for other in design.points if other.at == site.point.at]
    heights = [height for other in here for height in other.heights]
    cuts = design.profile.at(site.point.at)
    levels = {"top": float(cuts.top), "bottom": float(cuts.bottom)}
    held = {flange for flange, level in levels.items() if any(abs(y - level) <= NEAR * site.ho for y in heights)}
    return Restraint(held, bool(heights), design.continuous is not None or any(other.torsional for other in here))


def both_compressed(design: BeamDesign, start: float, end: float) -> bool:
    """Whether both flanges are in compression anywhere along this length."""
    return bool(design.unbraced.flange_stresses(design.unbraced.samples(start, end)).min(axis=0).max() > 0)


def _fault(design: BeamDesign, site: Site) -> str:
    point, brace = site.point, f"brace {site.number}"
    held, lateral, stops_twist = restraint(design, site)
    if len(held) == 2 or (stops_twist and lateral):
        return ""
    if design.axial > 0:
        start, end = (site.spans[0].start + point.at) / 2, (site.spans[-1].end + point.at) / 2
        if both_compressed(design, start, end):
            return f"both flanges are in compression at {brace}: hold both, or hold one and stop twist (6.4)"
    if stops_twist:
        return ""
    if site.at_inflection:
        return f"{brace} is nearest an inflection point: it must hold both flanges, or be torsional (6.3.1)"
    span = site.spans[0]
    if point.at == design.length:
        flange = "top" if span.hogging >= span.sagging else "bottom"
        return "" if flange in held else f"{brace} is at the cantilever's tip: it must hold the {flange} flange (6.3.1)"
    # Where the moment at the brace is nil, the lengths beside it say which flange is in compression.
    bias = site.moment + _SLIGHT * sum(span.sagging - span.hogging for span in site.spans)
    flange = "top" if bias >= 0 else "bottom"
    return "" if flange in held else f"{brace} must hold the compression flange, which is the {flange} one (6.3.1)"
