"""Cubic beam elements for a batch of columns, as the arrays that Newton's method needs.

Heights are in units of L, strains of the yield strain, and loads of the squash load. Deflections are scaled so that
curvature times a fibre's distance, in radii of gyration, is its strain. Springs then have the elastic solver's units.
Each element has two Gauss stations, and a station's state is four numbers: its axial strain, its curvature, and the
side force and moment that a unit axial load puts on the element's nearer end.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bracework.calculation import Array
from bracework.column.inelastic.fibres import Fibres
from bracework.column.mechanics.column import BracedColumn
from bracework.column.mechanics.imperfection import Imperfection

STATIONS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
_CURVATURE = np.array([[12 * at - 6, 6 * at - 4, 6 - 12 * at, 6 * at - 2] for at in STATIONS])
_STRING = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
_SAMPLES = np.linspace(0, 1, 4)
_HERMITE = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]) @ np.vander(_SAMPLES, 4, True).T
_SAMPLES_TO_LOADS = np.linalg.inv(_HERMITE) @ _STRING
_CURVATURES, _END_LOADS = [1, 5], [2, 3, 6, 7]
# A trace of hardening keeps a fully yielded section's stiffness from being exactly zero.
_LEAST_HARDENING = 1e-7


class Problem(NamedTuple):
    """One analysis. Its forces are wanted at each of `loads`, which rise."""

    column: BracedColumn
    imperfection: Imperfection
    fibres: Fibres
    squash_load: float
    radius: float
    hardening: float = 0.0
    loads: tuple[float, ...] = ()

    @property
    def slenderness(self) -> float:
        """The squash load in units of EI/L²."""
        return self.squash_load / self.column.load_unit

    @property
    def deflection_unit(self) -> float:
        return self.slenderness * self.radius


@dataclass(frozen=True)
class Mesh:
    """Every array's first axis is the batch."""

    nodes: Array
    to_state: Array
    """An element's four displacements to its two stations' states."""
    to_forces: Array
    """Two stations' moments and end loads to the element's four forces."""
    band_terms: Array
    """A node's two columns of the band, for unit EI at the four stations beside it, for unit load, and for springs."""
    initial: Array
    """The state of the unloaded, crooked column."""
    to_strain: Array
    to_resultants: Array
    to_tangents: Array
    residual: Array
    spring_ends: NDArray[np.intp]
    spring_stiffnesses: Array

    def rows(self, keep: Any) -> "Mesh":
        return Mesh(*(getattr(self, field.name)[keep] for field in fields(self)))

    @property
    def half_band(self) -> int:
        return int(self.band_terms.shape[-1] // 2 - 1) // 3


def element_counts(spans: Sequence[float], per_span: int) -> list[int]:
    """`per_span` on average, with more in the longer spans. The total depends only on the number of spans."""
    counts = [max(per_span // 2, 1)] * len(spans)
    for _ in range(per_span * len(spans) - sum(counts)):
        counts[max(range(len(spans)), key=lambda span: spans[span] / counts[span])] += 1
    return counts


def meshed(problems: Sequence[Problem], per_span: int) -> Mesh:
    """The problems must have equal numbers of spans, springs and fibres."""
    layouts = [_layout(problem.column.nodes, problem.column.spans, per_span) for problem in problems]
    nodes = np.array([layout.nodes for layout in layouts])
    h = (nodes[:, 1:] - nodes[:, :-1])[..., None]
    batch, elements, _ = h.shape
    scale = h ** np.array([0, 1, 0, 1])
    slenderness = np.array([problem.slenderness for problem in problems])[:, None, None]
    curvature = _CURVATURE * (scale / h**2)[:, :, None]
    load_scale = scale * slenderness / h
    string = _STRING * load_scale[..., None] * scale[:, :, None]
    weighted = curvature * h[..., None] / 2

    to_state, to_forces = np.zeros((batch, elements, 4, 8)), np.zeros((batch, elements, 8, 4))
    to_state[..., _CURVATURES], to_state[..., _END_LOADS] = curvature.swapaxes(2, 3), string
    to_forces[:, :, _CURVATURES], to_forces[:, :, _END_LOADS] = -weighted, np.eye(4)

    offsets = [
        problem.imperfection.offsets(problem.column, layout.samples) * (problem.column.length / problem.deflection_unit)
        for problem, layout in zip(problems, layouts, strict=True)
    ]
    initial = np.zeros((batch, elements, 8))
    initial[..., _END_LOADS] = np.array(offsets) @ _SAMPLES_TO_LOADS * load_scale

    half_band = max(3, *(2 * max(layout.counts) for layout in layouts)) if problems[0].column.panel else 3
    matrices = np.concatenate([weighted[..., None] * curvature[:, :, :, None], -string[:, :, None]], axis=2)
    placed = (matrices.reshape(-1, 16) @ _band_places(half_band)).reshape(batch, elements, 3, 2, -1)
    band = np.zeros((batch, elements + 1, 6, placed.shape[-1]))
    band[:, :-1, 2:5], band[:, 1:, :2] = placed[:, :, :, 0], placed[:, :, :2, 1]
    band[:, 1:, 4] += placed[:, :, 2, 1]
    springs = [
        _add_springs(terms[:, 5].reshape(elements + 1, 2, -1), problem.column, layout.joints, half_band)
        for terms, problem, layout in zip(band, problems, layouts, strict=True)
    ]
    count = len(problems[0].column.owners)
    ends = np.array([ends for ends, _ in springs], dtype=np.intp).reshape(batch, count, 2)
    steel = (np.array(part) for part in zip(*map(_steel, problems), strict=True))
    to_strain, to_resultants, to_tangents, residual = steel
    stiffnesses = np.array([stiffnesses for _, stiffnesses in springs]).reshape(batch, count)
    initial = initial.reshape(batch, -1, 4)
    return Mesh(
        nodes, to_state, to_forces, band, initial, to_strain, to_resultants, to_tangents, residual, ends, stiffnesses
    )


class _Layout(NamedTuple):
    counts: list[int]
    joints: list[int]
    nodes: Array
    samples: Array


def _layout(joints: tuple[float, ...], spans: tuple[float, ...], per_span: int) -> _Layout:
    counts = element_counts(spans, per_span)
    numbers = [0]
    for count in counts:
        numbers.append(numbers[-1] + count)
    nodes = np.interp(np.arange(numbers[-1] + 1), numbers, joints)
    return _Layout(counts, numbers, nodes, nodes[:-1, None] + (nodes[1:] - nodes[:-1])[:, None] * _SAMPLES)


@cache
def _band_places(half_band: int) -> Array:
    """Where each term of an element's matrix goes in LAPACK's general band storage."""
    places = np.zeros((4, 4, 4, 3 * half_band + 1))
    for row in range(4):
        for column in range(4):
            places[row, column, column, 2 * half_band + row - column] = 1
    return places.reshape(16, -1)


def _add_springs(band: Array, column: BracedColumn, joints: list[int], half_band: int) -> tuple[Any, list[float]]:
    """Returns the two deflections that each brace joins, and the factor from their difference to its force."""
    supports, diagonal = column.supports(column.scaled_stiffnesses), 2 * half_band
    for joint, spring in zip(joints, supports.nodes, strict=True):
        band[joint, 0, diagonal] += spring
    band[0, 1, diagonal] += supports.bottom
    band[-1, 1, diagonal] += supports.top
    ends = [(joints[spring] if column.panel else 0, joints[spring + 1]) for spring in range(len(column.owners))]
    for (lower, upper), spring in zip(ends if column.panel else (), supports.panels, strict=False):
        band[[lower, upper], 0, diagonal] += spring
        band[lower, 0, diagonal + 2 * (upper - lower)] -= spring
        band[upper, 0, diagonal - 2 * (upper - lower)] -= spring
    return ends, [column.scaled_stiffnesses[owner] for owner in column.owners]


def _steel(problem: Problem) -> tuple[Array, Array, Array, Array]:
    """Kinematic hardening is an elastic share of the steel: two more fibres, with strains too small to reach yield."""
    areas, distances, residual, _ = problem.fibres
    hardening, tiny, count = max(problem.hardening, _LEAST_HARDENING), 1e-9, len(areas)
    powers = np.ones((3, count + 2))
    powers[1, :count], powers[1, count] = distances, -1
    powers[2, :count] = distances**2
    weighted = powers * np.concatenate([areas * (1 - hardening), [hardening / 2] * 2])
    to_strain, to_resultants = np.zeros((4, count + 2)), weighted[:2].T.copy()
    to_strain[:2] = powers[:2]
    to_strain[:, count:] *= tiny
    to_resultants[count:] /= tiny
    return to_strain, to_resultants, weighted.T.copy(), np.concatenate([residual, [0, 0]])[None]
