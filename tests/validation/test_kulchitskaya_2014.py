"""Kulchitskaya (2014)."""

import math

import pytest

from designs import KIP, KIP_PER_INCH, check_named, checked, values

EXAMPLE = {
    "kind": "column",
    "name": "Thesis",
    "section": "W14X145",
    "length": "680 in",
    "load": "745 kip",
    "fy": "50 ksi",
    "braces": [{"at": "476 in", "stiffness": "13 kip/in"}],
    "imperfection": {"shape": "sine", "half_waves": 1, "amplitude": "0.68 in"},
    "residual_stress": 0,
}


def test_the_examples_brace_force_against_abaqus():
    assert values(EXAMPLE)["nonlinear.brace_forces"][0] / KIP == pytest.approx(7.90, rel=0.05)


def test_eq_2_yuras_stiffness():
    """The text misprints it as 13.0."""
    assert values(EXAMPLE)["yura.stiffness"] / KIP_PER_INCH == pytest.approx(13.9122, rel=0.001)


def test_eq_1_the_ssrc_curve():
    assert values(EXAMPLE)["ssrc.load"] / KIP == pytest.approx(783, rel=0.005)


def test_yangs_stiffness():
    slenderness = 476 / 3.98 / math.pi * math.sqrt(50 / 29000)
    expected = (1.054 * slenderness + 4.863 - 0.3065 / slenderness) * 745 / 204
    assert values(EXAMPLE)["yang.stiffness"] / KIP_PER_INCH == pytest.approx(expected)


def test_the_examples_channel_fails_aisc():
    result = checked(EXAMPLE, brace={"action": "beam", "section": "C8X11.5", "length": "150 in", "fy": "36 ksi"})
    assert result.values["brace.stiffness"] / KIP_PER_INCH == pytest.approx(48 * 29000 * 32.5 / 150**3)
    assert result.values["aisc.stiffness"] / KIP_PER_INCH == pytest.approx(8 * 745 / 204 / 0.75)
    # The thesis gives the nominal strength as 749.3 kip.
    assert check_named(result, "column.strength").capacity / KIP == pytest.approx(0.9 * 749.3, rel=0.002)
    assert result.status == "fail"
