"""A quantity in the terms in which it was typed, and the plain form in which files hold it."""

from fractions import Fraction
from typing import NamedTuple

from bracework.units.names import NamedUnit


class Reading(NamedTuple):
    """A number and its unit. With `inches` the unit is the foot, and part of a foot is written in inches."""

    number: float
    unit: NamedUnit
    inches: bool = False

    @property
    def value(self) -> float:
        return self.number * self.unit.size

    @property
    def plain(self) -> str:
        """The form that files hold."""
        return self._in_feet("{} ft {} in") or f"{self.number + 0.0:.12g} {self.unit.label}".strip()

    @property
    def figure(self) -> str:
        """What shows beside the unit: the number alone, or 12'-6 1/2"."""
        return self._in_feet("{}'-{}\"") or f"{self.number + 0.0:.12g}"

    def _in_feet(self, form: str) -> str:
        if not self.inches or not 1e-3 < abs(self.number) < 1e5:
            return ""
        feet, inches = divmod(round(abs(self.number) * 12, 9), 12)
        whole, part = divmod(Fraction(inches), 1)
        text = f"{whole} {part}" if 1 < part.denominator <= 64 else f"{inches:.9f}".rstrip("0").rstrip(".")
        return form.format(f"{'-' * (self.number < 0)}{feet:.0f}", text) if inches else ""


class Position(NamedTuple):
    """`share` times the member's length, plus `offset`. If `divided`, it was typed like L/4 and not like 0.25L."""

    share: float
    offset: Reading | None = None
    divided: bool = False

    def along(self, length: float) -> float:
        return self.share * length + (self.offset.value if self.offset else 0.0)

    @property
    def plain(self) -> str:
        if self.offset and not self.share:
            return self.offset.plain
        ratio = Fraction(self.share).limit_denominator(100_000)
        exact = self.divided and abs(ratio) < 1e6 and abs(ratio - self.share) <= 1e-14 * abs(self.share)
        times, over = (ratio.numerator, ratio.denominator) if exact else (self.share + 0.0, 1)
        text = ("-" * (times < 0) + "L" if abs(times) == 1 else f"{times:.12g}L") + (f"/{over}" if over > 1 else "")
        if not self.offset:
            return text
        size = self.offset._replace(number=abs(self.offset.number))
        return f"{text} {'-' if self.offset.number < 0 else '+'} {size.plain}"
