"""The inelastic solver between its two limits, where buckling and yield interact."""

import math

import pytest
from scipy.optimize import brentq

from beams import CW, HO, IX, IY, E, G, J, beam_values, uniform_critical


def lateral_moment(moment, length):
    """In the top flange, by the closed form for a half-sine sweep of that flange of L/1000."""
    wave, sweep = math.pi / length, length / 1000
    bending, twisting = E * IY * wave**2, G * J + E * CW * wave**2
    determinant = bending * twisting - moment**2
    u = moment * (twisting * sweep / HO + moment * sweep / 2) / determinant
    twist = moment * (bending * sweep / 2 + moment * sweep / HO) / determinant
    return E * (0.5 * 8**3 / 12) * wave**2 * (u + twist * HO / 2)


@pytest.mark.parametrize("length", [100, 150, 220, 300])
def test_failure_lies_between_first_yield_and_a_plastic_flange(length):
    """With no residual stress. The upper bound gives the flange its elastic deflection, and the web full plasticity."""

    def first_yield(moment):
        return moment * 12 / IX + lateral_moment(moment, length) / (0.5 * 8**2 / 6) - 50

    def plastic_flange(moment):
        axial = max(moment - 50 * 0.375 * 23**2 / 4, 0) / (50 * 4 * HO)
        return axial**2 + lateral_moment(moment, length) / (50 * 0.5 * 8**2 / 4) - 1

    low, high = (brentq(limit, 1, 0.9999 * uniform_critical(length)) for limit in (first_yield, plastic_flange))
    found = beam_values(length=f"{length} in", nonlinear=True, residual_stress=0)["nonlinear.failure_factor"]
    assert low < 1000 * found < high
