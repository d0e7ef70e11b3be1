"""Elastic columns whose figures come from a separate finite-element program."""

import numpy as np
import pytest

from designs import KIP, KIP_PER_INCH, values

COLUMN = {"kind": "multi-brace", "name": "Elastic", "section": {"area": "30 in^2", "inertia": "400 in^4"}}
COLUMN |= {"fy": "50 ksi", "inelastic": False, "nonlinear": False}


def braces(*pairs):
    return [{"at": f"{at} in", "stiffness": f"{stiffness} kip/in"} for at, stiffness in pairs]


@pytest.mark.parametrize(
    ("length", "load", "layout", "loads", "ideal", "forces"),
    [
        (480, 1129.8, braces((300, 25)), (1613.95, 1792.28), 8.6673, [11.7918]),
        (720, 1983.1, braces((150, 40), (380, 15), (560, 60)), (2644.11, 3369.71), 17.201, [20.6911, 20.2649, 21.478]),
    ],
)
def test_unequal_spans(length, load, layout, loads, ideal, forces):
    found = values(COLUMN, length=f"{length} in", load=f"{load} kip", braces=layout)
    assert (found["buckling.load"] / KIP, found["buckling.load_rigid"] / KIP) == pytest.approx(loads, rel=5e-4)
    assert found["buckling.ideal_stiffness"] / KIP_PER_INCH == pytest.approx(ideal, rel=1e-3)
    assert np.array(found["second_order.brace_forces"]) / KIP == pytest.approx(forces, rel=5e-3)


def test_elastic_ends():
    ends = {"bottom": "60000 kip*in/rad", "top": "20000 kip*in/rad", "sway": "8 kip/in"}
    found = values(COLUMN, length="480 in", load="857.1 kip", braces=braces((200, 12)), ends=ends)
    assert (found["buckling.load"] / KIP, found["buckling.load_rigid"] / KIP) == pytest.approx(
        (1428.45, 1997.82), rel=5e-4
    )


def test_a_sine_bow_with_an_off_centre_brace():
    column = {"section": "W14X145", "length": "680 in", "load": "745 kip", "braces": braces((476, 13))}
    found = values(COLUMN, **column, imperfection={"shape": "sine", "amplitude": "0.68 in"})
    assert found["second_order.max_brace_force"] / KIP == pytest.approx(7.6439, rel=5e-3)
