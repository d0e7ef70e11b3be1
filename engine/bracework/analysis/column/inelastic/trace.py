"""One analysis again in small steps, through its peak, to be drawn."""

from dataclasses import replace

import numpy as np

from bracework.analysis.column.inelastic.mesh import STATIONS, Problem
from bracework.analysis.column.inelastic.precision import Precision
from bracework.analysis.column.inelastic.solver import analyse, follow
from bracework.analysis.column.load_path import LoadPath
from bracework.calculation.record import Array

_STEP = 0.04


def traced(problem: Problem, precision: Precision) -> LoadPath:
    if problem.fibres.welded:
        # The mesh may have been refined, and the path has to end where that result does.
        precision = analyse(problem, precision).precision
    points: list[tuple[float, Array, Array, Array]] = []
    fine = replace(precision, first=_STEP, step=_STEP)
    result = follow(problem._replace(loads=()), fine, True, lambda *point: points.append(point))
    column, nodes = problem.column, np.array(result.tangent.pieces.nodes)
    stations = (nodes[:-1, None] + np.diff(nodes)[:, None] * STATIONS).ravel()
    unloaded = 0.0, np.zeros(len(column.owners)), 0 * nodes, 0 * stations
    loads, forces, shapes, yielded = map(np.array, zip(unloaded, *points, strict=True))
    initial = problem.imperfection.offsets(column.nodes, nodes) * column.length
    name, length = problem.imperfection.name, column.length
    return LoadPath(name, loads, forces, nodes * length, initial, shapes, stations * length, yielded)
