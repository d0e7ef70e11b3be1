"""The search for the worst imperfection, against every corner of the tolerances."""

import numpy as np
import pytest

from bracework.analysis.column.imperfection import Imperfection
from bracework.analysis.column.inelastic.envelope import envelope, problems
from bracework.analysis.column.inelastic.solver import analyse
from bracework.analysis.worst_imperfection import FOR_FAILURE, FOR_FORCES, MOST_ROUNDS, MOST_SPANS
from designs import KIP, design, values
from tolerance_corners import corners, inside, one_way


def braces(stiffness, *places):
    return [{"at": f"{at}L", "stiffness": f"{stiffness} kip/in"} for at in places]


def third(stiffness):
    return {"count": 2, "stiffness": f"{stiffness} kip/in"}


COLUMNS = {
    "one soft brace": {"braces": braces(14, 0.5)},
    "one stiff brace": {"braces": braces(200, 0.5), "length": "50 ft"},
    "one brace off centre": {"braces": braces(30, 0.55), "ends": {"bottom": "fixed"}},
    "two equal spans of panels": {"braces": braces(20, 0.5), "bracing": "panel"},
    "two braces": {"braces": third(60)},
    "two unequal braces": {"braces": braces(10, 0.26, 0.6), "length": "46 ft"},
    "a channel": {"section": "C10X20", "axis": "strong", "length": "25 ft", "braces": braces(10, 0.32, 0.68)},
    "a tee": {"section": "WT7X34", "axis": "strong", "length": "20 ft", "braces": third(25)},
    "welded": {"braces": braces(80, 0.3, 0.65), "residual_pattern": "welded", "length": "50 ft"},
    "three braces": {"braces": braces(90, 0.25, 0.5, 0.75), "length": "60 ft"},
    "three unequal braces": {"braces": braces(40, 0.2, 0.45, 0.75), "length": "70 ft", "hardening": 0.02},
    "a free top": {"braces": braces(40, 0.4, 0.8), "ends": {"bottom": "fixed", "sway": "free"}},
    "a sprung top": {"braces": braces(30, 0.3, 0.5, 0.75), "length": "60 ft", "ends": {"sway": "12 kip/in"}},
    "no brace": {"braces": [], "length": "20 ft", "ends": {"bottom": "fixed", "sway": "3 kip/in"}},
}


def worst(column):
    return envelope(column, column.column)


@pytest.mark.parametrize("name", COLUMNS)
def test_no_pattern_within_the_tolerances_fails_sooner_or_loads_a_brace_more(name):
    column = design(**COLUMNS[name])
    column = design(**COLUMNS[name], load=f"{0.95 * worst(column).weakest[1].failure_load} N")
    found, problem = worst(column), problems(column, column.column)[0]

    def outcomes(patterns):
        results = [analyse(problem._replace(imperfection=Imperfection("", *map(tuple, each)))) for each in patterns]
        return min(each.failure_load for each in results), np.max([each.forces[-1] for each in results], axis=0)

    every = corners(column.column.spans, column.column.held)
    load, forces = outcomes(one_way(every) if problem.fibres.symmetric else every)
    assert found.weakest[1].failure_load == pytest.approx(load, rel=0.005)
    assert found.forces(-1) == pytest.approx(forces, rel=0.01)
    inner_load, inner_forces = outcomes(inside(every, 10))
    assert inner_load > 0.998 * load and (inner_forces < 1.002 * forces).all()


def test_a_kink_with_opposite_bows_fails_where_opensees_finds():
    plates = {"d": "17.9 in", "bf": "6.02 in", "tf": "0.525 in", "tw": "0.315 in"}
    found = values(section=plates, length="216 in", load="264 kip", braces=braces(7, 0.5), residual_pattern="rolled")
    assert found["nonlinear.failure_load"] == pytest.approx(292.9 * KIP, rel=0.01)


def test_many_braces_add_no_more_patterns_than_their_own():
    found = worst(design(braces={"count": 15, "stiffness": "300 kip/in"}, length="150 ft", load="1000 kip"))
    names = [problem.imperfection.name for problem, _ in found.runs]
    assert found.converged and len(set(names)) == len(names) <= 15 + 3 + MOST_SPANS + MOST_ROUNDS * (
        FOR_FAILURE + FOR_FORCES
    )
