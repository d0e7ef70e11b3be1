"""Opens a file as a project."""

from os import PathLike
from pathlib import Path
from typing import NamedTuple

from bracework.project import Draft, Project, from_draft, parse_draft
from bracework.text import read_text


class Opened(NamedTuple):
    draft: Draft
    original: str | None
    """The text of a project file. A schedule has none, and must never be saved over."""


def open_draft(path: Path) -> Opened:
    """Raises InputError only for faults outside the designs' own fields."""
    text = read_text(path)
    return Opened(parse_draft(text), text)


def load(path: str | PathLike[str]) -> Project:
    """Read a project file. Raises InputError with every fault in it."""
    return from_draft(open_draft(Path(path)).draft)
