"""Dekker and Burdzik (2000)."""

import math

import pytest

from designs import checked, values

STRUT = {
    "kind": "column",
    "name": "102 x 2.8 CHS",
    "section": {"area": "872.6 mm^2", "inertia": "1.0742e6 mm^4"},
    "length": "8 m",
    "load": "132 kN",
    "fy": "300 MPa",
    "e": "200 GPa",
    "braces": [{"at": "4 m", "stiffness": "0.132 kN/mm"}],
    "misalignment": "20 mm",
    "basis": "dekker-burdzik",
    "nonlinear": False,
}
# Force (kN), movement and total offset (mm).
TABLE_2 = [
    (1.32, 10, 30),
    (1.98, 15, 35),
    (2.31, 17.5, 37.5),
    (2.475, 18.75, 38.75),
    (2.5575, 19.375, 39.375),
    (2.598, 19.6875, 39.6875),
    (2.619, 19.84375, 39.843),
    (2.6297, 19.9219, 39.9219),
    (2.6348, 19.961, 39.961),
]


@pytest.mark.parametrize(("changes", "stiffness"), [({}, 132), ({"section": "IPE180", "load": "104 kN"}, 125)])
def test_table_1(changes, stiffness):
    assert values(STRUT, **changes)["dekker.stiffness"] / 1e3 == pytest.approx(stiffness, rel=0.01)


def test_table_2():
    result = checked(STRUT)
    for (_, force, movement, total), printed in zip(result.tables["dekker"].rows, TABLE_2, strict=True):
        assert (force.value / 1e3, movement.value * 1e3, total.value * 1e3) == pytest.approx(printed, rel=5e-4)
    assert result.values["dekker.force"] == pytest.approx(0.02 * 132e3)


def test_a_stocky_strut_is_braced_for_its_squash_load():
    found = values(STRUT, length="2 m", load="200 kN", braces=[{"at": "1 m"}])
    assert found["dekker.stiffness"] == pytest.approx(4 * 872.6 * 300 / 1.0)


def test_eqs_7_and_8_strain_limits():
    """The paper's strut has a slenderness of 180, and π²/180² is 0.000305."""
    member = {"action": "strut", "section": "HSS4.000X0.250", "length": f"{180 * 1.33} in", "e": "200 GPa"}
    found = values(STRUT, brace=member)
    assert found["dekker.tie_strain"] == pytest.approx(300 / 200e3)
    assert found["dekker.strut_strain"] == pytest.approx(math.pi**2 / 180**2, rel=1e-3)


@pytest.mark.parametrize(("count", "beta"), [(1, 2), (2, 3), (3, 3.41), (4, 3.63), (5, 4), (9, 4)])
def test_eq_6_the_csa_proposal(count, beta):
    span, stiffness = 8 / (count + 1), 2e6
    found = values(STRUT, kind="multi-brace", basis="csa", braces={"count": count, "stiffness": "2 kN/mm"})
    force = 0
    for _ in range(200):
        force = beta * (0.02 + force / stiffness) * 132e3 / span
    assert found["csa.force"] == pytest.approx(force)
    assert found["csa.stiffness"] == pytest.approx(beta * found["csa.end_stiffness"])
    assert found["two_percent.force"] == pytest.approx(2640)
