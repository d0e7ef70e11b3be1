"""The column's own strength, about both axes and in torsion."""

import math
from typing import NamedTuple

from bracework.calculation import Check, Note, words
from bracework.codes import compression
from bracework.codes.member import give_section, give_steel
from bracework.column.design import ColumnDesign
from bracework.column.mechanics.buckling import buckling_load
from bracework.sheet import NotCovered, Working
from bracework.units.measures import FORCE, LENGTH
from bracework.units.quantity import Quantity

_TITLE = "Column strength"
_LIMIT_STATES = {"F_et": "torsional buckling", "F_ea": "constrained-axis buckling"}


class Strength(NamedTuple):
    sheet: Working
    checks: list[Check]
    notes: list[Note]


def column_sheet(part: str, design: ColumnDesign) -> Working:
    """A sheet that knows the column."""
    sheet = Working(part)
    sheet.given("P_r", "Required strength", design.load, FORCE)
    sheet.given("L", "Length of the column", design.length, LENGTH)
    give_steel(sheet, design.e, design.fy)
    give_section(sheet, design.section)
    return sheet


def column_strength(design: ColumnDesign) -> Strength:
    """Chapter E, taking the braces as adequate: their own checks see to that."""
    sheet, section = column_sheet("Strength of the column", design), design.section
    checks: list[Check] = []
    notes: list[Note] = []
    braced = section.letter(design.axis)
    _braced_length(sheet, design, f"L_c{braced}")
    stresses = [compression.flexural_buckling(sheet, braced)]
    if section.shape == "bare":
        reason = "bare properties say nothing of the other axis, torsion or local buckling"
        checks.append(Check("column.other", "Other buckling modes of the column", "E3, E4, E7", reason=reason))
    else:
        stresses += _other_modes(sheet, design, braced)
    if design.brace_offset and design.points:
        if section.shape == "I":
            sheet.given("e_a", "Offset of the braces from the shear centre", design.brace_offset, LENGTH)
            stresses.append(compression.constrained_axis_buckling(sheet, braced))
        else:
            reason = "E4 gives it for I shapes only"
            checks.append(Check("column.offset", "Constrained-axis buckling", "E4(f)", reason=reason))
    try:
        compression.compressive_strength(sheet, section, design.method, stresses)
    except NotCovered as reason:
        return Strength(sheet, [Check("column.strength", _TITLE, "E7", reason=str(reason)), *checks], notes)
    governing = min(stresses, key=lambda stress: abs(sheet.values[stress] - sheet.values["F_e"]))
    axis = design.axis if governing == f"F_e{braced}" else {"weak": "strong", "strong": "weak"}[design.axis]
    mode = _LIMIT_STATES.get(governing, f"{axis}-axis buckling")
    clause = f"{'E4' if governing in _LIMIT_STATES else 'E3'}, {mode}"
    checks.insert(0, Check("column.strength", _TITLE, clause, design.load, sheet.values["P_c"], FORCE))
    slenderness = max(sheet.values.get(f"lambda_{letter}", 0) for letter in "xy")
    if slenderness > compression.SLENDERNESS_LIMIT:
        advice = words("The column's slenderness is {}. E2 advises at most 200.", Quantity(slenderness))
        notes.append(Note(advice, "warning"))
    return Strength(sheet, checks, notes)


def _braced_length(sheet: Working, design: ColumnDesign, symbol: str) -> None:
    """Appendix 6 develops K = 1 between braces, and no less unless the bracing comes from a buckling analysis."""
    column, title = design.column, "Effective length in the braced plane"
    longest = max(design.spans)
    by_analysis = not design.points or (design.use_ideal_stiffness and design.basis.startswith("aisc"))
    if column.held and not (by_analysis and (design.points or column.bottom or column.top)):
        sheet.given(symbol, title, longest, LENGTH, "The longest span, with K = 1 (6.1)")
        return
    rigid = buckling_load(column.with_stiffness(math.inf))
    sheet.given("P_rigid", "Elastic buckling load with rigid braces", rigid, FORCE, "Buckling analysis")
    length = f"pi * sqrt(E * I_{symbol[-1]} / P_rigid)"
    if not by_analysis:
        sheet.given("L_max", "Longest span", longest, LENGTH)
        length = f"max({length}, L_max)"
    sheet.step(f"{symbol} = {length}", title, LENGTH, "E2, user note")


def _other_modes(sheet: Working, design: ColumnDesign, braced: str) -> list[str]:
    other = "x" if braced == "y" else "y"
    lengths = {
        f"L_c{other}": ("Effective length about the other axis", design.other_axis_length),
        "L_cz": ("Effective length for twist", design.torsion_length),
    }
    for symbol, (title, length) in lengths.items():
        sheet.given(symbol, title, length or design.length, LENGTH, "Input" if length else "The whole length")
    stresses = [compression.flexural_buckling(sheet, other)]
    if design.section.shape == "double angle":
        compression.connector_spacing(sheet)
    return stresses + compression.torsional_buckling(sheet, design.section)
