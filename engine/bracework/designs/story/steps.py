"""The steps and results for the bracing that a story has."""

import numpy as np

from bracework.analysis.story.frame import Buckling, Story, buckling
from bracework.calculation.findings import Findings
from bracework.calculation.record import Check, Step
from bracework.calculation.worksheet import Working
from bracework.designs.story.cases import Provision, analysis_name, with_weight
from bracework.designs.story.drawing import StoryMode
from bracework.methods.aristizabal_ochoa import governing_column
from bracework.model.story.structure import StoryModel
from bracework.standards.registry import standard_of
from bracework.units.measures import LENGTH, NUMBER, ROTATIONAL_STIFFNESS, STIFFNESS


def work_buckling(found: Findings, model: StoryModel, provision: Provision, case: int) -> StoryMode:
    """Returns the mode of the model that the verdict rests on."""
    sheet, story = Working("Buckling with the bracing as it is", detail=True), model.story(case)
    found.sheets.append(sheet)
    matrix = provision.response.matrix
    mode = exact = _mode(model, story, model.buckling(case, matrix))
    if model.girders:
        restrained = Story.of(model.restrained, story.loads, model.halvings)
        mode = _mode(model, restrained, buckling(restrained, matrix, model.halvings))
    title, source = "Buckling factor, with sway and twist coupled", "Coupled story, with fixity factors"
    sheet.found("lambda_c", title, mode.factor, NUMBER, source, "story.buckling_factor")
    found.values |= {"story.mode": mode.name, "story.mode_shape": list(mode.motion) if mode.motion else None}
    if model.girders:
        title, source = "Buckling factor of columns and girders", "Exact frame"
        sheet.found("lambda_f", title, exact.factor, NUMBER, source, "frame.load_factor")
        found.values["frame.mode"] = exact.name
    sheet.found("lambda_h", "The same with the floor held", story.ceiling, NUMBER, source, "story.braced_factor")
    return exact


def _mode(model: StoryModel, story: Story, found: Buckling) -> StoryMode:
    (factor, shape), motion = found, None
    # Bracing typed as the minimum, to five figures, counts as reaching it.
    if shape is not None and factor < story.ceiling * (1 - 1e-4):
        motion = model.floor.motion(shape * np.sign(shape[np.abs(shape).argmax()]))
    direction, column = governing_column(model, story.loads)
    return StoryMode(factor, motion, column, direction)


def work_provided(found: Findings, model: StoryModel, provision: Provision, case: int) -> None:
    """With loads by type, each requirement is the largest of any combination."""
    design, demand = model.design, provision.sizing.demand
    rows = slice(None) if design.load_types else slice(case, case + 1)
    sheet = demand.panel.sheet(float(demand.loaded.total[rows].max()), float(demand.loaded.leaning[rows].max()))
    found.sheets.append(sheet)
    if provision.exists:
        _stiffness(sheet, model, provision)
    if design.bays and not provision.selection.none_passes:
        _bays(found, model, provision, rows)


def work_diagonals(model: StoryModel, provision: Provision, worst: dict[str, tuple[int, Check]]) -> list[Step]:
    """Only the full report prints the steps of diagonals other than the most used."""
    response, worked = provision.response, list(provision.selection.worked)
    if provision.selection.none_passes or not any(worked):
        return []
    usage = np.where([each is not None for each in worked], np.nan_to_num(response.usage), -1)
    row, bay = map(int, np.unravel_index(usage.argmax(), usage.shape))
    weighed = None
    if "brace.interaction" in worst:
        row = worst["brace.interaction"][0]
        bay, weighed = int(np.nan_to_num(response.with_weight[row]).argmax()), with_weight(model, provision, row)
        worked = provision.sizing.diagonals.worked(response.choice, float(model.loadings.weight_factors[row]))
    shown, steps = worked[bay], list[Step]()
    for sheet in dict.fromkeys(each.sheet for each in worked if each):
        steps += sheet.steps if shown and sheet is shown.sheet else (step._replace(detail=True) for step in sheet.steps)
    return steps + _work_bay(model, provision) + (weighed[0].steps if weighed else [])


def _work_bay(model: StoryModel, provision: Provision) -> list[Step]:
    """Of the bays whose columns stretch, the one with the highest ratio, in the check and loading that give it."""
    columns, demand, response = provision.sizing.bracing.columns, provision.sizing.demand, provision.response
    both = response.panel, response.analysed
    totals = np.stack([forces.total for forces in both], axis=1)
    ratios = np.where(columns.stretching & ~np.isnan(totals), np.nan_to_num(totals / response.bays.strength), -1)
    if ratios.max() < 0:
        return []
    row, analysed, bay = map(int, np.unravel_index(ratios.argmax(), ratios.shape))
    source = analysis_name(demand.panel, pushed=demand.loaded.pushed[row]) if analysed else demand.panel.shear_clause
    source = "; ".join(filter(None, (source, model.loadings.name(row))))
    return columns.work(bay, response.bays, model.loads[row], both[analysed].row(row), source).steps


def _stiffness(sheet: Working, model: StoryModel, provision: Provision) -> None:
    summary, source = provision.summary, "The bracing's stiffness matrix"
    for freedom, stiffness in zip(model.floor.free, provision.response.matrix.diagonal(), strict=True):
        if freedom < 2:
            letter = "xy"[freedom]
            title, key = f"Stiffness provided along {letter.upper()}", f"bracing.stiffness_{letter}"
            sheet.found(f"beta_{letter}", title, stiffness, STIFFNESS, source, key)
    if summary.centre and summary.torsion is not None:
        for letter, at in zip("xy", summary.centre, strict=True):
            title = f"Centre of stiffness, {letter.upper()}"
            sheet.found(f"{letter}_c", title, round(at, 9) + 0.0, LENGTH, source, f"bracing.centre_{letter}")
        title = "Torsional stiffness about that centre"
        sheet.found("beta_t", title, summary.torsion, ROTATIONAL_STIFFNESS, source, "bracing.stiffness_torsion")


def _bays(found: Findings, model: StoryModel, provision: Provision, rows: slice) -> None:
    selection, response, diagonals = provision.selection, provision.response, provision.sizing.diagonals
    found.values["bays.stiffnesses"] = response.bays.stiffness.tolist()
    panel, analysed = (forces.sway[rows].max(axis=0) for forces in (response.panel, response.analysed))
    if not np.isnan(panel).any():
        found.values[f"bays.{standard_of(model.design).key}_forces"] = panel.tolist()
    if not np.isnan(analysed).any():
        found.values |= {"bays.forces": analysed.tolist(), "bays.max_force": float(analysed.max())}
    searched = {worked.section for bay in diagonals.searched if (worked := selection.worked[bay])}
    if len(searched) == 1:
        (section,) = searched
        found.values |= {"brace.section": section.name, "brace.mass": section.mass}
    if any(selection.worked):
        found.values["bays.sections"] = ", ".join(each.section.name if each else "wall" for each in selection.worked)
        found.values["brace.total_mass"] = diagonals.mass(response.choice)
