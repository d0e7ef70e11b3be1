import math
from dataclasses import replace

import numpy as np
import pytest

from bracework.analysis.column.buckling import buckling_curve, buckling_load, buckling_loads, ideal_stiffness
from bracework.analysis.column.column import BracedColumn
from bracework.analysis.column.modes import half_waves, mode_shape
from finite_elements import FiniteElementColumn
from random_columns import random_column

EULER = math.pi**2
FIXED = math.inf


def equally_braced(count, stiffness):
    return BracedColumn(1.0, 1.0, tuple((i + 1) / (count + 1) for i in range(count)), (stiffness,) * count)


@pytest.mark.parametrize(
    ("ends", "multiples"),
    [
        ({}, [1, 4, 9, 16, 25]),
        ({"bottom": FIXED, "sway": 0.0}, [0.25, 2.25, 6.25]),
        ({"bottom": FIXED}, [4.4934095**2 / EULER, 7.7252518**2 / EULER]),
        ({"bottom": FIXED, "top": FIXED}, [4, 4 * 4.4934095**2 / EULER, 16]),
        ({"bottom": FIXED, "top": FIXED, "sway": 0.0}, [1, 4, 9]),
    ],
)
def test_unbraced_columns_give_eulers_loads(ends, multiples):
    loads = buckling_loads(BracedColumn(1.0, 1.0, **ends), len(multiples))
    assert np.array(loads) / EULER == pytest.approx(multiples, rel=1e-6)


def test_two_modes_at_one_load_are_both_found():
    """At the ideal stiffness, 16 PE/L, the bow and the S shape both buckle at 4 PE (Timoshenko and Gere 1961)."""
    loads = buckling_loads(equally_braced(1, 16 * EULER), 3)
    assert loads[:2] == pytest.approx([4 * EULER] * 2, rel=1e-7)
    assert loads[2] > 9 * EULER * 0.999


@pytest.mark.parametrize("seed", range(60))
def test_loads_and_shapes_match_finite_elements(seed):
    column = random_column(seed)
    reference = FiniteElementColumn(column, per_span=32)
    loads, shapes = reference.modes(4)
    assert buckling_loads(column, 4) == pytest.approx(loads, rel=2e-4)
    heights, shape = mode_shape(column, buckling_load(column))
    expected = np.interp(heights, reference.x, shapes[0])
    assert shape == pytest.approx(expected / expected[np.abs(shape).argmax()], abs=0.01)


def test_a_mode_that_moves_no_node_has_its_shape():
    heights, shape = mode_shape(BracedColumn(1.0, 1.0, bottom=FIXED, top=FIXED), 4 * EULER)
    assert shape == pytest.approx(np.sin(np.pi * heights) ** 2, abs=1e-3)


@pytest.mark.parametrize("mode", [1, 2, 3, 4])
def test_a_pinned_columns_modes_are_sines(mode):
    heights, shape = mode_shape(BracedColumn(1.0, 1.0), mode**2 * EULER)
    assert np.abs(shape) == pytest.approx(np.abs(np.sin(mode * np.pi * heights)), abs=3e-3)
    assert half_waves(shape) == mode


@pytest.mark.parametrize("count", [1, 2, 3, 4, 9, 200])
def test_full_bracing_needs_winters_stiffness(count):
    spans = count + 1
    load = spans**2 * EULER
    winter = 2 * (1 + math.cos(math.pi / spans)) * load * spans
    assert ideal_stiffness(equally_braced(count, 0.0), load) == pytest.approx(winter, rel=1e-3 if count > 9 else 1e-4)


def test_a_leaning_column_needs_p_over_l_at_its_top():
    column = BracedColumn(4.0, 1e6, (4.0,), (0.0,), sway=0.0)
    assert ideal_stiffness(column, 1e5) == pytest.approx(1e5 / 4)


def test_panels_need_p_over_their_length_for_full_bracing():
    column = replace(equally_braced(2, 0.0), panel=True)
    assert ideal_stiffness(column, 9 * EULER * (1 - 1e-7)) == pytest.approx(9 * EULER * 3, rel=1e-4)


def test_no_stiffness_is_needed_below_the_euler_load_and_none_is_enough_above_the_rigid_one():
    assert ideal_stiffness(equally_braced(1, 0.0), 0.99 * EULER) == 0
    assert ideal_stiffness(equally_braced(1, 0.0), 4.001 * EULER) == math.inf
    assert ideal_stiffness(equally_braced(1, 0.0), 400 * EULER) == math.inf


@pytest.mark.parametrize("seed", range(20))
def test_the_ideal_stiffness_makes_the_finite_element_column_buckle_at_the_load(seed):
    column = random_column(seed)
    load = 0.9 * buckling_load(column.with_stiffness(math.inf))
    stiffness = ideal_stiffness(column, load)
    reached = FiniteElementColumn(column.with_stiffness(stiffness)).modes(1)[0][0]
    assert reached == pytest.approx(load, rel=1e-4) if stiffness else reached > load


@pytest.mark.parametrize("seed", range(10))
def test_the_plotted_curve_matches_finite_elements(seed):
    column = random_column(seed)
    stiffnesses = np.array([10, 100, 1000, 1e5]) * column.stiffness_unit
    expected = [FiniteElementColumn(column.with_stiffness(k)).modes(1)[0][0] for k in stiffnesses]
    assert buckling_curve(column, stiffnesses) == pytest.approx(expected, abs=2e-4 * expected[-1])
