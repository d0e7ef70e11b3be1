"""A column or a beam as the pipeline sees it, and what analysis says of a brace of a given stiffness.

A brace is verified if the imperfect member carries its load, times the standard's load factor, and the brace force,
over the same factor, is within the brace's available strength. Stiffness and force are those of one brace, and are
rotational where it is torsional.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from bracework.bracing.candidates import CheckedSection, Fault
from bracework.bracing.own_loads import own_loads
from bracework.calculation.findings import Findings
from bracework.calculation.record import Array, Cell, Check, Drawing, Figure, Ranking, Scope, Status
from bracework.calculation.worksheet import Working
from bracework.model.brace_member import BraceMember
from bracework.model.verified import VerifiedDesign
from bracework.standards.registry import standard_of
from bracework.units.measures import FORCE, STIFFNESS, Measure

Model = TypeVar("Model", bound=Hashable)
"""The member with its braces, as the analysis takes it."""

TOO_FLEXIBLE, TOO_WEAK, NOT_CONVERGED = (
    "too flexible in analysis",
    "too weak in analysis",
    "inelastic analysis did not converge",
)


class Run(NamedTuple):
    """Inelastic analysis of one model, over every imperfection that can govern. The forces are the springs'."""

    carries: bool | None
    """None where the analysis did not converge before the load."""
    converged: bool
    failure: float | None
    forces: Array | None
    failure_forces: Array | None
    envelope: Any
    """All that the analysis of this kind of member found."""


class Outcome(NamedTuple):
    """`carries` is None where the analysis did not converge. `force` is in the brace, and NaN if there is none."""

    carries: bool | None
    force: float


class Selection(NamedTuple):
    stiffness: float
    """The chosen section's, or with none what the equations ask."""
    checked: CheckedSection | None = None
    strength: float | None = None
    ranking: Ranking | None = None
    by_equations: str | None = None
    """The lightest section that the equations alone would pass."""


class Answer(NamedTuple):
    """What one method asks of the brace, and what it would have the engineer build."""

    name: str
    source: str
    scope: str
    stiffness: float | None = None
    force: float | None = None
    outside: str = ""
    """Why the method does not apply."""
    section: str = ""
    mass: float | None = None
    built: float | None = None
    """The stiffness to analyse, if there is one."""
    strength: float | None = None
    usage: Callable[[float], float] | None = None
    """With loads of its own, the section's ratio under a bracing force too."""
    level: float = 1.0
    """The design's load over the method's."""


class BracedMember(ABC, Generic[Model]):
    noun: str
    """It starts the keys of the checks of the member's own strength."""
    source: str
    """Of the requirement."""
    requirement_name: str
    has_braces: bool
    all_entered: bool
    """Whether every brace of the brace member's type has its own stiffness."""
    brace: BraceMember | None
    required_stiffness: float
    load: float
    """What the analysis must reach."""
    load_measure: Measure
    load_title, main_measure = "Load", FORCE
    """Of the design's `main_load`, for the table of combinations."""
    strength_only = False
    """Whether this combination asks nothing of the braces, so that only `check_strength` runs."""
    lever = 1.0
    """A torsional brace acts on two flanges this far apart. Its section's stiffness and strength are those at one."""
    measures = STIFFNESS, FORCE
    unmodelled = ""
    """Why inelastic analysis cannot run."""

    def __init__(self, design: VerifiedDesign, scope: Scope) -> None:
        self.design, self.scope, self.standard = design, scope, standard_of(design)
        self.brace_rules = self.standard.braces(design)
        self.own = own_loads(design)
        self._runs: dict[tuple[Model, bool], Run] = {}

    # What the standard asks.

    @abstractmethod
    def check_strength(self, found: Findings) -> bool:
        """The member's own. Returns whether anything braces it."""

    @abstractmethod
    def check_requirement(self, found: Findings, selection: Selection) -> float:
        """All but the checks of the brace member. Returns the strength that it needs."""

    @abstractmethod
    def required_strengths(self, stiffnesses: Array) -> Array: ...

    @property
    def required_load(self) -> float:
        """The factored compression."""
        return 0.0

    def check_on_bracing(self, found: Findings, selection: Selection) -> None:
        """The member's own strength, where that depends on the brace."""
        return

    def faults(self, stiffnesses: Array) -> list[Fault]:
        """The braces with which `check_on_bracing` would fail."""
        return []

    # What the analysis finds.

    @abstractmethod
    def model(self, stiffness: float, *, everywhere: bool = True) -> Model:
        """With this stiffness where the brace member serves. Without `everywhere`, an entered stiffness stands."""

    @property
    @abstractmethod
    def rigid(self) -> Model: ...

    @abstractmethod
    def buckling(self, model: Model) -> float: ...

    @abstractmethod
    def spring_forces(self, model: Model) -> Array | None:
        """Elastic, at the load. None where the member buckles."""

    @abstractmethod
    def elastic_forces(self, stiffnesses: Array) -> Array:
        """In the brace, for each stiffness. NaN where the member buckles."""

    @abstractmethod
    def in_brace(self, spring_forces: Array) -> float: ...

    @abstractmethod
    def analyse(self, models: Sequence[Model], to_failure: bool) -> Iterable[Run]: ...

    def prominence(self, models: Sequence[Model]) -> float:
        """The sketch and the plots are for the combination in which this is greatest."""
        return -1.0 if self.strength_only else self.load / max(min(map(self.buckling, models)), 1e-300)

    def remark(self, status: Status) -> str:
        """For the end of the verdict."""
        return ""

    @property
    def default_stiffness(self) -> float:
        """What the braces are analysed at until a section is chosen."""
        return self.required_stiffness

    @property
    def needs_brace_member(self) -> bool:
        return True

    @property
    def inelastic(self) -> bool:
        """Whether inelastic analysis runs in this calculation."""
        return self.design.nonlinear and self.scope.slow_analysis and not self.unmodelled

    @property
    def load_label(self) -> str:
        return "Load" if self.design.load_factor == 1 else f"{self.design.load_factor:g} × load"

    @property
    def at_load_level(self) -> str:
        """For the title of a force from analysis."""
        factor = self.design.load_factor
        return f", at {factor:g} times the load and then over {factor:g}" * (factor != 1)

    def analysis_checks(self, found: Findings) -> list[Check]:
        """Where a check of a brace by analysis belongs."""
        return found.checks if self.design.sizing == "verified" else found.advisory

    def buckles(self, model: Model) -> bool:
        return self.load >= self.buckling(model) * (1 - 1e-8)

    def fails_when_rigid(self) -> bool:
        return self.buckles(self.rigid) or (self.inelastic and self.runs([self.rigid], False)[0].carries is False)

    def runs(self, models: Sequence[Model], to_failure: bool) -> list[Run]:
        """A run to failure also answers for one that would stop at the load."""
        for model in models:
            if (model, True) in self._runs:
                self._runs.setdefault((model, False), self._runs[model, True])
        if new := list(dict.fromkeys(model for model in models if (model, to_failure) not in self._runs)):
            self._runs.update(zip(((model, to_failure) for model in new), self.analyse(new, to_failure), strict=True))
        return [self._runs[model, to_failure] for model in models]

    def outcomes(self, stiffnesses: Sequence[float], *, to_failure: bool = False) -> list[Outcome]:
        """By elastic analysis, and by inelastic analysis too where that runs."""
        elastic = dict(zip(stiffnesses, self.elastic_forces(np.array(stiffnesses)).tolist(), strict=True))
        found = {stiffness: Outcome(not math.isnan(force), force) for stiffness, force in elastic.items()}
        if self.inelastic:
            stable = [stiffness for stiffness, outcome in found.items() if outcome.carries]
            for stiffness, run in zip(
                stable, self.runs(list(map(self.model, stable)), to_failure or self.design.outlast), strict=True
            ):
                found[stiffness] = self._outcome(run, elastic[stiffness])
        return [found[stiffness] for stiffness in stiffnesses]

    def force_as_entered(self) -> float:
        """Where every brace has its own stiffness, the force with those. Zero if the member buckles with them."""
        model = self.model(0.0, everywhere=False)
        if (forces := self.spring_forces(model)) is None:
            return 0.0
        force = self.in_brace(forces)
        outcome = self._outcome(self.runs([model], True)[0], force) if self.inelastic else None
        return outcome.force if outcome and outcome.carries else force

    def _outcome(self, run: Run, elastic_force: float) -> Outcome:
        if run.forces is None:
            return Outcome(run.carries, math.nan)
        force = max(elastic_force, self.in_brace(run.forces))
        if not self.design.outlast:
            return Outcome(True, force)
        if run.failure_forces is None:
            return Outcome(None, force)
        return Outcome(True, max(force, self.in_brace(run.failure_forces)))


class Steps(NamedTuple):
    """What is particular to a kind of member in the pipeline's record. Each function takes that kind's member."""

    buckling: Callable[[Findings, Any, Working, list[Any], Selection], None]
    elastic_forces: Callable[[Findings, Any, Working, list[Any], Selection], float | None]
    """Returns the force in the brace member, where the member is stable."""
    inelastic: Callable[[Findings, Any, list[Run]], None]
    conclude: Callable[[Findings, Any, Selection], None]
    """Any last check or table."""
    methods: Callable[[Findings, Any, Selection], tuple[list[Answer], str]]
    """Every method's answer and steps, and a caption for their table."""
    pictures: Callable[[Findings, Any, Selection, Any, Run | None], tuple[list[Figure], Drawing]]
    inputs: Callable[[Any], Iterable[tuple[str, Cell]]]
    shell: Callable[[Findings, Any, Selection], None] | None = None
    """A last analysis, for each combination."""
