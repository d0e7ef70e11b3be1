"""The checks of one load case."""

import math
from typing import NamedTuple

import numpy as np

from bracework.calculation import Array, Check
from bracework.story.bracing import Bracing, Demand, Summary
from bracework.story.mechanics.diaphragm import buckling
from bracework.story.model import StoryModel
from bracework.story.selection import Selection
from bracework.units.measures import FORCE, STIFFNESS


class Provision(NamedTuple):
    """What the story has, whatever the load."""

    bracing: Bracing
    selection: Selection
    matrix: Array
    summary: Summary
    strengths: Array
    """Of the columns."""
    exists: bool
    """Whether there is any bracing yet."""


class CaseResult(NamedTuple):
    checks: list[Check]
    panel_forces: Array | None
    analysed_forces: Array | None

    @property
    def severity(self) -> float:
        return max(severity(check) for check in self.checks)


def severity(check: Check) -> float:
    return math.inf if check.fails else -1.0 if check.ratio is None else check.ratio


def check_case(model: StoryModel, provision: Provision, demand: Demand, case: int) -> CaseResult:
    design, story = model.design, model.stories[case]
    analysis = "Exact frame" if design.girders else "Coupled story"
    held, buckles = f"{analysis}, with the floor held; as load factors", demand.columns is None
    checks = [Check("column.buckling", "Braced buckling", held, design.load_factor, story.ceiling, fails=buckles)]
    checks += _column_checks(model, provision.strengths, model.loads[case])
    if not provision.exists:
        return CaseResult(checks, None, None)
    reduced = buckling(story, provision.matrix / design.margin, model.rounds).factor
    clause = f"{analysis}, with the bracing's stiffness over {'2Ω/1.6' if design.method == 'ASD' else '2/φ'} (6.1)"
    checks.append(Check("story.stability", "Story stability", clause, design.load_factor, reduced))
    ratio, required = float(demand.panel_ratio(provision.matrix)), design.margin * design.load_factor * demand.leaning
    clause = "Eq. A-6-2, in the weakest mode" if len(model.directions) == 2 else "Eq. A-6-2"
    if math.isinf(ratio):
        reason = provision.summary.defect or "the bracing has next to no stiffness"
        return CaseResult(
            [*checks, Check("brace.stiffness", "Panel stiffness", clause, reason=reason, fails=True)], None, None
        )
    provided = required / ratio if ratio else math.inf
    checks.append(Check("brace.stiffness", "Panel stiffness", clause, required, provided, STIFFNESS))
    stiffnesses = provision.selection.stiffnesses
    forces = demand.panel_forces(provision.bracing, stiffnesses), demand.analysed_forces(provision.bracing, stiffnesses)
    kinds = ("brace.strength", "Strength", "Eq. A-6-1"), ("analysis.force", "Second-order force", "Lean of 1/500")
    for (key, what, source), each in zip(kinds, forces, strict=True):
        if each is not None and np.isfinite(ratios := each / provision.selection.strengths).any():
            row = int(np.nanargmax(ratios))
            title, strength = f"{what} of bay {design.bays[row].name}", float(provision.selection.strengths[row])
            checks.append(Check(key, title, source, float(each[row]), strength, FORCE))
    return CaseResult(checks, *forces)


def weakest_column(strengths: Array, loads: Array) -> int | None:
    """Of those whose strength is known, the one with the highest ratio."""
    known = strengths > 0
    return int(np.where(known, loads / np.where(known, strengths, 1), -np.inf).argmax()) if known.any() else None


def _column_checks(model: StoryModel, strengths: Array, loads: Array) -> list[Check]:
    checks, columns = [], model.design.columns
    if (row := weakest_column(strengths, loads)) is not None:
        title, load = f"Strength of column {columns[row].name}", max(float(loads[row]), 0.0)
        checks.append(Check("column.strength", title, "E3, E4, E7", load, float(strengths[row]), FORCE))
    if (strengths == 0).any():
        reason = f"the wall of column {columns[int((strengths == 0).argmax())].name} is thinner than E7 covers"
        checks.append(Check("column.other", "Column strength", "E7", reason=reason))
    return checks
