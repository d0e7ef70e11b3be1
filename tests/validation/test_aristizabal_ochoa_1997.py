"""Aristizabal-Ochoa (1997). The Examples menu's files are the inputs."""

import math

import pytest

import bracework
from bracework_resources import ROOT
from designs import INCH, KIP, KIP_PER_INCH, checked, values


def example(number, index=0):
    (path,) = (ROOT / "examples").glob(f"*-aristizabal-ochoa-{number}.toml")
    return bracework.load(path).designs[index].entries


def with_ends(entries, **ends):
    return [column | {key: column[key] | ends for key in ("sway_x", "sway_y")} for column in entries["columns"]]


def test_example_1():
    found, unit = values(example(1)), 3000 * 4000 / 480**3 * KIP_PER_INCH
    assert found["story.k_x"] == pytest.approx([0.5896, 0.8431], rel=5e-4)
    assert found["story.stiffness_x"] / unit == pytest.approx(41.7011, rel=5e-4)
    assert found["story.any_pattern_x"] / unit == pytest.approx(41.7011, rel=5e-4)
    assert found["aci.stiffness_x"] / unit == pytest.approx(74.085, rel=2e-3)


def test_fig_3b_peaks_where_both_columns_buckle_together():
    curve = checked(example(1), views=["pattern"]).figures["pattern"].series[0]
    unit = 3000 * 4000 / 480**3 * KIP_PER_INCH
    assert (curve.x[curve.y.argmax()], curve.y.max() / unit) == pytest.approx((0.489, 41.7011), rel=1e-3)


@pytest.mark.parametrize(
    ("bracing", "factor"), [("0 kip/in", 0.370407), ("4.52485894 kip/in", 1.39686), ("rigid", 1.57615)]
)
def test_example_1_as_an_exact_frame(bracing, factor):
    """From exact stability functions, with the girder. The paper's fixity factors overstate the second."""
    assert values(example(1, 1), bracing={"x": bracing})["frame.load_factor"] == pytest.approx(factor, rel=5e-4)


@pytest.mark.parametrize(
    ("end", "k", "minimums"),
    [
        ("pinned", 1.0, (4.0, 8.0, 5.0947)),
        # Table 1 misprints this K as 0.9450.
        ({"psi": 6}, 0.9405, (3.8522, 7.7043, 4.8914)),
        ({"psi": 2}, 0.8553, (4.0096, 8.0191, 5.1078)),
        ({"psi": 1}, 0.7743, (4.6936, 9.3872, 6.0484)),
        ({"psi": 2 / 3}, 0.7223, (5.5074, 11.0147, 7.1673)),
        ("fixed", 0.5, (16.0, 32.0, 21.5947)),
    ],
)
def test_table_1(end, k, minimums):
    found, unit = values(example(2), columns=with_ends(example(2), top=end, bottom=end)), math.pi**2 * 29000 * 500
    assert found["story.k_x"] == pytest.approx([k] * 4, rel=5e-4)
    sways = [found[f"story.stiffness_{axis}"] / KIP_PER_INCH * 144**3 / unit for axis in "xy"]
    assert (*sways, found["story.stiffness_torsion"] / (KIP * INCH) * 144 / unit) == pytest.approx(minimums, rel=5e-4)


LOADS = {
    1: (300, 600, 300, 600, 900, 300, 300, 300),
    2: (420, 720, 420, 600, 900, 300, 120, 120),
    3: (180, 480, 180, 600, 900, 300, 480, 480),
    4: (500, 800, 500, 600, 900, 300, 0, 0),
    5: (100, 400, 100, 600, 900, 300, 600, 600),
    6: (300, 750, 600, 450, 900, 450, 0, 150),
}


def example_3(case, bottom, key="story.stiffness"):
    columns = [c | {"load": f"{p} kip"} for c, p in zip(with_ends(example(3), bottom=bottom), LOADS[case], strict=True)]
    found, rigidity = values(example(3), columns=columns), 3605 * 13333.33
    sways = [found[f"{key}_{axis}"] / KIP_PER_INCH * 180**3 / rigidity for axis in "xy"]
    return (*sways, found[f"{key}_torsion"] / (KIP * INCH) * 180 / rigidity), found


@pytest.mark.parametrize(
    ("case", "minimums", "coupled"),
    [
        (1, (62.080, 62.080, 109.297), 1.0862),
        (2, (62.575, 63.358, 105.139), 1.5017),
        (3, (62.424, 62.083, 116.757), 1.3974),
        (4, (63.398, 65.538, 104.193), 1.8013),
        (5, (63.347, 62.875, 124.590), 1.667),
        (6, (62.849, 64.396, 114.300), 1.7539),
    ],
)
def test_table_2(case, minimums, coupled):
    """The coupled factors are not the paper's, but from a separate solution of the 3 × 3 eigenproblem."""
    found, results = example_3(case, "fixed")
    assert found == pytest.approx(minimums, rel=5e-4)
    assert results["story.coupled_factor"] == pytest.approx(coupled, rel=1e-3)
    assert (results["story.governing_column"], results["story.k_x"][4]) == ("5", pytest.approx(0.65168, rel=1e-4))


BASE = {"braced": 2 / 3, "unbraced": 2 / 3}


@pytest.mark.parametrize(("case", "minimums"), [(1, (43.479, 43.479, 76.872)), (4, (43.848, 44.595, 71.354))])
def test_table_3(case, minimums):
    assert example_3(case, BASE)[0] == pytest.approx(minimums, rel=5e-4)


@pytest.mark.parametrize(
    ("bottom", "minimums"), [("fixed", (192.26, 192.26, 600.839)), (BASE, (122.27, 122.27, 377.23))]
)
def test_case_e2_7_serves_any_load_pattern(bottom, minimums):
    assert example_3(2, bottom, "story.any_pattern")[0] == pytest.approx(minimums, rel=5e-4)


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
