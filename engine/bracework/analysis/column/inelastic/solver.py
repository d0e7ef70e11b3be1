"""Runs one inelastic analysis in the kernel, and again more finely if its result is in doubt."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from bracework.analysis import kernel
from bracework.analysis.column.buckling import buckling_load
from bracework.analysis.column.inelastic.influence import Tangent
from bracework.analysis.column.inelastic.mesh import Problem, meshed
from bracework.analysis.column.inelastic.precision import Precision
from bracework.calculation.record import Array

# The elements of a fine mesh: in a span, and at most in the column.
_FINE_SPAN, _FINE_COLUMN = 64, 256

Watcher = Callable[[float, Array, Array, Array], None]
"""Is given a point's load, its brace forces, its nodes' deflections, and the yielding share of each station."""


class Result(NamedTuple):
    """Forces are magnitudes, bottom to top. `forces` has an entry for each of the problem's loads that is reached."""

    forces: list[Array]
    failure_load: float | None
    failure_forces: Array | None
    branch: bool
    sudden: bool
    """Whether stability was lost with little warning."""
    tangent: Tangent
    precision: Precision
    """The settings that gave this result."""


def analyse(problem: Problem, precision: Precision = Precision(), *, to_failure: bool = True) -> Result:  # noqa: B008
    """Without `to_failure`, a column that carries its last load stops there.

    At an inflection point, a welded column's compression block yields right across a short length. Where one station
    stands for all of that, the column can seem to branch long before it does, so that result is in doubt.
    """

    def finished(found: Result) -> bool:
        return found.failure_load is not None or (not to_failure and len(found.forces) == len(problem.loads))

    welded = problem.fibres.welded
    first = follow(problem, _in_short_steps(precision) if welded else precision, to_failure)
    if not finished(first):
        meshes = [precision.elements, precision.elements + 1, 2 * precision.elements]
    else:
        doubtful = welded and (first.branch or first.sudden)
        yielded = doubtful and (first.failure_load or math.inf) < 0.98 * buckling_load(problem.column)
        fine = min(_FINE_SPAN, _FINE_COLUMN // len(problem.column.spans))
        meshes = [fine] if yielded and fine > precision.elements else []
    for elements in meshes:
        if finished(again := follow(problem, replace(_in_short_steps(precision), elements=elements), to_failure)):
            return again
    return first


def _in_short_steps(precision: Precision) -> Precision:
    """A long step can pass over a brief loss of stability."""
    return replace(precision, first=min(precision.first, 0.4), step=min(precision.step, 0.04))


def follow(problem: Problem, precision: Precision, to_failure: bool, watch: Watcher | None = None) -> Result:
    """`watch` sees each point that is kept, and with it the path goes on past a peak."""
    column, critical = problem.column, buckling_load(problem.column)
    reference, waves = min(critical, problem.squash_load), max(problem.imperfection.sines, default=(0,))[0]
    mesh = meshed(problem, max(precision.elements, -(-2 * waves // len(column.spans))), reference, precision.tolerance)
    springs, nodes = len(column.owners), len(mesh.pieces.nodes)
    forces, factors, mode = np.zeros((len(problem.loads) + 1, springs)), np.zeros(mesh.stiffness.shape), np.zeros(nodes)
    path = kernel.Path(
        first=precision.first,
        step=precision.step,
        bracket=precision.bracket,
        targets=len(problem.loads),
        loads=kernel.packed([load / reference for load in problem.loads]),
        ceiling=critical / reference,
        limit=problem.limit / reference,
        to_failure=to_failure,
        forces=kernel.address(forces),
        factors=kernel.address(factors),
        mode=kernel.address(mode),
    )

    def seen(load: float, scaled: Any, displacements: Any, yielded: Any) -> None:
        assert watch
        deflections = np.array(displacements[0 : 2 * nodes : 2]) * problem.deflection_unit
        forces = _magnitudes(problem, np.array([scaled[:springs]]), [load * reference])[0]
        watch(load * reference, forces, deflections, np.array(yielded[: 2 * nodes - 2]))

    if watch:
        path.watch = kernel.Watcher(seen)
    memory = np.zeros(kernel.follow(mesh.problem, path, None))
    kernel.follow(mesh.problem, path, kernel.address(memory))
    failure = path.failure * reference
    *at_loads, at_failure = _magnitudes(problem, forces, [*problem.loads, failure])
    return Result(
        at_loads[: path.reached],
        failure or None,
        at_failure if failure else None,
        bool(path.branch),
        bool(path.sudden),
        Tangent(column, mesh.pieces, factors, bool(path.yielded), mode),
        precision,
    )


def _magnitudes(problem: Problem, scaled_forces: Array, loads: list[float]) -> Array:
    """A row for each load. A brace at a node of the shape has only rounding error for a force, which is made zero."""
    forces = scaled_forces * (problem.column.stiffness_unit * problem.deflection_unit)
    if problem.push:
        each = np.maximum(loads, 1e-300)[:, None]
        forces = problem.push.beyond_own(forces / each) * each
    forces = np.abs(forces)
    forces[forces < 1e-10 * problem.squash_load] = 0.0
    return forces * allowance if (allowance := problem.imperfection.allowance) else forces
