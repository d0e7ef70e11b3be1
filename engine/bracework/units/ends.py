"""A story column's end, where a cell gives it by its factors."""

import re

_PSI = re.compile(r"(?:ψ|psi|G) ?=? ?(?P<psi>.+)", re.IGNORECASE)
_PAIR = re.compile(r"(?P<braced>[-\d.,]+)\s?/\s?(?P<unbraced>[-\d.,]+)")


def factors_of(text: str) -> dict[str, str]:
    """By key, the text of each number in "ψ 3.6", or in the two fixity factors "0.4 / 0.67". Empty for other text."""
    found = _PSI.fullmatch(text) or _PAIR.fullmatch(text)
    return found.groupdict() if found else {}
