"""The loads at a column's nodes that stand for its imperfection: the work of the axial force on the initial slope."""

import math

import numpy as np

from bracework.analysis.column.column import BracedColumn
from bracework.analysis.column.imperfection import Imperfection
from bracework.calculation.record import Array

STRING = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
"""A cubic element's geometric stiffness, for a unit length."""
SAMPLES = np.linspace(0, 1, 4)
_HERMITE = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]) @ np.vander(SAMPLES, 4, True).T
SAMPLES_TO_LOADS = np.linalg.inv(_HERMITE) @ STRING
"""From its offsets at SAMPLES."""


def imperfection_loads(column: BracedColumn, p: float, imperfection: Imperfection | None) -> Array:
    """A column of loads for the imperfection, or else one for a unit lean and a unit bow of each span."""
    return _exactly(column, p, imperfection) if column.exact else _by_cubics(column, p, imperfection)


def _by_cubics(column: BracedColumn, p: float, imperfection: Imperfection | None) -> Array:
    pieces = column.fine
    lengths = np.array(pieces.lengths)
    heights = np.array(pieces.nodes[:-1])[:, None] + lengths[:, None] * SAMPLES
    if imperfection:
        offsets = imperfection.offsets(column.nodes, heights)[None]
    else:
        spans = np.array(column.spans)[:, None, None]
        along = np.clip((heights - np.array(column.nodes[:-1])[:, None, None]) / spans, 0, 1)
        offsets = np.concatenate([spans * along, spans * np.sin(np.pi * along)])
    ends = offsets @ SAMPLES_TO_LOADS * (p * np.array(pieces.forces))[:, None]
    ends[..., ::2] /= lengths[:, None]
    loads = np.zeros((len(offsets), len(pieces.nodes), 2))
    loads[:, :-1] += ends[..., :2]
    loads[:, 1:] += ends[..., 2:]
    return loads.reshape(len(offsets), -1).T


def _exactly(column: BracedColumn, p: float, imperfection: Imperfection | None) -> Array:
    """Through the spans' exact shape functions."""
    length, count = np.array(column.spans), len(column.spans)
    h = np.maximum(math.sqrt(p) * length / 2, 1e-3)
    index = np.arange(count)
    loads = np.zeros((2 * count + 2, 2 * count))
    loads[2 * index, index], loads[2 * index + 2, index] = -p, p
    bow = p * length * _bow_work(np.pi / 2, h) / 2
    loads[2 * index + 1, count + index], loads[2 * index + 3, count + index] = bow, -bow
    if imperfection is None:
        return loads
    total = loads @ np.array(imperfection.leans + imperfection.bows)
    for waves, amplitude in imperfection.sines:
        phase, half = waves * np.pi * (np.array(column.nodes[:-1]) + length / 2), waves * np.pi * length / 2
        even, odd = p * amplitude * np.sin(phase), p * amplitude * np.cos(phase)
        bow, s_curve = even * _bow_work(half, h), odd * _s_curve_work(half, h)
        side = (2 * odd * np.sin(half) - s_curve) / length
        total[:-2:2] -= side
        total[2::2] += side
        total[1:-2:2] += (s_curve + bow) / 2
        total[3::2] += (s_curve - bow) / 2
    return np.reshape(total, (-1, 1))


def _sinc(angle: Array) -> Array:
    return np.sinc(angle / np.pi)


def _bow_work(half: Array | float, h: Array) -> Array:
    """∫ of the slope of cos(2·half·t/l) times the slope of the span bowed by unit end rotations, t from midspan."""
    work: Array = half * (_sinc(half - h) - _sinc(half + h)) / np.sin(h)
    return work


def _s_curve_work(half: Array, h: Array) -> Array:
    """The same for sin(2·half·t/l), and the span bent into an S by unit end rotations."""
    work: Array = half * (_sinc(half - h) + _sinc(half + h) - 2 * _sinc(h) * _sinc(half)) / (np.cos(h) - _sinc(h))
    return work
