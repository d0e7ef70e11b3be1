"""Between a load by type as it is typed, such as `150D + 250L`, and the table that a design holds."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import lru_cache
from typing import Any

from bracework.errors import InputError, quoted
from bracework.inputs.entries import tables_in
from bracework.units.entries import entry_for
from bracework.units.measures import Measure
from bracework.units.names import UNIT_PATTERN, read_unit
from bracework.units.normalising import normalised
from bracework.units.numerals import Comma, localised
from bracework.units.parse import UNCLEAR, read

UNFACTORED = {"dead": "D", "live": "L", "roof_live": "Lr", "snow": "S", "rain": "R", "wind": "W", "seismic": "E"}
LOAD_TYPES = UNFACTORED | {"factored": "F"}
"""Each with its letter. The last is for cases that are factored already, such as a frame model's combinations."""
_OTHER_NAMES = {"permanent": "dead", "imposed": "live"}
_OTHER_LETTERS = {"dl": "dead", "g": "dead", "gk": "dead", "ll": "live", "q": "live", "qk": "live", "qr": "roof_live"}
LoadTable = dict[str, str | list[str]]
Letters = Mapping[str, str]
_LONGEST = 8000
_TYPES = {letter.lower(): name for name, letter in LOAD_TYPES.items()} | _OTHER_LETTERS
_ANY_LETTER = rf"(?<![a-z])({'|'.join(sorted(_TYPES, key=len, reverse=True))})"
_LETTER = re.compile(rf"{_ANY_LETTER}(\d{{0,3}})(?= ?[-+]|$| [a-z])", re.IGNORECASE)
# In 1e3 kip D + 5L, the term goes on after the exponent.
_GOES_ON = re.compile(rf"e\d+ (?:[^-+]|-(?=[a-z]))*?{_ANY_LETTER}(?![a-z])", re.IGNORECASE)
_EXPONENT = re.compile(r"(?<=[\d.])e[-+]?\d+", re.IGNORECASE)
_LIKELY_EXPONENT = re.compile(r"(?<=[\d.])e[-+]0*(\d|1[0-2])(?![\d.,])", re.IGNORECASE)
_SEISMIC_CASES = re.compile(r"[-+]? ?[\d.,]+e1 ?[-+] ?[\d.,]+e2( ?[-+] ?[\d.,]+e\d+)*( \D+)?", re.IGNORECASE)
_SUM = re.compile(r"[^-+*/ e] ?[-+] ?[\d.,(]", re.IGNORECASE)
_LOAD_KEY = re.compile(r"(line_)?load|axial|force(_[xy])?|(\w+_)?moments?")
_HOW = "Follow each value with D, L, Lr, S, R, W or E, as in 150D + 250L."


def read_load_text(text: str, measure: Measure, bare_unit: str = "", comma: Comma = None) -> LoadTable | None:
    """None for text that names no load type. Raises InputError."""
    tidy = normalised(text[:_LONGEST])
    if not (letters := _letters(tidy)):
        return None
    if len(text) > _LONGEST:
        raise InputError(f"{quoted(text)} is too long for a load. Use at most {_LONGEST} characters.")
    tail = tidy[letters[-1].end() :].strip()
    if tail and not re.fullmatch(UNIT_PATTERN, tail):
        raise InputError(f"{quoted(tail)} has no load type. {_HOW}")
    found: dict[str, list[tuple[str, str]]] = {}
    for start, letter in zip([0, *(each.end() for each in letters)], letters, strict=False):
        amount = tidy[start : letter.start()].strip()
        if start and not amount.startswith(("+", "-")):
            raise InputError(f"Cannot read {quoted(text)}. Put + or - between the loads, as in 150D + 250L.")
        value = _value(amount, measure, tail or bare_unit, comma)
        found.setdefault(_TYPES[letter[1].lower()], []).append((letter[2], value))
    return {name: _cases(name, terms) for name, terms in found.items()}


def load_entry(text: str, measure: Measure, bare_unit: str = "", comma: Comma = None, source: Comma = None) -> Any:
    """As `entry_for`, for a load: a table by type, a plain value, or else text that validation refuses."""

    def table(comma: Comma, bare_unit: str = bare_unit) -> LoadTable | None:
        try:
            return read_load_text(text, measure, bare_unit, comma)
        except InputError:
            return {}

    found = table(source or comma)
    if found is None:
        return entry_for(text, measure, bare_unit, comma, source)
    if found and (source in (None, comma) or table(comma) in ({}, found)):
        return found
    return text + UNCLEAR if table("thousands") or table(None) else text


def table_in(text: str, measure: Measure) -> LoadTable | None:
    """Of an entry that is text, which needs its units. Any other fault is named first."""
    if text.endswith(UNCLEAR):
        if _letters(normalised(text.removesuffix(UNCLEAR)[:_LONGEST])):
            raise InputError("A comma or a point here can be read two ways. Leave out the thousands separators.")
        return None
    return read_load_text(text, measure, measure.us.label) and read_load_text(text, measure)


def is_by_type(entry: object) -> bool:
    """Whether an entry is a load by type, valid or not."""
    return _names_a_type(entry[:_LONGEST]) if isinstance(entry, str) else isinstance(entry, Mapping)


def has_loads_by_type(entries: Mapping[str, Any]) -> bool:
    """Anywhere in a design as it is typed."""
    tables = tables_in(entries)
    keys = [key for key in set[object]().union(*tables) if isinstance(key, str) and _LOAD_KEY.fullmatch(key)]
    return any(is_by_type(load) for key in keys for table in tables if key in table for load in values_of(table[key]))


@lru_cache(maxsize=16384)
def _names_a_type(text: str) -> bool:
    try:
        return bool(_letters(normalised(text)))
    except InputError:
        return True


def load_text(
    table: Mapping[str, Any], measure: Measure, bare_unit: str = "", comma: Comma = None, letters: Letters = LOAD_TYPES
) -> str:
    """The inverse. A value in `bare_unit` has no unit, and one of the other system is converted to it."""
    text = " + ".join(_terms(table, measure, bare_unit, comma, {**LOAD_TYPES, **letters}))
    return text.replace(" + -", " - ")


def type_named(key: object) -> str:
    """The usual spelling of a table's key, whether or not it is a load type."""
    name = str(key).strip().lower()
    return _OTHER_NAMES.get(name, name)


def values_of(entry: Any) -> list[Any]:
    """Those of one load type."""
    return list(entry) if isinstance(entry, list | tuple) else [entry]


def _letters(text: str) -> list[re.Match[str]]:
    """The E of 1E3 is an exponent, unless the text has a load type elsewhere and the term would have none."""
    found = list(_LETTER.finditer(text))
    if all(_EXPONENT.match(text, each.start()) for each in found) and not _SEISMIC_CASES.fullmatch(text):
        return []
    if unclear := _LIKELY_EXPONENT.search(text):
        raise InputError(
            f"The {quoted(unclear[0])} could be an exponent or a seismic load. Put spaces around the sign."
        )
    return [each for each in found if not (_EXPONENT.match(text, each.start()) and _GOES_ON.match(text, each.start()))]


def _value(amount: str, measure: Measure, bare_unit: str, comma: Comma) -> str:
    size = amount[amount.startswith(("+", "-")) :].removesuffix("*").strip()
    if not size:
        raise InputError(f"A load type has no value before it. {_HOW}")
    outside = size
    while (shorter := re.sub(r"\([^()]*\)", "1", outside)) != outside:
        outside = shorter
    if _SUM.search(outside):
        raise InputError(
            f"Part of {quoted(size)} has no load type. Give each part its own, or put the sum in brackets."
        )
    reading = read(size, measure, bare_unit, comma)
    return reading._replace(number=-reading.number if amount.startswith("-") else reading.number).plain


def _cases(name: str, terms: list[tuple[str, str]]) -> str | list[str]:
    letter, numbers, values = LOAD_TYPES[name], [number for number, _ in terms], [value for _, value in terms]
    if not any(numbers):
        if len(terms) > 1 and name not in ("wind", "seismic", "factored"):
            cure = f"Add the values in brackets, as in (100 + 20){letter}, or write {letter}1 and {letter}2 for cases"
            raise InputError(f"The {name.replace('_', ' ')} load is given twice. {cure}.")
        return values if len(values) > 1 else values[0]
    wanted = [str(case + 1) for case in range(max(len(terms), 2))]
    if sorted(numbers) != sorted(wanted):
        cure = f"as in 60 {letter}1 + 0 {letter}2, or write {letter} alone for one value in every case"
        raise InputError(f"Number the {name.replace('_', ' ')} cases from 1 with none left out, {cure}.")
    return [values[numbers.index(number)] for number in wanted]


def _terms(table: Mapping[str, Any], measure: Measure, bare_unit: str, comma: Comma, letters: Letters) -> Iterator[str]:
    for key, entry in table.items():
        letter, values = letters.get(type_named(key), f" {key}"), values_of(entry)
        for case, value in enumerate(values, 1):
            amount, name = _amount(str(value), measure, bare_unit, comma), letter + str(case) * (len(values) > 1)
            closed_up = amount[-1:].isdigit() and not re.match(r"E\d", name)
            yield amount + name if closed_up else f"{amount} {name.strip()}"


def _amount(value: str, measure: Measure, bare_unit: str, comma: Comma) -> str:
    try:
        typed = read(value, measure)
    except InputError:
        return f"({value})"
    number, unit, bare = f"{typed.number + 0.0:.12g}", typed.unit, read_unit(bare_unit)
    if bare_unit and unit.us != bare.us:
        number, unit = f"{typed.value / bare.size + 0.0:.5g}", bare
    figure = localised(format(Decimal(number), "f"), comma, us=unit.us)
    return figure if unit.label == bare.label else f"{figure} {unit.label}"
