"""A column in the bracing pipeline. In a row of columns, the brace member is the tie at the anchor."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from bracework.analysis.column.buckling import buckling_load
from bracework.analysis.column.column import BracedColumn
from bracework.analysis.column.inelastic.envelope import envelope
from bracework.analysis.column.inelastic.fibres import unmodelled
from bracework.analysis.column.second_order import ForceSweep, brace_forces, push_moments
from bracework.bracing.brace_checks import worst
from bracework.bracing.candidates import Fault
from bracework.bracing.member import BracedMember, Run, Selection
from bracework.calculation.findings import Findings
from bracework.calculation.record import PASSING, Array, Check, Note, Scope, words
from bracework.designs.column import describe
from bracework.designs.column.requirement import Provided, Requirement
from bracework.methods.for_columns import method_for
from bracework.model.column.amplification import failure_with_other_moment, other_share
from bracework.model.column.as_beam import not_a_beam
from bracework.model.column.design import ColumnDesign
from bracework.model.column.row import tie_line
from bracework.units.measures import FORCE, STIFFNESS
from bracework.units.quantity import Quantity

# The push grows with the load in inelastic analysis, so a light combination is analysed at this share of the greatest.
_LEAST_SHARE = 0.2


class ColumnMember(BracedMember[BracedColumn]):
    design: ColumnDesign
    noun, load_measure = "column", FORCE

    def __init__(self, design: ColumnDesign, scope: Scope) -> None:
        super().__init__(design, scope)
        self.load, self.line, self.method = design.load * design.load_factor, tie_line(design.row), method_for(design)
        self.source, self.requirement_name = self.method.source, self.method.name
        self.has_braces, self.brace = bool(design.points), design.member
        if self.brace and not self.brace.self_weight:
            self.own = self.own._replace(weight_factor=0.0)
        self._no_analysis = _moments_unmodelled(design)
        self.unmodelled = max(map(unmodelled, design.sections)) or self._no_analysis
        self._entered = [stiffness for _, stiffness, _ in design.points if stiffness is not None]
        self.all_entered = len(self._entered) == len(design.points)
        self.required_stiffness, self.required_force = 0.0, 0.0
        if design.points:
            self.requirement = Requirement(self.method, design, basis=True)
            self.required_stiffness = self.requirement.of_member
        self._sweep: ForceSweep | None = None
        self.push = design.side_loads and design.side_loads.times(design.load_factor)

    @property
    def required_load(self) -> float:
        return self.design.load

    @property
    def default_stiffness(self) -> float:
        return (self.requirement.stiffness or 0.0) if self.has_braces else 0.0

    def check_strength(self, found: Findings) -> bool:
        found.notes += describe.notes(self.design)
        if self.design.steps:
            found.tables.append(describe.steps_table(self.design.whole))
        return self.standard.column.check_member(found, self.design)

    def check_requirement(self, found: Findings, selection: Selection) -> float:
        if not self.has_braces:
            return 0.0
        requirement, checked = self.requirement, selection.checked
        slenderness = checked.sheet.values.get("lambda_c") if checked else None
        provided = Provided(
            self.softest(selection.stiffness), selection.strength, slenderness, checked.section if checked else None
        )
        force = requirement.force(provided) or 0.0
        self.required_force = force
        found.sheets.append(requirement.sheet)
        found.tables += requirement.tables()
        if math.isinf(requirement.stiffness or 0):
            reason = "no stiffness is enough for this load"
            found.checks.append(Check("brace.stiffness", "Brace stiffness", self.source, reason=reason, fails=True))
        elif self._entered:
            self._check_entered(found, selection)
        if reason := self.method.gap(self.design):
            found.checks.append(Check("brace.range", "Range of the method", self.source, reason=reason))
        return max(force, requirement.force_at(checked.stiffness)) if checked and self._entered else force

    def check_on_bracing(self, found: Findings, selection: Selection) -> None:
        model = self.model(selection.stiffness if selection.checked else math.inf, everywhere=False)
        self.standard.column.check_on_bracing(found, self.design, model)
        if self.push or self.design.bent:
            # A column that buckles fails in analysis, and its bending is then checked with rigid braces.
            moments = self._moments(np.array([selection.stiffness, math.inf]))
            self.standard.column.check_bending(found, self.design, next((m for m in moments if m < math.inf), 0.0))
        if self._no_analysis and (self.has_braces or self.design.continuous):
            reason = (
                f"{self._no_analysis}, so the braces cannot be verified: design the member as a beam, or simplify it"
            )
            found.checks.append(Check("analysis.moments", "Analysis with the moments", "Analysis", reason=reason))

    def faults(self, stiffnesses: Array) -> list[Fault]:
        if not self.push:
            return []
        unit = self.design.squash_load * self.design.section.radius(self.design.axis)
        straight, bent = self._interaction(0.0), self._interaction(unit)
        ratios = straight + (bent - straight) * self._moments(stiffnesses) / unit if straight < 1 else 0 * stiffnesses
        return [(ratios > PASSING, "bends the column too much")]

    def _moments(self, stiffnesses: Array) -> Array:
        """In the braced plane, and beyond the larger end moment. With no braces, the standard amplifies that."""
        design, each, moments = self.design, stiffnesses * self.line.softest, np.zeros(len(stiffnesses))
        for part in self.push.parts if self.push and self.has_braces else ():
            added = push_moments(design.column, self.load, part, each, design.served) - max(map(abs, part.moments))
            moments += added * (added > 1e-6 * max(map(abs, part.moments)))
        return moments / design.load_factor

    def _interaction(self, moment: float) -> float:
        self.standard.column.check_bending(found := Findings(), self.design, moment)
        return next((check.ratio for check in found.checks if check.key == "column.interaction"), None) or math.nan

    def required_strengths(self, stiffnesses: Array) -> Array:
        entered = self.requirement.force_at(min(self._entered) / self.line.softest) if self._entered else 0.0
        return np.maximum(self.requirement.forces(stiffnesses), entered)

    def model(self, stiffness: float, *, everywhere: bool = True) -> BracedColumn:
        design, each = self.design, stiffness * self.line.softest
        return design.column.with_stiffness(each, design.served) if everywhere else design.column_with(each)

    def softest(self, stiffness: float) -> float:
        """What the softest brace gives each column, with a brace member of this stiffness."""
        return min(self.model(stiffness, everywhere=False).stiffnesses)

    @property
    def rigid(self) -> BracedColumn:
        return self.design.column.with_stiffness(math.inf)

    def buckling(self, model: BracedColumn) -> float:
        return buckling_load(model)

    def spring_forces(self, model: BracedColumn) -> Array | None:
        return brace_forces(model, self.load, self.design.initial_shape, self.push)

    # Not a cached_property: in Python 3.11 all instances share its lock, and the window would wait on the background.
    @property
    def sweep(self) -> ForceSweep:
        if self._sweep is None:
            design = self.design
            self._sweep = ForceSweep(design.column, self.load, design.initial_shape, design.served, self.push)
        return self._sweep

    def tie_forces(self, stiffnesses: Array, ties: slice = slice(1)) -> Array:
        """Elastic forces, with a row for each stiffness and a column for each tie. NaN where the column buckles."""
        modal = self.sweep.largest(np.outer(stiffnesses, self.line.shares).ravel()).reshape(len(stiffnesses), -1)
        forces: Array = modal @ self.line.spread[ties].T * self._offset_factor / self.design.load_factor
        return forces

    def elastic_forces(self, stiffnesses: Array) -> Array:
        return self.tie_forces(stiffnesses)[:, 0]

    def in_brace(self, spring_forces: Array) -> float:
        return float(spring_forces.max()) * self.line.columns_per_anchor * self._offset_factor / self.design.load_factor

    def analyse(self, models: Sequence[BracedColumn], to_failure: bool) -> Iterable[Run]:
        design = self.design
        if (
            design.push
            and not (design.steps or design.bent)
            and design.load < (least := _LEAST_SHARE * design.whole.load)
        ):
            design = design.changed(load=least)
        elif not design.compressed:
            design = design.changed(load=1e-3 * design.whole.load)
        runs = (analyse_column(_with_other_moment(design), model, to_failure, self.scope) for model in models)
        return (run._replace(failure=run.failure and failure_with_other_moment(design, run.failure)) for run in runs)

    @property
    def _offset_factor(self) -> float:
        """A push or a moment in the braced plane is not random, and analysis gives one force for all the causes."""
        return 1 / math.sqrt(self.design.row.count) if self.design.row.random_offsets and not self.push else 1.0

    def _check_entered(self, found: Findings, selection: Selection) -> None:
        share, needs = self.line.softest, self.requirement.at_each_brace()
        found.checks += worst(
            Check("brace.typed", f"Entered stiffness of brace {number}", self.source, need * share, given, STIFFNESS)
            for number, (need, (_, given, _)) in enumerate(zip(needs, self.design.points, strict=True), 1)
            if given is not None
        )
        if selection.checked and self.all_entered and selection.stiffness * share < max(self._entered):
            text = "The member gives {}, which is less than the entered stiffness. It is checked at its own too."
            found.notes.append(Note(words(text, Quantity(selection.stiffness * share, STIFFNESS)), "warning"))


def _moments_unmodelled(design: ColumnDesign) -> str:
    """Why analysis cannot have the end moments, or nothing."""
    if design.twists:
        return not_a_beam(design)
    if design.bent and any(section.shape not in ("I", "channel", "box", "tube") for section in design.sections):
        return "end moments are analysed only in an I, a channel or a hollow section"
    in_plane = any(design.moments.about(design.axis))
    return "moments in the braced plane are analysed only between pinned, held ends" * (
        in_plane and not design.simple_ends
    )


def _with_other_moment(design: ColumnDesign) -> ColumnDesign:
    """A moment out of the plane of the analysis takes its share of the plastic moment from the yield stress."""
    share = other_share(design)
    return design.changed(fy=design.fy * max(1 - share, 0.01)) if share else design


def analyse_column(design: ColumnDesign, column: BracedColumn, to_failure: bool, scope: Scope) -> Run:
    found = envelope(design, column, to_failure=to_failure, interrupt=scope.interrupt)
    failure = found.weakest[1].failure_load
    return Run(found.carries, found.converged, failure, found.forces(-1), found.failure_forces, found)
