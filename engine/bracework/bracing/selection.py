"""Chooses the brace member: the named section, or the lightest that passes every check in every combination."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from bracework.bracing.candidates import candidates, check_section, first, passing
from bracework.bracing.member import NOT_CONVERGED, TOO_FLEXIBLE, TOO_WEAK, BracedMember, Selection
from bracework.calculation.record import PASSING, Mask, Ranking


class _MemberFailsError(Exception):
    """Inelastic analysis fails the member even with rigid braces, so the equations alone size the brace."""


class _Demand:
    """What one combination asks of each candidate. `forces` rise as analysis finds larger ones."""

    def __init__(self, member: BracedMember[Any], *, verified: bool) -> None:
        assert member.brace
        self.member, self.brace, self.pool = (
            member,
            member.brace,
            candidates(member.brace, member.brace_rules, member.own),
        )
        self.stiffnesses = self.pool.stiffness * member.lever**2
        self.needed = member.required_stiffness / member.lever**2
        self.forces = member.required_strengths(self.stiffnesses) / member.lever
        self.by_equations = self.pool.against(self.needed, self.forces) + member.faults(self.stiffnesses)
        self.faults = list(self.by_equations)
        self.verified = verified and not np.isnan(member.elastic_forces(np.array([math.inf]))[0])
        self._analysed = self._stands = False
        if self.verified:
            elastic = member.elastic_forces(self.stiffnesses)
            elastic = (np.maximum(elastic, member.force_as_entered()) if member.all_entered else elastic) / member.lever
            self.faults += [(np.isnan(elastic), TOO_FLEXIBLE), (self.pool.usage(elastic) > PASSING, TOO_WEAK)]
            self.forces = np.fmax(self.forces, elastic)

    def confirm(self) -> None:
        """That some brace would do."""
        self._stands = self._stands or bool(self.member.outcomes([math.inf])[0].carries)
        if not self._stands:
            raise _MemberFailsError(self.member)

    def analyse(self, rows: list[int]) -> dict[int, str]:
        """Each row's fault in inelastic analysis, or nothing."""
        # The first is nearly always the one that is chosen, and its run to failure is wanted then.
        found = self.member.outcomes(self.stiffnesses[rows].tolist(), to_failure=not self._analysed)
        outcomes, self._analysed = dict(zip(rows, found, strict=True)), True
        self._stands |= any(outcome.carries for outcome in found)
        self.confirm()
        for row, outcome in outcomes.items():
            self.forces[row] = np.fmax(self.forces[row], outcome.force / self.member.lever)
        weak = self.pool.usage(self.forces) > PASSING
        short = {None: NOT_CONVERGED, False: TOO_FLEXIBLE}
        return {row: short.get(outcome.carries, TOO_WEAK * bool(weak[row])) for row, outcome in outcomes.items()}


def select(members: Sequence[BracedMember[Any]]) -> list[Selection]:
    """One for each member, all with the same section."""
    default = max(member.default_stiffness for member in members)
    verified = {m: m.design.sizing == "verified" for m in members if m.brace and not m.strength_only}
    if not verified:
        return [Selection(default)] * len(members)
    while True:
        demands = [_Demand(member, verified=each) for member, each in verified.items()]
        try:
            ranking, by_equations = _ranked(demands)
            break
        except _MemberFailsError as error:
            verified[error.args[0]] = False
    if ranking.chosen is None:
        return [Selection(default, ranking=ranking, by_equations=by_equations)] * len(members)
    chosen = {}
    for demand in demands:
        member, lever = demand.member, demand.member.lever
        section, needed = demand.pool.sections[ranking.chosen], demand.needed if math.isfinite(demand.needed) else None
        checked = check_section(demand.brace, section, member.brace_rules, needed, own=member.own)
        strength = None if checked.strength is None else checked.strength * lever
        chosen[member] = Selection(checked.stiffness * lever**2, checked, strength, ranking, by_equations)
    return [chosen.get(member, chosen[demands[0].member]) for member in members]


def _ranked(demands: list[_Demand]) -> tuple[Ranking, str | None]:
    pool, member = demands[0].pool, demands[0].member
    size, unfit = len(pool.names), [fault for demand in demands[1:] for fault in demand.pool.unfit]
    by_equations = first(pool.fit & passing(unfit + [f for demand in demands for f in demand.by_equations], size))
    faults = unfit + [fault for demand in demands for fault in demand.faults]
    passes, analysed = f"Meets {member.requirement_name}", dict[int, str]()
    if verified := [demand for demand in demands if demand.verified]:
        passes = "Passes elastic checks" if member.design.nonlinear else "Passes"
        if inelastic := [demand for demand in verified if demand.member.inelastic]:
            analysed = _inelastic_faults(inelastic, pool.fit & passing(faults, size))
            for demand in inelastic:
                demand.confirm()
            for reason in sorted(set(analysed.values()) - {""}):
                faults.append((np.array([analysed.get(row) == reason for row in range(size)]), reason))
    lightest = first(pool.fit & passing(faults, size))
    ranking = pool.ranking(demands[0].needed, demands[0].forces, faults, lightest if pool.named is None else pool.named)
    for demand in demands[1:]:
        ranking = replace(
            ranking,
            stiffness_ratio=np.maximum(ranking.stiffness_ratio, demand.needed / demand.pool.stiffness),
            strength_ratio=np.maximum(ranking.strength_ratio, demand.pool.usage(demand.forces)),
        )
    ranking = replace(ranking, standard=passes, analysed=frozenset(analysed))
    return ranking, None if by_equations is None else pool.names[by_equations]


def _inelastic_faults(demands: list[_Demand], open_rows: Mask) -> dict[int, str]:
    """Analyse from the lightest upward until one passes, and the named section too."""
    pool, reasons = demands[0].pool, dict[int, str]()
    waiting = np.flatnonzero(open_rows).tolist()
    named = [pool.named] if pool.named in waiting else []
    while waiting:
        rows, waiting, named = waiting[:1] + named, waiting[1:], []
        for demand in demands:
            if not (unfailed := [row for row in rows if not reasons.get(row)]):
                break
            reasons |= (found := demand.analyse(unfailed))
            too_soft = max((demand.stiffnesses[row] for row in found if found[row] == TOO_FLEXIBLE), default=0.0)
            if reasons.get(rows[0]):
                reasons |= {row: TOO_FLEXIBLE for row in waiting if demand.stiffnesses[row] <= too_soft}
                waiting = [row for row in waiting if demand.stiffnesses[row] > too_soft]
        if not reasons[rows[0]]:
            break
    return reasons
