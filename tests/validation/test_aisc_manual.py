"""Member strengths, against the AISC Design Examples for Chapters D to G. The examples print three figures."""

import pytest

from designs import INCH, KIP, check_named, checked, step

FOOT_KIP = 12 * KIP * INCH


def column_strength(section, weak, strong=None, twist=None, fy=50, **more):
    lengths = {
        "length": f"{weak} ft",
        "other_axis_length": f"{strong or weak} ft",
        "torsion_length": f"{twist or weak} ft",
    }
    result = checked(section=section, **lengths, fy=f"{fy} ksi", load="1 kip", braces=[], nonlinear=False, **more)
    return check_named(result, "column.strength").capacity / KIP


def member(action, section, length, fy=50, basis="aisc-lrfd", **more):
    brace = {"action": action, "section": section, "length": f"{length} ft", "fy": f"{fy} ksi", **more}
    return checked(brace=brace, basis=basis, nonlinear=False)


@pytest.mark.parametrize(
    ("example", "arguments", "strength"),
    [
        ("E.1A", ("W14X132", 30), 893),
        ("E.1D", ("W14X90", 15, 30), 927),
        ("E.2", ({"d": "17 in", "bf": "8 in", "tf": "1 in", "tw": "0.25 in"}, 15), 500),
        ("E.9", ("HSS12X10X3/8", 16), 556),
        ("E.11", ("Pipe10STD", 15, 30, 15, 35), 221),
    ],
)
def test_compression(example, arguments, strength):
    assert column_strength(*arguments) == pytest.approx(strength, rel=0.006)


@pytest.mark.parametrize(("section", "strength"), [("WT7X34", 128), ("WT7X15", 36.6)])
def test_e_7_and_e_8_tees(section, strength):
    assert column_strength(section, 20) == pytest.approx(strength, rel=0.01)


def test_e_1a_by_asd():
    assert column_strength("W14X132", 30, basis="aisc-asd") == pytest.approx(594, rel=0.003)


@pytest.mark.parametrize(
    ("example", "section", "span", "options", "strength"),
    [
        ("F.1-1", "W18X50", 35, {"unbraced_length": "0 ft"}, 379),
        ("F.1-2", "W18X50", 35, {"unbraced_length": "11.7 ft", "cb": 1.01}, 305),
        ("F.1-3", "W18X50", 35, {"unbraced_length": "17.5 ft", "cb": 1.30}, 288),
        ("F.2-1", "C15X33.9", 25, {"unbraced_length": "0 ft", "fy": 36}, 137),
        ("F.2-2", "C15X33.9", 25, {"unbraced_length": "5 ft", "fy": 36}, 131),
        ("F.3", "W21X48", 40, {"unbraced_length": "0 ft"}, 398),
        ("F.5", "W12X58", 15, {"axis": "weak"}, 122),
        ("F.6", "HSS3-1/2X3-1/2X1/8", 7.5, {}, 7.21),
        ("F.7", "HSS10X6X3/16", 21, {"cb": 1.14}, 59.7),
        ("F.9", "Pipe8XS", 16, {"fy": 35}, 81.4),
    ],
)
def test_flexure(example, section, span, options, strength):
    assert step(member("beam", section, span, **options), "M_b") / FOOT_KIP == pytest.approx(strength, rel=0.006)


@pytest.mark.parametrize(
    ("example", "section", "options", "strength"),
    [
        ("G.1", "W24X62", {}, 306),
        ("G.2", "C15X33.9", {"fy": 36}, 117),
        ("G.4", "HSS6X4X3/8", {}, 93.4),
        ("G.5", "HSS16.000X0.375", {}, 232),
        ("G.6", "W21X48", {"axis": "weak"}, 189),
        ("G.7", "C9X20", {"axis": "weak", "fy": 36}, 42.5),
    ],
)
def test_shear(example, section, options, strength):
    assert step(member("beam", section, 32, **options), "V_v") / KIP == pytest.approx(strength, rel=0.006)


def test_d_1_tension():
    result = member("tie", "W8X21", 25, fu="65 ksi", net_area=4.32 / 6.16)
    assert (step(result, "T_y") / KIP, step(result, "T_u") / KIP) == pytest.approx((277, 211), rel=0.003)
