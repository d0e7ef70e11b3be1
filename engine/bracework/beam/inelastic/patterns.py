"""Chooses the sweeps to follow."""

import numpy as np

from bracework.beam.inelastic.equilibrium import solved
from bracework.beam.inelastic.model import Model
from bracework.beam.mechanics.elastic import Elastic
from bracework.beam.mechanics.sweep import Sweep
from bracework.calculation import Array

MOST_PATTERNS = 8


def governing_sweeps(model: Model, factor: float) -> tuple[tuple[Sweep, ...], Array]:
    """The sweeps, and what each spring's force is multiplied by to allow for those that are left out.

    Where there are too many, the modes are kept, then the worst for the most loaded spring, and then in turn the worst
    for the spring that those so far load least. The multiplier is the elastic force under all over that under these.
    """
    elastic, ones = Elastic(model.beam), np.ones(len(model.springs))
    sweeps = elastic.sweeps(factor)
    if len(sweeps) <= MOST_PATTERNS:
        return sweeps, ones
    factor = min(factor, 0.95 * elastic.buckling_factor())
    pushes = np.array([model.push(sweep) for sweep in sweeps]).T
    forces = np.abs(model.springs @ solved(model.elastic - factor * model.softening, pushes)[0])
    forces += 1e-9 * forces.max() + 1e-300
    worst = forces.max(axis=1)
    kept = {0, 1, int(forces[worst.argmax()].argmax())}
    for _ in range(MOST_PATTERNS - len(kept)):
        kept.add(int(forces[(forces[:, sorted(kept)].max(axis=1) / worst).argmin()].argmax()))
    return tuple(sweeps[index] for index in sorted(kept)), worst / forces[:, sorted(kept)].max(axis=1)


def straight(model: Model) -> Sweep:
    """For a beam that has no flange in compression, and so no sweep that matters."""
    none = (0.0,) * (len(model.beam.stations) - 1)
    return Sweep("straight", (none, none), (none, none))
