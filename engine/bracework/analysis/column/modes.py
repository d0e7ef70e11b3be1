"""Buckled shapes.

Just below a buckling load, the deflection under almost any side load is that load's mode. The side load is spread
along the spans, so that a mode which moves no node, such as that of a fixed-ended column, is found too.
"""

import math
from collections.abc import Callable

import numpy as np

from bracework.analysis.column.column import BracedColumn
from bracework.analysis.column.stiffness import Stiffness
from bracework.calculation.record import Array


def mode_shape(column: BracedColumn, load: float, variant: int = 0) -> tuple[Array, Array]:
    """Heights, and the deflections there, of which the largest is 1. A repeated mode has several `variant`s."""
    p = max(load / column.load_unit * (1 - 1e-7), 1e-9)
    if not column.exact:
        return _from_pieces(column, p, variant)
    stiffness = Stiffness(column, column.pieces)
    spans = stiffness.pieces_terms(p).T.tolist()
    # In each span the side load is linear, with the particular solution square·x² + cube·x³.
    seeds = [math.sin((index + 1) ** 2 * 1.7 + 2.9 * variant) + 0.3 for index in range(2 * len(spans))]
    squares, cubes = seeds[::2], [seed / length for seed, length in zip(seeds[1::2], column.spans, strict=True)]
    forces = [0.0] * (2 * len(spans) + 2)
    for index, ((near, far, tilt, shear), length) in enumerate(zip(spans, column.spans, strict=True)):
        square, cube = squares[index], cubes[index]
        end, slope = (square + cube * length) * length**2, (2 * square + 3 * cube * length) * length
        forces[2 * index] += tilt * slope - shear * end - 6 * cube
        forces[2 * index + 1] += far * slope - tilt * end + 2 * square
        forces[2 * index + 2] += shear * end - tilt * slope + 6 * cube + p * slope
        forces[2 * index + 3] += near * slope - tilt * end - 2 * square - 6 * cube * length
    nodal = stiffness.solve(p, np.array(forces))[0]
    heights, shape = _between_nodes(column, p, nodal, np.array(squares)[:, None], np.array(cubes)[:, None])
    return heights * column.length, shape / shape[np.abs(shape).argmax()]


def _from_pieces(column: BracedColumn, p: float, variant: int) -> tuple[Array, Array]:
    nodes = np.array(column.fine.nodes)
    forces = _uneven(2 * len(nodes), variant)
    heights = np.linspace(column.nodes[:-1], column.nodes[1:], max(9, 96 // len(column.spans)), axis=1).ravel()
    piece = np.clip(np.searchsorted(nodes, heights) - 1, 0, len(nodes) - 2)
    moves, turns = Stiffness(column, column.fine).solve(p, forces)[0].reshape(-1, 2).T
    length, rise = np.diff(nodes)[piece], np.diff(moves)[piece]
    t = (heights - nodes[piece]) / length
    shape = (
        moves[piece]
        + t**2 * (3 - 2 * t) * rise
        + length * t * (1 - t) * ((1 - t) * turns[piece] - t * turns[piece + 1])
    )
    return heights * column.length, shape / shape[np.abs(shape).argmax()]


def _between_nodes(column: BracedColumn, p: float, nodal: Array, square: Array, cube: Array) -> tuple[Array, Array]:
    length = np.array(column.spans)[:, None]
    share = np.linspace(0, 1, max(9, 96 // len(length)))
    x = length * share
    start, start_turn = nodal[:-2:2, None], nodal[1:-2:2, None]
    end = nodal[2::2, None] - (square + cube * length) * length**2
    end_turn = nodal[3::2, None] - (2 * square + 3 * cube * length) * length
    h = np.maximum(math.sqrt(p) * length / 2, 1e-3)
    angle = h * (2 * share - 1)
    bow = (np.cos(angle) - np.cos(h)) / (2 * h * np.sin(h))
    s_curve = (np.sin(angle) - angle * np.sin(h) / h) / (2 * (h * np.cos(h) - np.sin(h)))
    chord = (end - start) / length
    bending = (start_turn - end_turn) / 2 * bow + ((start_turn + end_turn) / 2 - chord) * s_curve
    shape = start + chord * x + length * bending + (square + cube * x) * x**2
    return (np.array(column.nodes[:-1])[:, None] + x).ravel(), shape.ravel()


def half_waves(shape: Array) -> int:
    """The number of lobes in a mode."""
    signs = np.sign(shape[np.abs(shape) > 1e-3])
    return 1 + int(np.count_nonzero(signs[1:] != signs[:-1]))


def half_waves_by_stiffness(column: BracedColumn) -> Callable[[float], int]:
    """Of the lowest mode, with every brace at a stiffness. It is for many stiffnesses, and needs only a rough shape."""
    marks, pieces = [True] * len(column.heights), column.cut(max(8, 96 // len(column.spans)))
    few, many = Stiffness(column, column.pieces, marks), Stiffness(column, pieces, marks)
    forces = _uneven(2 * len(pieces.nodes), 0)

    def count(stiffness: float) -> int:
        common = min(stiffness / column.stiffness_unit, column.rigid)
        shape = many.solve(few.buckling_load(1, common) * (1 - 1e-7), forces, common)[0][::2]
        return half_waves(shape / np.abs(shape).max())

    return count


def _uneven(count: int, variant: int) -> Array:
    return np.sin(np.arange(count) ** 2 * 1.7 + 2.9 * variant) + 0.3
