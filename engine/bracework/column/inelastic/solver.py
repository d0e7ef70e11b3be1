"""Runs inelastic analyses, as many at once as share a shape."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from bracework.calculation import Array
from bracework.column.inelastic.equilibrium import Equilibrium
from bracework.column.inelastic.mesh import Problem, meshed, steel_of
from bracework.column.inelastic.path import Point, Precision, Reached, Steering, steer
from bracework.column.mechanics.buckling import buckling_load

# More fibres than this in one batch outgrow the processor's cache, and gain nothing.
_BATCH_FIBRES = 60_000

Watcher = Callable[[Equilibrium, Point], None]


class Result(NamedTuple):
    """Forces are magnitudes, bottom to top. `forces` has an entry for each of the problem's loads that is reached."""

    forces: list[Array]
    failure_load: float | None
    failure_forces: Array | None
    branch: bool


def analyse(
    problems: Sequence[Problem],
    precision: Precision = Precision(),  # noqa: B008
    *,
    to_failure: bool = True,
    interrupt: Callable[[], None] = lambda: None,
) -> list[Result]:
    """Without `to_failure`, a column that carries its last load stops there. `interrupt` may raise, to stop all."""
    groups = defaultdict(list)
    for index, problem in enumerate(problems):
        column = problem.column
        shape = len(column.spans), len(column.owners), column.panel, id(problem.fibres), problem.hardening
        groups[*shape, elements_per_span(problem, precision)].append(index)
    results: dict[int, Result] = {}
    for (spans, *_, per_span), members in groups.items():
        fibres = len(problems[members[0]].fibres.areas)
        size = max(_BATCH_FIBRES // (2 * spans * per_span * fibres), 1)
        for start in range(0, len(members), size):
            batch = [problems[index] for index in members[start : start + size]]
            found = [Reached() for _ in batch]
            pilots = [
                steer(reached, *scaled_loads(problem), precision, to_failure=to_failure)
                for reached, problem in zip(found, batch, strict=True)
            ]
            follow(batch, pilots, precision, interrupt)
            for index, reached in zip(members[start : start + size], found, strict=True):
                results[index] = result(problems[index], reached)
                finished = reached.failure or (not to_failure and len(reached.at_loads) == len(problems[index].loads))
                if not finished and len(batch) > 1:
                    # A neighbour's singular matrix may have spoilt its steps.
                    results[index] = analyse([problems[index]], precision, to_failure=to_failure, interrupt=interrupt)[
                        0
                    ]
    return [results[index] for index in range(len(problems))]


def elements_per_span(problem: Problem, precision: Precision) -> int:
    """Enough for the imperfection's own waves too."""
    waves = max((waves for waves, _ in problem.imperfection.sines), default=0)
    return max(precision.elements, -(-2 * waves // len(problem.column.spans)))


def reference_load(problem: Problem) -> float:
    return min(buckling_load(problem.column), problem.squash_load)


def scaled_loads(problem: Problem) -> tuple[list[float], float]:
    """The loads at which forces are wanted, and the elastic buckling load."""
    critical = buckling_load(problem.column)
    reference = min(critical, problem.squash_load)
    return [load / reference for load in problem.loads], critical / reference


def magnitudes(problem: Problem, scaled_forces: Sequence[Any]) -> Array:
    """A brace at a node of the shape has only rounding error for a force, and that is made zero."""
    forces = np.abs(scaled_forces) * (problem.column.stiffness_unit * problem.deflection_unit)
    return np.where(forces < 1e-10 * problem.squash_load, 0.0, forces)


def follow(
    problems: Sequence[Problem],
    pilots: list[Steering],
    precision: Precision,
    interrupt: Callable[[], None],
    watch: Watcher | None = None,
) -> None:
    """Advance every column until its pilot stops. `watch` sees each point that the first column keeps."""
    mesh = meshed(problems, elements_per_span(problems[0], precision))
    references = np.array([reference_load(problem) / problem.squash_load for problem in problems])
    columns = Equilibrium(mesh, steel_of(problems[0]), references, precision.tolerance)
    steps = [next(pilot) for pilot in pilots]
    with np.errstate(all="ignore"):
        while True:
            interrupt()
            points = columns.attempt(steps)
            steps, going = [], []
            for index, pilot in enumerate(pilots):
                try:
                    steps.append(pilot.send(points[index]))
                except StopIteration:
                    continue
                going.append(index)
            if not going:
                return
            if watch and steps[0].accept:
                watch(columns, points[0])
            columns.accept([index for index, step in zip(going, steps, strict=True) if step.accept])
            if len(going) < len(pilots):
                columns.keep(going)
                pilots = [pilots[index] for index in going]


def result(problem: Problem, reached: Reached) -> Result:
    failure, forces = reached.failure, [magnitudes(problem, forces) for forces in reached.at_loads]
    if failure is None:
        return Result(forces, None, None, False)
    return Result(forces, failure.load * reference_load(problem), magnitudes(problem, failure.forces), reached.branch)
