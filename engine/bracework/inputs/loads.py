"""A load that is entered by type, as in `{ dead = "100 kip", wind = ["60 kip", "-150 kip"] }`."""

import math
from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import PlainValidator, ValidationInfo

from bracework.errors import InputError, quoted
from bracework.inputs.fields import quantity
from bracework.inputs.load_text import LOAD_TYPES as LOAD_TYPES
from bracework.inputs.load_text import UNFACTORED, is_by_type, table_in, type_named, values_of
from bracework.units.measures import FORCE, LINE_LOAD, MOMENT, Measure
from bracework.units.parse import UNCLEAR

MOST_CASES = 48


class LoadByType(float):
    """`cases` has each type's unfactored value, or its alternative values.

    As a number it is NaN, unless the design has given it its value in the leading combination.
    """

    cases: Mapping[str, tuple[float, ...]]

    @classmethod
    def of(cls, cases: Mapping[str, tuple[float, ...]], value: float = math.nan) -> Self:
        load = cls(value)
        load.cases = cases
        return load


def load_type(key: object) -> str:
    name = type_named(key)
    if name not in LOAD_TYPES:
        raise InputError(f"{quoted(str(key))} is not a load type. Use {', '.join(UNFACTORED)}.")
    return name


def entered(load: float) -> bool:
    """One by type counts even if it is zero in the leading combination."""
    return isinstance(load, LoadByType) or load != 0


def load(measure: Measure, low: float, high: float) -> PlainValidator:
    """A factored value from `low` to `high`, or a table of unfactored ones with either sign."""
    factored, signed = quantity(measure, low, high).func, quantity(measure, -high, high).func

    def validate(entry: object, info: ValidationInfo) -> float:
        if isinstance(entry, str) and (is_by_type(entry) or entry.endswith(UNCLEAR)):
            entry = table_in(entry, measure) or entry
        if not isinstance(entry, Mapping):
            return factored(entry, info)  # type: ignore[call-arg, no-any-return]
        cases: dict[str, tuple[float, ...]] = {}
        for key, values in entry.items():
            name, listed = load_type(key), values_of(values)
            if name in cases:
                raise InputError(f"The {name} load is given twice. Keep one of them.")
            if not 1 <= len(listed) <= MOST_CASES:
                raise InputError(f"The {name} load lists {len(listed)} cases. List from 1 to {MOST_CASES}.")
            try:
                cases[name] = tuple(signed(value, info) for value in listed)  # type: ignore[call-arg]
            except InputError as error:
                raise InputError(f"In the {name} load: {error}") from None
        if not cases:
            raise InputError('The table is empty. Enter a factored value, or types such as { dead = "..." }.')
        return LoadByType.of(cases)

    return PlainValidator(validate)


Compression = Annotated[float, load(FORCE, 1e-3, 1e12)]
SignedForce = Annotated[float, load(FORCE, -1e12, 1e12)]
SignedMoment = Annotated[float, load(MOMENT, -1e13, 1e13)]
SignedLineLoad = Annotated[float, load(LINE_LOAD, -1e12, 1e12)]
