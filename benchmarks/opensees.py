"""Inelastic analysis against OpenSeesPy, on one core each. It needs openseespy, and Debian's libblas3 and liblapack3.

Each program runs at the cheapest of its settings that put the failure load within 0.5%, and the brace force at failure
within 2%, of its own converged answer. The settings are chosen in two ways: once for all the columns that fail at a
peak (the one that branches has its own), and for each column alone, which needs its answer beforehand and rewards
errors that cancel. The study has settings for each sweep, which must hold at both its ends and its middle.
"""

import itertools
import statistics
from functools import cache

from common import medians, seconds, show

# isort: split
import numpy as np
import opensees_model

import bracework
from bracework.analysis.column.buckling import buckling_load, buckling_loads
from bracework.analysis.column.inelastic import mesh
from bracework.analysis.column.inelastic.envelope import PRECISION, problems
from bracework.analysis.column.inelastic.precision import Precision
from bracework.analysis.column.inelastic.solver import analyse

W14 = {"d": "14.8 in", "bf": "15.5 in", "tf": "1.09 in", "tw": "0.68 in"}
W10 = {"d": "10.2 in", "bf": "4.02 in", "tf": "0.4 in", "tw": "0.25 in"}
# Section, length (in), load (kip), heights (in), stiffness (kip/in), half-waves, amplitude (in), residual stress.
COLUMNS = {
    "thesis example": ("W14X145", 680, 745, [476], 13, 1, 0.68, 0),
    "with residual stress": (W14, 680, 720, [476], 13, 1, 0.68, 0.3),
    "stocky": (W10, 90, 203, [36], 30, 1, 0.09, 0),
    "slender": (W10, 270, 45, [108], 2, 1, 0.27, 0.3),
    "three braces": (W14, 900, 1333, [200, 450, 690], 45, 3, 0.3, 0.3),
    "centred brace": (W10, 300, 30, [150], 50, 1, 0.3, 0),
}
# The study varies each column's brace stiffness by these factors: 200 columns in all.
SWEEPS = {name: np.geomspace(0.8, 1.25, 34 if index < 2 else 33).tolist() for index, name in enumerate(COLUMNS)}
CONVERGED = Precision(elements=32, strips=40, first=0.4, step=0.01, bracket=0.001, tolerance=1e-5)
_MESHES = (2, 3, 4, 6, 8), (3, 5, 8, 12, 20)
_STEPS = (0.7, 0.8, 0.9), (0.3, 0.15), (1.0, 0.3, 0.1, 0.03, 0.01), (0.3, 0.1, 0.01, 0.001)
CANDIDATES = [Precision(*values) for values in itertools.product(*_MESHES, *_STEPS)]


@cache
def design(name, factor=1.0):
    section, length, load, heights, stiffness, waves, amplitude, residual = COLUMNS[name]
    entries = {"kind": "multi-brace", "name": name, "section": section, "length": f"{length} in", "fy": "50 ksi"}
    entries |= {"load": f"{load} kip", "residual_stress": residual, "residual_pattern": "rolled"}
    entries["braces"] = [{"at": f"{at} in", "stiffness": f"{stiffness * factor} kip/in"} for at in heights]
    entries["imperfection"] = {"shape": "sine", "half_waves": waves, "amplitude": f"{amplitude} in"}
    return bracework.make_design(entries)


def ours(designs, precision):
    """Returns the timed part, which meshes and solves. Like OpenSees, it is given its fibres and buckling loads."""
    batch = [problems(each, each.column, precision)[0]._replace(loads=()) for each in designs]

    for problem in batch:
        buckling_load(problem.column)

    def run():
        for remembered in (mesh._graded, mesh._crooked, mesh._seed):
            remembered.cache_clear()
        results = [analyse(problem, precision) for problem in batch]
        return [(r.failure_load, r.failure_forces.max()) if r.failure_load else (np.nan, np.nan) for r in results]

    return run


def theirs(designs, settings):
    prepared = [opensees_model.prepare(each, settings) for each in designs]
    return lambda: [opensees_model.solve(each) for each in prepared]


PROGRAMS = {
    ours: (
        CONVERGED,
        sorted(CANDIDATES, key=lambda p: (p.elements + 4) * (p.strips + 60) / (p.bracket * p.tolerance) ** 0.1),
    ),
    theirs: (opensees_model.CONVERGED, sorted(opensees_model.CANDIDATES, key=lambda settings: settings.effort)),
}


@cache
def converged(program, name, factor):
    return np.array(program([design(name, factor)], PROGRAMS[program][0])()[0])


@cache
def accurate(program, name, factor, settings):
    errors = np.abs(np.array(program([design(name, factor)], settings)()[0]) / converged(program, name, factor) - 1)
    return errors[0] <= 0.005 and errors[1] <= 0.02


@cache
def cheapest(program, cases, timed_as):
    """The fastest of the first 40 accurate settings, in order of their expected cost. `timed_as` lists the batches."""
    fit = (settings for settings in PROGRAMS[program][1] if all(accurate(program, *case, settings) for case in cases))
    runs = {
        settings: [program([design(*case) for case in batch], settings) for batch in timed_as]
        for settings in itertools.islice(fit, 40)
    }
    return min(runs, key=lambda settings: sum(min(seconds(run) for _ in range(5)) for run in runs[settings]))


def one_column(name, tuned_on):
    cases = tuple((each, 1.0) for each in tuned_on)
    chosen = {program: cheapest(program, cases, tuple((case,) for case in cases)) for program in PROGRAMS}
    own, other = medians(*(program([design(name)], settings) for program, settings in chosen.items()), repeats=51)
    print(f"  {name}: {own * 1e3:.2f} ms against {other * 1e3:.2f} ms, {other / own:.1f} times")
    print(*(f"    {settings}" for settings in chosen.values()), sep="\n")
    return other / own


def whole_study(program):
    runs = []
    for name, sweep in SWEEPS.items():
        cases = tuple((name, factor) for factor in (1.0, sweep[0], sweep[-1]))
        settings = cheapest(program, cases, (tuple((name, factor) for factor in sweep[::8]),))
        runs.append(program([design(name, factor) for factor in sweep], settings))
    return lambda: [run() for run in runs]


def product_study():
    """The whole of `bracework.study`, from text to results, at the product's own settings."""
    buckling_loads.cache_clear()
    for name, factors in SWEEPS.items():
        stiffnesses = [f"{COLUMNS[name][4] * factor} kip/in" for factor in factors]
        found = bracework.study(design(name), {"braces.stiffness": stiffnesses}, ["nonlinear.failure_load"])
        assert all(found.values("nonlinear.failure_load"))


def main():
    for name in COLUMNS:
        load, force = converged(ours, name, 1.0) / converged(theirs, name, 1.0) - 1
        default = "accurate" if accurate(ours, name, 1.0, PRECISION) else "NOT accurate"
        print(
            f"{name}: converged answers differ by {load:+.2%} in load, {force:+.2%} in force; our default is {default}"
        )
    peaks = [name for name in COLUMNS if name != "centred brace"]
    ratios = [one_column(name, peaks if name in peaks else [name]) for name in COLUMNS]
    show("One column, with common settings", statistics.geometric_mean(ratios), least=5)
    ratios = [one_column(name, [name]) for name in COLUMNS]
    show("One column, with settings tuned to it", statistics.geometric_mean(ratios), least=3)
    own, other, product = medians(whole_study(ours), whole_study(theirs), product_study, repeats=7)
    print(f"200 columns: {own * 1e3:.0f} ms against {other * 1e3:.0f} ms")
    show("200 columns", other / own, least=10)
    print(f"The product's own study, at its default settings: {product * 1e3:.0f} ms, {other / product:.1f} times")


main()
