import math
from dataclasses import replace

import numpy as np
import pytest

import bracework
from bracework.analysis.column.buckling import buckling_load
from bracework.analysis.column.imperfection import Imperfection
from bracework.analysis.column.inelastic import envelope
from bracework.analysis.column.inelastic.envelope import problems
from bracework.analysis.column.inelastic.fibres import fibres
from bracework.analysis.column.inelastic.mesh import Problem
from bracework.analysis.column.inelastic.precision import Precision
from bracework.analysis.column.inelastic.solver import analyse
from bracework.analysis.column.second_order import brace_forces
from bracework.sections import catalogue
from designs import BEAM, check_named, checked, design, values
from random_columns import random_column

BOW = {"shape": "sine", "amplitude": "L/1000"}
OFF_CENTRE = [{"at": "0.65L", "stiffness": "20 kip/in"}]
MODELLED = ["W14X90", "S12X35", "IPE300", "HSS8X4X1/4", "HSS6.625X0.280", "C10X20", "WT7X34", "2L4X4X1/4X3/8"]


def failure(column, precision):
    return analyse(problems(column, column.column, precision)[0], precision)


@pytest.mark.parametrize("seed", range(25))
def test_the_elastic_limit_equals_the_second_order_solver(seed):
    column = random_column(seed)
    load, flat = 0.7 * buckling_load(column), (0.0,) * len(column.spans)
    shape = Imperfection("sines", flat, tuple(1e-3 * (-1) ** span for span in range(len(flat))), ((1, 1e-3), (2, 5e-4)))
    cut = fibres(catalogue.find("W14X90"), "y", 0.0, "rolled", 8)
    never_yields = Problem(column, shape, cut, 30 * load, column.length / 60, loads=(load,))
    found = analyse(never_yields, Precision(elements=16), to_failure=False).forces[0]
    expected = brace_forces(column, load, shape)
    assert found == pytest.approx(expected, abs=1e-3 * expected.max())


def test_the_mesh_converges():
    column = design(braces=OFF_CENTRE, imperfection=BOW)
    exact = Precision(64, 40, 0.4, 0.01, 0.001, 1e-5)
    reference = failure(column, exact)
    errors = [
        abs(failure(column, replace(exact, elements=n)).failure_load / reference.failure_load - 1) for n in (2, 4, 16)
    ]
    assert errors[0] > errors[1] > errors[2] and errors[2] < 1e-4
    default = failure(column, Precision())
    assert default.failure_load == pytest.approx(reference.failure_load, rel=0.002)
    assert default.failure_forces == pytest.approx(reference.failure_forces, rel=0.02)


@pytest.mark.parametrize("name", MODELLED)
@pytest.mark.parametrize("letter", "xy")
@pytest.mark.parametrize("pattern", ["rolled", "welded"])
def test_fibres_have_the_tables_area_and_inertia_and_balanced_residual_stress(name, letter, pattern):
    areas, distances, residual, *_ = fibres(catalogue.find(name), letter, 0.3, pattern, 20)
    assert (areas.sum(), areas @ distances, areas @ distances**2) == pytest.approx((1, 0, 1), abs=1e-9)
    assert (areas @ residual, areas @ (residual * distances)) == pytest.approx((0, 0), abs=0.01)


@pytest.mark.parametrize("name", MODELLED[:5])
@pytest.mark.parametrize("letter", "xy")
def test_fibres_give_the_tables_plastic_modulus(name, letter):
    section = catalogue.find(name)
    areas, distances, *_ = fibres(section, letter, 0.0, "rolled", 20)
    modulus = areas @ np.abs(distances) * section.area * getattr(section, f"r{letter}")
    assert modulus == pytest.approx(getattr(section, f"z{letter}"), rel=0.04)


def test_a_nearly_straight_stub_carries_its_squash_load_and_hardening_adds_to_it():
    stub = {"length": "2 ft", "braces": [], "imperfection": {"shape": "sine", "amplitude": "L/100000"}}
    squash = design(**stub).squash_load
    assert values(**stub)["nonlinear.failure_load"] == pytest.approx(squash, rel=0.005)
    assert values(**stub, hardening=0.05)["nonlinear.failure_load"] > 1.1 * squash


def test_two_flanges_fail_at_first_yield_as_perry_robertson_says():
    """With no web and thin flanges, the section has no strength in reserve once a flange yields."""
    plates = {"d": "400 mm", "bf": "300 mm", "tf": "2 mm", "tw": "0.1 mm"}
    column = design(
        section=plates, axis="strong", length="16 m", braces=[], imperfection=BOW, residual_stress=0, load="1 kN"
    )
    squash, euler = column.squash_load, math.pi**2 * column.e * column.section.ix / 16**2
    middle = (squash + (1 + 0.016 * 0.199 / column.section.rx**2) * euler) / 2
    first_yield = middle - math.sqrt(middle**2 - squash * euler)
    assert failure(column, Precision(16)).failure_load == pytest.approx(first_yield, rel=0.005)


def test_welded_residual_stress_costs_more_than_rolled():
    loads = [
        values(braces=[], length="24 ft", imperfection=BOW, **stress)["nonlinear.failure_load"]
        for stress in ({"residual_stress": 0}, {"residual_pattern": "rolled"}, {"residual_pattern": "welded"})
    ]
    assert loads == sorted(loads, reverse=True)


def test_a_study_gives_exactly_what_each_column_gives_alone():
    stiffnesses, key = [f"{k} kip/in" for k in range(2, 40, 3)], "nonlinear.max_failure_brace_force"
    together = bracework.study(design(braces=OFF_CENTRE), {"braces.stiffness": stiffnesses}, [key])
    assert together.values(key) == [values(braces=[{"at": "0.65L", "stiffness": k}])[key] for k in stiffnesses]


def test_the_worst_envelope_covers_the_shapes_within_the_tolerances():
    braces = {"count": 2, "stiffness": "40 kip/in"}
    result = checked(braces=braces)
    for offsets, bows in [([1, 1], [1, 1, 1]), ([0.5, -0.5], [1, -1, -1]), ([0, 0], [1, -1, 1]), ([1, 0], [1, 1, -1])]:
        shape = {
            "shape": "points",
            "offsets": [f"{0.288 * o} in" for o in offsets],
            "bows": [f"{0.144 * b} in" for b in bows],
        }
        typed = values(braces=braces, imperfection=shape)
        assert result.values["nonlinear.failure_load"] <= typed["nonlinear.failure_load"] * 1.002
        assert result.values["nonlinear.max_brace_force"] >= typed["nonlinear.max_brace_force"] * 0.998
    assert result.values["nonlinear.pattern"].capitalize() in [row[0] for row in result.tables["patterns"].rows]


def test_a_zigzag_and_a_bow_add():
    def force(**shape):
        return values(braces=[{"at": "0.5L", "stiffness": "30 kip/in"}], imperfection=shape)[
            "second_order.max_brace_force"
        ]

    both = force(shape="zigzag", amplitude="0.4 in", bow="0.3 in")
    assert both == pytest.approx(force(shape="zigzag", amplitude="0.4 in") + force(shape="sine", amplitude="0.3 in"))


def test_the_path_runs_through_the_peak_and_yield_spreads():
    result = checked(braces=OFF_CENTRE, imperfection=BOW, views=["path"])
    (path,) = result.drawing.paths
    peak = path.loads.argmax()
    assert path.loads[peak] == pytest.approx(result.values["nonlinear.failure_load"], rel=0.003)
    assert path.loads[-1] < 0.95 * path.loads[peak]
    assert path.yielded[1].max() < 1e-6 < 0.1 < path.yielded[peak].max()
    assert path.stations[path.yielded[peak].argmax()] < 0.65 * result.drawing.length


def test_an_analysis_that_does_not_converge_is_never_a_pass(monkeypatch):
    assert checked(brace=BEAM | {"section": "W18X40"}).status == "pass"
    monkeypatch.setattr(envelope, "PRECISION", Precision(tolerance=0.0))
    result = checked(brace=BEAM | {"section": "W18X40"})
    assert result.status == "incomplete" and "did not converge" in result.verdict
    assert result.values["nonlinear.failure_load"] is None
    assert checked(brace=BEAM).status != "pass"


def test_a_section_that_cannot_be_modelled_says_so_and_keeps_the_elastic_check():
    result = checked(section="L6X6X1/2", length="8 ft", load="20 kip", brace=BEAM)
    assert result.status == "incomplete" and "single angle" in result.verdict
    assert check_named(result, "analysis.force").status == "pass"


SWAYING = {"braces": [], "ends": {"bottom": "fixed", "top": "fixed", "sway": "free"}}


@pytest.mark.parametrize(
    ("changes", "leans", "bows"),
    [
        (SWAYING | {"section": "W12X53", "length": "2.073 m"}, (0.002,), (0.0,)),
        (SWAYING | {"section": "W12X53", "length": "2.073 m"}, (0.0,), (0.001,)),
        ({"length": "5.585 m", "braces": [{"at": "0.5L", "stiffness": "128 kip/in"}]}, (0.002, -0.002), (0.001, 0.001)),
    ],
)
def test_a_welded_column_first_loses_stability_where_a_very_fine_analysis_does(changes, leans, bows):
    column = design(**changes, residual_pattern="welded", load="100 kip")
    problem = problems(column, column.column)[0]._replace(imperfection=Imperfection("symmetric", leans, bows))
    fine = analyse(problem, Precision(128, 20, 0.3, 0.02, 0.003, 1e-4))
    assert analyse(problem).failure_load == pytest.approx(fine.failure_load, rel=0.01)


@pytest.mark.parametrize("fault", [math.nan, math.inf, 0.0])
def test_fibres_that_give_no_stiffness_give_no_result(fault):
    column = design(braces=OFF_CENTRE, imperfection=BOW)
    (problem,) = problems(column, column.column)
    found = analyse(problem._replace(fibres=problem.fibres._replace(areas=np.full_like(problem.fibres.areas, fault))))
    assert found.failure_load is None and not found.forces
