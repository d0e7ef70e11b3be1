"""The parts of an input model: typed fields, and errors reported in the user's terms."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Annotated, Any, Self, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    WrapValidator,
    model_validator,
)
from pydantic_core import ErrorDetails, InitErrorDetails, PydanticCustomError

from bracework.errors import InputError, Problem, quoted, shortened, suggest
from bracework.inputs.entries import Entries
from bracework.units import measures
from bracework.units.expression import L_NOT_ALLOWED
from bracework.units.measures import Measure
from bracework.units.parse import parse, read_position
from bracework.units.quantity import Quantity
from bracework.units.words import choice_of, flag_of, whole_of

_MOST_REMEMBERED = 25_000
_Model = TypeVar("_Model", bound=BaseModel)


def quantity(
    measure: Measure, low: float, high: float, *, zero: bool = False, named: Mapping[str, float] | None = None
) -> PlainValidator:
    """A quantity between `low` and `high`, or zero if that is allowed, or one of the `named` values."""
    names = named or {}

    def validate(entry: object, info: ValidationInfo) -> float:
        return value_of(_as_text(entry, measure.name), _member_length(info) if measure is measures.LENGTH else None)

    @lru_cache(maxsize=64)
    def value_of(text: str, length: float | None) -> float:
        if text.strip().lower() in names:
            return names[text.strip().lower()]
        position = read_position(text) if measure is measures.LENGTH else None
        if position and length is None:
            raise InputError(L_NOT_ALLOWED)
        try:
            value = position.along(length) if position and length else parse(text, measure)
        except InputError as error:
            choices = " or ".join(f'"{name}"' for name in names)
            raise InputError(f"{error} It may also be {choices}." if names else str(error)) from None
        if value == 0 and zero:
            return 0.0
        if value <= 0 < low:
            raise InputError(
                f"{quoted(text)} must be {'zero or more' if zero else 'greater than zero'}. Enter a positive value."
            )
        if not low <= value <= high:
            ends = [Quantity(end, measure) for end in (low, high)]
            spans = dict.fromkeys(" to ".join(end.text(system, 3) for end in ends) for system in ("US", "SI"))
            raise InputError(f"{quoted(text)} is out of range. Check its unit, and enter {' or '.join(spans)}.")
        return value

    return PlainValidator(validate)


def whole_number(low: int, high: int) -> PlainValidator:
    def validate(entry: object) -> int:
        text = _as_text(entry, "a whole number").strip()
        if (number := whole_of(text)) is None or not low <= number <= high:
            raise InputError(f"{quoted(text)} cannot be used. Enter a whole number from {low} to {high}.")
        return number

    return PlainValidator(validate)


def choice(*options: str) -> PlainValidator:
    """One of a few words, in any letter case."""

    def validate(entry: object) -> str:
        text = _as_text(entry, "a word").strip()
        if (option := text if text in options else choice_of(text, options)) is None:
            listed = ", ".join(f'"{option}"' for option in options)
            raise InputError(f"{quoted(text)} is not a choice here. Use one of {listed}.")
        return option

    return PlainValidator(validate)


def _flag(entry: object) -> bool:
    if (flag := entry if isinstance(entry, bool) else flag_of(entry)) is None:
        raise InputError("This is a yes-or-no setting. Write true or false.")
    return flag


def _as_text(entry: object, wanted: str) -> str:
    if isinstance(entry, bool) or not isinstance(entry, (str, int, float)):
        raise InputError(f"This must be {wanted}. Replace it with a single value.")
    return str(entry)


def _member_length(info: ValidationInfo) -> float | None:
    """What L stands for, where it may be used."""
    if info.field_name == "length" or "length" not in (context := info.context or {}):
        return None
    # With no valid length its own error is reported, and any stand-in avoids a second message here.
    return float(context["length"] or 1.0)


Flag = Annotated[bool, PlainValidator(_flag)]
Words = Annotated[str, PlainValidator(lambda entry: _as_text(entry, "text"))]
Length = Annotated[float, quantity(measures.LENGTH, 1e-3, 1e4)]
LengthOrZero = Annotated[float, quantity(measures.LENGTH, 1e-6, 1e4, zero=True)]
Thickness = Annotated[float, quantity(measures.LENGTH, 1e-4, 20)]
Force = Annotated[float, quantity(measures.FORCE, 1e-3, 1e12)]
Strength = Annotated[float, quantity(measures.STRESS, 1e6, 5e9)]
Modulus = Annotated[float, quantity(measures.STRESS, 1e8, 2e12)]
Stiffness = Annotated[float, quantity(measures.STIFFNESS, 1e-3, 1e24, zero=True, named={"rigid": math.inf})]


class Model(BaseModel):
    """An immutable group of inputs, in SI base units."""

    model_config = ConfigDict(frozen=True, extra="ignore", defer_build=True)

    @model_validator(mode="wrap")
    @classmethod
    def _known_keys_only(cls, entries: Any, validate: Callable[[Any], Self]) -> Self:
        """Report unknown keys with the nearest known one, together with every other error."""
        known = _keys(cls)
        errors = [
            _error((shortened(key),), f"Unknown key. {suggest(str(key), known)}")
            for key in (entries if isinstance(entries, (dict, Mapping)) else ())
            if key not in known
        ]
        try:
            model = validate(entries)
        except ValidationError as error:
            errors += [_error(detail["loc"], _message(detail)) for detail in error.errors()]
        if errors:
            raise ValidationError.from_exception_data(cls.__name__, errors)
        return model

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            """Pydantic's own search for a private attribute takes ten times as long."""
            if name[:1] == "_" and name[:2] != "__" and name in (private := self.__pydantic_private__ or ()):
                return private[name]
            return super().__getattr__(name)

    def changed(self, **fields: Any) -> Self:
        """A copy that keeps none of the properties that were worked out from the old fields."""
        copy = self.model_copy(update=fields)
        for name in copy.__dict__.keys() - type(self).model_fields.keys():
            del copy.__dict__[name]
        return copy


def validated(model: type[_Model], entries: object, design: str = "", context: Entries | None = None) -> _Model:
    try:
        return model.model_validate(entries, context=context)
    except ValidationError as error:
        raise InputError([Problem(_path(each["loc"]), _message(each), design) for each in error.errors()]) from None


def remembered() -> WrapValidator:
    """For an entry that recurs, as the rows of a long list do. It must not depend on the rest of the design."""
    known: dict[str, Any] = {}

    def validate(entry: object, handler: Callable[[object], Any]) -> Any:
        if " at 0x" in (text := repr(entry)):
            # A program's own kind of table need not show what it holds.
            return handler(entry)
        if (row := known.get(text)) is None:
            if len(known) > _MOST_REMEMBERED:
                known.clear()
            row = known[text] = handler(entry)
        return row

    return WrapValidator(validate)


@cache
def _keys(model: type[BaseModel]) -> dict[str, None]:
    return dict.fromkeys(field.alias or name for name, field in model.model_fields.items())


def _error(location: tuple[int | str, ...], message: str) -> InitErrorDetails:
    return {"type": PydanticCustomError("input", "{text}", {"text": message}), "loc": location, "input": None}


def _message(detail: ErrorDetails) -> str:
    match detail["type"]:
        case "value_error":
            return str(detail["ctx"]["error"])
        case "missing":
            return "This is needed. Enter a value."
        case "model_type":
            return "This must be a table. Write it as { key = value, ... }."
        case "tuple_type" | "list_type":
            return "This must be a list. Write it as [ ... ]."
    return detail["msg"]


def _path(location: Sequence[int | str]) -> str:
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location).removeprefix(".")
