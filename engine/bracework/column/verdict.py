"""The verdict: one plain sentence, with what governs."""

from bracework.calculation import Check, Status
from bracework.column.inelastic_checks import RUNNING
from bracework.column.selection import Selection
from bracework.column.verification import Verifier
from bracework.findings import Findings
from bracework.units.quantity import ratio_text

_ANALYSIS = ("analysis.", "nonlinear.")


def verdict(status: Status, found: Findings, verifier: Verifier, selection: Selection | None) -> str:
    """Its parts are joined by " · ", and the first can stand alone."""
    worked = selection.worked if selection else None
    subject = f"Brace {worked.section.name}" if worked else "The bracing" if selection else "The column"
    if status == "fail":
        return " · ".join(_failure(found, verifier, subject if worked else ""))
    rated = max((check for check in found.checks if check.ratio is not None), key=_severity)
    governs = f"{_named(rated)} governs, {ratio_text(rated.ratio or 0)}"
    if status == "incomplete":
        reasons = dict.fromkeys(check.reason for check in found.checks if check.status == "incomplete")
        if list(reasons) == [RUNNING]:
            return f"Checking {subject[0].lower()}{subject[1:]} · {governs} · {RUNNING}"
        return " · ".join(["Incomplete", *reasons, f"so far {governs}"])
    parts = [f"{subject} passes", governs, _agreement(found, verifier)]
    if selection and selection.ranking and selection.by_basis and verifier.design.member:
        chosen = selection.ranking.chosen
        if verifier.design.member.section is None and chosen and selection.ranking.names[chosen] != selection.by_basis:
            parts[2] = f"the basis would pass {selection.by_basis}, but analysis does not"
    return " · ".join(parts)


def _failure(found: Findings, verifier: Verifier, brace: str) -> list[str]:
    failed = sorted((check for check in found.checks if check.status == "fail"), key=_severity, reverse=True)
    column = [check for check in failed if check.key.startswith("column.")]
    by_analysis = [check for check in failed if check.key.startswith(_ANALYSIS)]
    by_basis = [check for check in failed if check not in column + by_analysis]
    if not verifier.design.points:
        return ["The column fails", _stated(failed[0])]
    if column or (by_analysis and verifier.column_at_fault):
        lead = "The column fails, even with rigid braces" if verifier.column_at_fault else "The column is too weak"
        parts = [lead, _stated((column or by_analysis)[0])]
        if by_basis:
            return [*parts, f"the brace fails too: {_stated(by_basis[0])}"]
        return [*parts, f"{brace[0].lower()}{brace[1:]} meets the basis"] if brace else parts
    if by_basis:
        return [f"{brace or 'The bracing'} fails", _stated(by_basis[0])] + ["analysis fails it too"] * bool(by_analysis)
    return [f"{brace or 'The bracing'} fails in analysis, although the basis passes it", _stated(by_analysis[0])]


def _agreement(found: Findings, verifier: Verifier) -> str:
    if failed := [check for check in found.advisory if check.status == "fail"]:
        return f"by the basis alone: analysis does not pass it ({_stated(failed[0])})"
    if any(check.status == "incomplete" for check in found.advisory):
        return "by the basis alone"
    return "inelastic analysis agrees" if verifier.inelastic else "elastic analysis agrees; inelastic analysis is off"


def _severity(check: Check) -> float:
    return float("inf") if check.ratio is None else check.ratio


def _named(check: Check) -> str:
    return check.title[0].lower() + check.title[1:]


def _stated(check: Check) -> str:
    if check.ratio is None:
        return check.reason
    mode = f" ({check.clause.partition(', ')[2]})" if check.key == "column.strength" else ""
    return f"{_named(check)}{mode}, ratio {ratio_text(check.ratio)}"
