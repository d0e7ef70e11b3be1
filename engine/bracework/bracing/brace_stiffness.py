"""The stiffness and strength that a member gives at the brace point, in the braced direction."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from bracework.bracing import bars
from bracework.bracing.own_loads import deflection, give_loads
from bracework.calculation.record import Array, Note
from bracework.calculation.worksheet import Sheet, Working
from bracework.model.brace_member import BraceMember, CrossBeam, OwnLoads
from bracework.model.column.u_frame import UFrame
from bracework.model.grades import Product
from bracework.sections.section import Section
from bracework.standards.interface import BraceRules
from bracework.units.measures import ANGLE, FORCE, INERTIA, LENGTH, LINE_LOAD, NUMBER, STIFFNESS, STRESS

_SLIP_SOURCE = "Dekker and Burdzik (2000)"
CONNECTIONS = Note("Connections and anchorage are not designed. They must carry the brace force.", "not checked")


@lru_cache(maxsize=128)
def _strengths(products: tuple[Product, ...], grade: str | None, fy: float | None, fu: float | None) -> Array:
    return np.array([product.strengths(grade, fy, fu) for product in products]).T.squeeze()


def give_strengths(sheet: Sheet, member: BraceMember, products: tuple[Product, ...]) -> None:
    """A grade's strengths can differ from one section to the next."""
    fy, fu = _strengths(products if member.grade else products[:1], member.grade, member.fy, member.fu)
    grade = member.grade and products[0].grade_with(member.grade, member.fy)
    sheet.given("F_y", "Yield stress", fy, STRESS, "Input" if member.fy or not grade else grade)
    default = "Input, or the default of 1.2 Fy (1.1 Fy above 55 ksi)"
    sheet.given("F_u", "Tensile strength", fu, STRESS, default if not grade else "Input" if member.fu else grade)


def give_member(sheet: Sheet, member: BraceMember) -> None:
    sheet.given("E", "Modulus of elasticity", member.e, STRESS)
    sheet.given("L", "Length of the member", member.length, LENGTH)
    counted = "Ties on one side, which act together" if member.action == "tie" else "Members at each brace point"
    sheet.given("n", counted, member.count)
    sheet.given("theta", "Angle to the braced direction", member.angle, ANGLE)
    sheet.given("beta_conn", "Connection stiffness", member.connection, STIFFNESS)
    sheet.given("beta_anch", "Anchorage stiffness", member.anchorage, STIFFNESS)
    if isinstance(member, UFrame):
        _give_u_frame(sheet, member)
    if isinstance(member, CrossBeam):
        sheet.given("h_b", "Distance between the flanges of the braced beam", member.lever, LENGTH, "Section")


def _give_u_frame(sheet: Sheet, frame: UFrame) -> None:
    """Both chords move inward together, which bends the floor beam uniformly."""
    sheet.given("h_p", "Height of a post", frame.length / 2, LENGTH)
    sheet.step("L = 2 * h_p", "Span of the simple beam that two posts make, foot to foot", LENGTH, "Symmetry")
    sheet.given("n", "Share of that beam that one post is", frame.count, NUMBER, "Symmetry")
    sheet.given("I_f", "Moment of inertia of the floor beam", frame.floor_beam.ix, INERTIA, frame.floor_beam.name)
    sheet.given("d_f", "Its depth", frame.floor_beam.d, LENGTH, frame.floor_beam.name)
    sheet.given("b_u", "Distance between the posts", frame.floor_span, LENGTH)
    floor = "beta_f = 2 * E * I_f / (b_u * (h_p + d_f / 2)**2)"
    sheet.step(floor, "Stiffness at the chord from the floor beam's bending", STIFFNESS, "Beam theory")


def brace_stiffness(sheet: Sheet, member: BraceMember, like: Section, rules: BraceRules, own: OwnLoads) -> None:
    """Sets beta_act. The sheet already holds the section, and `like` gives its shape."""
    give_member(sheet, member)
    if member.action == "beam":
        inertia = f"I_{like.letter(member.axis)}"
        if like.shape in ("tee", "double angle"):
            # Which axis is the strong one differs within these families.
            inertia = f"{'max' if member.axis == 'strong' else 'min'}(I_x, I_y)"
        coefficient, span, title = _bending(member)
        sheet.step(f"k = {coefficient} * E * {inertia} / {span}", title, STIFFNESS, "Beam theory")
        if own.axial > 0 and not isinstance(member, UFrame):
            _softened(sheet, member, inertia, rules.load_factor * own.axial)
    else:
        sheet.step("k = E * A_g / L", "Axial stiffness", STIFFNESS, "Hooke's law")
        if like.solid and member.self_weight:
            bars.sag(sheet)
        elif own.line_load and not like.solid and like.shape != "bare":
            _bowed(sheet, member, like, own, rules.load_factor)
    formula, clause = _at_brace_point(member, "k", rules)
    if own.axial > 0 and isinstance(member, UFrame):
        # The post also leans as the floor beam bends. 12/π² is the most that a cantilever loses, and a trace is kept.
        sheet.given("P_a", "Its axial load, at the level for stability", rules.load_factor * own.axial, FORCE)
        formula = f"max({formula} - 12 / pi**2 * P_a / h_p, k / 1000000)"
    sheet.step(f"beta_act = {formula}", "Stiffness at the brace point", STIFFNESS, clause, "brace.stiffness")
    if like.shape == "angle" and member.action != "beam" and math.isinf(member.connection):
        # Loaded through one leg, a thin equal angle keeps 1/(1 + e²/r²) = 5/8 of EA/L, and less with a gusset.
        formula, title = (
            _at_brace_point(member, "k / 2", rules)[0],
            "The same, with half of EA/L for the angle's eccentricity",
        )
        sheet.step(f"beta_ecc = {formula}", title, STIFFNESS, "Beam theory")


def _bowed(sheet: Sheet, member: BraceMember, like: Section, own: OwnLoads, level: float) -> None:
    """A strut or a tie that a line load has bowed shortens by bowing further. Tension is not counted on."""
    inertia = f"I_{'y' if like.shape == 'angle' else member.bending_axis(like)}"
    sheet.given("P_a", "Its compression, at the level for stability", level * max(own.axial, 0), FORCE)
    sheet.given("w_k", "Its line load, at that level", level * abs(own.line_load), LINE_LOAD)
    load = f"(w_k + {level * own.weight_factor:g} * w_g)" if own.weight_factor * own.line_load > 0 else "w_k"
    sheet.step(f"delta_k = 5 * {load} * L**4 / (384 * E * {inertia})", "Its bow", LENGTH, "Beam theory")
    left = f"max(1 - P_a * L**2 / (pi**2 * E * {inertia}), 0.01)"
    softened = f"k = k / (1 + A_g * delta_k**2 / (2 * {inertia} * {left}**3))"
    sheet.step(softened, "Tangent stiffness with that bow", STIFFNESS, "Beam theory")


def _softened(sheet: Sheet, member: BraceMember, inertia: str, load: float) -> None:
    """Exact for a load at midspan, and on the safe side for a cross-beam. A buckled beam keeps a trace of stiffness."""
    sheet.given("P_a", "Its axial load, at the level for stability", load, FORCE)
    half_angle = f"u = min(max(L / 2 * sqrt(P_a / (E * {inertia})), 0.001), 1.57079)"
    sheet.step(half_angle, "Stability parameter, which is π/2 at buckling", NUMBER, "Beam theory")
    share = "(1 - (2 * u / pi)**2)" if isinstance(member, CrossBeam) else "u**3 / (3 * (sin(u) / cos(u) - u))"
    sheet.step(f"k = k * {share}", "Stiffness under that load", STIFFNESS, "Beam theory")


def _at_brace_point(member: BraceMember, own: str, rules: BraceRules) -> tuple[str, str]:
    """The formula and its source, from the stiffness of one member."""
    stiffness = " * ".join([*_shares(member, "cos(theta)**2"), own])
    if springs := _springs(member):
        stiffness = f"1 / (1 / ({stiffness}) + {' + '.join(springs)})"
    clause = rules.clauses.springs_in_series if springs else "Statics"
    if member.bolt_slip:
        stiffness, clause = f"0.8 * ({stiffness})", f"{clause}; {_SLIP_SOURCE}"
    return stiffness, clause


def required_inertia(sheet: Working, member: BraceMember, stiffness: float) -> None:
    """The inertia with which a beam gives `stiffness`. There is none if the springs in series are too soft."""
    sheet.given("beta_req", "Required stiffness", stiffness, STIFFNESS, "Above")
    springs = _springs(member)
    flexibility = " - ".join([f"{0.8 if member.bolt_slip else 1} / beta_req", *springs])
    if stiffness and not sheet.ever(f"{flexibility} > 0"):
        return
    needed = f"1 / ({flexibility})" if stiffness and (springs or member.bolt_slip) else "beta_req"
    coefficient, span, _ = _bending(member)
    divisor = " * ".join([coefficient, "E", *_shares(member, "cos(theta)**2")])
    inertia = f"I_req = {needed} * {span} / ({divisor})"
    sheet.step(inertia, "Moment of inertia needed", INERTIA, "Beam theory", "brace.required_inertia")


def brace_strength(sheet: Sheet, member: BraceMember, like: Section, rules: BraceRules, own: OwnLoads) -> bool:
    """Sets R_c, and lambda_c for a strut or a tie. Follows `brace_stiffness`. Returns whether the shape is covered."""
    sheet.given("R_c", "Available strength at the brace point", math.nan, FORCE)
    if like.shape == "bare":
        sheet.exclude("1 > 0", "bare properties give no strength; choose a catalogue section or plates")
    elif like.solid and (member.action != "tie" or own.line_load):
        sheet.exclude("1 > 0", "rods and flats work only in tension, with no load across them; choose another shape")
    elif resistance := rules.resistance(sheet, member, like):
        strength = " * ".join([*_shares(member, "cos(theta)"), resistance])
        sheet.step(f"R_c = {strength}", "Available strength at the brace point", FORCE, "Statics", "brace.strength")
        if own.any:
            rules.loaded_strengths(sheet, member, like, own.on(like))
        if member.deflection_limit and like.solid:
            bars.deflection(sheet, member)
        elif member.deflection_limit:
            deflection(sheet, member, like, own)
        return True
    return False


def combined_ratios(
    sheet: Sheet, member: BraceMember, like: Section, rules: BraceRules, own: OwnLoads, force: Any
) -> None:
    """Sets u_c and u_v, with this bracing force at the brace point. Follows `brace_strength`."""
    shares, own = _shares(member, "cos(theta)"), own.on(like)
    give_loads(sheet, member, like, own)
    sheet.given("F_br" if shares else "F_m", "Bracing force", force, FORCE, "The largest above, in this combination")
    if shares:
        sheet.step(f"F_m = F_br / ({' * '.join(shares)})", "Bracing force in one member", FORCE, "Statics")
    rules.combined_forces(sheet, member, like, own)


def assumptions(member: BraceMember, section: Section | None) -> Iterator[Note]:
    yield CONNECTIONS
    if isinstance(member, CrossBeam):
        yield Note("The cross-beam has moment connections, and joins two like beams that buckle together.")
        return
    if isinstance(member, UFrame):
        yield Note("Each post is fixed to the floor beam. Enter any flexibility of that joint as the connection's.")
        text = "The floor beam's strength, and the push on the chord when one floor beam deflects more than the next."
        yield Note(text, "not checked")
        return
    if member.action == "beam":
        yield Note(
            "The brace beam is simply supported, held against twist at its ends, and loaded at its shear centre."
        )
        return
    if member.action == "tie":
        yield Note("Ties work only in tension, so the same ties are needed on each side of the braced point.")
    else:
        name = member.title.lower()
        yield Note(f"The {name} is pin-ended. The brace force can act either way, so it is also checked in tension.")
    if section:
        yield from section_assumptions(section)


def section_assumptions(section: Section) -> Iterator[Note]:
    """For a strut or a tie."""
    if section.solid:
        yield from bars.assumptions(section)
    if section.shape == "angle":
        yield Note(
            "A single angle is welded, or has two or more bolts, through its long leg. The eccentricity softens it: it "
            "must be stiff enough at half of EA/L, unless an entered connection stiffness allows for that."
        )
    if section.shape == "double angle":
        yield Note("In compression, the two angles are joined by welds or pretensioned bolts, spaced as in the steps.")


def _bending(member: BraceMember) -> tuple[str, str, str]:
    """The stiffness is the first times EI over the second. The third is its title."""
    if isinstance(member, CrossBeam):
        return "6" if member.double else "2", "(L * h_b**2)", "Stiffness of the cross-beam, at a flange"
    return "48", "L**3", "Stiffness of a simple span at its middle"


def _shares(member: BraceMember, projection: str) -> list[str]:
    return ["n"] * (member.count != 1) + [projection] * (member.angle > 0)


def _springs(member: BraceMember) -> list[str]:
    springs = {"beta_conn": member.connection, "beta_anch": member.anchorage}
    return [f"1 / {symbol}" for symbol, stiffness in springs.items() if math.isfinite(stiffness)] + [
        "1 / beta_f"
    ] * isinstance(member, UFrame)
