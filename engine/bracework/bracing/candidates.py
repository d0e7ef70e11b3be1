"""Ranks every section of the chosen families by weight, each at its own stiffness."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from bracework.bracing.brace_stiffness import (
    brace_stiffness,
    brace_strength,
    combined_ratios,
    give_member,
    give_strengths,
    required_inertia,
)
from bracework.calculation.record import PASSING, Array, Check, Mask, Ranking
from bracework.calculation.worksheet import Batch, NotCovered, Working
from bracework.model.brace_member import NO_LOADS, BraceMember, CrossBeam, OwnLoads
from bracework.model.grades import Product
from bracework.model.symbols import SectionArrays, give_section
from bracework.sections.catalogue import Family
from bracework.sections.section import Section
from bracework.standards.interface import BraceRules
from bracework.units.measures import FORCE, LENGTH

Fault = tuple[Mask, str]
"""The candidates that fail in one way, and that way in words."""
ECCENTRIC_ANGLE = Check(
    "brace.eccentricity",
    "Stiffness of an eccentric angle",
    "Beam theory",
    reason="the angle's eccentricity may halve its stiffness: use a larger one, or enter the connection stiffness",
)


@dataclass(frozen=True, eq=False)
class Candidates:
    """Sections as braces, lightest first. Strength is NaN where it is not checked."""

    sections: tuple[Section, ...]
    names: tuple[str, ...]
    mass: Array
    depth: Array
    stiffness: Array
    assured: Array
    """The stiffness, less what a single angle's eccentricity may take from it."""
    strength: Array
    slenderness: Array
    unfit: tuple[Fault, ...]
    """Faults of the section itself, whatever the demand."""
    named: int | None
    """The row of the section that the engineer named."""
    combined: Callable[[Array], Array] | None = None
    """With loads of its own: each row's largest ratio with these bracing forces too."""

    def usage(self, force: float | Array) -> Array:
        """Demand over strength, with a bracing force for each row or one for all. NaN where either is unknown."""
        ratios: Array = force / self.strength
        return np.maximum(ratios, self.combined(force + 0 * self.mass)) if self.combined else ratios

    def usage_of(self, row: int) -> Callable[[float], float] | None:
        return (lambda force: float(self.usage(force)[row])) if self.combined else None

    @property
    def fit(self) -> Mask:
        return passing(self.unfit, len(self.sections))

    def provided(self, row: int) -> tuple[float, float | None, float | None]:
        """Stiffness, strength and slenderness, where the row has them."""
        strength = float(self.strength[row])
        return float(self.stiffness[row]), strength if strength > 0 else None, float(self.slenderness[row]) or None

    def against(self, stiffness: float, force: float | Array) -> list[Fault]:
        """The faults under a requirement. `force` may differ with each candidate's stiffness."""
        soft = ~(stiffness <= self.stiffness * PASSING)
        return [
            (soft, "too flexible"),
            (~soft & (self.usage(force) > PASSING), "too weak"),
            (~(stiffness <= self.assured * PASSING), "too flexible with its eccentricity"),
        ]

    def lightest(self, stiffness: float, force: float | Array) -> int | None:
        return first(self.fit & passing(self.against(stiffness, force), len(self.sections)))

    def ranking(self, stiffness: float, force: Array, faults: Sequence[Fault], chosen: int | None) -> Ranking:
        reasons = np.full(len(self.sections), "", dtype=object)
        for fails, reason in reversed([*self.unfit, *faults]):
            reasons[fails] = reason
        ratios = stiffness / self.stiffness, self.usage(force)
        properties = self.mass, self.depth, self.stiffness, self.strength
        return Ranking(self.names, *properties, *ratios, tuple(reasons), chosen)


def passing(faults: Sequence[Fault], size: int) -> Mask:
    fails = np.zeros(size, dtype=bool)
    for mask, _ in faults:
        fails |= mask
    return ~fails


def first(mask: Mask) -> int | None:
    return int(mask.argmax()) if mask.any() else None


@lru_cache(maxsize=64)
def _batches(family: Family) -> list[SectionArrays]:
    """The engineer's own family may mix shapes, and a batch is of one."""
    alike: dict[tuple[str, bool], list[Section]] = {}
    for section in family.sections:
        alike.setdefault((section.shape, section.welded), []).append(section)
    return list(map(SectionArrays, alike.values()))


@lru_cache(maxsize=128)
def _not_made(group: SectionArrays, grade: str) -> Mask:
    return np.array([bool(product.fault(grade)) for product in group.products])


@lru_cache(maxsize=64)
def _lineup(
    families: tuple[Family, ...], named: Section | None
) -> tuple[list[SectionArrays], NDArray[np.intp], list[Section]]:
    """The groups to run as batches, and their order by weight. Among equal weights the stiffer comes first."""
    groups = [batch for family in families for batch in _batches(family)]
    if named and not any(named in group.sections for group in groups):
        groups.append(SectionArrays([named]))
    sections = [section for group in groups for section in group.sections]
    order = sorted(range(len(sections)), key=lambda row: (sections[row].mass, -sections[row].ix))
    return groups, np.array(order), [sections[row] for row in order]


@lru_cache(maxsize=128)
def candidates(member: BraceMember, rules: BraceRules, own: OwnLoads = NO_LOADS) -> Candidates:
    """With no family given, a named section is ranked among its own."""
    named = member.section
    families = member.family or ((Family(named.family),) if named and named.family else ())
    groups, order, sections = _lineup(families, named)
    sheets, covered = [], []
    for group in groups:
        sheet = Batch(len(group.sections))
        group.give(sheet)
        sheet.given("lambda_c", "Slenderness", 0.0)
        sheet.given("delta_s", "Deflection", 0.0)
        give_strengths(sheet, member, group.products)
        brace_stiffness(sheet, member, group.sections[0], rules, own)
        covered.append(brace_strength(sheet, member, group.sections[0], rules, own))
        sheet.values.setdefault("beta_ecc", sheet.values["beta_act"])
        sheets.append(sheet)

    def gathered(symbol: str) -> Array:
        return np.concatenate([sheet.array(symbol) for sheet in sheets])[order]

    def combined(forces: Array) -> Array:
        return with_forces(forces.astype(float).tobytes())

    @lru_cache(maxsize=4)
    def with_forces(packed: bytes) -> Array:
        ratios, by_group = [], np.empty(len(order))
        by_group[order] = np.frombuffer(packed)
        parts = np.split(by_group, np.cumsum([sheet.size for sheet in sheets]))
        for sheet, group, force, checked in zip(sheets, groups, parts, covered, strict=False):
            trial = Batch(sheet.size)
            trial.values = {"u_c": math.nan, "u_v": 0.0} | sheet.values
            if checked:
                combined_ratios(trial, member, group.sections[0], rules, own, force)
            ratios.append(np.maximum(trial.array("u_c"), trial.array("u_v")))
        return np.concatenate(ratios)[order]

    depth = gathered("d")
    outside = np.concatenate([sheet.reasons for sheet in sheets])[order]
    unfit = [(outside == reason, f"not checked: {reason}") for reason in sorted(set(outside) - {""})]
    limit = rules.slenderness_limits[member.action][0]
    unfit.append((gathered("lambda_c") > limit * PASSING, f"slenderness over {limit}"))
    if grade := member.grade:
        unfit.append((np.concatenate([_not_made(group, grade) for group in groups])[order], f"not made in {grade}"))
    if member.allowed_deflection:
        unfit.append((gathered("delta_s") > member.allowed_deflection * PASSING, "deflects too much"))
    if member.max_depth:
        unfit.append((depth > member.max_depth * PASSING, "too deep"))
    if isinstance(member, CrossBeam):
        unfit.append((depth * PASSING < member.least_depth, "too shallow to hold the full depth"))
    return Candidates(
        tuple(sections),
        tuple(section.name for section in sections),
        np.array([section.mass for section in sections]),
        depth,
        gathered("beta_act"),
        gathered("beta_ecc"),
        np.where(outside == "", gathered("R_c"), np.nan),
        gathered("lambda_c"),
        tuple(unfit),
        next((row for row, section in enumerate(sections) if section == named), None) if named else None,
        combined if own.any else None,
    )


@dataclass(frozen=True)
class CheckedSection:
    """One section, step by step. `strength` is None, and `gap` says why, where it is not checked."""

    section: Section
    sheet: Working
    stiffness: float
    strength: float | None
    gap: str
    checks: tuple[Check, ...]
    combined: Callable[[float], tuple[Working, list[Check]]] | None = None
    """With loads of its own: the steps and the checks with a bracing force too. The first check is the interaction."""

    def eccentricity(self, needed: float) -> list[Check]:
        """An incomplete check if a single angle is stiff enough only with no allowance for its eccentricity."""
        if not self.sheet.values.get("beta_ecc", math.inf) * PASSING < needed <= self.stiffness * PASSING:
            return []
        return [ECCENTRIC_ANGLE]


def check_section(
    member: BraceMember,
    section: Section,
    rules: BraceRules,
    required_stiffness: float | None,
    title: str = "",
    own: OwnLoads = NO_LOADS,
) -> CheckedSection:
    sheet = Working(title or f"Brace member {section.name}")
    give_section(sheet, section)
    give_strengths(sheet, member, (Product.of(section),))
    brace_stiffness(sheet, member, section, rules, own)
    if member.action == "beam" and required_stiffness is not None and own.axial <= 0:
        required_inertia(sheet, member, required_stiffness)
    strength, gap, checks = None, "", []
    try:
        brace_strength(sheet, member, section, rules, own)
        strength = sheet.values["R_c"]
    except NotCovered as reason:
        gap = str(reason)
    if "lambda_c" in sheet.values:
        limit, clause = rules.slenderness_limits[member.action]
        checks.append(Check("brace.slenderness", "Brace slenderness", clause, sheet.values["lambda_c"], limit))
    if member.max_depth and section.shape != "bare":
        checks.append(Check("brace.depth", "Brace depth", "Input", section.d, member.max_depth, LENGTH))
    if isinstance(member, CrossBeam) and member.least_depth:
        title = "Depth of a full-depth brace"
        checks.append(Check("brace.full_depth", title, rules.clauses.full_depth, member.least_depth, section.d, LENGTH))
    if "delta_s" in sheet.values:
        title, sag = "Brace deflection", sheet.values["delta_s"]
        checks.append(
            Check("brace.deflection", title, "Input; at service load", sag, member.allowed_deflection, LENGTH)
        )

    def combined(force: float) -> tuple[Working, list[Check]]:
        steps = sheet.continued(f"{sheet.part} with its own loads")
        combined_ratios(steps, member, section, rules, own, force)
        values, clauses = steps.values, rules.clauses
        found = [Check("brace.interaction", "Brace with its own loads", clauses.combined_forces, values["u_c"], 1.0)]
        if "u_v" in values:
            found.append(Check("brace.shear", "Brace shear", clauses.shear, values["V_r"], values["V_v"], FORCE))
        return steps, found

    loaded = combined if own.any and strength is not None else None
    return CheckedSection(section, sheet, sheet.values["beta_act"], strength, gap, tuple(checks), loaded)


def inertia_needed(member: BraceMember, stiffness: float) -> Working:
    """The required inertia alone, for a search that found no section."""
    sheet = Working("Brace member")
    if member.action == "beam" and math.isfinite(stiffness):
        give_member(sheet, member)
        required_inertia(sheet, member, stiffness)
    return sheet
