"""Unit names, and the reading of a compound unit such as `kN·m/rad`."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from bracework.errors import InputError
from bracework.units.measures import FOOT, INCH, KIP, KSI, Dimension

_GRAVITY = 9.80665
_LENGTH, _FORCE, _ANGLE = Dimension(length=1), Dimension(force=1), Dimension(angle=1)
_STRESS, _LINE, _MOMENT = Dimension(1, -2), Dimension(1, -1), Dimension(1, 1)


class NamedUnit(NamedTuple):
    label: str
    size: float
    dimension: Dimension
    us: bool = False


_SPELLINGS = {
    "mm": NamedUnit("mm", 1e-3, _LENGTH),
    "cm": NamedUnit("cm", 1e-2, _LENGTH),
    "m meter meters metre metres": NamedUnit("m", 1, _LENGTH),
    "in inch inches": NamedUnit("in", INCH, _LENGTH, us=True),
    "ft foot feet": NamedUnit("ft", FOOT, _LENGTH, us=True),
    "n": NamedUnit("N", 1, _FORCE),
    "kn": NamedUnit("kN", 1e3, _FORCE),
    "mn": NamedUnit("MN", 1e6, _FORCE),
    "kgf": NamedUnit("kgf", _GRAVITY, _FORCE),
    "tf": NamedUnit("tf", 1e3 * _GRAVITY, _FORCE),
    "lb lbs lbf": NamedUnit("lb", KIP / 1e3, _FORCE, us=True),
    "kip kips k": NamedUnit("kip", KIP, _FORCE, us=True),
    "pa": NamedUnit("Pa", 1, _STRESS),
    "kpa": NamedUnit("kPa", 1e3, _STRESS),
    "mpa": NamedUnit("MPa", 1e6, _STRESS),
    "gpa": NamedUnit("GPa", 1e9, _STRESS),
    "psi": NamedUnit("psi", KSI / 1e3, _STRESS, us=True),
    "ksi": NamedUnit("ksi", KSI, _STRESS, us=True),
    "klf": NamedUnit("klf", KIP / FOOT, _LINE, us=True),
    "plf": NamedUnit("plf", KIP / 1e3 / FOOT, _LINE, us=True),
    "knm": NamedUnit("kNm", 1e3, _MOMENT),
    "nm": NamedUnit("Nm", 1, _MOMENT),
    "nmm": NamedUnit("Nmm", 1e-3, _MOMENT),
    "rad radian radians": NamedUnit("rad", 1, _ANGLE),
    "mrad": NamedUnit("mrad", 1e-3, _ANGLE),
    "deg degree degrees": NamedUnit("deg", math.pi / 180, _ANGLE),
}
_UNITS = {spelling: unit for spellings, unit in _SPELLINGS.items() for spelling in spellings.split()}

# Letter case is otherwise ignored, but here it is the difference between milli and mega.
_MILLI_OR_MEGA = {"mN": ("millinewtons", "MN"), "mn": ("millinewtons", "MN"), "mPa": ("millipascals", "MPa")}

_FACTOR = r"[A-Za-z]+(?:\^?\d(?![\d.,/]))?"
UNIT_PATTERN = rf"{_FACTOR}(?:(?: ?[*/.-] ?| ){_FACTOR})*"


def combined(first: Dimension, second: Dimension, power: int) -> Dimension:
    """The dimension of first × second ** power."""
    return Dimension(*(a + power * b for a, b in zip(first, second, strict=True)))


@lru_cache(maxsize=256)
def read_unit(text: str) -> NamedUnit:
    """The unit that `text`, a match of UNIT_PATTERN, spells, labelled in the plain form that files use."""
    label, size, dimension, us = "", 1.0, Dimension(), False
    for joint, name, digit in re.findall(r"([*/.-]?) ?([A-Za-z]+)\^?(\d?) ?", text):
        if name in _MILLI_OR_MEGA:
            milli, mega = _MILLI_OR_MEGA[name]
            raise InputError(f'"{name}" could mean {milli} or {mega}. Write {mega} if you mean the large unit.')
        unit = _UNITS.get(name.lower())
        if unit is None:
            known = "in, ft, mm, m, kip, lb, kN, N, ksi, MPa, GPa, deg and rad"
            raise InputError(f'"{name}" is not a known unit. Use {known}, alone or joined by * and /.')
        power = int(digit or 1) * (-1 if joint == "/" else 1)
        label += ("/" if joint == "/" else "*" if label else "") + unit.label + (f"^{digit}" if digit else "")
        size *= unit.size**power
        dimension = combined(dimension, unit.dimension, power)
        us |= unit.us
    return NamedUnit(label, size, dimension, us)
