"""Between what is typed in a field or a cell and the entry that a design holds, which reads the same everywhere."""

import re
from contextlib import suppress
from functools import lru_cache

from bracework.errors import InputError
from bracework.units.measures import LENGTH, Measure
from bracework.units.normalising import LONGEST, normalised
from bracework.units.numerals import Comma, localised
from bracework.units.parse import UNCLEAR, read, read_position
from bracework.units.reading import Position, Reading
from bracework.units.tokens import NUMBERS, UnreadableError, tokens_of

_BARE_NUMBER = re.compile(r"[-+−]?(?:[\d.,/\s]|['’](?=\d{3}))*+(?<![/\s])(?:[eE][-+]?\d+)?")


@lru_cache(maxsize=4096)
def meaning_of(text: str, measure: Measure, bare_unit: str = "", comma: Comma = None) -> Reading | Position | None:
    """None if it cannot be read."""
    try:
        position = read_position(text, comma) if measure.dimension == LENGTH.dimension else None
        return position or read(text, measure, bare_unit, comma)
    except InputError:
        return None


def entry_for(text: str, measure: Measure, bare_unit: str = "", comma: Comma = None, source: Comma = None) -> str:
    """The plain form, or else the text, in a form that validation refuses with the reason.

    `comma` is the typist's. `source` is that of the table which the text came from, and the two must not conflict.
    """
    meaning = meaning_of(text, measure, bare_unit, source or comma)
    if meaning and (source in (None, comma) or meaning_of(text, measure, bare_unit, comma) in (None, meaning)):
        return meaning.plain
    kept = f"{text} {bare_unit}".strip() if is_bare(text) else text
    return kept + UNCLEAR if meaning_of(kept, measure, comma="thousands") else kept


def text_for(entry: object, measure: Measure, comma: Comma) -> str:
    """An entry in full, with its unit, as someone with this comma would type it."""
    meaning = meaning_of(str(entry), measure)
    if isinstance(meaning, Position):
        return localised(meaning.plain, comma, us=bool(meaning.offset and meaning.offset.unit.us))
    return localised(meaning.plain, comma, us=meaning.unit.us) if meaning else str(entry).removesuffix(UNCLEAR)


@lru_cache(maxsize=256)
def is_simple(text: str) -> bool:
    """Whether it is one number, with or without a unit, so that there is nothing to calculate."""
    with suppress(InputError, UnreadableError):
        kinds = [token.kind for token in tokens_of(normalised(text[:LONGEST]), length=True)]
        return sum(kind in NUMBERS for kind in kinds) < 2 and not {"fraction", "power"} & set(kinds)
    return False


def is_bare(text: str) -> bool:
    """Whether it is one number with no unit."""
    return bool(_BARE_NUMBER.fullmatch(text)) and any(map(str.isdecimal, text))
