"""Checks a story: the paper's minimums, and the bracing that it has, under each load case and combination."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from bracework.analysis.story.frame import EXACT, QUICK
from bracework.bracing.candidates import ECCENTRIC_ANGLE
from bracework.calculation.findings import Findings
from bracework.calculation.record import Calculation, Check, Scope, Value, overall
from bracework.designs.story import describe
from bracework.designs.story.bay_table import bays_table
from bracework.designs.story.bracing import Bracing, summarise
from bracework.designs.story.cases import (
    Provision,
    check_loadings,
    column_forces,
    severity,
    weight_shear,
    worst_of_each,
)
from bracework.designs.story.demand import Demand
from bracework.designs.story.diagonals import Diagonals
from bracework.designs.story.drawing import drawing_of
from bracework.designs.story.drift import Drift
from bracework.designs.story.figures import story_figures
from bracework.designs.story.lateral import Lateral, lateral_checks, lateral_notes, lateral_response, work_lateral
from bracework.designs.story.load_tables import combinations, entered_loads, load_cases
from bracework.designs.story.outputs import OUTPUTS
from bracework.designs.story.placement import layout_checks
from bracework.designs.story.response import Sizing
from bracework.designs.story.schedule import scheduled
from bracework.designs.story.selection import select
from bracework.designs.story.steps import work_buckling, work_diagonals, work_provided
from bracework.designs.story.tables import story_tables
from bracework.designs.story.verdict import verdict
from bracework.errors import InputError, Problem
from bracework.methods.aristizabal_ochoa import work_minimums
from bracework.model.story.design import StoryDesign
from bracework.model.story.parts import MOST_ROWS
from bracework.model.story.structure import StoryModel
from bracework.standards.interface import StoryResults
from bracework.standards.registry import standard_for, standard_of

_OWN_LOADS = {
    "axial": "A story's diagonals take their axial force from its analysis. Remove this, and enter lateral_loads.",
    "line_load": "Only their own weight may bend a story's diagonals. Remove this, and use self_weight.",
}


def make_story(entries: Mapping[str, Any]) -> StoryDesign:
    for key, most in MOST_ROWS.items():
        if isinstance(rows := entries.get(key), list | tuple) and len(rows) > most:
            message = f"There are {len(rows)}. Use at most {most}."
            raise InputError([Problem(key, message, str(entries.get("name", "")))])
    if isinstance(brace := entries.get("brace"), Mapping) and (own := [key for key in _OWN_LOADS if key in brace]):
        raise InputError([Problem(f"brace.{key}", _OWN_LOADS[key], str(entries.get("name", ""))) for key in own])
    return standard_for(entries).story.design.from_entries(entries)


def check_story(design: StoryDesign, scope: Scope) -> Calculation:
    model = StoryModel(design, EXACT if scope.slow_analysis else QUICK)
    found, standard, provision = Findings(), standard_of(design), _provision(model, scope)
    scope.interrupt()
    checked = check_loadings(model, provision)
    worst, lateral = worst_of_each(model, checked), lateral_response(model, provision)
    found.checks += [*(check for _, check in worst.values()), *_other_checks(model, provision, lateral)]
    leaning = provision.sizing.demand.loaded.leaning
    governing = max(checked, key=lambda row: (max(map(severity, checked[row]), default=-1), leaning[row]))
    weakest = model.weakest(provision.response.matrix)
    # The combination that governs may be one of uplift, which says nothing of stability.
    case = weakest if design.load_types else governing
    found.values |= _summary(model, provision, found.checks, case)

    least = work_minimums(found, model, model.loads[case], six_times=standard.papers)
    mode = work_buckling(found, model, provision, case)
    work_provided(found, model, provision, case)
    if lateral:
        work_lateral(found, model, provision, lateral)
    found.sheets += [] if design.by_others else provision.strengths.sheets(provision.column_forces.max(axis=0))
    factor, combination = (
        model.buckling(weakest, provision.response.matrix).factor,
        model.loadings.combinations[weakest],
    )
    standard.story.conclude(found, design, StoryResults(factor, combination, bool(lateral), model.has_restraints))
    steps = [*(step for sheet in found.sheets for step in sheet.steps), *work_diagonals(model, provision, worst)]
    if scope.wants("steps"):
        story_tables(found, model, provision, least, case)
        found.tables += entered_loads(design)
        found.tables += [load_cases(model, checked, governing)] if len(checked) > 1 and not design.load_types else []
    elif design.bays and scope.asks_for("bays"):
        found.tables.append(bays_table(model, provision))
    found.tables += combinations(model, provision, worst, scope) if design.load_types else ()

    status, centre = overall(found.checks), provision.summary.centre if provision.exists else None
    notes = [*describe.notes(model, provision, least, case)]
    notes += lateral_notes(model, provision, lateral) if lateral else ()
    return Calculation(
        design.name,
        design.kind,
        status,
        verdict(status, found, model, mode, model.loadings.cases[governing]),
        found.results(OUTPUTS),
        tuple(found.checks),
        tuple(steps),
        (*notes, *found.notes),
        tuple(describe.inputs(model, provision)),
        {table.key: table for table in found.tables},
        {figure.key: figure for figure in story_figures(model, provision, least, mode, case, scope)},
        provision.selection.ranking,
        drawing_of(model, case, centre, mode),
        standard=standard.name,
        braces=scheduled(model, provision),
    )


def _provision(model: StoryModel, scope: Scope) -> Provision:
    design, bracing = model.design, Bracing(model)
    sizing = Sizing(bracing, Diagonals(design, bracing), Demand.of(model), Drift.of(model))
    selection, strengths = select(sizing, scope.interrupt), standard_of(design).story.columns(design)
    summary, exists = summarise(model, selection.response.matrix), bool(design.bays or design.bracing)
    forces = column_forces(model, sizing, selection)
    return Provision(sizing, selection, summary, strengths, exists, forces, strengths.ratios(forces).max(axis=2))


def _other_checks(model: StoryModel, provision: Provision, lateral: Lateral | None) -> Iterator[Check]:
    """Those that are made once, and not for each loading."""
    design = model.design
    yield from weight_shear(model, provision)
    if lateral:
        yield from lateral_checks(model, provision, lateral)
    yield from (*_drift_checks(provision), *_member_checks(design, provision), *_uncombined(design))
    yield from layout_checks(model, provision.sizing.bracing.columns.ends)
    if not design.by_others:
        yield from provision.strengths.gaps(provision.column_forces.max(axis=0))


def _summary(model: StoryModel, provision: Provision, checks: list[Check], case: int) -> dict[str, Value]:
    combined, demands = [check for check in checks if check.combination], {check.key: check.demand for check in checks}
    return {
        "story.load_case": model.loadings.name(case) or model.design.case_names[0],
        "combination": max(combined, key=severity).combination if combined else None,
        "load.required": float(provision.sizing.demand.loaded.total.max()),
        "brace.interaction": demands.get("brace.interaction"),
        "lateral.service_drift": demands.get("story.drift"),
    }


def _drift_checks(provision: Provision) -> Iterator[Check]:
    """Columns that all lean, with no bracing yet, have no drift to check."""
    if drift := provision.sizing.drift:
        check = drift.check(provision.response.matrix)
        if provision.exists or not check.fails:
            yield check


def _uncombined(design: StoryDesign) -> Iterator[Check]:
    if missing := design.uncombined:
        reason = (
            f"no combination includes the {' or '.join(missing).replace('_', ' ')} load: add it to one, or remove it"
        )
        yield Check("load.combinations", "Load combinations", "Input", reason=reason)


def _member_checks(design: StoryDesign, provision: Provision) -> list[Check]:
    selection, title = provision.selection, "Strength of the bracing"
    source = standard_of(design).bracing_name
    if not provision.exists:
        return [Check("brace.member", "Bracing", source, reason="there is no bracing yet: add a bay")]
    if selection.none_passes:
        reason = f"no section of {design.diagonals.family_names} passes"
        if selection.columns_too_soft:
            reason += ", because the bays' columns stretch too much: use wider bays, more bays or heavier columns"
        return [Check("brace.member", "Diagonals", source, reason=reason, fails=True)]
    own = sorted((check for worked in selection.worked if worked for check in worked.checks), key=severity)
    checks = list({check.key: check for check in own}.values()) + [ECCENTRIC_ANGLE] * selection.response.eccentric
    if (unknown := np.isnan(selection.response.bays.strength)).any():
        row = int(unknown.argmax())
        gap = worked.gap if (worked := selection.worked[row]) else "none is given; enter the wall's strength"
        gap += "; choose another section" * (";" not in gap)
        reason = f"the strength of bay {design.bays[row].name} is not checked: {gap}"
        checks.append(Check("brace.unknown", title, source, reason=reason))
    given = design.bracing
    if given and any((given.x, given.y, given.torsion)[: 1 if design.directions == "x" else 3]):
        reason = "the other bracing has no strength to check; draw it as bays or walls"
        checks.append(Check("brace.given", title, source, reason=reason))
    return checks
