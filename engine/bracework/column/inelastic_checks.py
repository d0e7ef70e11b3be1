"""The design by inelastic analysis."""

from typing import TYPE_CHECKING

from bracework.calculation import Array, Cell, Check, Table
from bracework.column.drawing import LoadPath
from bracework.column.mechanics.buckling import buckling_load
from bracework.column.mechanics.column import BracedColumn
from bracework.column.verification import Verifier
from bracework.findings import Findings
from bracework.sheet import Working
from bracework.sizing.search import Worked
from bracework.units.measures import FORCE
from bracework.units.quantity import Quantity

if TYPE_CHECKING:
    from bracework.column.inelastic.envelope import Envelope

SOURCE = "Inelastic analysis"
RUNNING = "inelastic analysis is running"
_LOAD = "Failure load"


def check_inelastic(
    found: Findings, verifier: Verifier, columns: list[BracedColumn], worked: Worked | None
) -> LoadPath | None:
    """Returns the governing path, if the scope wants it."""
    design = verifier.design
    checks = found.checks if design.sizing == "verified" else found.advisory
    if not design.nonlinear or not all(map(buckling_load, columns)):
        return None
    if not verifier.inelastic:
        cure = "; turn it off to accept the elastic check"
        reason = f"inelastic analysis cannot run, since {verifier.unmodelled}{cure}" if verifier.unmodelled else RUNNING
        checks.append(Check("nonlinear.load", _LOAD, SOURCE, reason=reason))
        return None
    envelopes = verifier.envelopes(columns, to_failure=True)
    _record(found, envelopes[0])
    least = min((load for envelope in envelopes if (load := envelope.weakest[1].failure_load)), default=None)
    if all(envelope.converged for envelope in envelopes) or any(e.carries is False for e in envelopes):
        checks.append(Check("nonlinear.load", _LOAD, SOURCE, verifier.load, least, FORCE))
    else:
        checks.append(Check("nonlinear.load", _LOAD, SOURCE, reason="inelastic analysis did not converge"))
    if worked:
        demands = {"nonlinear.force": ("Brace force, inelastic", [envelope.forces(-1) for envelope in envelopes])}
        if design.outlast:
            demands["nonlinear.outlast"] = "Brace force at failure", [envelope.failure_forces for envelope in envelopes]
        for key, (title, forces) in demands.items():
            if known := [each.max() for each in forces if each is not None]:
                demand = verifier.in_member(max(known))
                checks.append(Check(key, title, SOURCE, demand, worked.strength, FORCE, worked.gap))
    if not verifier.scope.wants("path"):
        return None
    from bracework.column.inelastic.envelope import PRECISION
    from bracework.column.inelastic.trace import traced

    path = traced(envelopes[0].most_loading[0], PRECISION, verifier.scope.interrupt)
    return path if len(path.loads) > 1 else None


def _record(found: Findings, envelope: "Envelope") -> None:
    sheet = Working(SOURCE)
    found.sheets.append(sheet)
    problem, weakest = envelope.weakest
    if envelope.converged and weakest.failure_load:
        title = f"Failure load, at a {'branch' if weakest.branch else 'peak'}"
        source = f"{SOURCE}; imperfection: {problem.imperfection.name}"
        sheet.found("P_fail", title, weakest.failure_load, FORCE, source, "nonlinear.failure_load")
        found.values["nonlinear.pattern"] = problem.imperfection.name
    at_load, at_failure = envelope.forces(0), envelope.failure_forces
    if at_load is not None:
        found.values["nonlinear.brace_forces"] = at_load.tolist()
        if at_load.size:
            source = f"{SOURCE}; imperfection: {envelope.most_loading[0].imperfection.name}"
            title = "Largest brace force at the load"
            sheet.found("F_n", title, at_load.max(), FORCE, source, "nonlinear.max_brace_force")
    if at_failure is not None:
        found.values["nonlinear.failure_brace_forces"] = at_failure.tolist()
        if at_failure.size:
            title = "Largest brace force at failure"
            sheet.found("F_fail", title, at_failure.max(), FORCE, SOURCE, "nonlinear.max_failure_brace_force")
            found.values["nonlinear.failure_force_share"] = at_failure.max() / sheet.values["P_fail"]
    found.tables.append(_patterns(envelope))


def _patterns(envelope: "Envelope") -> Table:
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
    return Table("patterns", "Inelastic analysis of each imperfection", headings, rows, "Patterns that coincide run once.")
