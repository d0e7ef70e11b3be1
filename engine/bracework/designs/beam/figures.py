"""A beam's plots, as data."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from bracework.bracing.figures import Path, force_figure, path_figures, point, upright
from bracework.bracing.member import Selection
from bracework.calculation.record import Array, Axis, Figure, Series
from bracework.designs.beam.inelastic_results import inelastic_values
from bracework.designs.beam.member import BeamMember
from bracework.standards.beam_bracing import measures
from bracework.units.measures import NUMBER, PERCENT

if TYPE_CHECKING:
    from bracework.analysis.beam.inelastic.envelope import Envelope

_POINTS = 48
_INELASTIC_POINTS = 12
_RISES = np.append(np.linspace(0, 1, _POINTS)[1:-1], 1 - np.geomspace(1e-2, 1e-5, 4))


def beam_figures(member: BeamMember, selection: Selection, envelope: "Envelope | None") -> Iterator[Figure]:
    scope, bracing = member.scope, member.bracing
    if bracing.own:
        provided = member.provided(selection.stiffness)
        actual = min(provided[need.site.point] for need in bracing.served) / member.line.share
        axis = _stiffness_axis(member, actual)
        if scope.wants("buckling"):
            yield _buckling(member, axis, actual)
        if scope.wants("force"):
            yield _force(member, selection, axis, actual)
        if scope.asks_for("inelastic-curve") and scope.slow_analysis:
            yield from _inelastic_curves(member, axis)
    if envelope and envelope.paths:
        yield from _paths(member, envelope)


def _stiffness_axis(member: BeamMember, actual: float) -> Axis:
    """Logarithmic where it has to run far past the stiffness that is required."""
    bracing, measure = member.bracing, measures(member.bracing.twists)[0]
    required = member.required_stiffness
    scale = required if math.isfinite(required) else max(need.system for need in bracing.served)
    scale = scale or member.design.e * member.design.length * 1e-6 * bracing.lever**2
    end = max(scale, actual if math.isfinite(actual) else 0)
    if end > 4 * scale:
        return Axis("Brace stiffness", measure, scale / 100, 2 * end, log=True)
    return Axis("Brace stiffness", measure, 0, 1.4 * end)


def _spread(axis: Axis, count: int) -> Array:
    return np.geomspace(axis.low, axis.high, count) if axis.log else axis.high * np.linspace(0, 1, count) ** 2


def _own_stiffness(springs: Array, member: BeamMember) -> Array:
    """Of the brace member that gives these."""
    web = member.bracing.web
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(springs < web, springs / (1 - springs / web), np.inf) / member.line.share


def _buckling(member: BeamMember, axis: Axis, actual: float) -> Figure:
    sweep, title = member.sweep, "Buckling factor vs. brace stiffness"
    unbraced, high, own = (sweep.buckling_factor(member.spring(each)) for each in (0.0, axis.high, actual))
    if math.isinf(high):
        return Figure(
            "buckling", title, axis, Axis("Buckling factor", NUMBER, 0, 1), (), "These loads cannot buckle it."
        )
    factors = unbraced + (high - unbraced) * _RISES
    stiffnesses = np.minimum(_own_stiffness(sweep.ideal_stiffness(factors), member), axis.high)
    low = np.interp(axis.low, [0, *stiffnesses], [unbraced, *factors]) if axis.low else unbraced
    factors, stiffnesses = factors[stiffnesses > axis.low], stiffnesses[stiffnesses > axis.low]
    top = 1.15 * max(high, member.load)
    series = (
        Series("Elastic", np.array([axis.low, *stiffnesses, axis.high]), np.array([low, *factors, high])),
        Series.level(member.load_label, axis, member.load),
        *upright("Required", member.required_stiffness, 0, top),
        point("This design", min(actual, axis.high), min(own, top)),
    )
    return Figure("buckling", title, axis, Axis("Buckling factor", NUMBER, 0, top), series)


def _force(member: BeamMember, selection: Selection, axis: Axis, actual: float) -> Figure:
    def required(stiffnesses: Array) -> list[tuple[str, Array]]:
        return [(member.standard.short_name, member.required_strengths(stiffnesses))]

    strength = member.bracing.strength * member.line.gathered
    ideal = float(_own_stiffness(member.sweep.ideal_stiffness(np.array([member.load])), member)[0])
    return force_figure(member, selection, axis, _spread(axis, _POINTS), ideal, actual, strength, required)


def _inelastic_curves(member: BeamMember, like: Axis) -> Iterator[Figure]:
    """Kömürcü and Toğay's Fig. 6, for this beam."""
    axis = like._replace(
        low=like.low if like.log else like.high / 100, high=like.high * (1 if like.log else 3), log=True
    )
    stiffnesses = _spread(axis, _INELASTIC_POINTS)
    runs = member.runs(list(map(member.model, stiffnesses.tolist())), to_failure=True)
    values = [inelastic_values(member.design, run.envelope) for run in runs]
    plots = (
        ("capacity", "failure_factor", "Failure load factor", NUMBER, {member.load_label: member.load}),
        ("share", "failure_force_share", "Brace force over flange force", PERCENT, {"2%": 0.02, "2.5%": 0.025}),
    )
    for name, key, label, measure, levels in plots:
        sizes = np.array([each.get(f"nonlinear.{key}") for each in values], dtype=float)
        top = 1.15 * float(np.nanmax([*sizes, *levels.values()]))
        guides = (Series.level(text, axis, level) for text, level in levels.items())
        series = (
            Series("At failure", stiffnesses, sizes, "sampled"),
            *guides,
            *upright("Required", member.required_stiffness, 0, top),
        )
        yield Figure(f"inelastic-{name}", f"{label} vs. brace stiffness", axis, Axis(label, measure, 0, top), series)


def _paths(member: BeamMember, envelope: "Envelope") -> Iterator[Figure]:
    """Those of the sweeps that fail first and that load a brace most."""
    own, paths = member.bracing.own_springs, [path for path in envelope.paths if len(path.factors) > 1]
    if not paths:
        return
    weakest = min(paths, key=lambda path: path.factors[path.peak])
    loading = max(paths, key=lambda path: path.forces[: path.peak + 1, own].max(initial=0.0))
    shown = [
        Path(path.name, path.factors, path.deflection, path.forces[:, own].max(axis=1) if own else None, path.peak)
        for path in ([weakest] if loading is weakest else [weakest, loading])
    ]
    # A standard that finds the force by analysis has none for a beam that buckles below its load.
    force = member.bracing.strength
    rule = (member.standard.short_name, force) if math.isfinite(force) else ("", 0.0)
    for figure in path_figures(member, shown, "path-deflection", "Load factor", rule):
        yield replace(figure, series=tuple(series for series in figure.series if series.label))
