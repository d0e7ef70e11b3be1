"""Kim, Lee, Park and Choi (2025)."""

import math

import numpy as np
import pytest

from bracework.calculation import cell_text
from bracework.column.methods.kim_curve import elastic_corners, winter_factor
from designs import KIP, POUND_PER_FOOT, checked, values

LENGTH = 18.29
EULER = math.pi**2 * 200e9 * 151e-6 / LENGTH**2
COLUMN = {
    "kind": "multi-brace",
    "name": "Kim",
    "section": {"area": "17100 mm^2", "inertia": "151e6 mm^4"},
    "length": f"{LENGTH} m",
    "fy": "344.7 MPa",
    "e": "200 GPa",
    "basis": "balanced",
    "sizing": "basis",
    "inelastic": False,
    "nonlinear": False,
}
BEAM = {"action": "beam", "family": "W", "length": "12.192 m", "unbraced_length": "0 m", "e": "200 GPa"}

# Braces, mode, c1, c2 and Ni.
TABLE_A_1 = [
    (1, 1, 1.000, 0.188, 2),
    (2, 1, 1.000, 0.301, 1.000),
    (2, 2, 4.189, 0.059, 3),
    (3, 1, 1.000, 0.404, 0.586),
    (3, 2, 4.042, 0.096, 2.000),
    (3, 3, 10.269, 0.026, 3.413),
    (4, 1, 1.000, 0.506, 0.380),
    (4, 2, 4.016, 0.124, 1.374),
    (4, 3, 9.413, 0.049, 2.602),
    (4, 4, 19.097, 0.013, 3.623),
    (5, 1, 1.000, 0.608, 0.266),
    (5, 2, 4.006, 0.151, 0.991),
    (5, 3, 9.147, 0.065, 1.982),
    (5, 4, 17.623, 0.029, 2.974),
    (5, 5, 30.254, 0.007, 3.731),
]
# Braces, P/PE, lbf, mode, ideal stiffness (kN/m), force (kN, from Zreq), Ireq (cm⁴) and the member's weight (lb/ft).
TABLE_B_1 = [
    (1, 4, 1, 1, 779.45, 76.03, 19626, 35),
    (2, 4, 1, 1, 485.2, 31.55, 12216, 26),
    (2, 9, 1, 2, 3945.9, 360, 99356, 84),
    (3, 4, 1, 1, 361.47, 17.61, 9101, 26),
    (3, 9, 1, 2, 2508.8, 166.6, 63165, 62),
    (3, 16, 1.103, 3, 10641, 848.9, 295526, 135),
    (4, 4, 1, 1, 288.88, 11.3, 7272, 22),
    (4, 9, 1, 2, 1951.5, 103.1, 49141, 55),
    (4, 16, 1, 3, 6548.3, 465.4, 164883, 99),
    (4, 25, 1.196, 4, 22063, 1833, 664416, 230),
    (5, 4, 1, 1, 240.65, 7.837, 6056, 22),
    (5, 9, 1, 2, 1610.5, 70.74, 40554, 50),
    (5, 16, 1, 3, 5170.6, 294.4, 130188, 90),
    (5, 25, 1, 4, 12400, 1025, 312239, 160),
]


def at(count, multiple, **more):
    return COLUMN | {"load": f"{multiple * EULER} N", "braces": {"count": count}} | more


@pytest.mark.parametrize(("count", "mode", "intercept", "slope", "winter"), TABLE_A_1)
def test_table_a_1(count, mode, intercept, slope, winter):
    model = elastic_corners(count)
    assert model.intercepts[mode - 1] == pytest.approx(intercept, rel=0.01)
    assert model.slopes[mode - 1] == pytest.approx(slope, abs=0.001)
    assert winter_factor(count, mode) == pytest.approx(winter, rel=0.01)


@pytest.mark.parametrize("row", TABLE_B_1)
def test_table_b_1(row):
    count, multiple, amplification, mode, stiffness, force, inertia, weight = row
    found = values(at(count, multiple), amplification=amplification, brace=BEAM)
    assert found["bem.mode"] == mode
    assert found["bem.ideal_stiffness"] / 1e3 == pytest.approx(stiffness, rel=0.005)
    assert found["bem.force"] / 1e3 == pytest.approx(force, rel=0.015)
    assert found["brace.required_inertia"] * 1e8 == pytest.approx(inertia, rel=0.005)
    assert values(at(count, multiple), brace=BEAM)["brace.mass"] / POUND_PER_FOOT < weight + 0.1


def test_balanced_design_needs_a_w24x62_where_aisc_needs_a_w40x149():
    table = checked(at(3, 9), views=["methods"], brace=BEAM).tables["methods"]
    lightest = {cell_text(row[0], "SI"): row[3] for row in table.rows}
    assert lightest["Balanced design (BEM) (basis)"] == "W24X62"
    assert lightest["AISC 360-22 Appendix 6"] == "W40X149"


@pytest.mark.parametrize(
    ("count", "load", "stiffness", "force"),
    [(1, 3211.87384, 935.334, 70.9867), (3, 5064.2791, 5040.09, 292.516), (4, 5348.70605, 7063.23, 422.87)],
)
def test_table_1_and_section_5_inelastic_full_bracing(count, load, stiffness, force):
    found = values(at(count, load * 1e3 / EULER), inelastic=True, amplification=1)
    assert found["bem.stiffness"] / 1e3 == pytest.approx(stiffness, rel=0.005)
    assert found["bem.force"] / 1e3 == pytest.approx(force, rel=0.02)


@pytest.mark.parametrize(
    ("load", "stiffness", "waves", "force", "tolerance"),
    [
        (14254.626, 21289.5697, 3, 449.066, 0.02),
        (11225.518, 8740.50296, 2, 116.9, 0.02),
        (1781.828, 240.946, 1, 4.40512, 0.01),
    ],
)
def test_section_3_abaqus_forces(load, stiffness, waves, force, tolerance):
    braces = {"count": 3, "stiffness": f"{stiffness} kN/m"}
    shape = {"shape": "sine", "half_waves": waves, "amplitude": "9.145 mm"}
    found = values(at(3, load * 1e3 / EULER), braces=braces, imperfection=shape)
    assert found["second_order.max_brace_force"] / 1e3 == pytest.approx(force, rel=tolerance)


@pytest.mark.parametrize(("curve", "tau"), [("a", 0.35522), ("b", 0.48396)])
def test_table_2_tangent_modulus(curve, tau):
    assert values(at(3, 5.684), inelastic=True, tau=curve)["tangent.tau"] == pytest.approx(tau, rel=0.01)


@pytest.mark.parametrize("slenderness", np.linspace(39.3, 196.3, 6))
def test_fig_11_an_unbraced_column_follows_the_aisc_curve(slenderness):
    """The paper's shell models give 0.972 to 0.999 of the curve. The curve is a mean of both axes and many shapes."""
    column = {"kind": "column", "name": "Fig. 11", "section": "W14X90", "length": f"{slenderness * 3.7} in"}
    column |= {"load": "10 kip", "fy": "50 ksi", "imperfection": {"shape": "sine", "amplitude": "L/1470"}}
    elastic = math.pi**2 * 29000 / slenderness**2
    curve = 26.5 * (0.658 ** (50 / elastic) * 50 if elastic >= 50 / 2.25 else 0.877 * elastic)
    assert values(column)["nonlinear.failure_load"] / KIP == pytest.approx(curve, rel=0.08)
