"""Dekker and Burdzik (2000). Its figures are in the engine's list of sources."""

import pytest

from bracework.validation.dekker_burdzik_2000 import STRUT, TABLE_2
from designs import checked, values


def test_the_iteration_ends_where_table_2_does():
    assert len(checked(STRUT).tables["dekker"].rows) == len(TABLE_2)


@pytest.mark.parametrize(("count", "beta"), [(1, 2), (2, 3), (3, 3.41), (4, 3.63), (5, 4), (9, 4)])
def test_eq_6_the_csa_proposal(count, beta):
    found = values(STRUT, kind="multi-brace", basis="csa", braces={"count": count, "stiffness": "2 kN/mm"})
    assert found["csa.stiffness"] == pytest.approx(beta * found["csa.end_stiffness"])
    assert found["two_percent.force"] == pytest.approx(2640)
