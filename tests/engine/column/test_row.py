"""A row of columns, against one finite-element model of the whole row."""

import math

import numpy as np
import pytest
from scipy import linalg

from designs import checked, design
from finite_elements import FiniteElementColumn

STRUT = {"action": "strut", "length": "20 ft", "section": "HSS4X4X1/4"}


def coupled(column, count, anchors, tie):
    """The row's elastic and geometric matrices, and each tie's stretch at each line of braces."""
    model = FiniteElementColumn(column.column_with(0.0), 8)
    keep = np.ix_(model.free, model.free)
    points = np.array([model.free == 16 * (brace + 1) for brace in range(len(column.points))], dtype=float)
    links = np.eye(count + anchors - 1, count) - np.eye(count + anchors - 1, count, -1)
    stretch = np.kron(links, points)
    elastic = np.kron(np.eye(count), model.elastic[keep]) + tie * stretch.T @ stretch
    return model, elastic, np.kron(np.eye(count), model.geometric[keep]), stretch


@pytest.mark.parametrize(("count", "anchors"), [(2, 1), (5, 1), (4, 2), (7, 2)])
def test_the_ideal_tie_makes_the_whole_row_buckle_at_the_load(count, anchors):
    inputs = {"braces": [{"at": "0.3L"}, {"at": "0.7L"}], "load": "900 kip", "inelastic": False, "nonlinear": False}
    inputs["row"] = {"count": count, "anchors": "one-end" if anchors == 1 else "both-ends"}
    _, elastic, geometric, _ = coupled(
        design(**inputs), count, anchors, checked(**inputs).values["row.ideal_stiffness"]
    )
    assert 1 / linalg.eigvalsh(geometric, elastic)[-1] == pytest.approx(design(**inputs).load, rel=1e-4)


@pytest.mark.parametrize(("count", "anchors"), [(3, 1), (6, 1), (6, 2)])
def test_the_force_gathers_toward_the_anchor(count, anchors):
    inputs = {"brace": STRUT, "imperfection": {"shape": "sine", "amplitude": "L/1000"}, "nonlinear": False}
    inputs["row"] = {"count": count, "anchors": "one-end" if anchors == 1 else "both-ends"}
    column, result = design(**inputs), checked(**inputs)
    tie = result.values["brace.stiffness"]
    model, elastic, geometric, stretch = coupled(column, count, anchors, tie)
    phase = math.pi * model.x / column.length
    bow = np.column_stack([column.length * np.sin(phase), math.pi * np.cos(phase)]).ravel()[model.free] / 1000
    moved = np.linalg.solve(elastic - column.load * geometric, column.load * geometric @ np.tile(bow, count))
    forces = result.values["row.tie_forces"]
    assert forces == pytest.approx(np.abs(tie * stretch @ moved)[: len(forces)], rel=1e-3)
    assert forces == sorted(forces, reverse=True)
    assert result.values["row.force"] == pytest.approx(0.01 * column.load * count / anchors)
    assert len(result.tables["row"].rows) == len(forces)
