"""Writes a project file, keeping the comments and layout of the text that it was read from."""

import os
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import tomlkit

from bracework.project import FORMAT, Draft


def as_text(draft: Draft, original: str = "") -> str:
    document = tomlkit.parse(original)
    _update(document, {"format": FORMAT, "units": draft.units}, remove=False)
    if draft.title:
        _update(document.setdefault("project", tomlkit.table()), draft.title)
    else:
        document.pop("project", None)
    _update_tables(document, "section", draft.sections)
    _update_tables(document, "design", draft.designs)
    return tomlkit.dumps(document)


def _update_tables(document: Any, key: str, wanted: Sequence[Mapping[str, Any]]) -> None:
    unused, tables = list(document.pop(key, [])), tomlkit.aot()
    names = [entries.get("name") for entries in wanted]
    for entries in wanted:
        # A design keeps its own table, or if it was renamed, one that no other design claims.
        own = [table for table in unused if table.get("name") == entries.get("name")]
        table = next(iter(own or [table for table in unused if table.get("name") not in names]), None)
        unused = [other for other in unused if other is not table]
        table = table if isinstance(table, tomlkit.items.Table) else tomlkit.table()
        _update(table, entries)
        tables.append(table)
    if tables:
        document[key] = tables


def _update(table: Any, entries: Mapping[str, Any], *, remove: bool = True) -> None:
    for key in [key for key in table if remove and key not in entries]:
        del table[key]
    for key, entry in entries.items():
        if isinstance(table.get(key), tomlkit.items.Table) and isinstance(entry, Mapping):
            _update(table[key], entry)
        elif _are_rows(table.get(key)) and _are_rows(entry) and table[key] != entry:
            _update_rows(table[key], entry)
        elif key not in table or table[key] != entry:
            table[key] = _inline(entry)


def _are_rows(entry: Any) -> bool:
    return isinstance(entry, list) and bool(entry) and all(isinstance(row, Mapping) for row in entry)


def _update_rows(rows: Any, entries: list[Any]) -> None:
    """Row by row, so that each keeps its comments."""
    own_tables = isinstance(rows, tomlkit.items.AoT)
    while len(rows) > len(entries):
        del rows[len(rows) - 1]
    for index, entry in enumerate(entries):
        if index == len(rows):
            rows.append(tomlkit.table() if own_tables else _inline(entry))
        if own_tables:
            _update(rows[index], entry)
        elif rows[index] != entry:
            rows[index] = _inline(entry)


def _inline(entry: Any) -> Any:
    if isinstance(entry, Mapping):
        table = tomlkit.inline_table()
        table.update({key: _inline(value) for key, value in entry.items()})
        return table
    if isinstance(entry, list | tuple):
        array = tomlkit.array()
        array.extend(map(_inline, entry))
        return array.multiline(len(entry) > 2 and isinstance(entry[0], Mapping))
    return entry


def write_whole(path: Path, data: bytes) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole. Raises OSError."""
    path = path.resolve()
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(13, "The file is read-only")
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".bracework-") as folder:
        new = Path(folder, path.name)
        with new.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, new)
        new.replace(path)
