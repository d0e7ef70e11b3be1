"""Aristizabal-Ochoa (1997). Its figures are in the engine's list of sources."""

import pytest

from bracework.validation.aristizabal_ochoa_1997 import TABLE_1, example, example_2, example_3, with_ends
from designs import values


@pytest.mark.parametrize("end", [row[1] for row in TABLE_1], ids=str)
def test_example_2s_columns_share_one_k(end):
    first, *others = example_2(end)["story.k_x"]
    assert others == pytest.approx([first] * 3)


@pytest.mark.parametrize("number", range(1, 7))
def test_column_5_governs_table_2_whatever_the_loads(number):
    case = example_3(number)
    assert (case["story.governing_column"], case["story.k_x"][4]) == ("5", pytest.approx(example_3(1)["story.k_x"][4]))


def test_example_3s_psi_follows_from_its_girders_and_the_columns_above():
    entries = example(3)
    columns = [c | {"height_above": "12 ft"} for c in with_ends(entries, top=None)]
    columns = [c | {key: {k: v for k, v in c[key].items() if v} for key in ("sway_x", "sway_y")} for c in columns]
    pairs = ("12", "23", "45", "56", "78", "14", "47", "25", "58", "36")
    framed = values(
        entries, columns=columns, girders=[{"from": a, "to": b, "inertia": "13333.33 in^4"} for a, b in pairs]
    )
    for key in ("story.k_x", "story.k_y", "story.stiffness_x", "story.stiffness_torsion"):
        assert framed[key] == pytest.approx(values(entries)[key], rel=1e-6)


def test_the_minimums_alone_leave_case_e2_4_short_of_braced_buckling():
    found = values(example(3, 1))
    assert found["story.mode"] == "sway" and found["story.buckling_factor"] < 0.95 * found["story.braced_factor"]
