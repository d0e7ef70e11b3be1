"""A value with its measure, and its text in either system of units."""

import math
from functools import cache
from typing import NamedTuple

from bracework.units.measures import NUMBER, Measure, System

DIGITS = 4
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def number_text(number: float, digits: int = DIGITS) -> str:
    """At least `digits` significant figures, with an exponent that is a multiple of three where one is needed."""
    if not math.isfinite(number):
        return "∞"
    rounded = float(f"{number:.{digits}g}")
    if rounded == 0:
        return "0"
    exponent = math.floor(math.log10(abs(rounded)))
    if -4 <= exponent < 6:
        text = f"{number:.{max(digits - 1 - exponent, 0)}f}"
        return text.rstrip("0").rstrip(".") if "." in text else text
    exponent -= exponent % 3
    return f"{number_text(rounded / 10.0**exponent, digits)}e{exponent}"


def pretty_number(number: float, digits: int = DIGITS) -> str:
    mantissa, _, exponent = number_text(number, digits).partition("e")
    return mantissa.replace("-", "−") + ("×10" + exponent.translate(_SUPERSCRIPTS) if exponent else "")


@cache
def pretty_unit(label: str) -> str:
    """kip·in and mm⁴ for kip*in and mm^4."""
    return label.replace("*", "·").replace("^", "").translate(_SUPERSCRIPTS)


def ratio_text(ratio: float) -> str:
    """Two decimals, except that a ratio just over 1 never reads as 1.00."""
    if not ratio < 100:
        return "> 99"
    return f"{max(ratio, 1.01) if ratio > 1 + 1e-9 else ratio:.2f}"


class Quantity(NamedTuple):
    value: float
    measure: Measure = NUMBER

    def number(self, system: System) -> float:
        return self.value / self.measure.unit(system).size

    def text(self, system: System, digits: int = DIGITS) -> str:
        number, unit = pretty_number(self.number(system), digits), pretty_unit(self.measure.unit(system).label)
        return f"{number}\u00a0{unit}" if unit not in ("", "%") and math.isfinite(self.value) else number + unit
