"""Fibre models of the same columns in OpenSees 3.7."""

import math

import numpy as np
import pytest

from designs import KIP, values

W14 = {"d": "14.8 in", "bf": "15.5 in", "tf": "1.09 in", "tw": "0.68 in"}
W10 = {"d": "10.2 in", "bf": "4.02 in", "tf": "0.4 in", "tw": "0.25 in"}


def analysed(section, length, load, heights, stiffness, waves, amplitude, residual):
    column = {"kind": "multi-brace", "name": "Column", "section": section, "length": f"{length} in", "fy": "50 ksi"}
    column |= {"load": f"{load} kip", "residual_stress": residual, "residual_pattern": "rolled"}
    braces = [{"at": f"{at} in", "stiffness": f"{stiffness} kip/in"} for at in heights]
    found = values(
        column, braces=braces, imperfection={"shape": "sine", "half_waves": waves, "amplitude": f"{amplitude} in"}
    )
    return [
        np.array(found[f"nonlinear.{key}"]) / KIP for key in ("failure_load", "brace_forces", "failure_brace_forces")
    ]


@pytest.mark.parametrize(
    ("column", "failure", "forces", "at_failure"),
    [
        ((W14, 680, 720, [476], 13, 1, 0.68, 0.3), 899.599, [6.98553], [17.7283]),
        ((W10, 90, 203, [36], 30, 1, 0.09, 0), 253.269, [1.19008], [2.58099]),
        ((W10, 270, 45, [108], 2, 1, 0.27, 0.3), 55.877, [0.401189], [1.11564]),
        ((W14, 900, 1333, [200, 450, 690], 45, 3, 0.3, 0.3), 1665.97, [4.637, 6.148, 4.635], [13.04, 18.39, 14.36]),
    ],
)
def test_failure_loads_and_brace_forces(column, failure, forces, at_failure):
    found = analysed(*column)
    assert found[0] == pytest.approx(failure, rel=0.01)
    assert found[1] == pytest.approx(forces, rel=0.02)
    assert found[2] == pytest.approx(at_failure, rel=0.05)


def test_a_catalogue_shape():
    assert analysed("W14X145", 680, 745, [476], 13, 1, 0.68, 0)[0] == pytest.approx(961.9, rel=0.015)


def test_a_centred_brace_fails_where_the_symmetric_path_branches():
    inertia = (2 * 0.4 * 4.02**3 + 9.4 * 0.25**3) / 12
    euler = math.pi**2 * 29000 * inertia / 150**2
    assert analysed(W10, 300, 30, [150], 50, 1, 0.3, 0)[0] == pytest.approx(euler, rel=0.002)
