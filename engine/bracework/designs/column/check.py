"""Checks a column, by the bracing pipeline."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from bracework.analysis.column.buckling import buckling_loads
from bracework.analysis.column.column import BracedColumn
from bracework.analysis.column.inelastic.envelope import PRECISION
from bracework.analysis.column.inelastic.trace import traced
from bracework.analysis.column.modes import mode_shape
from bracework.bracing.member import Run, Selection, Steps
from bracework.bracing.pipeline import check_member
from bracework.calculation.findings import Findings
from bracework.calculation.record import Calculation, Check, Figure, ScheduledBrace, Scope, overall
from bracework.designs.column import describe
from bracework.designs.column.cases import column_cases
from bracework.designs.column.drawing import ColumnDrawing, DrawnBrace, LoadPath, Mode
from bracework.designs.column.elastic_results import record_buckling, record_forces
from bracework.designs.column.figures import column_figures
from bracework.designs.column.inelastic_results import record_inelastic
from bracework.designs.column.layout import to_compare
from bracework.designs.column.member import ColumnMember
from bracework.designs.column.methods import column_methods
from bracework.designs.column.outputs import OUTPUTS
from bracework.designs.column.twisting import TwistingColumn
from bracework.designs.least_steel import Sizing, check_sized
from bracework.designs.shell.column import check_column_shell
from bracework.errors import InputError, Problem
from bracework.methods.for_columns import method_for
from bracework.model.column.design import ColumnDesign
from bracework.model.column.parts import EqualBraces
from bracework.standards.registry import standard_for
from bracework.units.measures import FOUNDATION, LINE_LOAD
from bracework.units.quantity import Quantity


def make_column(entries: Mapping[str, Any]) -> ColumnDesign:
    design = standard_for(entries).column.design.from_entries(entries)
    method = method_for(design)
    layouts = [design.changed(braces=EqualBraces.model_construct(count=count)) for count in design.counts or ()]
    if all(reasons := [method.outside(each) if each.points else "" for each in layouts or [design]]):
        message = f"{method.name} does not apply, since {reasons[0]}. Change the layout, or choose another method."
        raise InputError([Problem("basis", message, design.name)])
    return design


def check_column(design: ColumnDesign, scope: Scope) -> Calculation:
    return check_sized(Sizing("column", make_column, _check, column_cases, to_compare), design, scope)


def _check(design: ColumnDesign, scope: Scope) -> Calculation:
    result = check_member(column_cases(design, scope), _STEPS, OUTPUTS)
    if design.continuous and isinstance(force := result.values["continuous.force"], float):
        needs = Quantity(design.continuous, FOUNDATION), Quantity(force, LINE_LOAD)
        origin = "The force is from second-order analysis, with the stiffness as entered."
        return replace(result, braces=(*result.braces, ScheduledBrace("Continuous", "", *needs, "either way", origin)))
    return result


def _with_worst_imperfection(found: Findings, member: ColumnMember, selection: Selection) -> None:
    """An entered imperfection may add to what the tolerances allow, but cannot stand in for it."""
    design = member.design
    if not design.imperfection or overall(found.checks) != "pass":
        return
    worst = make_column(design.entries | {"imperfection": "worst"})
    if selection.checked and worst.brace:
        worst = worst.changed(brace=worst.brace.changed(section=selection.checked.section))
    if _check(worst, replace(member.scope, views=frozenset(), modes=1)).status != "pass":
        reason = "it passes with the entered imperfection, but not with the worst within tolerance: choose the worst"
        clause = member.standard.clauses.tolerances
        found.checks.append(Check("analysis.imperfection", "Worst imperfection", clause, reason=reason))


def _pictures(
    found: Findings, member: ColumnMember, selection: Selection, column: BracedColumn, run: Run | None
) -> tuple[list[Figure], ColumnDrawing]:
    design, scope = member.design, member.scope
    paths = _paths(run) if run and scope.wants("path") and not isinstance(member, TwistingColumn) else ()
    figures = list(column_figures(member, selection, column, paths))
    if run and scope.wants("path") and isinstance(member, TwistingColumn):
        figures += member.path_figures(run)
    modes = tuple(_modes(member, column)) if scope.wants("sketch") else ()
    pairs = zip(design.points, column.stiffnesses, strict=True)
    braces = tuple(DrawnBrace(at, stiffness, place) for (at, _, place), stiffness in pairs)
    held = column.panel, column.bottom, column.top, column.sway
    moments = max(design.moments.major, design.moments.minor, key=lambda ends: max(map(abs, ends)))
    more = design.parts, moments, bool(design.continuous), design.horizontal
    return figures, ColumnDrawing(design.section.name, design.length, design.load, braces, *held, modes, paths, *more)


def _modes(member: ColumnMember, column: BracedColumn) -> Iterator[Mode]:
    """Of a column that twists, the shape is that of the flange that moves more."""
    if isinstance(member, TwistingColumn):
        for factor, heights, top, bottom in member.elastic(column).modes(member.scope.modes):
            yield Mode(factor * member.design.load, heights, max(top, bottom, key=lambda shape: abs(shape).max()))
        return
    for index, load in enumerate(buckling_loads(column, member.scope.modes)):
        yield Mode(load, *mode_shape(column, load, index))


def _paths(run: Run) -> tuple[LoadPath, ...]:
    governing = {id(problem): problem for problem, _ in (run.envelope.weakest, run.envelope.most_loading)}
    paths = (traced(problem, PRECISION) for problem in governing.values())
    return tuple(path for path in paths if len(path.loads) > 1)


_STEPS = Steps(
    record_buckling,
    record_forces,
    record_inelastic,
    _with_worst_imperfection,
    column_methods,
    _pictures,
    lambda member: describe.inputs(member.design.whole),
    check_column_shell,
)
