"""Reduces what keyboards, word processors and spreadsheets make of a quantity to one spelling."""

import re
import unicodedata
from functools import lru_cache

LONGEST = 200
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_LEVELLED = str.maketrans(f"{_RAISED}{_LOWERED}⁻⁺⁄", "0123456789" * 2 + "-+/")
_RAISED_FRACTION, _POWER = re.compile(f"[{_RAISED}]+[/⁄][{_LOWERED}]+"), re.compile(f"[⁻⁺]?[{_RAISED}]+")
_FRACTION = "\N{HAIR SPACE}"
"""Keeps the ½ of 6½ apart from the 6."""
_LOOKALIKES = {
    "-": "−–—‐‑‒﹣",
    "'": "’‘′´`ʹʼ‵",
    '"': "”“″ʺ˝〃",
    "*": "×∗✕",
    "·": "⋅∙•・",
    "/": "⁄∕÷",
    "°": "º˚",
    ".": "\N{ARABIC DECIMAL SEPARATOR}",
}
_SYMBOLS = {lookalike: symbol for symbol, lookalikes in _LOOKALIKES.items() for lookalike in lookalikes}
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"(?<=\d)\s*[\t\r\n]\s*(?=\d{3})", ";"),  # Two cells or lines are not one number's thousands.
        (r"\s+", " "),
        (r"^ ?= ?", ""),
        (r"''", '"'),
        (r"(?<!\d)·|·(?!\d)|·(?=10\^)", "*"),  # Between digits it may be an old decimal point, so it stays unread.
        (r"(?<![a-z])(in|ft|lbs?|kips?|deg)\.(?![a-z\d])", r"\1"),
        (r"(?<![a-z])in\.(?=[2346](?!\d))", "in"),
        (r"(?<![a-z])sq(?:uare|\.)? ?([a-z]+)", r"\1^2"),
        (r" per ", "/"),
    )
]


@lru_cache(maxsize=1024)
def normalised(text: str) -> str:
    """ASCII with single spaces, but for ° and for characters that no quantity has."""
    if not text.isascii():
        text = _RAISED_FRACTION.sub(lambda found: _FRACTION + found[0].translate(_LEVELLED), text)
        text = _POWER.sub(lambda found: f"^{found[0].translate(_LEVELLED)}", text)
        text = "".join(map(_in_ascii, text)).replace(f"-{_FRACTION}", "-").replace(_FRACTION, " ")
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text.strip()


def _in_ascii(character: str) -> str:
    if character in _SYMBOLS:
        return _SYMBOLS[character]
    if character.isdecimal():
        return str(int(character))
    if "¼" <= character <= "¾" or "⅐" <= character <= "⅞":
        return _FRACTION + unicodedata.normalize("NFKC", character).translate(_LEVELLED)
    if "！" <= character <= "～" or "㎀" <= character <= "㏟":  # Full-width forms, and units in one square.
        return unicodedata.normalize("NFKC", character)
    return "" if unicodedata.category(character) == "Cf" else character
