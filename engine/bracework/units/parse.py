"""Reads a quantity from text, and checks its dimension."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from bracework.errors import InputError
from bracework.units.measures import TYPED, Measure, System
from bracework.units.names import UNIT_PATTERN, NamedUnit, read_unit

_LONGEST = 100
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_NUMBER = rf"[+-]?{_DECIMAL}(?:[eE][+-]?\d+)?"
_INCHES = rf"(?:(?P<whole>{_DECIMAL})|(?:(?P<mixed>\d+)[ -])?(?P<over>\d+)/(?P<under>[1-9]\d*))"
_QUANTITY = re.compile(rf"(?P<number>{_NUMBER}) ?(?P<unit>{UNIT_PATTERN})?", re.ASCII)
_FEET_AND_INCHES = re.compile(rf"(?:(?P<feet>\d+) ?ft[ -]?)?{_INCHES} ?in", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(?![\d,])", re.ASCII)
_SHARE = re.compile(rf"(?P<times>{_NUMBER})? ?\*? ?L(?: ?/ ?(?P<over>[1-9]\d*\.?\d*))?", re.ASCII | re.IGNORECASE)
_SYMBOLS = str.maketrans(
    {"−": "-", "·": "*", "×": "*", "²": "^2", "³": "^3", "⁴": "^4", "⁶": "^6", "°": "deg", "'": "ft", '"': "in"}
)


class Reading(NamedTuple):
    """A number and its unit, as typed."""

    number: float
    unit: NamedUnit

    @property
    def value(self) -> float:
        return self.number * self.unit.size

    @property
    def plain(self) -> str:
        """The form that files hold."""
        return f"{self.number:.12g} {self.unit.label}".strip()


def parse(text: str, measure: Measure) -> float:
    """The value of a quantity such as "36 ft", in SI base units."""
    return read(text, measure).value


@lru_cache(maxsize=2048)
def read(text: str, measure: Measure, bare_unit: str = "") -> Reading:
    """Like `parse`, but keeps the unit. A number with no unit takes `bare_unit`, if there is one."""
    number, unit_text = _split(text, measure)
    if not (unit_text or bare_unit) and any(measure.dimension):
        raise InputError(f'"{text}" has no unit. Write it with one, as in {_example(measure, number)}.')
    unit = read_unit(unit_text or bare_unit)
    if unit.dimension != measure.dimension:
        found = next((other.name for other in TYPED if other.dimension == unit.dimension), "another kind of quantity")
        raise InputError(f'"{text}" is {found}, but {measure.name} belongs here. Write {_example(measure, number)}.')
    if not math.isfinite(number * unit.size):
        raise InputError(f'"{text}" is too large. Check its exponent.')
    return Reading(number, unit)


def share_of_length(text: str) -> float | None:
    """0.7 for "0.7L" and 0.25 for "L/4"; None for text of any other form."""
    match = _SHARE.fullmatch(text.strip()) if len(text) <= _LONGEST else None
    return float(match["times"] or 1) / float(match["over"] or 1) if match else None


def in_system(text: str, measure: Measure, system: System) -> Reading:
    """The quantity as typed if its unit belongs to `system`, or else converted to that system."""
    typed = read(text, measure)
    if typed.unit.us == (system == "US") or measure.us == measure.si:
        return typed
    unit = read_unit(measure.unit(system).label)
    return Reading(float(f"{typed.value / unit.size:.5g}"), unit)


def _split(text: str, measure: Measure) -> tuple[float, str]:
    tidy = " ".join(text[: _LONGEST + 1].translate(_SYMBOLS).split())
    grouped = _THOUSANDS.match(tidy)
    if grouped:
        tidy = grouped[0].replace(",", "") + tidy[grouped.end() :]
    if len(text) <= _LONGEST and (match := _QUANTITY.fullmatch(tidy)):
        unit = match["unit"] or ""
        if grouped and not read_unit(unit).us:
            readings = f"{grouped[0].replace(',', '')} or {grouped[0].replace(',', '.')}"
            raise InputError(f'"{grouped[0]}" could mean {readings}. Write the one you mean, with no comma.')
        return float(match["number"]), unit
    if len(text) <= _LONGEST and (match := _FEET_AND_INCHES.fullmatch(tidy)):
        inches = float(match["whole"] or match["mixed"] or 0) + int(match["over"] or 0) / int(match["under"] or 1)
        return (int(match["feet"]) + inches / 12, "ft") if match["feet"] else (inches, "in")
    point = " Use a point for decimals." if "," in text else ""
    raise InputError(f'Cannot read "{text[:40]}" as {measure.name}. Write it like {_example(measure, 12.5)}.{point}')


def _example(measure: Measure, number: float) -> str:
    return " or ".join(dict.fromkeys(f'"{number:g} {unit.label}'.strip() + '"' for unit in (measure.us, measure.si)))
