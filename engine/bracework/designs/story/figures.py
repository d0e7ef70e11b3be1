"""A story's plots, as data."""

import math
from collections.abc import Iterator

import numpy as np

from bracework.analysis.story.columns import first_to_buckle, sway_stiffness
from bracework.analysis.story.diaphragm import assembled, least_multiplier
from bracework.calculation.record import Array, Axis, Figure, Scope, Series
from bracework.designs.story.cases import Provision
from bracework.designs.story.drawing import StoryMode
from bracework.methods.aristizabal_ochoa import Minimums
from bracework.model.story.structure import StoryModel
from bracework.units.measures import NUMBER, STIFFNESS

_MOST_BARS = 30


def story_figures(
    model: StoryModel, provision: Provision, least: Minimums, mode: StoryMode, case: int, scope: Scope
) -> Iterator[Figure]:
    if scope.wants("knee") and model.floor.free:
        yield _knee(model, provision, mode, case)
    if scope.wants("pattern") and np.count_nonzero(model.loads[case] > 0) > 1:
        yield _pattern(model, model.loads[case])
    if scope.wants("shares"):
        yield _shares(model, least)


def _knee(model: StoryModel, provision: Provision, mode: StoryMode, case: int) -> Figure:
    """The stiffness that each factor needs is a small eigenvalue problem, so the curve is found that way round."""
    story, design, bracing, own = model.story(case), model.design, provision.response.matrix, 1.0
    label, measure = "Bracing, as a multiple of what is provided", NUMBER
    if len(model.directions) == 1:
        label, measure, bracing, own = "Bracing stiffness", STIFFNESS, np.eye(1), float(bracing[0, 0])
    elif not bracing.any():
        # With none drawn yet, the bracing is taken as spread over the plan like the load.
        weights = np.maximum(model.loads[case], 0)
        bracing = assembled(np.tile(weights / weights.sum(), 2), model.floor.column_arms(model.columns))
        label, measure, own = "Bracing stiffness, spread like the load", STIFFNESS, 0.0
    factors = story.ceiling * np.append(1 - np.linspace(1, 0.04, 24) ** 1.5, 1 - 1e-7)
    factors = np.sort(np.append(factors, min(mode.factor, factors[-1])))
    needed = least_multiplier(story.matrices(factors), bracing)
    reached = np.isfinite(needed)
    factors, needed = factors[reached], needed[reached]
    has_knee = bool(reached[-1]) and needed[-1] < 3 * needed[-3] + 1e-12
    span = needed[-1] if has_knee else np.interp(0.93 * story.ceiling, factors, needed) if len(needed) else 0
    axis = Axis(label, measure, 0, 1.35 * max(float(span), own) or 1.0)
    if has_knee:
        factors, needed = np.append(factors, story.ceiling), np.append(needed, axis.high)
    series = [Series("Exact frame" if design.girders else "Coupled story", np.minimum(needed, 50 * axis.high), factors)]
    if has_knee:
        series.append(Series("Fully braced", needed[-2:-1], factors[-2:-1], "marks"))
    name = "Load" if design.load_factor == 1 else f"{design.load_factor:g} × load"
    series.append(Series(name, np.array([0, axis.high]), np.full(2, design.load_factor), "limit"))
    series.append(Series("This design", np.array([own]), np.array([mode.factor]), "design"))
    y_axis = Axis("Buckling factor", NUMBER, 0, 1.15 * max(story.ceiling, design.load_factor))
    return Figure("knee", "Buckling factor vs. bracing", axis, y_axis, tuple(series))


def _pattern(model: StoryModel, loads: Array) -> Figure:
    """The paper's Fig. 3b: the other columns' loads vary together, vs. that of the most heavily loaded."""
    row = int(loads.argmax())
    others = np.where(np.arange(len(loads)) == row, 0, loads)
    present = others.max() / loads[row]
    others, own = others / others.max(), np.eye(1, len(loads), row)[0]
    together = float(first_to_buckle(model.critical, others).min() / model.critical[:, row].min())
    high = max(2 * together, 1.3 * present)
    ratios = np.sort([*np.linspace(0, high, 41), together, present])
    patterns = (own + ratios[:, None] * others)[:, None]
    factors = first_to_buckle(model.critical, patterns).min(axis=1)[:, None, None]
    demands = -sway_stiffness(model.columns, factors * patterns, model.columns.unbraced).sum(axis=2)
    title = "Minimum bracing vs. load pattern"
    if np.isinf(demands).any():
        demands = -sway_stiffness(model.columns, 0.95 * factors * patterns, model.columns.unbraced).sum(axis=2)
        title = "Bracing for 95% of the braced load, vs. load pattern"
    demands = np.where(np.isinf(demands), np.nan, demands)
    series = [
        Series(f"Along {letter.upper()}", ratios, each)
        for letter, each in zip(model.directions, demands.T, strict=True)
    ]
    at = demands[np.searchsorted(ratios, present)]
    series.append(Series("This design", np.full(len(at), present), at, "design"))
    axis = Axis(f"Next largest load over that of {model.design.columns[row].name}, α", NUMBER, 0, high)
    return Figure("pattern", title, axis, _stiffness_axis("Bracing stiffness", demands), tuple(series))


def _shares(model: StoryModel, least: Minimums) -> Figure:
    rows = np.sort(np.argsort(-least.demands.max(axis=0), kind="stable")[:_MOST_BARS])
    names, demands = tuple(model.design.columns[row].name for row in rows), least.demands[:, rows]
    offsets = (0.0,) if len(demands) == 1 else (-0.17, 0.17)
    series = tuple(
        Series(
            f"Along {letter.upper()}",
            np.arange(len(rows), dtype=float) + offset,
            np.where(np.isinf(each), np.nan, each),
            "bars",
            names,
        )
        for letter, offset, each in zip(model.directions, offsets, demands, strict=True)
    )
    label = "Column" if len(rows) == len(model.design.columns) else f"The {len(rows)} columns that ask most"
    message = "A missing bar is a column whose demand has no bound." if math.inf in demands else ""
    axes = Axis(label, NUMBER, -0.6, len(rows) - 0.4, names=names), _stiffness_axis("Demand", demands)
    return Figure("shares", "Each column's share of the demand", *axes, series, message)


def _stiffness_axis(label: str, values: Array) -> Axis:
    known = values[np.isfinite(values)]
    return Axis(label, STIFFNESS, 1.1 * known.min(initial=0), 1.1 * known.max(initial=0) or 1.0)
