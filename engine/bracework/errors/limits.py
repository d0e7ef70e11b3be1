"""How much Bracework will take. Each is well above real use, and more is refused at once."""

import re
from collections.abc import Mapping
from typing import Any

from bracework.errors import InputError, Problem, shortened

MOST_BYTES = 20_000_000
MOST_DEPTH = 20
MOST_DESIGNS = 5_000
MOST_ROWS = 20_000
MOST_KEYS = 200
MOST_VALUES = 1_000_000
"""In one file or design. It is also the most lines in a file."""
MOST_DIGITS = 100
MOST_TEXT = 100_000
"""Characters in one entry of a design, such as its notes."""
MOST_LINE = 5_000_000
"""Characters in one line or string of a file, which may be a logo."""

TEXT_OR_COMMENT = (
    r'"""(?:[^"\\]++|\\[\s\S]?|"(?!""))*+"{0,5}'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]++|\\.?)*+"?'
    r"|'[^'\n]*+'?"
    r"|#[^\n]*+"
)
"""In TOML. No closing quote is required, so that a search never goes back over the text."""

_TOO_DEEP = f"is nested more than {MOST_DEPTH} deep. Remove the extra brackets or dots."
_TOO_MANY = f"more than {MOST_VALUES:,} values. Split it in two."
_TOO_LONG = f"more than {MOST_ROWS:,} rows. Split it in two."
_TOO_WIDE = f"more than {MOST_KEYS} keys. Remove those that are not in the manual."
_TOO_LARGE = f"more than {MOST_DIGITS} digits. Shorten it."
# Each kind of design counts these before it reads them, and its refusal gives the limit that applies.
_WITH_LOWER_LIMITS = ("braces", "columns", "girders", "bays")
_START = 500_000
_LISTS, _CONTAINERS = (list, tuple), (dict, list, tuple, Mapping)
_IN_SKELETON = (
    (rf"\.(?:[\w \t-]++\.){{{MOST_DEPTH - 1}}}", f"A key {_TOO_DEEP}"),
    (rf"(?<![0-9a-fA-F_])[0-9a-fA-F_]{{{MOST_DIGITS + 1}}}", f"A number has {_TOO_LARGE}"),
)


def check_count(count: int, what: str, most: int = MOST_DESIGNS) -> None:
    if count > most:
        raise InputError(f"That makes {count:,} {what}, and the limit is {most:,}. Split the project in two.")


def check_text(text: str) -> None:
    """Refuse, without parsing it, TOML that is past a limit. The parser would take minutes over some."""
    if len(text) > MOST_BYTES:
        raise InputError(f"The file is larger than {MOST_BYTES // 10**6} MB. Split the project in two.")
    check_count(text.count("\n"), "lines", MOST_VALUES)
    if len(text) > MOST_LINE:
        for number, line in enumerate(text.split("\n"), 1):
            if len(line) > MOST_LINE:
                raise InputError(f"Line {number} has more than {MOST_LINE:,} characters. Shorten it.")
    if len(text) > _START:
        # Most texts that are past a limit show it early.
        _check_structure(text[:_START])
    _check_structure(text)


def _check_structure(text: str) -> None:
    skeleton, texts = re.subn(TEXT_OR_COMMENT, _blanked, text, count=2 * MOST_VALUES)
    _check_brackets(skeleton)
    if texts == 2 * MOST_VALUES or max(map(skeleton.count, "=,[{")) > MOST_VALUES:
        raise InputError(f"The file has {_TOO_MANY}")
    for pattern, message in _IN_SKELETON:
        if found := re.search(pattern, skeleton):
            raise _on_line(skeleton, found.start(), message)
    if len(re.findall(r"\[\[[ \t]*+design[ \t]*+\]\]", skeleton, re.IGNORECASE)) > MOST_DESIGNS:
        raise InputError(f"There are more than {MOST_DESIGNS:,} designs. Split the project in two.")
    for table in re.split(r"\n[ \t]*+\[", skeleton):
        if table.count("=") > MOST_KEYS and len(re.findall(r"\n[\w. \t-]++=", table)) > MOST_KEYS:
            raise _on_line(skeleton, skeleton.index(table) + 1, f"A table has {_TOO_WIDE}")


def _blanked(found: re.Match[str]) -> str:
    """One letter for a string and none for a comment, with the lines kept in place."""
    if len(text := found[0]) > MOST_LINE:
        raise _on_line(found.string, found.start(), f"The text has more than {MOST_LINE:,} characters. Shorten it.")
    return "" if text[0] == "#" else "s" + "\n" * text.count("\n")


def _check_brackets(skeleton: str) -> None:
    commas, start = [0], 0
    for count, bracket in enumerate(re.finditer(r"[\[\]{}]|\Z", skeleton)):
        commas[-1] += skeleton.count(",", start, start := bracket.start())
        if len(commas) > 1 and commas[-1] > MOST_ROWS:
            raise _on_line(skeleton, start, f"A list has {_TOO_LONG}")
        if count > MOST_VALUES:
            raise InputError(f"The file has {_TOO_MANY}")
        if bracket[0] in ("[", "{"):
            commas.append(0)
            if len(commas) > MOST_DEPTH + 1:
                raise _on_line(skeleton, start, f"A value {_TOO_DEEP}")
        elif len(commas) > 1:
            commas.pop()


def _on_line(text: str, position: int, message: str) -> InputError:
    line = text.count("\n", 0, position) + 1
    return InputError(f"Line {line}: {message}")


def check_entries(entries: Mapping[str, Any]) -> None:
    """Refuse a design that is past a limit, before anything copies, prints or validates it."""
    name = given[:80] if isinstance(given := entries.get("name"), str) else ""
    if len(entries) > MOST_KEYS:
        raise InputError([Problem("", f"The design has {_TOO_WIDE}", name)])
    for key, entry in entries.items():
        if isinstance(entry, str) and len(entry) <= MOST_TEXT:
            continue
        if key in _WITH_LOWER_LIMITS and isinstance(entry, list) and len(entry) > MOST_ROWS:
            continue
        if message := _past_limit(entry):
            field = shortened(key) if isinstance(key, str) else ""
            raise InputError([Problem(field, message, name)])


def _past_limit(entry: object) -> str:
    """Level by level, so that neither depth nor a list that holds itself can exhaust the stack."""
    level, total = [entry], 0
    for _ in range(MOST_DEPTH):
        below: list[object] = []
        for each in level:
            if isinstance(each, str):
                if len(each) > MOST_TEXT:
                    return f"This has more than {MOST_TEXT:,} characters. Shorten it."
            elif isinstance(each, _CONTAINERS):
                if len(each) > MOST_KEYS and isinstance(each, Mapping):
                    return f"This has {_TOO_WIDE}"
                if len(each) > MOST_ROWS:
                    return f"This has {_TOO_LONG}"
                if (total := total + len(each)) > MOST_VALUES:
                    return f"This has {_TOO_MANY}"
                below += each if isinstance(each, _LISTS) else each.values()
            elif isinstance(each, int) and abs(each) >= 10**MOST_DIGITS:
                return f"This has {_TOO_LARGE}"
        if not (level := below):
            return ""
    return f"This {_TOO_DEEP}"
