"""What the AISC Design Examples conclude. Their figures are in the engine's list of sources."""

import pytest

from bracework.validation.aisc_bracing import A_6_2, A_6_6
from bracework.validation.aisc_members import BEAMS
from bracework.validation.claims import Case
from designs import check_named


def test_a_6_2_takes_the_lightest_w_with_the_required_inertia():
    assert Case(A_6_2, brace={"action": "beam", "family": "W", "length": "12 ft"})["brace.section"] == "W10X12"


def test_a_6_6_needs_a_stiffener():
    result = Case(A_6_6, moments=["585 kip*ft"] * 2).result
    assert result.status == "fail" and "stiffener" in result.verdict


@pytest.mark.parametrize("basis", ["aisc-lrfd", "aisc-asd"])
@pytest.mark.parametrize(
    ("example", "clause"), [("F.1-1B", "F2, yielding"), ("F.3B", "F3, flange local"), ("F.14", "F4, yielding")]
)
def test_the_examples_limit_state_governs(example, clause, basis):
    assert check_named(Case(BEAMS[example][1], basis=basis).result, "beam.flexure").clause.startswith(clause)
