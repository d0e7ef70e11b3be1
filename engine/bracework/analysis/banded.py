"""Banded linear systems, by LAPACK. Every call's result is checked here.

A "lower band" holds a symmetric matrix's diagonal in its first row. A "whole band" of half-width w has 3w + 1 rows: w
spare ones for pivoting, and then the matrix. Importing this loads SciPy, so it stays off the start-up path.
"""

import numpy as np
from scipy.linalg.lapack import dgbsv, dpbsv

from bracework.calculation.record import Array


def solved(lower: Array, loads: Array) -> tuple[Array, bool]:
    """The solution, which is NaN for a singular matrix, and whether the matrix is positive definite."""
    _, solution, failed = dpbsv(lower, loads, lower=1)
    if not failed:
        return solution, True
    width, size = len(lower) - 1, lower.shape[1]
    whole = np.zeros((3 * width + 1, size), order="F")
    whole[2 * width :] = lower
    for offset in range(1, min(width + 1, size)):
        whole[2 * width - offset, offset:] = lower[offset, :-offset]
    *_, solution, singular = dgbsv(width, width, whole, loads)
    return np.full_like(loads, np.nan) if singular else solution, False
