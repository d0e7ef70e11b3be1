"""Finds catalogue sections by name or by family."""

import re
from collections.abc import Callable, Mapping
from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import takewhile
from typing import NamedTuple

from bracework.errors import InputError, quoted
from bracework.sections import bars
from bracework.sections.hollow import hollow_named
from bracework.sections.names import key_of, respelled, tidy_key
from bracework.sections.section import Section
from bracework.sections.tables import aisc_section, european_family, european_section
from bracework_resources import ROOT

_SIZE = r"(\d+(?:\.\d+)?)"
_BAR = re.compile(r"ROD|PL\d")
_FIRST_FAMILIES = {
    "W": "wide flange",
    "M": "miscellaneous I",
    "S": "standard beam",
    "HP": "bearing pile",
    "C": "channel",
    "MC": "miscellaneous channel",
    "HSS": "rectangular and square",
    "HSS-round": "round",
    "Pipe": "pipe",
    "L": "angle",
    "2L": "double angle",
    "WT": "tee from W",
    "MT": "tee from M",
    "ST": "tee from S",
    "IPE": "European I",
    "HEA": "European light H",
    "HEB": "European H",
    "HEM": "European heavy H",
    "UPN": "European channel",
    "UPE": "European parallel channel",
    "SHS": "hot-finished square",
    "RHS": "hot-finished rectangular",
    "SHSCF": "cold-formed square",
    "RHSCF": "cold-formed rectangular",
    "CHS": "European round",
    "L-metric": "European equal angle",
}
"""A saved project may rank any of these, so none gains a size: its result would change."""
FAMILIES = _FIRST_FAMILIES | {
    "L-unequal": "European unequal angle",
    "IPEA": "European light I",
    "HEAA": "European extra light H",
    "HD": "European wide column",
    "UB": "British universal beam",
    "UC": "British universal column",
    "PFC": "British parallel channel",
    **bars.FAMILIES,
}
AMERICAN = {*takewhile(lambda name: name != "IPE", FAMILIES), "rod", "flat"}


class Family(NamedTuple):
    """One of the catalogue's, or else the engineer's `own` sections."""

    name: str
    own: tuple[Section, ...] = ()

    @property
    def sections(self) -> tuple[Section, ...]:
        return self.own or family(self.name)


class _Row(NamedTuple):
    """A line of a table. It is converted only when asked for, which keeps start-up quick."""

    family: str
    metric_name: str
    other_names: str
    """Its EDI name, and its metric name if it is new in v16.0."""
    line: str
    headings: list[str]
    convert: Callable[[Mapping[str, str]], Section]
    searched: bool = True
    """Whether a search of its family tries it. Any can be named."""


def _read(table: str) -> dict[str, _Row]:
    header, *lines = (ROOT / "sections" / f"{table}.csv").read_text(encoding="utf-8").splitlines()
    rows, headings = {}, header.split(",")
    for line in lines:
        name, group, third, fourth, _ = line.split(",", 4)
        if table == "aisc":
            rows[name] = _Row(group, third, fourth, line, headings, aisc_section)
        else:
            rows[name] = _Row(european_family(group), "", "", line, headings, european_section, bool(fourth))
    return rows


@cache
def _rows() -> dict[str, _Row]:
    return _read("aisc") | _read("european")


@cache
def _more_rows() -> dict[str, _Row]:
    """Read only when the others lack a name. The engineer's own sections may have these names, and then come first."""
    return _read("european_more")


@cache
def _section(name: str) -> Section:
    row = _rows().get(name) or _more_rows()[name]
    return row.convert(dict(zip(row.headings, row.line.split(","), strict=True)))


@cache
def _by_metric_key() -> dict[str, str]:
    return {tidy_key(row.metric_name): name for name, row in _rows().items() if row.metric_name}


@cache
def _by_other_key() -> dict[str, str]:
    return {tidy_key(other): name for name, row in _rows().items() for other in row.other_names.split()}


@cache
def _names_by_key() -> dict[str, str]:
    """A metric or an EDI name never displaces a section's own."""
    names = {tidy_key(name): name for name in _rows()}
    return names | {key: name for key, name in (_by_metric_key() | _by_other_key()).items() if key not in names}


@cache
def _all_names_by_key() -> dict[str, str]:
    more = {tidy_key(name): name for name in _more_rows()} | dict(bars.names())
    return _names_by_key() | {key: name for key, name in more.items() if key not in _names_by_key()}


@cache
def _ambiguous_keys() -> set[str]:
    """Only pipes have any. The European L203x203 angles share AISC's metric names, but are the same sections."""
    pipes = {name.upper(): row.metric_name.upper() for name, row in _rows().items() if row.family == "Pipe"}
    return pipes.keys() & pipes.values()


def is_reserved(name: str) -> bool:
    """Whether the engineer's own sections must avoid it. Saved projects have some with the `other_names`."""
    return name in _rows() or (key_of(name) in _names_by_key() and key_of(name) not in _by_other_key())


def is_reserved_family(name: str) -> bool:
    """Saved projects have families of their own with the other families' names, such as UB."""
    return name.strip().lower() in map(str.lower, _FIRST_FAMILIES)


def is_ambiguous(name: str) -> bool:
    """Whether it is the US name of one section, which `find` gives, and the metric name of another."""
    return key_of(name) in _ambiguous_keys()


def metric_meaning(name: str) -> Section:
    return _section(_by_metric_key()[key_of(name)])


def clear_name(name: str) -> str:
    """The catalogue's name of a section, or its metric one where that alone has one meaning."""
    return _rows()[find(name).name].metric_name if is_ambiguous(name) else name


def usual_name(typed: str) -> str:
    """The catalogue's spelling, which is ambiguous only if what was typed is. Raises InputError."""
    return find(typed).name if is_ambiguous(typed) else clear_name(find(typed).name)


def find(name: str) -> Section:
    """The section with this name, US or metric, in any of its spellings."""
    if name in _rows():
        return _section(name)
    if (key := key_of(name)) in _names_by_key():
        return _section(_names_by_key()[key])
    if section := _find_further(key := respelled(key)):
        return section
    near = " or ".join(dict.fromkeys(_nearest(key)))
    advice = f"Did you mean {near}?" if near else "Enter a name such as W14X90 or IPE180."
    raise InputError(f"{quoted(name)} is not in the catalogue. {bars.HOW_TO_NAME if _BAR.match(key) else advice}")


@lru_cache(maxsize=1024)
def _find_further(key: str) -> Section | None:
    if _BAR.match(key):
        return bars.bar_named(key)
    if key in _all_names_by_key():
        return _section(_all_names_by_key()[key])
    return hollow_named(key, {round(tube.d * 1e3, 1) for tube in family("CHS")})


@lru_cache(maxsize=1024)
def _nearest(key: str) -> list[str]:
    """Those that differ least in the last size alone, or else those that are spelled most like it."""
    names = _all_names_by_key()
    if unlettered := [names[series + key] for series in ("UB", "UC", "PFC", "L") if series + key in names]:
        return unlettered
    if typed := re.fullmatch(rf"(.*?){_SIZE}(\D*)", key, re.ASCII):
        pattern = re.compile(re.escape(typed[1]) + _SIZE + re.escape(typed[3]))
        siblings = [(abs(float(match[1]) - float(typed[2])), k) for k in names if (match := pattern.fullmatch(k))]
        if siblings:
            return [names[sibling] for _, sibling in sorted(siblings)[:2]]
    return [names[near] for near in get_close_matches(key, [k for k in names if k[:1] == key[:1]], n=2)]


def names() -> list[str]:
    return [*_rows(), *_more_rows(), *dict(bars.names()).values()]


def search(text: str, limit: int = 60) -> list[Section]:
    """Sections for a partly typed name: those that start with it, or else contain it, lightest first."""
    key, names, typed = respelled(key_of(text)), _all_names_by_key(), "".join(text.upper().split())
    starting = [name for known, name in names.items() if known.startswith(key) or name.upper().startswith(typed)]
    found = starting or [name for known, name in names.items() if key in known]
    return sorted(map(find, list(dict.fromkeys(found))[:limit]), key=lambda section: section.mass)


@cache
def family(name: str) -> tuple[Section, ...]:
    if name in bars.FAMILIES:
        return bars.family(name)
    rows = _rows() if name in _FIRST_FAMILIES else _more_rows()
    return tuple(_section(member) for member, row in rows.items() if row.family == name and row.searched)
