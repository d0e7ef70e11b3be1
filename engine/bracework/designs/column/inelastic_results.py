"""The steps and result keys of a column's inelastic analysis."""

import math
from collections.abc import Sequence

from bracework.analysis.column.buckling import buckling_load
from bracework.analysis.column.inelastic.envelope import Envelope
from bracework.analysis.column.inelastic.fibres import unmodelled
from bracework.bracing.analysis_checks import INELASTIC
from bracework.bracing.member import Run
from bracework.calculation.findings import Findings
from bracework.calculation.record import Array, Cell, Scope, Table, Value
from bracework.calculation.worksheet import Working
from bracework.designs.column.member import analyse_column
from bracework.designs.column.twisting import TwistingColumn
from bracework.model.column.design import ColumnDesign
from bracework.units.measures import FORCE
from bracework.units.quantity import Quantity


def analyse_as_entered(designs: Sequence[ColumnDesign], scope: Scope) -> dict[int, tuple[dict[str, Value], bool]]:
    """By their place in the list, those with no brace to size: the result keys, and whether the analysis converged."""
    runs = {
        index: analyse_column(design, design.column, True, scope)
        for index, design in enumerate(designs)
        if design.nonlinear and not any(map(unmodelled, design.sections)) and buckling_load(design.column) > 0
        if not (design.load_types or design.bent or design.searches)
        and all(stiffness is not None for _, stiffness, _ in design.points)
    }
    return {index: (inelastic_values(run.envelope), run.converged) for index, run in runs.items()}


def inelastic_values(envelope: Envelope) -> dict[str, Value]:
    """The result keys that exist."""
    values: dict[str, Value] = {}
    problem, weakest = envelope.weakest
    at_failure = envelope.failure_forces
    for prefix, forces in (("", envelope.forces(0)), ("failure_", at_failure)):
        if forces is not None:
            values[f"nonlinear.{prefix}brace_forces"] = listed = forces.tolist()
            values[f"nonlinear.max_{prefix}brace_force"] = max(listed, default=None)
    if at_failure is not None and weakest.failure_load:
        values["nonlinear.failure_load"] = float(weakest.failure_load)
        values["nonlinear.failure_factor"] = float(weakest.failure_load / problem.loads[0])
        values["nonlinear.pattern"] = problem.imperfection.name
        if at_failure.size:
            values["nonlinear.failure_force_share"] = max(listed) / weakest.failure_load
    return values


def record_inelastic(found: Findings, member: object, runs: list[Run]) -> None:
    if isinstance(member, TwistingColumn):
        member.record_inelastic(found, runs[0])
        return
    envelope = runs[0].envelope
    sheet, values = Working(INELASTIC, detail=True), inelastic_values(envelope)
    problem, weakest = envelope.weakest
    title = f"Failure load, at a {'branch' if weakest.branch else 'peak'}"
    if math.isclose(weakest.failure_load or 0.0, problem.limit):
        title = "Failure load, at least, where the analysis ends with no loss of stability"
    if "nonlinear.failure_load" in values and (failure := runs[0].failure) and failure != weakest.failure_load:
        values |= {"nonlinear.failure_load": failure, "nonlinear.failure_factor": failure / problem.loads[0]}
        title = "Failure load, at least, as the moment out of the plane rises too"
    lines = (
        ("failure_load", "P_fail", title, problem),
        ("max_brace_force", "F_n", "Largest brace force at the load", envelope.most_loading[0]),
        ("max_failure_brace_force", "F_fail", "Largest brace force at failure", None),
    )
    for key, symbol, title, run in lines:
        if isinstance(value := values.get(f"nonlinear.{key}"), float):
            source = f"{INELASTIC}; imperfection: {run.imperfection.name}" if run else INELASTIC
            sheet.found(symbol, title, value, FORCE, source)
    found.sheets.append(sheet)
    found.values |= values
    found.tables.append(_patterns(envelope))


def _patterns(envelope: Envelope) -> Table:
    def largest(forces: Array | None) -> Cell:
        return Quantity(forces.max(), FORCE) if forces is not None and forces.size else "None"

    rows = tuple(
        (
            problem.imperfection.name.capitalize(),
            Quantity(result.failure_load, FORCE) if result.failure_load else "Did not converge",
            ("Branch" if result.branch else "Peak") if result.failure_load else "",
            largest(result.forces[0]) if result.forces else "Not reached",
            largest(result.failure_forces),
        )
        for problem, result in envelope.runs
    )
    headings = ("Imperfection", "Failure load", "Fails at a", "Brace force at the load", "At failure")
    return Table(
        "patterns",
        "Inelastic analysis of each imperfection",
        headings,
        rows,
        "Patterns that coincide run once.",
        detail=True,
    )
