"""The shape of an unloaded beam: the sweep of each flange."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from bracework.analysis.beam.beam import Beam
from bracework.analysis.tolerances import LEAN, largest_effect, worst_sizes
from bracework.calculation.record import Array, Mask


@dataclass(frozen=True)
class Sweep:
    """For the top and then the bottom flange, a straight lean and a half-sine bow between each pair of stations.

    A lean is a slope and a bow is a share of its span. `pushes` has the direction, 1 or −1, of each of `Beam.pushes`.
    """

    name: str
    leans: tuple[tuple[float, ...], tuple[float, ...]]
    bows: tuple[tuple[float, ...], tuple[float, ...]]
    pushes: tuple[float, ...] = ()

    @property
    def sizes(self) -> Array:
        """The multiple of each of `unit_sweeps`, and then of each of `unit_pushes`."""
        return np.append(np.concatenate([self.leans, self.bows], axis=1), LEAN * np.array(self.pushes))

    def fields(self, beam: Beam, z: Array) -> tuple[Array, Array, Array, Array]:
        """u, u', φ and φ' at places that are not stations or knots."""
        u, slope, twist, rate = (np.tensordot(self.sizes[: len(field)], field, 1) for field in unit_sweeps(beam, z))
        return u, slope, twist, rate


def unit_sweeps(beam: Beam, z: Array) -> tuple[Array, Array, Array, Array]:
    """u, u', φ and φ', each with a row for every unit lean and then bow of the top flange, and then of the bottom."""
    stations = np.array(beam.stations).reshape(-1, *[1] * z.ndim)
    spans = np.diff(stations, axis=0)
    along = (z - stations[:-1]) / spans
    inside = (along > 0) & (along < 1)
    # A lean moves what lies beyond it, as seen from the first support.
    leaning = np.clip(along, 0, 1) - (stations[:-1] < beam.supports[0])
    offset = np.concatenate([spans * leaning, inside * spans * np.sin(np.pi * along)])
    slope = np.concatenate([inside * 1.0, inside * np.pi * np.cos(np.pi * along)])
    top, top_slope = (np.concatenate([each, 0 * each]) for each in (offset, slope))
    bottom, bottom_slope = (np.concatenate([0 * each, each]) for each in (offset, slope))
    cuts, (rise, fall) = beam.profile.at(z), beam.profile.slopes(z)
    twist = (top - bottom) / cuts.ho
    rate = (top_slope - bottom_slope - twist * (rise - fall)) / cuts.ho
    return top - cuts.top * twist, top_slope - rise * twist - cuts.top * rate, twist, rate


def unit_pushes(beam: Beam) -> Array:
    """`Beam.pushes`, scaled so that their multiples are the size of a lean, and one search can weigh both."""
    return beam.pushes / LEAN


@lru_cache(maxsize=32)
def swept_flanges(beam: Beam) -> Array:
    """One for each flange that is in compression anywhere, and for the top if an end is free; otherwise zero."""
    stresses = beam.flange_stresses(beam.samples(0, beam.length))
    swept = stresses.max(axis=1) > 1e-6 * np.abs(stresses).max()
    swept[0] |= bool(beam.tips)
    return np.array(swept, dtype=float)


def worst_effect(beam: Beam, influence: Array) -> Array:
    """The largest value of a linear effect within the tolerances, from its coefficient on each of `Sweep.sizes`."""
    on_flanges, on_pushes = _by_flange(beam, influence)
    effects = sum(largest_effect(spans, on_flanges[..., part], held=held) for spans, part, held in _stretches(beam))
    return np.asarray(np.sum(effects, axis=-1) + LEAN * np.abs(on_pushes).sum(axis=-1))


def worst_sweep(beam: Beam, influence: Array, name: str) -> Sweep:
    """The sweep that gives `worst_effect`."""
    on_flanges, on_pushes = _by_flange(beam, influence)
    sizes = np.zeros_like(on_flanges)
    for spans, part, held in _stretches(beam):
        sizes[:, part] = np.hstack(worst_sizes(spans, on_flanges[:, part], held=held))
    leans, bows = ((tuple(top), tuple(bottom)) for top, bottom in (half.tolist() for half in np.hsplit(sizes, 2)))
    return Sweep(name, leans, bows, tuple(np.where(on_pushes < 0, -1.0, 1.0).tolist()))


@lru_cache(maxsize=32)
def _stretches(beam: Beam) -> list[tuple[Array, Mask, bool]]:
    """Between the supports a flange must return to its line, and beyond them it need not.

    For each of the two: its spans, which of a flange's leans and bows are theirs, and whether it must return.
    """
    stations = np.array(beam.stations)
    between = (stations[:-1] >= beam.supports[0]) & (stations[1:] <= beam.supports[-1])
    parts = (between, True), (~between, False)
    return [(np.diff(stations)[own], np.tile(own, 2), held) for own, held in parts if own.any()]


def _by_flange(beam: Beam, influence: Array) -> tuple[Array, Array]:
    """The coefficients on the leans and bows, with a row for each flange; and those on the pushes."""
    count = 2 * (len(beam.stations) - 1)
    on_flanges = influence[..., : 2 * count].reshape(*influence.shape[:-1], 2, count)
    return on_flanges * swept_flanges(beam)[:, None], influence[..., 2 * count :]
