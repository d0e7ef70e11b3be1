"""A column's plots, as data."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bracework.analysis.column.buckling import buckling_curve, buckling_load
from bracework.analysis.column.column import BracedColumn
from bracework.analysis.column.modes import half_waves_by_stiffness
from bracework.analysis.column.second_order import brace_forces
from bracework.bracing.figures import Path, finite, force_figure, path_figures, point, upright
from bracework.bracing.member import Selection
from bracework.calculation.record import Array, Axis, Figure, Mask, Series, Style
from bracework.designs.column.drawing import LoadPath
from bracework.designs.column.member import ColumnMember
from bracework.designs.column.requirement import Requirement
from bracework.designs.column.twisting import TwistingColumn
from bracework.methods.balanced import kim_layout
from bracework.methods.for_columns import as_seen_by, methods_for
from bracework.methods.kim_curve import corners, elastic_corners
from bracework.methods.tangent_modulus import tau
from bracework.model.column.design import ColumnDesign
from bracework.standards.interface import Method
from bracework.units.measures import FORCE, STIFFNESS

_POINTS = 48
_COMPARED = ("balanced", "winter", "castigliano", "dekker-burdzik", "csa")


def column_figures(
    member: ColumnMember, selection: Selection, column: BracedColumn, paths: tuple[LoadPath, ...]
) -> Iterator[Figure]:
    wants, design = member.scope.wants, member.design
    if member.has_braces:
        axis, stiffnesses = _stiffness_axis(member, selection)
        if wants("buckling"):
            yield _buckling(member, selection, column, axis, stiffnesses)
        if wants("force"):
            yield _force(member, selection, axis, stiffnesses, [member.requirement])
        if wants("force-methods"):
            compared = [Requirement(method, design) for method in _compared(member)]
            yield replace(_force(member, selection, axis, stiffnesses, compared), key="force-methods")
        if wants("force-load") and not design.bent:
            yield _force_against_load(member, selection, column)
        if wants("balance") and selection.ranking:
            yield _balance(member, selection)
    if paths:
        yield from path_figures(member, list(map(_path, paths)), "path", "Load", ("1% of the load", 0.01))


def _path(path: LoadPath) -> Path:
    forces = path.forces.max(axis=1) if path.forces.size else None
    return Path(path.pattern, path.loads, np.abs(path.deflections).max(axis=1), forces, int(path.loads.argmax()))


def _actual(member: ColumnMember, selection: Selection) -> float:
    return member.softest(selection.stiffness) / member.line.softest


def _compared(member: ColumnMember) -> list[Method]:
    """The methods that take this design's own load."""
    design, keys = member.design, (member.standard.key, *_COMPARED)
    return [
        m for m in methods_for(design) if m.key in keys and not m.outside(design) and as_seen_by(m, design) is design
    ]


def _stiffness_axis(member: ColumnMember, selection: Selection) -> tuple[Axis, Array]:
    """Logarithmic where it has to run far past the stiffness that the load needs."""
    design, actual, required = member.design, _actual(member, selection), member.requirement.stiffness or 0
    rigid, per_load = buckling_load(design.column.with_stiffness(math.inf)), 4 / min(design.spans)
    per_load /= member.line.softest
    scale = max(per_load * min(design.load, rigid), required if math.isfinite(required) else 0)
    # With several braces the axis runs on to full bracing, to show every change of mode.
    end = max(scale, actual if math.isfinite(actual) else 0, 0.8 * per_load * rigid * (len(design.points) > 1))
    label = "Stiffness of each tie" if design.row.count > 1 else "Brace stiffness"
    if end > 4 * scale:
        low = min(scale / 40, (actual or scale) / 2)
        return Axis(label, STIFFNESS, low, 2 * end, log=True), np.geomspace(low, 2 * end, _POINTS)
    high = 1.4 * end
    return Axis(label, STIFFNESS, 0, high), high * np.linspace(0, 1, _POINTS) ** 1.7


def _buckling(
    member: ColumnMember, selection: Selection, column: BracedColumn, axis: Axis, stiffnesses: Array
) -> Figure:
    design, share, common = member.design, member.line.softest, member.design.column.with_stiffness(math.inf)
    equal = not kim_layout(design)
    if equal:
        at_corners = elastic_corners(len(design.points)).stiffnesses[1:] * np.pi**2 * column.stiffness_unit / share
        stiffnesses = np.sort([*stiffnesses, *at_corners[(axis.low < at_corners) & (at_corners < axis.high)]])
    loads = buckling_curve(common, stiffnesses * share)
    series = [Series("Elastic", stiffnesses, loads)]
    if design.inelastic and not design.steps and tau(loads[-1:] / design.squash_load, design.tau)[0] < 1:
        series.append(Series("With τ·EI", stiffnesses, _softened_curve(design, stiffnesses * share, loads)))
    if design.kind == "multi-brace":
        if equal and member.standard.papers:
            model = corners(design)
            x, y = np.append(model.stiffnesses / share, axis.high), np.append(model.loads, model.loads[-1])
            series.append(Series("Linearised (Kim)", np.maximum.accumulate(x), y, "model"))
        series.append(_mode_changes(design, stiffnesses, loads, share))
    if isinstance(member, TwistingColumn):
        few, beam = stiffnesses[:: len(stiffnesses) // 12], member.elastic(design.column)
        series[0] = replace(series[0], label="Without the moments")
        series[1:] = [
            Series("With the moments", few, design.load * np.array([beam.buckling_factor(k * share) for k in few]))
        ]
    series.append(Series.level(member.load_label, axis, member.load))
    top = 1.15 * max(loads[-1], member.load)
    series += upright("Required", member.requirement.stiffness or 0, 0, top)
    series.append(point("This design", min(_actual(member, selection), axis.high), member.buckling(column)))
    y_axis = Axis("Buckling load", FORCE, 0, top)
    return Figure("buckling", "Buckling load vs. brace stiffness", axis, y_axis, tuple(series))


def _softened_curve(design: ColumnDesign, stiffnesses: Array, elastic: Array) -> Array:
    def softening(loads: Array) -> Array:
        return tau(loads / design.squash_load, design.tau)

    return np.minimum(buckling_curve(design.column.with_stiffness(math.inf), stiffnesses, softening), elastic)


def _mode_changes(design: ColumnDesign, stiffnesses: Array, loads: Array, share: float) -> Series:
    """Exact for equal spans. Otherwise modes blend, and a mark shows where the shape gains a half-wave."""
    if not kim_layout(design):
        model, unit = elastic_corners(len(design.points)), np.pi**2 * design.column.load_unit
        names = tuple(f"Mode {mode} to {mode + 1}" for mode in range(1, len(model.loads)))
        x, y = model.stiffnesses[1:] * unit / design.length / share, model.loads[1:] * unit
        return Series("Mode changes", x, y, "marks", names)

    count = half_waves_by_stiffness(design.column)

    def waves(index: int) -> int:
        return count(stiffnesses[index] * share)

    changes: list[tuple[int, str]] = []
    waiting = [(1, waves(1), len(loads) - 1, waves(len(loads) - 1))]
    while waiting and len(changes) < 12:
        low, few, high, many = waiting.pop()
        if few != many and high - low == 1:
            changes.append((high, f"{few} to {many} half-waves"))
        elif few != many:
            middle = (low + high) // 2
            between = waves(middle)
            waiting += [(middle, between, high, many), (low, few, middle, between)]
    rows = [row for row, _ in changes]
    return Series("Mode changes", stiffnesses[rows], loads[rows], "marks", tuple(name for _, name in changes))


def _force(
    member: ColumnMember, selection: Selection, axis: Axis, stiffnesses: Array, methods: list[Requirement]
) -> Figure:
    def forces(stiffnesses: Array) -> list[tuple[str, Array]]:
        return [(requirement.method.name, requirement.forces(stiffnesses)) for requirement in methods]

    ideal, actual = member.sweep.ideal / member.line.softest, _actual(member, selection)
    return force_figure(member, selection, axis, stiffnesses, ideal, actual, member.required_force, forces)


def _force_against_load(member: ColumnMember, selection: Selection, column: BracedColumn) -> Figure:
    design, actual, critical = member.design, _actual(member, selection), buckling_load(column)
    high = min(1.5 * design.load, max(critical / design.load_factor, 1.05 * design.load))
    loads = np.linspace(0.02, 0.995, 28) * min(high, critical / design.load_factor or high)

    def analysed(load: float) -> float:
        forces = brace_forces(column, load * design.load_factor, design.initial_shape, member.push)
        return math.nan if forces is None else member.in_brace(forces)

    series = [Series("Elastic analysis", loads, np.array([analysed(load) for load in loads]))]
    for method in _compared(member):
        member.scope.interrupt()
        forces = np.array([Requirement(method, _at_load(design, p)).force_at(actual) for p in loads])
        series.append(Series(method.name, loads, finite(forces), "model"))
    own = analysed(design.load)
    if math.isfinite(own):
        series.append(point("This design", design.load, own))
    top = 2.2 * max([0.01 * member.in_brace(np.array([design.load])), *[own] * math.isfinite(own)])
    axes = Axis("Load", FORCE, 0, high), Axis("Brace force", FORCE, 0, top)
    return Figure("force-load", "Brace force vs. load", *axes, tuple(series))


def _at_load(design: ColumnDesign, load: float) -> ColumnDesign:
    if design.steps:
        return design.with_loads(lambda force: force * load / design.load)
    return design.model_copy(update={"load": load})


def _balance(member: ColumnMember, selection: Selection) -> Figure:
    """A section passes if it lies right of the required stiffness and above the required strength."""
    ranking, requirement = selection.ranking, member.requirement
    assert ranking
    needed = requirement.of_member if 0 < requirement.of_member < math.inf else float(np.median(ranking.stiffness))
    chosen = ranking.stiffness[ranking.chosen] if ranking.chosen is not None else needed
    axis = Axis("Brace stiffness", STIFFNESS, min(needed, chosen) / 4, 8 * max(needed, chosen), log=True)
    stiffnesses = np.geomspace(axis.low, axis.high, 2 * _POINTS)
    required = requirement.forces(stiffnesses)
    series = [Series(f"Strength by {requirement.method.name}", stiffnesses, finite(required))]
    series.append(Series("Elastic analysis", stiffnesses, member.elastic_forces(stiffnesses), "model"))
    shown = ranking.strength[(axis.low < ranking.stiffness) & (ranking.stiffness < axis.high) & (ranking.strength > 0)]
    levels = [*shown, *required[-1:][(required[-1:] > 0) & np.isfinite(required[-1:])]] or [member.design.load / 100]
    y_axis = Axis("Brace strength", FORCE, min(levels) / 2, 2 * max(levels), log=True)
    series += upright("Required stiffness", requirement.of_member, y_axis.low, y_axis.high)
    passes = np.array(ranking.reasons) == ""
    groups: tuple[tuple[str, Style, Mask], ...] = (("Fails", "failing", ~passes), ("Passes", "passing", passes))
    for label, style, members in groups:
        rows = np.flatnonzero(members & (ranking.strength > 0))
        names = tuple(ranking.names[row] for row in rows)
        series.append(Series(label, ranking.stiffness[rows], ranking.strength[rows], style, names))
    if ranking.chosen is not None and ranking.strength[ranking.chosen] > 0:
        series.append(point(ranking.names[ranking.chosen], chosen, ranking.strength[ranking.chosen]))
    return Figure("balance", "Every section against the requirement", axis, y_axis, tuple(series))
