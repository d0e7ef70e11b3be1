"""A project, and the reading of its file."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any

from bracework.errors import InputError, Problem, suggest
from bracework.inputs import Design, Entries, Model, choice, validated
from bracework.kinds import kind_of, make_design
from bracework.sections.own import with_own_sections
from bracework.title import TitleBlock
from bracework.units.measures import System

FORMAT = 1
_KEYS = ("format", "units", "project", "section", "design")


class _Settings(Model):
    units: Annotated[str, choice("US", "SI")] = "US"
    project: TitleBlock = TitleBlock.model_construct()


@dataclass(frozen=True)
class Draft:
    """A project as typed. Its designs may have faults, so that the window can open it and they can be mended."""

    units: System = "US"
    title: Mapping[str, str] = field(default_factory=dict)
    designs: tuple[Entries, ...] = ()
    sections: tuple[Entries, ...] = ()
    """The engineer's own, which any design may name."""
    notices: tuple[str, ...] = field(default=(), compare=False)
    """What reading the file assumed or left out."""


@dataclass(frozen=True)
class Project:
    units: System
    title: Mapping[str, str]
    designs: tuple[Design, ...]
    notices: tuple[str, ...] = ()


def from_draft(draft: Draft) -> Project:
    designs: list[Design] = []
    problems: list[Problem] = []
    for number, entries in enumerate(draft.designs, 1):
        try:
            designs.append(make_design(with_own_sections(entries, draft.sections)))
        except InputError as error:
            problems += (Problem(p.field, p.message, p.design or f"number {number}") for p in error.problems)
    if not draft.designs:
        problems.append(Problem("design", "The project has no designs. Add a [[design]] table."))
    if problems:
        raise InputError(problems)
    return Project(draft.units, draft.title, tuple(designs), draft.notices)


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
    sections = document.get("section", [])
    if not isinstance(sections, list) or not all(isinstance(entries, dict) for entries in sections):
        raise InputError([Problem("section", "Start each of your own sections with [[section]], in double brackets.")])
    title = {key: value for key, value in settings.project.model_dump().items() if value}
    return Draft("SI" if settings.units == "SI" else "US", title, tuple(designs), tuple(sections))
