"""A beam's bracing as a whole: what the basis asks at each brace, and which braces the member serves."""

import math
from collections.abc import Callable
from typing import NamedTuple

from bracework.beam import lateral, torsional
from bracework.beam.design import BeamDesign
from bracework.beam.mechanics.beam import Beam
from bracework.beam.placement import Site, sites
from bracework.inputs import Entries
from bracework.sheet import Working
from bracework.sizing.member import BraceMember, CrossBeam
from bracework.units.measures import FORCE, MOMENT, ROTATIONAL_STIFFNESS, STIFFNESS, Measure

# A brace counts as about as deep as the beam from this share of its depth.
FULL_DEPTH = 0.75


class Need(NamedTuple):
    """At a torsional brace, `strength` is a moment and the stiffnesses are rotational."""

    site: Site
    sheet: Working
    stiffness: float
    strength: float
    system: float
    """What the brace and the web must give in series."""
    web: float = math.inf

    @property
    def torsional(self) -> bool:
        return self.site.point.torsional


Rule = Callable[[Working, BeamDesign, Site], tuple[float, ...]]


def need_at(design: BeamDesign, site: Site, rule: Rule, name: str) -> Need:
    sheet = Working(f"{name}: brace {site.number}")
    stiffness, strength, *rest = rule(sheet, design, site)
    return Need(site, sheet, stiffness, strength, *(rest or [stiffness]))


def measures(twists: bool) -> tuple[Measure, Measure]:
    """Of stiffness and of strength."""
    return (ROTATIONAL_STIFFNESS, MOMENT) if twists else (STIFFNESS, FORCE)


class Bracing:
    """The member's own stiffness and strength are those at a flange. A torsional brace acts on two, `lever` apart."""

    def __init__(self, design: BeamDesign) -> None:
        self.design, self.sites = design, sites(design)
        sideways = (lateral.commentary, "AISC commentary") if design.use_commentary else (lateral.specification, "AISC")
        rules: dict[bool, tuple[Rule, str]] = {False: sideways, True: (torsional.at_point, "AISC, torsional")}
        self.needs = tuple(need_at(design, site, *rules[site.point.torsional]) for site in self.sites)
        kinds, action = {need.torsional for need in self.needs}, design.brace.action if design.brace else ""
        self.twists = kinds == {True} or (True in kinds and action in ("kicker", "cross-beam"))
        """Whether the member serves torsional braces."""
        self.own = tuple(need for need in self.needs if need.torsional == self.twists)
        untyped = [need for need in self.own if need.site.point.stiffness is None]
        self.served = tuple(untyped) or self.own
        self.all_typed = not untyped
        self.lever = min(need.site.ho for need in self.own) if self.twists else 1.0
        self.web = min((need.web for need in self.served), default=math.inf)
        self.stiffness = max((need.stiffness for need in self.served), default=0.0)
        self.strength = max((need.strength for need in self.own), default=0.0)
        self.continuous_sheet = Working("AISC: continuous torsional bracing")
        self.continuous = None if design.continuous is None else torsional.continuous(self.continuous_sheet, design)

    @property
    def deepest(self) -> float:
        """The beam's greatest depth at a brace of the member's kind."""
        return max(float(self.design.profile.at(need.site.point.at).depth) for need in self.own)

    @property
    def member(self) -> BraceMember | None:
        brace = self.design.brace
        if brace is None or not self.needs:
            return None
        member = brace.for_member_of(self.design.fy)
        fields: Entries = {name: getattr(member, name) for name in BraceMember.model_fields}
        fields["action"] = {"cross-beam": "beam", "kicker": "strut"}.get(brace.action, brace.action)
        if brace.action == "cross-beam":
            depth = FULL_DEPTH * self.deepest if self.design.full_depth else 0.0
            double = brace.curvature == "double"
            return CrossBeam.model_construct(**fields, lever=self.lever, double=double, least_depth=depth)
        return BraceMember.model_construct(**fields)

    def stiffnesses(self, provided: float, everywhere: bool = False) -> list[float]:
        """Each brace's own: typed, else `provided` if the member serves it, else what the basis asks of its kind.

        `everywhere` puts `provided` at the served braces even if they are typed.
        """
        others = (need.stiffness for need in self.needs if need not in self.own and need.site.point.stiffness is None)
        other = max(others, default=0.0)
        found = []
        for need in self.needs:
            typed, served = need.site.point.stiffness, need in self.served
            found.append(provided if served and (everywhere or typed is None) else other if typed is None else typed)
        return found

    def beam(self, provided: float, everywhere: bool = False, distorting: bool = True) -> Beam:
        """For analysis. Where it is `distorting`, each torsional brace acts in series with the web."""
        design, stiffnesses = self.design, self.stiffnesses(provided, everywhere)
        sized = [need in self.served for need in self.needs]
        foundation = (design.continuous or self.continuous.stiffness) if self.continuous else 0.0
        if distorting:
            webs = (self.web if served else need.web for need, served in zip(self.needs, sized, strict=True))
            stiffnesses = list(map(torsional.in_series, stiffnesses, webs))
        if self.continuous and (distorting or math.isinf(foundation)):
            foundation = torsional.in_series(foundation, self.continuous.web)
        return design.beam_with(stiffnesses, sized, foundation)

    @property
    def own_springs(self) -> list[int]:
        """The springs of the braces of the member's kind."""
        points = self.design.points
        return [n for n, (owners, _) in enumerate(self.design.links) if points[owners[0]].torsional == self.twists]
