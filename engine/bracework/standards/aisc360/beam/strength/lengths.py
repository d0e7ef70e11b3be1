"""The unbraced lengths: where to check them, their C_b, and whether C_b can be trusted."""

from dataclasses import fields, replace
from typing import NamedTuple

import numpy as np

from bracework.analysis.beam.beam import Beam
from bracework.analysis.beam.elastic import Elastic, unbraced_factors
from bracework.calculation.record import Array, Mask
from bracework.calculation.worksheet import Sheet
from bracework.standards.aisc360.beam.strength.properties import symmetric
from bracework.units.measures import NUMBER

GRADIENT = "12.5 * M_max / (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C)"
_QUARTERS = np.array([0.25, 0.5, 0.75])


class Places(NamedTuple):
    """Each braced point comes twice, once for the length on each side. `spans` says which length a place is in."""

    z: Array
    spans: np.ndarray[tuple[int, ...], np.dtype[np.intp]]

    def greatest(self, values: Array) -> Array:
        """At each place, the greatest of `values` in its unbraced length."""
        return np.asarray(np.maximum.reduceat(values, np.flatnonzero(np.diff(self.spans, prepend=-1)))[self.spans])


class _WithoutTorsion(Beam):
    """A slender web distorts, so F5 counts on no St Venant stiffness."""

    @property
    def g(self) -> float:
        return 0.0


def places(beam: Beam) -> Places:
    stations = np.array(beam.stations)
    z = np.union1d(beam.samples(0, beam.length, 201), _peaks(beam))
    spans = np.searchsorted(stations[1:-1], z, side="right")
    # Where a brace is at a splice, the length to its left ends with its own plates.
    ends = stations[1:-1] - 1e-8 * beam.length * bool(beam.profile.shape.splices)
    z, spans = np.concatenate([z, ends]), np.concatenate([spans, np.arange(len(stations) - 2)])
    order = np.lexsort((z, spans))
    return Places(z[order], spans[order])


def quarter_points(beam: Beam) -> Array:
    """A row for each unbraced length."""
    stations = np.array(beam.stations)
    return np.asarray(stations[:-1, None] + np.diff(stations)[:, None] * _QUARTERS)


def free_tips(beam: Beam) -> set[float]:
    """The ends that have neither a support nor a brace."""
    return set(beam.tips) - {z for spring in beam.springs for z, _, _ in spring.terms}


def free_spans(beam: Beam) -> Mask:
    """Whether each unbraced length ends at one of those."""
    free = np.isin(beam.stations, list(free_tips(beam)))
    return np.asarray(free[:-1] | free[1:])


def moment_gradient(beam: Beam, start: float, end: float) -> float:
    """C_b as the flexure check has it. It is 1 for a length that ends at an unbraced tip, or that has no moment."""
    if {start, end} & free_tips(beam):
        return 1.0
    z = np.concatenate([start + (end - start) * _QUARTERS, beam.samples(start, end), _peaks(beam).clip(start, end)])
    moments = beam.moment(z)
    if not (peak := float(np.abs(moments).max())):
        return 1.0
    factor = 12.5 * peak / float(2.5 * peak + np.abs(moments[:3]) @ [3, 4, 3])
    if symmetric(beam.profile.shape):
        return factor
    return min(factor * (reversal_factor(beam) if min(moments.max(), -moments.min()) > 1e-6 * peak else 1), 3.0)


def gradient_factor(sheet: Sheet, equal_flanges: bool) -> None:
    """Sets C_b from the moments, and from R_m if the flanges differ."""
    if equal_flanges:
        sheet.step(f"C_b = {GRADIENT}", "Moment gradient factor", NUMBER, "Eq. F1-1")
    else:
        sheet.step(f"C_b = min({GRADIENT} * R_m, 3)", "Moment gradient factor", NUMBER, "Eq. F1-1; Commentary F1")


def reversal_factor(beam: Beam) -> float:
    """R_m in reverse curvature. It takes the flange that the loads point away from, or else the smaller one."""
    loads = [load.force for load in beam.point_loads] + [load.load for load in beam.line_loads]
    cuts, downward = beam.profile.at(np.append(0.0, beam.profile.splices)), {load > 0 for load in loads if load}
    shares = [(cuts.iy_top if down else cuts.iy_bottom) / cuts.iy for down in downward or (True, False)]
    return 0.5 + 2 * float(np.min(shares)) ** 2


def doubt(beam: Beam) -> str:
    """Why C_b could overrate this prismatic beam. Empty if it is the case that Eq. F1-1 was made for."""
    reasons = {
        "a cantilever": beam.cantilever,
        "an overhang": any(beam.overhangs),
        "unequal flanges": not symmetric(beam.profile.shape),
        "a load whose height tips the beam": beam.tipped,
        "a braced point that is free to twist": not all(_twist_held(beam, z) for z in beam.stations[1:-1]),
    }
    return " and ".join(reason for reason, holds in reasons.items() if holds)


def bending_factor(beam: Beam, torsion: bool) -> float:
    """The elastic buckling factor on the bending loads alone."""
    return Elastic(in_bending(beam, torsion)).buckling_factor()


def isolated_factors(beam: Beam, torsion: bool) -> Array:
    """The same for each length alone, since Appendix 6 braces develop K = 1 and no restraint from a neighbour.

    One with an unbraced tip has none: it cannot stand alone.
    """
    return np.where(free_spans(beam), np.inf, unbraced_factors(in_bending(beam, torsion)))


def in_bending(beam: Beam, torsion: bool) -> Beam:
    beam = replace(beam, axial=0.0)
    return beam if torsion else _WithoutTorsion(**{each.name: getattr(beam, each.name) for each in fields(beam)})


def _twist_held(beam: Beam, place: float) -> bool:
    heights = {b / a if a else None for spring in beam.springs for z, a, b in spring.terms if z == place}
    return place in beam.supports or None in heights or len(heights) > 1


def _peaks(beam: Beam) -> Array:
    """Where the shear passes through zero under a line load. It is linear between breaks."""
    if not beam.line_loads:
        return np.zeros(0)
    breaks = beam.breaks
    start, half = breaks[:-1], np.diff(breaks) / 2
    first, middle = beam.shear(start), beam.shear(start + half)
    crosses = first * (2 * middle - first) < 0
    return np.asarray(start[crosses] + (half * first)[crosses] / (first - middle)[crosses])
