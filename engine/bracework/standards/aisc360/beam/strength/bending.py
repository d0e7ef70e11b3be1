"""Flexural strength, section by section along the span."""

from collections.abc import Callable
from functools import partial

import numpy as np

from bracework.analysis.beam.beam import Beam
from bracework.calculation.findings import Findings
from bracework.calculation.record import PASSING, Array, Check, Note, Table
from bracework.calculation.worksheet import Batch, Sheet
from bracework.standards.aisc360.beam.strength import flexure, lengths
from bracework.standards.aisc360.beam.strength.compactness import classify, clauses, compactness_table, proportions
from bracework.standards.aisc360.beam.strength.properties import Sections, symmetric
from bracework.standards.aisc360.designs import AiscBeam
from bracework.units.measures import LENGTH, MOMENT, NUMBER, STRESS

_LIMIT_STATES = {
    "M_0": "yielding",
    "M_tfy": "tension flange yielding",
    "M_flb": "flange local buckling",
    "M_ltb": "lateral-torsional buckling",
}
# A moment below this share of the greatest is taken as none: it has no compression flange.
_NEGLIGIBLE = 1e-9


def check_flexure(found: Findings, design: AiscBeam, braced: Beam) -> tuple[Check, Callable[[], Table]]:
    shape, places = design.section, lengths.places(braced)
    moments = _required(design, braced, places.z)
    floor = _NEGLIGIBLE * np.abs(moments).max()
    bent = np.flatnonzero(np.abs(moments) > floor)
    sagging = moments[bent[np.searchsorted(bent, np.arange(len(moments))).clip(max=len(bent) - 1)]] > 0
    demand = np.maximum(np.abs(moments), floor)
    sections = Sections(design, places.z, sagging)
    classes = sections.batch()
    classify(classes, shape)
    clause = clauses(classes, shape)

    buckling = _buckling(found, design, braced)
    free = lengths.free_spans(braced)[places.spans]
    by_length = buckling in ("code", "lesser")
    if by_length:
        _give_lengths(sections, braced, places, demand)
    if buckling in ("lesser", "computed"):
        _give_buckling_factor(sections, braced, places, demand, classes)

    batch = sections.batch()
    batch.values |= classes.values
    if by_length:
        lengths.gradient_factor(batch, symmetric(shape))
        batch.values["C_b"] = np.where(free, 1.0, batch.values["C_b"])
    ratios = np.zeros(batch.size)
    for name in set(clause.tolist()):
        flexure.flexural_strength(batch, name, buckling, design.method)
        np.divide(demand, batch.array("M_b"), out=ratios, where=(clause == name) & (demand > floor))
    # Elastic buckling gives many sections one ratio. The one with the greatest moment stands for them.
    index = int(np.where(ratios >= ratios.max() * (1 - 1e-12), demand, 0).argmax())

    sheet = sections.working("Flexural strength of the beam", index)
    title = f"Required moment, with the {'top' if sagging[index] else 'bottom'} flange in compression"
    required = sheet.found("M_r", title, float(demand[index]), MOMENT, "Statics")
    classify(sheet, shape)
    if by_length and free[index]:
        sheet.given("C_b", "Moment gradient factor, with an unbraced tip", 1.0, NUMBER, "F1(c)")
    elif by_length:
        lengths.gradient_factor(sheet, symmetric(shape))
    limits = flexure.flexural_strength(sheet, str(clause[index]), buckling, design.method)
    state = _LIMIT_STATES[min(limits, key=sheet.values.__getitem__)]
    check = Check("beam.flexure", "Beam flexure", f"{clause[index]}, {state}", required, sheet.values["M_b"], MOMENT)
    outside = proportions(classes, shape)
    found.sheets.append(sheet)
    found.checks += [check, *outside]
    found.values |= {"beam.flexural_strength": check.capacity, "beam.flexural_ratio": check.ratio}
    return check, partial(compactness_table, sections, classes)


def longest_unbraced(design: AiscBeam, z: float, moment: float) -> float:
    """L_q: the longest unbraced length, with C_b = 1, at which the section at z carries the moment."""
    if not moment:
        return design.length
    sheet = Sections(design, np.array([z]), np.array([moment > 0])).batch()
    classify(sheet, design.section)
    clause = str(clauses(sheet, design.section)[0])
    flexure.flexural_strength(sheet, clause, "none", design.method)
    share = abs(moment) / _single(sheet, "M_b")
    if share > PASSING:
        return 0.0
    radius = flexure.limiting_lengths(sheet, clause)
    needed, plateau = min(share, 1) * _single(sheet, "M_n"), _single(sheet, "M_0")
    sheet.step(f"S = {flexure.modulus(clause)}", "Modulus", NUMBER, clause)
    knee = _single(sheet, "F_L") * _single(sheet, "S")
    l_p, l_r = _single(sheet, "L_p"), _single(sheet, "L_r")
    if needed > knee:
        return min(l_p + (l_r - l_p) * (plateau - needed) / (plateau - knee), design.length)
    sheet.given("C_b", "Moment gradient factor", 1.0)
    sheet.given("F_e", "Flange stress", needed / _single(sheet, "S"), STRESS)
    flexure.elastic_length(sheet, clause, radius)
    return min(max(_single(sheet, "L_e"), l_r), design.length)


def _single(sheet: Sheet, symbol: str) -> float:
    return float(np.ravel(sheet.values[symbol])[0])


def _required(design: AiscBeam, beam: Beam, z: Array) -> Array:
    """The beam's loads have B1 already. The axial force's moment about a kinked centroid needs it too."""
    applied = beam.applied_moment(z)
    return applied + design.amplifier * (beam.moment(z) - applied) if beam.axial else applied


def _buckling(found: Findings, design: AiscBeam, braced: Beam) -> flexure.Buckling:
    if design.continuous is not None:
        found.notes.append(Note("The continuous bracing, checked by itself, prevents lateral-torsional buckling."))
        return "none"
    if not design.section.prismatic:
        kind = "tapered" if design.section.tapered else "spliced"
        text = f"The {kind} beam's lateral-torsional strength comes from its elastic buckling factor with rigid braces"
        found.notes.append(Note(f"{text}, section by section, in the manner of AISC Design Guide 25."))
        return "computed"
    if doubt := lengths.doubt(braced):
        text = "The lateral-torsional strength is the lesser of those from Cb and from buckling analysis"
        found.notes.append(Note(f"{text}, because Cb does not allow for {doubt}."))
        return "lesser"
    return "code"


def _give_lengths(sections: Sections, beam: Beam, places: lengths.Places, demand: Array) -> None:
    sections.add("L_b", "Unbraced length", np.diff(beam.stations)[places.spans], LENGTH, "Between braced points")
    peak = places.greatest(demand)
    sections.add("M_max", "Greatest moment in the unbraced length", peak, MOMENT, "Statics")
    quarters = np.abs(beam.applied_moment(lengths.quarter_points(beam)))[places.spans].T
    for letter, point, moment in zip("ABC", ("quarter", "middle", "three-quarter"), quarters, strict=True):
        sections.add(f"M_{letter}", f"Moment at its {point} point", moment, MOMENT, "Statics")
    if not symmetric(beam.profile.shape):
        lesser = np.minimum(*(places.greatest(demand * side) for side in (sections.sagging, ~sections.sagging)))
        factor = np.where(lesser > 1e-6 * demand.max(), lengths.reversal_factor(beam), 1.0)
        sections.add("R_m", "Factor for unequal flanges in reverse curvature", factor, NUMBER, "Commentary F1")


def _give_buckling_factor(
    sections: Sections, beam: Beam, places: lengths.Places, demand: Array, classes: Batch
) -> None:
    torsion = not classes.ever("(lambda_w > lambda_rw) | (I_yc / I_y <= 0.23)")
    source = "Buckling analysis with rigid braces" + ("" if torsion else ", and J = 0")
    factors = np.full(len(demand), lengths.bending_factor(beam, torsion))
    if not beam.profile.shape.prismatic and (beam.springs or any(beam.overhangs)):
        factors = np.minimum(factors, lengths.isolated_factors(beam, torsion)[places.spans])
        source += "; no more than that of this length alone"
    sections.add("gamma_e", "Elastic buckling factor in bending", factors, NUMBER, source)
    if not beam.profile.shape.prismatic:
        sections.add("M_e", "Moment at the section", demand, MOMENT, "Statics")
    else:
        top, bottom = (places.greatest(demand * side) for side in (sections.sagging, ~sections.sagging))
        peak = np.where(sections.sagging, top, bottom)
        sections.add("M_e", "Greatest moment that compresses this flange in the length", peak, MOMENT, "Statics")
