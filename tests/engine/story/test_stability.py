import math

import pytest

import bracework
from designs import checked, values
from frame_elements import FiniteElementStory
from stories import SQUARE, leaning, random_story, wall

RIGIDITY, HEIGHT = 200e9 * 1e-4, 4
PLANE = {"kind": "story", "name": "Plane", "e": "200 GPa", "inelastic": False}


def column(top, bottom, load=1000, name="A", x=0):
    sway = {"inertia": "1e8 mm^4", "bottom": bottom} | ({"top": top} if top else {})
    return {"name": name, "x": f"{x} m", "height": "4 m", "load": f"{load} kN", "sway_x": sway}


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("girders", [False, True])
def test_moving_or_turning_the_plan_leaves_the_buckling_factor_unchanged(seed, girders):
    key = "frame.load_factor" if girders else "story.buckling_factor"
    plain, moved, turned = (
        bracework.check(random_story(seed, girders=girders, **change)).values[key]
        for change in ({}, {"shift": (431.0, -77.0)}, {"quarter_turn": True})
    )
    assert plain > 0 and (moved, turned) == pytest.approx((plain, plain), rel=1e-6)


@pytest.mark.parametrize("seed", range(40))
def test_the_exact_frame_agrees_with_finite_elements(seed):
    design = random_story(seed, girders=True)
    expected = FiniteElementStory(design).buckling_factor()
    assert bracework.check(design).values["frame.load_factor"] == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize("seed", range(20))
def test_with_spring_ends_the_coupled_story_agrees_with_finite_elements(seed):
    entries = random_story(seed, girders=True).entries
    del entries["girders"]
    for row in entries["columns"]:
        for key in ("sway_x", "sway_y"):
            row[key].setdefault("top", "9000 kN*m/rad")
    design = bracework.make_design(entries)
    expected = FiniteElementStory(design).buckling_factor()
    assert bracework.check(design).values["story.buckling_factor"] == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize("seed", range(15))
def test_a_one_line_3d_story_equals_the_2d_one(seed):
    entries = random_story(seed).entries | {
        "bays": [],
        "bracing": {"x": "2 kN/mm", "y": "rigid", "torsion": "1e9 kN*m/rad"},
    }
    stiff = {"inertia": "1 m^4", "top": "pinned"}
    columns = [row | {"x": f"{6 * at} m", "y": "0 m", "sway_y": stiff} for at, row in enumerate(entries["columns"])]
    flat, line = (values(entries, columns=columns, dimensions=count) for count in (2, 3))
    assert flat["story.stiffness_y"] is None
    for key in ("story.buckling_factor", "story.load_factor", "story.stiffness_x", "story.k_x", "aci.stiffness_x"):
        assert line[key] == (flat[key] and pytest.approx(flat[key], rel=1e-6))


@pytest.mark.parametrize(
    ("top", "bottom", "braced", "unbraced"),
    [("pinned", "pinned", 1, None), ("fixed", "fixed", 0.5, 1), ("pinned", "fixed", math.pi / 4.493409458, 2)],
)
def test_effective_length_factors(top, bottom, braced, unbraced):
    found = values(PLANE, columns=[column(top, bottom)])
    assert found["story.k_x"] == [pytest.approx(braced, rel=1e-7)]
    assert found["story.unbraced_k_x"] == [unbraced and pytest.approx(unbraced, rel=1e-7)]


@pytest.mark.parametrize("load", [1e-9, 0, -1e-9, -3000, -1e7])
def test_a_fixed_column_is_smooth_through_zero_load_and_into_tension(load):
    """In tension its stiffness is T/h over 1 − tanh(u/2)/(u/2)."""
    found = values(
        PLANE, columns=[column("pinned", "pinned"), column("fixed", "fixed", load, "B", 5)], target="design-load"
    )
    half = HEIGHT / 2 * math.sqrt(abs(load) * 1e3 / RIGIDITY)
    own = -load * 1e3 / HEIGHT / (1 - math.tanh(half) / half) if load < -1 else 12 * RIGIDITY / HEIGHT**3
    assert found["story.stiffness_x"] == pytest.approx(1e6 / HEIGHT - own)


def test_at_a_true_pole_no_stiffness_is_given_but_those_for_95_and_99_percent_are():
    result = checked(PLANE, columns=[column("pinned", "fixed")])
    assert result.values["story.stiffness_x"] is None and any("finite" in step.title for step in result.steps)
    for percent in (95, 99):
        angle = 4.493409458 * math.sqrt(percent / 100)
        cantilever = RIGIDITY / HEIGHT**3 * angle**3 / (math.tan(angle) - angle)
        assert result.values[f"story.stiffness_x_{percent}"] == pytest.approx(-cantilever, rel=1e-5)


def test_past_its_braced_load_a_column_has_no_minimum_and_the_story_fails():
    result = checked(PLANE, columns=[column("pinned", "pinned", 13000)], target="design-load", bracing={"x": "rigid"})
    assert result.values["story.stiffness_x"] is None and "even with rigid bracing" in result.verdict


@pytest.mark.parametrize(
    ("far_top", "ends", "braced", "unbraced"),
    [
        (None, {}, 2, 6),
        ("fixed", {}, 4, 4),
        ("pinned", {}, 3, 3),
        (None, {"to_end": "pinned"}, 3, 3),
        (None, dict.fromkeys(("from_end", "to_end"), "16000 kN*m/rad"), 1 / (1 / 2 + 1 / 4), 1 / (1 / 6 + 1 / 4)),
    ],
)
def test_a_girders_restraint_follows_its_far_end_and_its_connections(far_top, ends, braced, unbraced):
    """In multiples of the girder's EI/L, which is 4000 kN·m."""
    columns = [column(None, "fixed"), column(far_top, "fixed", name="B", x=5)]
    found = values(PLANE, columns=columns, girders=[{"from": "A", "to": "B", "inertia": "1e8 mm^4"} | ends])
    for key, multiple in (("story.k_x", braced), ("story.unbraced_k_x", unbraced)):
        spring = values(PLANE, columns=[column(f"{4000 * multiple} kN*m/rad", "fixed")])
        assert found[key][0] == pytest.approx(spring[key][0])


def test_with_tau_a_pinned_column_buckles_at_its_tangent_modulus_load():
    """For τb, P = 4p(1 − p)·Pe solves to p = 1 − Py/4Pe."""
    euler, squash = math.pi**2 * RIGIDITY / HEIGHT**2, 10e6
    found = values(
        PLANE, columns=[column("pinned", "pinned") | {"area": "0.025 m^2"}], fy="400 MPa", inelastic=True, tau="b"
    )
    critical = squash * (1 - squash / (4 * euler))
    assert (found["story.load_factor"] * 1e6, found["story.stiffness_x"] * HEIGHT) == pytest.approx(
        (critical, critical)
    )


def test_bays_near_the_centre_make_the_story_twist():
    """Four walls at 0.5 m resist 4k·0.5², against Σ(P/h)·r²."""
    bays = [wall("S", 0, -0.5, 0), wall("N", 0, 0.5, 0), wall("W", -0.5, 0, 90), wall("E", 0.5, 0, 90)]
    found = values(SQUARE, bays=bays)
    assert found["story.buckling_factor"] == pytest.approx(4 * 50e6 * 0.25 / (1e6 * 50))
    assert found["story.mode"] == "sway" and found["story.mode_shape"][:2] == pytest.approx([0, 0], abs=1e-9)


def test_the_knee_is_at_the_stiffness_that_carries_the_braced_load():
    figure = checked(PLANE, columns=[column("pinned", "pinned"), leaning("B", 5, load=10)], views=["knee"]).figures[
        "knee"
    ]
    knee = next(series for series in figure.series if series.label == "Fully braced")
    factor = math.pi**2 * RIGIDITY / HEIGHT**2 / 1e6
    assert (knee.x[0], knee.y[0]) == pytest.approx((factor * 1.01e6 / HEIGHT, factor), rel=1e-5)
