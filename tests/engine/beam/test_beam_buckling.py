"""Elastic lateral-torsional buckling and brace forces, against closed forms."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from beams import AREA, CW, HO, IX, IY, PLATES, E, G, J, beam, beam_values, uniform_critical
from bracework.analysis.beam.elastic import Elastic, unbraced_factors
from designs import INCH, KIP, KIP_PER_INCH

EULER = math.pi**2 * E * IY / 300**2
NO_MOMENTS = ["0 kip*in", "0 kip*in"]
TAPER = {"d": ["40 in", "12 in"], "bf": "8 in", "tf": "0.5 in", "tw": "0.25 in"}


def factor(**changes):
    return beam_values(**changes)["buckling.load_factor"]


def series(moment, terms=4000):
    """For each sine between forks under uniform moment: its stiffness matrix in (u, φ), and what the moment takes."""
    waves = np.arange(1, terms + 1) * math.pi / 300
    zero, coupling = 0 * waves, moment * waves**2
    elastic = np.array([[E * IY * waves**4, zero], [zero, G * J * waves**2 + E * CW * waves**4]])
    softening = np.array([[zero, coupling], [coupling, zero]])
    return waves, 150 * np.moveaxis(elastic - softening, -1, 0), 150 * np.moveaxis(softening, -1, 0)


def flexibility(moment, arm):
    waves, stiffness, _ = series(moment)
    return np.sin(waves * 150) ** 2 @ (np.linalg.inv(stiffness) @ arm @ arm)


@pytest.mark.parametrize("length", [60, 300, 900])
def test_uniform_moment(length):
    assert factor(length=f"{length} in") == pytest.approx(uniform_critical(length) / 1000, rel=1e-4)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("level", ["centroid", "top"])
def test_monosymmetry(sign, level):
    """Mcr = Pe·(±βx/2 + √(βx²/4 + Cw/Iy + GJ/Pe)), with βx summed over thin strips."""
    y = (np.arange(48000) + 0.5) / 2000
    width = np.select([y < 0.5, y > 23.5], [6.0, 12.0], 0.375)
    area, own = width / 2000, width**3 / 12 / 2000
    y -= area @ y / area.sum()
    iy, centre = own.sum(), own @ y / own.sum()
    beta = 2 * centre - (area @ y**3 + own @ y) / (area @ y**2)
    top, bottom = 0.5 * 12**3 / 12, 0.5 * 6**3 / 12
    warping, torsion = HO**2 * top * bottom / (top + bottom), (18 * 0.5**3 + 23 * 0.375**3) / 3
    euler = math.pi**2 * E * iy / 300**2
    critical = euler * (sign * beta / 2 + math.sqrt(beta**2 / 4 + warping / iy + G * torsion / euler))
    section = PLATES | {"bf": "12 in", "bf_bottom": "6 in"}
    found = factor(section=section, level=level, moments=[f"{sign * 1000} kip*in"] * 2)
    assert found == pytest.approx(critical / 1000, rel=0.004)


@pytest.mark.parametrize(("on", "height"), [("top", 12), ("centroid", 0), ("bottom", -12)])
@pytest.mark.parametrize(
    ("loads", "c1", "c2"),
    [("line_loads", 1.132, 0.459), ("point_loads", 1.365, 0.553)],
)
def test_load_height(on, height, loads, c1, c2):
    """The three-factor formula with the C1 and C2 of ENV 1993-1-1, Annex F. It is a fit, good to about 2%."""
    load = {"load": "1 kip/in"} if loads == "line_loads" else {"at": "L/2", "force": "150 kip"}
    critical = c1 * EULER * (math.sqrt(CW / IY + G * J / EULER + (c2 * height) ** 2) - c2 * height)
    assert factor(moments=NO_MOMENTS, **{loads: [load | {"on": on}]}) == pytest.approx(critical / 11250, rel=0.02)


def test_axial_force_and_moment():
    """M² = r²·(Py − P)(Pz − P)."""
    radius = (IX + IY) / AREA
    twisting = (G * J + math.pi**2 * E * CW / 300**2) / radius
    expected = brentq(lambda f: (1000 * f) ** 2 - radius * (EULER - 40 * f) * (twisting - 40 * f), 0, EULER / 40)
    assert factor(axial="40 kip") == pytest.approx(expected, rel=1e-4)


def test_a_long_cantilever_tends_to_prandtls_load():
    """P = 4.013·√(EIy·GJ)/L² / (1 − √(ECw/GJL²))² (Timoshenko and Gere)."""
    expected = 4.013 * math.sqrt(E * IY * G * J) / 3000**2 / (1 - math.sqrt(E * CW / (G * J)) / 3000) ** 2
    load = [{"at": "1L", "force": "1 kip", "on": "centroid"}]
    found = factor(supports="cantilever", length="3000 in", moments=NO_MOMENTS, point_loads=load)
    assert found == pytest.approx(expected, rel=0.01)
    assert factor(supports="cantilever", length="3000 in", moments=["-3000 kip*in", "0 kip*in"]) == pytest.approx(found)


def test_continuous_torsional_bracing():
    """Taylor and Ojalvo (1966): Mcr² = Mo² + β·EIy, in the number of waves that gives the least."""
    expected = min(math.sqrt(uniform_critical(300 / n) ** 2 + 20 * E * IY) for n in (1, 2, 3))
    assert factor(continuous="20 kip*in/rad/in") == pytest.approx(expected / 1000, rel=1e-4)


@pytest.mark.parametrize(
    ("brace", "arm", "unit"),
    [
        ({"on": "top"}, [1, HO / 2], "kip/in"),
        ({"on": "centroid"}, [1, 0], "kip/in"),
        ({"below_top": "6 in"}, [1, 6], "kip/in"),
        ({"type": "torsional"}, [0, 1], "kip*in/rad"),
    ],
)
def test_a_brace_at_midspan_against_a_sine_series(brace, arm, unit):
    stiffness = -1 / flexibility(3500, np.array(arm))
    braces = [brace | {"at": "L/2", "stiffness": f"{stiffness} {unit}"}]
    assert factor(braces=braces) == pytest.approx(3.5, rel=5e-4)
    found = beam_values(braces=braces, moments=["3500 kip*in"] * 2)
    if unit == "kip/in":
        assert found["buckling.ideal_stiffness"] / KIP_PER_INCH == pytest.approx(stiffness, rel=0.002)
    else:
        assert found["buckling.ideal_torsional_stiffness"] / (KIP * INCH) == pytest.approx(stiffness, rel=0.002)


@pytest.mark.parametrize("brace", [{"on": "top"}, {"on": "both"}, {"type": "torsional"}])
def test_rigid_braces_force_a_wave_in_each_length(brace):
    found = factor(braces=brace | {"count": 2, "stiffness": "rigid"})
    assert found == pytest.approx(uniform_critical(100) / 1000, rel=1e-3)


def test_two_panels_hold_one_point_like_a_spring_of_their_sum():
    panels = factor(bracing="panel", braces=[{"at": "0.4L", "stiffness": "0.5 kip/in"}])
    assert panels == pytest.approx(factor(braces=[{"at": "0.4L", "stiffness": "1 kip/in"}]), rel=1e-9)


def test_the_worst_brace_force_against_a_sine_series():
    """The top flange's lean and bows, each as its Fourier series, with the bottom flange straight."""
    waves, stiffness, softening = series(3000, 400)
    arm, z = np.array([1, HO / 2]), (np.arange(6000) + 0.5) / 20
    response = np.linalg.solve(stiffness, softening @ np.array([0.5, 1 / HO])[:, None])[..., 0] @ arm
    force = 0
    for shape in (np.minimum(z, 300 - z) / 500, 0.15 * np.abs(np.sin(math.pi * z / 150))):
        amplitudes = np.sin(np.outer(waves, z)) @ shape / 3000
        force += abs(np.sin(waves * 150) @ (amplitudes * response) / (1 / 8 + flexibility(3000, arm)))
    found = beam_values(moments=["3000 kip*in"] * 2, braces=[{"at": "L/2", "stiffness": "8 kip/in"}])
    assert found["second_order.max_brace_force"] / KIP == pytest.approx(force, rel=0.003)


@pytest.mark.parametrize("supports", ["forks", "cantilever"])
def test_the_mesh_has_converged(supports):
    design = beam(
        section=TAPER | {"d": ["40 in", "16 in", "28 in"], "bf_bottom": "6 in"},
        supports=supports,
        line_loads=[{"load": "1 kip/ft", "from": "0.1L", "to": "0.65L"}],
        point_loads=[{"at": "0.8L", "force": "4 kip"}],
        axial="10 kip",
        braces=[{"at": "0.3L"}, {"at": "0.72L", "type": "torsional"}],
    )
    model = design.beam_with([5 * KIP_PER_INCH, 900 * KIP * INCH])
    usual, finer, finest = (Elastic(model, fineness).buckling_factor() for fineness in (1, 2, 4))
    assert usual == pytest.approx(finest, rel=1e-3)
    assert abs(finer - finest) < abs(usual - finest) / 4


@pytest.mark.parametrize("right", [1000, 0, -1000])
def test_eight_elements_serve_one_unbraced_length(right):
    model = beam(section=TAPER, moments=["1000 kip*in", f"{right} kip*in"]).unbraced
    assert unbraced_factors(model) == pytest.approx([Elastic(model, 4).buckling_factor()], rel=0.001)
