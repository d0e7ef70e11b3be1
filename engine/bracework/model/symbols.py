"""Gives a worksheet the steel and the section, under the symbols that the formulas use."""

from collections.abc import Sequence

import numpy as np

from bracework.calculation.worksheet import Sheet, Working
from bracework.model.column.design import ColumnDesign
from bracework.model.grades import Product
from bracework.sections.section import Section
from bracework.units.measures import AREA, FORCE, INERTIA, LENGTH, LINE_LOAD, MODULUS, STRESS, WARPING

_PROPERTIES = {
    "A_g": ("area", "Gross area", AREA),
    "A_s": ("stress_area", "Tensile stress area of the threads", AREA),
    "d": ("d", "Depth", LENGTH),
    "b_f": ("bf", "Width", LENGTH),
    "t_w": ("tw", "Web or wall thickness", LENGTH),
    "t_f": ("tf", "Flange thickness", LENGTH),
    "h": ("h", "Clear depth of the web", LENGTH),
    "I_x": ("ix", "Moment of inertia about x", INERTIA),
    "I_y": ("iy", "Moment of inertia about y", INERTIA),
    "r_x": ("rx", "Radius of gyration about x", LENGTH),
    "r_y": ("ry", "Radius of gyration about y", LENGTH),
    "S_x": ("sx", "Elastic modulus about x", MODULUS),
    "S_y": ("sy", "Elastic modulus about y", MODULUS),
    "Z_x": ("zx", "Plastic modulus about x", MODULUS),
    "Z_y": ("zy", "Plastic modulus about y", MODULUS),
    "J": ("j", "Torsional constant", INERTIA),
    "C_w": ("cw", "Warping constant", WARPING),
    "x_o": ("xo", "Shear centre, along x", LENGTH),
    "y_o": ("yo", "Shear centre, along y", LENGTH),
    "r_a": ("ra", "Radius of gyration, axis along the connected leg", LENGTH),
    "r_i": ("ri", "Least radius of gyration of one angle", LENGTH),
    "w_g": ("weight", "Weight of the member", LINE_LOAD),
}


def give_steel(sheet: Sheet, modulus: float, yield_stress: float) -> None:
    sheet.given("E", "Modulus of elasticity", modulus, STRESS)
    sheet.given("F_y", "Yield stress", yield_stress, STRESS)


def give_section(sheet: Sheet, section: Section) -> None:
    source = f"{section.name}, {section.source}" if section.listed else section.source
    if section.shape == "angle":
        source += "; x and y are the principal axes, w and z"
    for symbol, (attribute, title, measure) in _PROPERTIES.items():
        sheet.given(symbol, title, getattr(section, attribute), measure, source)


class SectionArrays:
    """The properties of several sections of one shape, for a `Batch`."""

    def __init__(self, sections: Sequence[Section]) -> None:
        self.sections, self.products = tuple(sections), tuple(map(Product.of, sections))
        self._arrays = {
            symbol: np.array([getattr(section, attribute) for section in sections])
            for symbol, (attribute, _, _) in _PROPERTIES.items()
        }

    def give(self, sheet: Sheet) -> None:
        for symbol, (_, title, measure) in _PROPERTIES.items():
            sheet.given(symbol, title, self._arrays[symbol], measure)


def column_sheet(part: str, design: ColumnDesign) -> Working:
    """A sheet that knows the column."""
    return give_column(Working(part), design)


def give_column(sheet: Working, design: ColumnDesign) -> Working:
    sheet.given("P_r", "Required strength", design.load, FORCE, design.load_source)
    sheet.given("L", "Length of the column", design.length, LENGTH)
    give_steel(sheet, design.e, design.fy)
    give_section(sheet, design.section)
    return sheet
