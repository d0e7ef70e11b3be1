"""The spellings of a section's name."""

import re
import unicodedata
from functools import lru_cache

_LONGEST = 80
_SIGNS = str.maketrans({**dict.fromkeys("×*✕Х", "X"), **dict.fromkeys("–—‐‑−", "-"), "⁄": "/", ",": "."})
_GLUED_FRACTION = re.compile("(?<=[0-9])(?=[¼-¾⅐-⅞])")
_JOINT = re.compile(" ?([-/.]) ?")
_SIZE = re.compile(r"(?:(\d+)[- ])?(\d+)/([1-9]\d*)|\d*\.\d+", re.ASCII)
_SYNONYMS = (
    (re.compile(r"^([A-Z]+)-(?=\d)"), r"\1"),
    (re.compile(r"^HE-?(?:(\d+)-?([ABM])|([ABM])-?(\d+))$"), r"HE\2\3\1\4"),
    (re.compile(r"^(SHS|SHSCF)(\d+)X\2X"), r"\1\2X"),
)


@lru_cache(maxsize=4096)
def key_of(name: str) -> str:
    """The same text for "w 14 × 90" and "W14X90", "HE 200 B" and "HEB200", or "L3 1/2x3x.25" and "L3-1/2X3X1/4"."""
    # Without the space, 3½ would become 31/2.
    plain = unicodedata.normalize("NFKC", _GLUED_FRACTION.sub(" ", name[:_LONGEST])).upper().translate(_SIGNS)
    key = tidy_key(_JOINT.sub(r"\1", " ".join(plain.split()))).replace(" ", "")
    for pattern, usual in _SYNONYMS:
        key = pattern.sub(usual, key)
    return key


def tidy_key(name: str) -> str:
    """The key of a name as the catalogue spells it, which is quicker to find."""
    return _SIZE.sub(_decimal, name.upper())


def _decimal(size: re.Match[str]) -> str:
    return f"{int(size[1] or 0) + int(size[2]) / int(size[3]) if size[2] else float(size[0]):.12g}"
