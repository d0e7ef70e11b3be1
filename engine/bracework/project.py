"""A project, and the reading of its file."""

import codecs
import datetime
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Annotated, Any

from pydantic import PlainValidator

from bracework.errors import InputError, Problem, suggest
from bracework.inputs import Design, Entries, Model, Words, choice, validated
from bracework.kinds import kind_of, make_design
from bracework.units.measures import System

FORMAT = 1
_KEYS = ("format", "units", "project", "design")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _date(entry: object) -> str:
    return entry.isoformat() if isinstance(entry, datetime.date) else str(entry)


class TitleBlock(Model):
    name: Words = ""
    number: Words = ""
    client: Words = ""
    company: Words = ""
    engineer: Words = ""
    checker: Words = ""
    revision: Words = ""
    date: Annotated[str, PlainValidator(_date)] = ""


class _Settings(Model):
    units: Annotated[str, choice("US", "SI")] = "US"
    project: TitleBlock = TitleBlock.model_construct()


@dataclass(frozen=True)
class Draft:
    """A project as typed. Its designs may have faults, so that the window can open it and they can be mended."""

    units: System = "US"
    title: Mapping[str, str] = field(default_factory=dict)
    designs: tuple[Entries, ...] = ()


@dataclass(frozen=True)
class Project:
    units: System
    title: Mapping[str, str]
    designs: tuple[Design, ...]


def load(path: str | PathLike[str]) -> Project:
    """Read a project file. Raises InputError with every fault in it."""
    return from_draft(parse_draft(read_text(Path(path))))


def from_draft(draft: Draft) -> Project:
    designs: list[Design] = []
    problems: list[Problem] = []
    for number, entries in enumerate(draft.designs, 1):
        try:
            designs.append(make_design(entries))
        except InputError as error:
            problems += (Problem(p.field, p.message, p.design or f"number {number}") for p in error.problems)
    if not draft.designs:
        problems.append(Problem("design", "The project has no designs. Add a [[design]] table."))
    if problems:
        raise InputError(problems)
    return Project(draft.units, draft.title, tuple(designs))


def read_text(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line} of {path.name} is not UTF-8 text. Save the file again as UTF-8.") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def parse_draft(text: str) -> Draft:
    """Raises InputError only for faults outside the designs' own fields."""
    try:
        document: dict[str, Any] = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"The file is not valid TOML: {error}. Mend that line in a text editor.") from None
    version = document.get("format")
    if type(version) is not int or version < 1:
        raise InputError([Problem("format", f"This must be the file's format. Start the file with format = {FORMAT}.")])
    if version > FORMAT:
        message = f"The file is in format {version}, and this Bracework reads up to {FORMAT}. Install a newer one."
        raise InputError([Problem("format", message)])
    if unknown := [key for key in document if key not in _KEYS]:
        raise InputError([Problem(key, f"Unknown key. {suggest(key, _KEYS)}") for key in unknown])
    settings = validated(_Settings, {key: document[key] for key in ("units", "project") if key in document})
    designs = document.get("design", [])
    if not isinstance(designs, list) or not all(isinstance(entries, dict) for entries in designs):
        raise InputError([Problem("design", "Start each design with [[design]], in double brackets.")])
    for entries in designs:
        kind_of(entries)
    title = {key: value for key, value in settings.project.model_dump().items() if value}
    return Draft("SI" if settings.units == "SI" else "US", title, tuple(designs))
