"""The columns' own strength, by AISC 360-22 Chapter E with K = 1."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from bracework.calculation import Array
from bracework.codes import compression
from bracework.codes.member import DesignMethod, give_section, give_steel
from bracework.sections.section import Section
from bracework.sheet import NotCovered, Working
from bracework.story.design import StoryDesign
from bracework.story.parts import StoryColumn
from bracework.units.measures import LENGTH


def column_strengths(design: StoryDesign) -> Array:
    """NaN where a column has no section or no yield stress, and zero where Chapter E does not cover it."""
    sheets = (strength_sheet(design, column) for column in design.columns)
    return np.array([sheet.values.get("P_c", 0.0) if sheet else np.nan for sheet in sheets])


def strength_sheet(design: StoryDesign, column: StoryColumn) -> Working | None:
    fy = column.fy or design.fy
    if column.section is None or column.section.shape == "bare" or fy is None:
        return None
    return _worked(_as_typed(column, column.section, design.directions), column.height, design.e, fy, design.method)


def _as_typed(column: StoryColumn, section: Section, directions: str) -> Section:
    """With the column's own area, inertias and torsion constant in place of the table's."""
    typed: dict[str, Any] = {"area": column.area, "j": column.torsion_constant or None}
    for direction in directions:
        letter = section.letter("strong" if direction == column.orientation else "weak")
        typed[f"i{letter}"] = column.sway(direction).inertia
    if not any(typed.values()):
        return section
    section = replace(section, **{key: value for key, value in typed.items() if value}, source="with typed properties")
    return replace(section, rx=math.sqrt(section.ix / section.area), ry=math.sqrt(section.iy / section.area))


@lru_cache(maxsize=1024)
def _worked(section: Section, height: float, modulus: float, fy: float, method: DesignMethod) -> Working:
    sheet = Working(f"Strength of the governing column, {section.name}")
    give_steel(sheet, modulus, fy)
    give_section(sheet, section)
    for symbol, title in (("L_cx", "about x"), ("L_cy", "about y"), ("L_cz", "for twist")):
        sheet.given(symbol, f"Effective length {title}", height, LENGTH, "The height, with K = 1 (6.1)")
    stresses = [compression.flexural_buckling(sheet, axis) for axis in "xy"]
    if section.shape == "double angle":
        compression.connector_spacing(sheet)
    try:
        compression.compressive_strength(
            sheet, section, method, stresses + compression.torsional_buckling(sheet, section)
        )
    except NotCovered:
        sheet.values.pop("P_c", None)
    return sheet
