"""The tables inside a column design: braces, ends, imperfection and row."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain, pairwise, repeat
from operator import truediv
from typing import Annotated

from pydantic import BeforeValidator, PlainValidator, TypeAdapter, ValidationInfo

from bracework.analysis.column.imperfection import Imperfection
from bracework.errors import InputError
from bracework.inputs.fields import Flag, Force, LengthOrZero, Model, Stiffness, choice, quantity, whole_number
from bracework.inputs.loads import SignedMoment
from bracework.units.measures import LENGTH, ROTATIONAL_STIFFNESS, STIFFNESS

MOST_BRACES = 200


class Brace(Model):
    at: Annotated[float, quantity(LENGTH, -1e9, 1e9)]
    stiffness: Stiffness | None = None


class EqualBraces(Model):
    count: Annotated[int, whole_number(0, MOST_BRACES)]
    stiffness: Stiffness | None = None


def _braces(entry: object, info: ValidationInfo) -> tuple[Brace, ...] | EqualBraces:
    if isinstance(entry, Mapping):
        return EqualBraces.model_validate(entry, context=info.context)
    if not isinstance(entry, list | tuple):
        raise InputError('List the braces, as in [{ at = "12 ft" }], or space them equally with { count = 2 }.')
    if len(entry) > MOST_BRACES:
        raise InputError(f"There are {len(entry)} braces. Use at most {MOST_BRACES}.")
    return _brace_list().validate_python(entry, context=info.context)


@cache
def _brace_list() -> TypeAdapter[tuple[Brace, ...]]:
    return TypeAdapter(tuple[Brace, ...])


Braces = Annotated[tuple[Brace, ...] | EqualBraces, PlainValidator(_braces)]
_End = Annotated[float, quantity(ROTATIONAL_STIFFNESS, 1e-6, 1e24, zero=True, named={"pinned": 0, "fixed": math.inf})]


class Ends(Model):
    bottom: _End = 0.0
    top: _End = 0.0
    sway: Annotated[float, quantity(STIFFNESS, 1e-3, 1e24, zero=True, named={"held": math.inf, "free": 0})] = math.inf
    sway_strength: Force | None = None


def _two(entry: object) -> object:
    if not isinstance(entry, list | tuple) or len(entry) != 2:
        raise InputError('List the moment at the bottom and that at the top, as in ["50 kip*ft", "0 kip*ft"].')
    return entry


_END_MOMENTS = [f"moments.{key}[{end}]" for key in ("major", "minor") for end in (1, 2)]
_EndMoments = Annotated[tuple[SignedMoment, SignedMoment], BeforeValidator(_two)]


class Moments(Model):
    """First-order, at the bottom and the top. Equal signs mean single curvature."""

    major: _EndMoments = (0.0, 0.0)
    minor: _EndMoments = (0.0, 0.0)

    def about(self, axis: str) -> tuple[float, float]:
        return self.major if axis == "strong" else self.minor

    def loads(self) -> Iterator[tuple[str, float]]:
        return zip(_END_MOMENTS, self.major + self.minor, strict=True)

    def with_loads(self, value: Callable[[float], float]) -> "Moments":
        return self.changed(major=tuple(map(value, self.major)), minor=tuple(map(value, self.minor)))


_Offset = Annotated[float, quantity(LENGTH, -100, 100)]


class TypedImperfection(Model):
    """`bow` adds a half sine over the whole length to any shape."""

    shape: Annotated[str, choice("sine", "zigzag", "points")]
    half_waves: Annotated[int, whole_number(1, MOST_BRACES + 1)] = 1
    amplitude: LengthOrZero | None = None
    offsets: tuple[_Offset, ...] = ()
    bows: tuple[_Offset, ...] = ()
    bow: _Offset = 0.0

    def shaped(self, lengths: Sequence[float], braces: int) -> Imperfection:
        """For a column with these spans."""
        amplitude, whole = self.amplitude or 0.0, sum(lengths)
        sines = [(1, self.bow / whole)] if self.bow else []
        if self.shape == "sine":
            sines.append((self.half_waves, amplitude / whole))
        at_braces = [amplitude * (-1) ** brace for brace in range(braces)] if self.shape == "zigzag" else []
        offsets = pairwise(chain([0.0], self.offsets or at_braces, repeat(0.0)))
        leans = tuple((upper - lower) / span for span, (lower, upper) in zip(lengths, offsets, strict=False))
        bows = tuple(map(truediv, self.bows or repeat(0.0), lengths))
        return Imperfection(self.shape, leans, bows, tuple(sines))


def _imperfection(entry: object, info: ValidationInfo) -> TypedImperfection | None:
    if isinstance(entry, Mapping):
        return TypedImperfection.model_validate(entry, context=info.context)
    if not isinstance(entry, str) or entry.strip().lower() != "worst":
        raise InputError('Write "worst", or a table such as { shape = "sine", half_waves = 1, amplitude = "0.5 in" }.')
    return None


ImperfectionEntry = Annotated[TypedImperfection | None, PlainValidator(_imperfection)]


class Row(Model):
    """Identical columns that share each line of braces."""

    count: Annotated[int, whole_number(1, 200)] = 1
    anchors: Annotated[str, choice("one-end", "both-ends")] = "one-end"
    links: Annotated[str, choice("members", "rigid")] = "members"
    random_offsets: Flag = False

    @property
    def anchor_count(self) -> int:
        return 2 if self.anchors == "both-ends" and self.count > 1 else 1
