"""Steers one column along its path, to the first loss of stability.

A peak and a branch both make the tangent matrix singular, so one search finds either: step until the matrix is no
longer positive definite, then close the bracket. Only stable points are ever kept as the start of a step.
"""

import math
from collections.abc import Generator
from dataclasses import dataclass, field
from typing import NamedTuple

_MOST_STEPS = 400


@dataclass(frozen=True)
class Precision:
    """The defaults put the failure load within about 0.1%, and the forces at failure within about 2%."""

    elements: int = 8
    """In each span, on average."""
    strips: int = 20
    """Across half a flange."""
    step: float = 0.15
    """The longest step after the first, where the path to failure is about 1 long."""
    bracket: float = 0.01
    """How much the forces may differ across the last bracket. The load may differ by a tenth of this."""
    tolerance: float = 0.003
    """On Newton's last correction, in yield strains."""


class Point(NamedTuple):
    converged: bool
    stable: bool
    load: float
    rate: float
    margin: float
    forces: list[float]


class Step(NamedTuple):
    """`accept` keeps the point just reached as the start of this step."""

    accept: bool
    size: float
    by_load: bool = False


@dataclass
class Reached:
    """`failure` stays None where the analysis did not converge, or was not taken that far."""

    at_loads: list[list[float]] = field(default_factory=list)
    failure: Point | None = None
    branch: bool = False


Steering = Generator[Step, Point, None]


def steer(reached: Reached, loads: list[float], precision: Precision, *, to_failure: bool, first: float) -> Steering:
    """Yields each step to try, and is sent the point that it reached. `first` is the size of the first."""
    here, accept = Point(True, True, 0.0, 1.0, math.inf, []), False
    size, ahead = first, list(loads)
    beyond: Point | None = None
    gap = math.inf
    for _ in range(_MOST_STEPS):
        landing = bool(ahead) and here.load + here.rate * size >= ahead[0]
        if landing:
            size = (ahead[0] - here.load) / here.rate
        point = yield Step(accept, size, landing or not here.load)
        accept = point.converged and point.stable and point.rate > 0 and point.load > here.load - 1e-6
        if accept and ahead and not landing and point.load > ahead[0]:
            accept, size = False, (ahead[0] - here.load) / here.rate * (1 + 1e-9)
            continue
        if accept:
            last, here, gap = here, point, gap - size
            if landing:
                reached.at_loads.append(point.forces)
                del ahead[0]
                if not ahead and not to_failure:
                    return
            if gap <= 0:
                beyond, gap = None, math.inf
        elif point.converged and not landing and here.load:
            beyond, gap = point, size
        if beyond and _closed(here, beyond, gap, precision):
            reached.failure, reached.branch = _crossing(here, beyond, gap), beyond.rate > 0.5 * here.rate
            reached.at_loads += [reached.failure.forces for load in ahead if load <= reached.failure.load]
            return
        if not accept and beyond is not point:
            size /= 2
        elif beyond:
            size = gap * min(max(_share(here, beyond), 0.2), 0.8)
        else:
            size = _next_size(last, here, size, precision)
        if size < 1e-9:
            return


def _next_size(last: Point, here: Point, size: float, precision: Precision) -> float:
    """Short of the buckling load that the present stiffness gives, and just past where the margin is heading."""
    limit = precision.step
    if here.margin > 0:
        slack = 0.1 * precision.bracket * here.load
        limit = min(limit, max(0.8 * here.margin, min(1.5 * here.margin, 0.9 * slack)) / here.rate)
        if here.margin < last.margin < math.inf and size > 0.1 * limit:
            limit = min(limit, max(size * here.margin / (last.margin - here.margin), 0.2 * size))
    return limit


def _share(here: Point, beyond: Point) -> float:
    """Where in the bracket the margin reaches zero."""
    return here.margin / (here.margin - beyond.margin) if here.margin > 0 > beyond.margin else 0.5


def _closed(here: Point, beyond: Point, gap: float, precision: Precision) -> bool:
    if gap * here.rate > 0.1 * precision.bracket * here.load * (1 if beyond.rate > 0 else 4):
        return False
    change = max((abs(a - b) for a, b in zip(here.forces, beyond.forces, strict=True)), default=0.0)
    return gap < 1e-5 or change <= precision.bracket * max(map(abs, here.forces), default=0.0)


def _crossing(here: Point, beyond: Point, gap: float) -> Point:
    share = _share(here, beyond)
    rate = max(here.rate + share * (beyond.rate - here.rate), 0.0)
    forces = [a + share * (b - a) for a, b in zip(here.forces, beyond.forces, strict=True)]
    return Point(True, False, here.load + share * gap * (here.rate + rate) / 2, rate, 0.0, forces)
