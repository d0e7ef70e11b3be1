"""The compiled kernel, against closed forms and LAPACK."""

import math

import numpy as np
import pytest

from bracework.analysis.column.column import BracedColumn
from bracework.analysis.column.pieces import Segment
from bracework.analysis.column.stiffness import Stiffness, spring_matrix
from bracework.analysis.story.columns import Columns
from bracework.analysis.story.diaphragm import flexibility, is_stable, least_multiplier
from bracework.methods.tangent_modulus import tau
from random_columns import random_column


@pytest.mark.parametrize("u", [0.5, 2.0, 4.0, 6.2, 6.4, 9.5, 31.0, 200.0])
@pytest.mark.parametrize("force", [1, -1])
def test_a_piece_has_the_stability_functions_in_compression_and_in_tension(u, force):
    column = BracedColumn(1.0, 1.0, steps=(Segment(0.0, force),))
    (near,), (far,), *_ = Stiffness(column, column.pieces).pieces_terms(u**2)
    sin, cos = (math.sin(u), math.cos(u)) if force > 0 else (math.sinh(u), math.cosh(u))
    divisor = force * (2 - 2 * cos - force * u * sin)
    assert (near, far) == pytest.approx((u * (sin - u * cos) / divisor, u * (u - sin) / divisor), rel=1e-9)


def test_every_mode_of_a_fixed_ended_column_is_counted_though_no_node_moves():
    column = BracedColumn(1.0, 1.0, bottom=math.inf, top=math.inf)
    roots_of_tan = 4.493409458, 7.725251837, 10.90412166
    stiffness = Stiffness(column, column.pieces)
    for mode, half in enumerate(sorted((math.pi, 2 * math.pi, 3 * math.pi, *roots_of_tan))):
        assert [stiffness.modes_below(4 * half**2 * share) for share in (0.99999, 1.00001)] == [mode, mode + 1]


@pytest.mark.parametrize("seed", range(20))
def test_the_banded_solution_is_that_of_the_whole_matrix(seed):
    column = random_column(seed).with_stiffness(1e4)
    pieces, load = column.cut(3), 7.0 * seed
    stiffness, springs = Stiffness(column, pieces), spring_matrix(column, pieces)
    matrix = springs * column.spring_stiffnesses @ springs.T
    for at, (near, far, tilt, shear) in enumerate(stiffness.pieces_terms(load).T):
        rows = [shear, tilt, -shear, tilt], [tilt, near, -tilt, far]
        matrix[2 * at : 2 * at + 4, 2 * at : 2 * at + 4] += [*rows, np.negative(rows[0]), [tilt, far, -tilt, near]]
    turns = np.array([column.bottom, column.top]) * column.length / column.rigidity
    matrix[[0, -2, 1, -1], [0, -2, 1, -1]] += [math.inf, column.sway / column.stiffness_unit, *turns]
    free, sides = np.isfinite(matrix.diagonal()), np.random.default_rng(seed).normal(size=(len(matrix), 1 + seed % 4))
    found, stands = stiffness.solve(load, sides)
    expected = np.linalg.solve(matrix[free][:, free], sides[free])
    assert found[free] == pytest.approx(expected, abs=1e-7 * np.abs(expected).max())
    assert stands == (np.linalg.eigvalsh(matrix[free][:, free])[0] > 0)


@pytest.mark.parametrize("curve", "ab")
def test_a_story_softens_by_the_curve_that_its_calculation_prints(curve):
    shares, one = np.linspace(-1.2, 1.2, 481), np.ones(1)
    columns = Columns(one, one, one, one[None], np.zeros((2, 1, 1)), np.zeros((2, 1, 1)), one, 0.0, curve)
    expected = np.maximum(tau(np.abs(shares), curve), 1e-9)
    assert columns.softening(shares[:, None, None]).ravel() == pytest.approx(expected, rel=1e-13)


@pytest.mark.parametrize("size", [1, 2, 3])
def test_the_floor_has_the_flexibility_that_lapack_gives_it_even_with_a_freedom_unheld(size):
    arms = np.random.default_rng(size).normal(size=(300, size, 3)) * np.logspace(0, 5, 300)[:, None, None]
    arms[::2, :, size - 1 :] = 0
    matrices = arms @ arms.swapaxes(1, 2)
    expected = np.linalg.pinv(matrices, 1e-11, hermitian=True)
    for found, each in zip(flexibility(matrices), expected, strict=True):
        assert found == pytest.approx(each, abs=1e-8 * np.abs(each).max())


@pytest.mark.parametrize("fault", [math.nan, math.inf])
def test_bracing_with_a_term_that_is_no_number_never_holds_a_story(fault):
    columns, bracing = -np.eye(3)[None], 4 * np.eye(3)
    assert least_multiplier(columns, bracing) == pytest.approx([0.25]) and is_stable(columns, bracing).all()
    bracing[0, 2] = bracing[2, 0] = fault
    with np.errstate(all="ignore"):
        assert np.isinf(least_multiplier(columns, bracing)).all() and not is_stable(columns, bracing).any()
