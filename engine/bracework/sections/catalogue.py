"""Finds catalogue sections by name or by family."""

import re
from collections.abc import Callable, Mapping
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from bracework.errors import InputError
from bracework.sections.section import Section
from bracework.sections.tables import aisc_section, european_family, european_section
from bracework_resources import ROOT

FAMILIES = {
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


class _Row(NamedTuple):
    """A line of a table. It is converted only when asked for, which keeps start-up quick."""

    family: str
    metric_name: str
    line: str
    headings: list[str]
    convert: Callable[[Mapping[str, str]], Section]


@cache
def _rows() -> dict[str, _Row]:
    rows = {}
    for table, convert in (("aisc", aisc_section), ("european", european_section)):
        header, *lines = (ROOT / "sections" / f"{table}.csv").read_text(encoding="utf-8").splitlines()
        headings = header.split(",")
        for line in lines:
            name, group, third, _ = line.split(",", 3)
            known_as = (group, third) if table == "aisc" else (european_family(group), "")
            rows[name] = _Row(*known_as, line, headings, convert)
    return rows


@cache
def _section(name: str) -> Section:
    row = _rows()[name]
    return row.convert(dict(zip(row.headings, row.line.split(","), strict=True)))


def _key(name: str) -> str:
    """The same text for "w 14 × 90" and "W14X90", and for "HE 200 B" and "HEB200"."""
    return re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", "".join(name.upper().replace("×", "X").split()))


@cache
def _names_by_key() -> dict[str, str]:
    names = {name.upper(): name for name in _rows()}
    return names | {
        row.metric_name.upper(): name
        for name, row in _rows().items()
        if row.metric_name and row.metric_name.upper() not in names
    }


def find(name: str) -> Section:
    """The section with this name, US or metric, in any letter case and spacing."""
    if name in _rows():
        return _section(name)
    key = _key(name[:60])
    if key not in _names_by_key():
        near = " or ".join(_nearest(key))
        cure = f"Did you mean {near}?" if near else "Enter a name such as W14X90 or IPE180."
        raise InputError(f'"{name[:40]}" is not in the catalogue. {cure}')
    return _section(_names_by_key()[key])


def _nearest(key: str) -> list[str]:
    names = _names_by_key()
    series, _, weight = key.rpartition("X")
    if re.fullmatch(r"\d+(\.\d+)?", weight, re.ASCII):
        pattern = re.compile(re.escape(series) + r"X(\d+\.?\d*)")
        siblings = [(abs(float(match[1]) - float(weight)), k) for k in names if (match := pattern.fullmatch(k))]
        if siblings:
            return [names[sibling] for _, sibling in sorted(siblings)[:2]]
    return [names[near] for near in get_close_matches(key, [k for k in names if k[:1] == key[:1]], n=2)]


def names() -> list[str]:
    return list(_rows())


def search(text: str, limit: int = 60) -> list[Section]:
    """Sections for a partly typed name: those that start with it, or else contain it, lightest first."""
    key, names = _key(text), _names_by_key()
    starting = [name for known, name in names.items() if known.startswith(key)]
    found = starting or [name for known, name in names.items() if key in known]
    return sorted((_section(name) for name in list(dict.fromkeys(found))[:limit]), key=lambda section: section.mass)


@cache
def family(name: str) -> tuple[Section, ...]:
    return tuple(_section(member) for member, row in _rows().items() if row.family == name)
