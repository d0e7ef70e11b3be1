"""AISC Design Examples A-6.1 and A-6.2."""

import pytest

from designs import INCH, KIP, KIP_PER_INCH, values

A_6_1 = {
    "kind": "multi-brace",
    "name": "A-6.1",
    "section": "W12X72",
    "length": "36 ft",
    "other_axis_length": "12 ft",
    "torsion_length": "12 ft",
    "load": "630 kip",
    "fy": "50 ksi",
    "braces": {"count": 2},
}


@pytest.mark.parametrize(("basis", "load", "force"), [("aisc-lrfd", "630 kip", 6.3), ("aisc-asd", "420 kip", 4.2)])
def test_a_6_1_point_braces(basis, load, force):
    found = values(A_6_1, basis=basis, load=load)
    assert found["aisc.force"] / KIP == pytest.approx(force, rel=0.002)
    assert found["aisc.stiffness"] / KIP_PER_INCH == pytest.approx(46.7, rel=0.002)


def test_a_6_1_with_the_longest_length_that_carries_the_load():
    """The example reads its length from a table in whole feet."""
    assert values(A_6_1, use_lq=True)["aisc.stiffness"] / KIP_PER_INCH == pytest.approx(29.5, rel=0.015)


def test_a_6_2_a_tee_braced_by_beams():
    column = {"section": "WT7X34", "length": "30 ft", "load": "150 kip", "braces": {"count": 3}}
    found = values(A_6_1, **column, sizing="basis", brace={"action": "beam", "family": "W", "length": "12 ft"})
    assert found["aisc.stiffness"] / KIP_PER_INCH == pytest.approx(17.8, rel=0.002)
    assert found["brace.required_inertia"] / INCH**4 == pytest.approx(38.2, rel=0.003)
    # The lightest W with that inertia. The example picks the shallower W8X13.
    assert found["brace.section"] == "W10X12"


def test_a_6_2_with_a_depth_limit_finds_the_examples_own_section():
    column = {"section": "WT7X34", "length": "30 ft", "load": "150 kip", "braces": {"count": 3}}
    member = {"action": "beam", "family": "W", "length": "12 ft", "max_depth": "8 in"}
    assert values(A_6_1, **column, sizing="basis", brace=member)["brace.section"] == "W8X13"
