"""Buckling loads and ideal stiffness, from the kernel's count of the modes below a trial load."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from bracework.analysis.column.column import BracedColumn
from bracework.analysis.column.stiffness import Stiffness
from bracework.calculation.record import Array

# A load typed as the rigidly braced buckling load, to six or more figures, counts as that load.
_ROUNDING = 1e-6
_HALVINGS = 13


@lru_cache(maxsize=256)
def buckling_loads(column: BracedColumn, count: int = 1) -> tuple[float, ...]:
    """The lowest elastic buckling loads, in order. A repeated load appears once for each of its modes."""
    stiffness = Stiffness(column, column.pieces)
    loads = [stiffness.buckling_load(mode + 1) * column.load_unit for mode in range(count)]
    return tuple(loads) if loads[0] else (0.0,) * count


def buckling_load(column: BracedColumn) -> float:
    return buckling_loads(column, 1)[0]


def stands(column: BracedColumn, load: float) -> bool:
    """Whether the load is below the buckling load, at the cost of one trial."""
    return not Stiffness(column, column.pieces).modes_below(load / column.load_unit)


@lru_cache(maxsize=256)
def ideal_stiffness(column: BracedColumn, load: float, where: tuple[bool, ...] | None = None) -> float:
    """The least common stiffness of the marked braces, or of all, with which the straight column reaches `load`.

    It is infinite where rigid braces would not do.
    """
    marks = where or (True,) * len(column.heights)
    rigid = buckling_load(column.with_stiffness(math.inf, marks))
    if load > rigid * (1 + _ROUNDING):
        return math.inf
    # Exactly at the rigid load, rounding alone would decide whether the count of modes is zero.
    scaled = min(load, rigid * (1 - 1e-8)) / column.load_unit
    guess = math.sqrt(17) * scaled / min(column.spans) or 1.0
    return Stiffness(column, column.pieces, marks).least_common(scaled, guess, column.rigid) * column.stiffness_unit


def buckling_curve(
    column: BracedColumn, stiffnesses: Array, softening: Callable[[Array], Array] | None = None
) -> Array:
    """The lowest buckling load with every brace at each stiffness, for plots: within 0.02% of the rigid one.

    `softening` gives the factor on EI at each load.
    """
    stiffness = Stiffness(column, column.pieces, [True] * len(column.heights))
    commons = np.minimum(stiffnesses / column.stiffness_unit, column.rigid)
    step = buckling_load(column.with_stiffness(math.inf)) * (1 + 1e-7)
    lower, whole = np.zeros(len(commons)), np.ones(len(commons))
    for _ in range(_HALVINGS):
        loads = lower + (step := step / 2)
        factors = np.maximum(softening(loads), 1e-9) if softening else whole
        lower += step * stiffness.stands(loads / column.load_unit, commons, factors)
    return lower + step / 2
