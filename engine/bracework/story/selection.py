"""Chooses one section for every diagonal that has none of its own: the lightest with which the story passes."""

from dataclasses import dataclass

import numpy as np

from bracework.calculation import PASSING, Array, Ranking
from bracework.sizing.member import BraceMember
from bracework.sizing.search import Candidates, Fault, Worked, candidates, first, passing, work
from bracework.story.bracing import Bracing, Demand
from bracework.story.design import StoryDesign


@dataclass(frozen=True, eq=False)
class Selection:
    """By bay. A strength that is not known is NaN. If no section passes, the stiffest stands in and `none_passes`."""

    stiffnesses: Array
    strengths: Array
    worked: tuple[Worked | None, ...]
    ranking: Ranking | None
    none_passes: bool


def select(design: StoryDesign, bracing: Bracing, demands: list[Demand]) -> Selection:
    height, bays = design.height, design.bays
    members = [None if bay.type == "wall" else design.member_of(bay, height) for bay in bays]
    pools = {member: candidates(member, design.method) for member in dict.fromkeys(members) if member}
    common = [row for row, bay in enumerate(bays) if members[row] and bay.section is None]
    shared = [pools[member] for row in common if (member := members[row])]
    table = np.empty((2, len(shared[0].names) if shared else 1, len(bays)))
    for row, (bay, member) in enumerate(zip(bays, members, strict=True)):
        if member is None:
            table[:, :, row] = np.array([bay.stiffness, bay.strength or np.nan])[:, None]
        else:
            rows = slice(None) if bay.section is None else [pools[member].named or 0]
            table[:, :, row] = pools[member].stiffness[rows], pools[member].strength[rows]
    ranking = _ranked(shared, common, bracing, demands, *table) if shared else None
    chosen = 0 if ranking is None else int(ranking.stiffness.argmax()) if ranking.chosen is None else ranking.chosen
    worked: dict[BraceMember, Worked] = {}
    for bay, member in zip(bays, members, strict=True):
        if member and member not in worked:
            section = bay.section or pools[member].sections[chosen]
            alike = [other.name for other, its in zip(bays, members, strict=True) if its == member]
            title = f"Diagonals {section.name} of {', '.join(alike[:6])}{', …' * (len(alike) > 6)}"
            worked[member] = work(member, section, design.method, None, title)
    each = tuple(worked[member] if member else None for member in members)
    return Selection(table[0, chosen], table[1, chosen], each, ranking, bool(ranking and ranking.chosen is None))


def _ranked(
    pools: list[Candidates],
    common: list[int],
    bracing: Bracing,
    demands: list[Demand],
    stiffness: Array,
    strength: Array,
) -> Ranking:
    """Only the bays that share the section count against it: a fault in another is that bay's own."""
    matrices, size = bracing.matrix(stiffness), len(stiffness)
    panel = np.max([demand.panel_ratio(matrices) for demand in demands], axis=0)
    stable = np.all([demand.is_stable(matrices) for demand in demands], axis=0)
    forces = np.max([demand.panel_forces(bracing, stiffness) for demand in demands], axis=0)
    ratios = (forces / strength)[:, common].max(axis=1)
    faults: list[Fault] = [fault for pool in dict.fromkeys(pools) for fault in pool.unfit]
    faults += [
        (~(panel <= PASSING), "too flexible"),
        (ratios > PASSING, "too weak"),
        (~stable, "too flexible in analysis"),
    ]
    open_rows, analysed, named = passing(faults, size), set[int](), pools[0].named
    for row in [*np.flatnonzero(open_rows).tolist(), *([] if named is None else [named])]:
        if row == named or not any(ratios[each] <= PASSING for each in analysed):
            analysed.add(row)
            for found in (demand.analysed_forces(bracing, stiffness[row]) for demand in demands):
                ratios[row] = ratios[row] if found is None else max(ratios[row], (found / strength[row])[common].max())
    faults.append((ratios > PASSING, "too weak in analysis"))
    reasons = np.full(size, "", dtype=object)
    for fails, reason in reversed(faults):
        reasons[fails] = reason
    pool, chosen = pools[0], first(reasons == "") if named is None else named
    properties = pool.mass, pool.depth, pool.stiffness, pool.strength
    return Ranking(
        pool.names, *properties, panel, ratios, tuple(reasons), chosen, "Meets the basis", frozenset(analysed)
    )
