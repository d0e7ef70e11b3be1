"""Opens a file as a project."""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from bracework.project import Draft, Project, from_draft, parse_draft
from bracework.text import decode, read_bytes


class Opened(NamedTuple):
    draft: Draft
    original: str | None
    """The text of a project file. A schedule has none, and must never be saved over."""


def open_draft(path: Path, encoding: str | None = None) -> Opened:
    """Raises InputError only for faults outside the designs' own fields."""
    text, notice = decode(read_bytes(path), encoding)
    draft = parse_draft(text)
    return Opened(replace(draft, notices=(notice, *draft.notices)) if notice else draft, text)


def open_project(path: Path, encoding: str | None, sheet: str | None, decimal: str | None) -> Project:
    return from_draft(open_draft(path, encoding).draft)


def load(path: str | PathLike[str]) -> Project:
    """Read a project file. Raises InputError with every fault in it."""
    return open_project(Path(path), None, None, None)
