"""A design as it is typed, valid or not, and the paths such as `braces[1].at` that name its entries."""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import chain
from typing import Any

from bracework.errors import InputError, Problem

Entries = dict[str, Any]
"""A design as typed: the keys of its table in a project file."""


def copied(entry: Any) -> Any:
    if isinstance(entry, str):
        return entry
    if isinstance(entry, (dict, Mapping)):
        return {key: item if isinstance(item, str) else copied(item) for key, item in entry.items()}
    return [copied(item) for item in entry] if isinstance(entry, (list, tuple)) else entry


def tables_in(entries: Mapping[str, Any]) -> list[Mapping[str, Any]]:
    """It, the tables and lists of tables in it, and so on down."""
    found, level = [entries], [entries]
    while level:
        inside = [item for table in level for item in table.values() if type(item) is not str]
        rows = (each for each in inside if isinstance(each, (list, tuple)))
        found += (level := [each for each in chain(inside, *rows) if isinstance(each, (dict, Mapping))])
    return found


@lru_cache(maxsize=1024)
def _parts(path: str) -> tuple[int | str, ...]:
    return tuple(int(index) - 1 if index else key for index, key in re.findall(r"\[(\d+)\]|([^.\[\]]+)", path))


def share_text(share: float) -> str:
    return f"{share:.6g}L"


def entry_at(entries: Mapping[str, Any], path: str) -> Any:
    """The entry at a path such as `braces[1].at`, or None."""
    node: Any = entries
    for part in _parts(path):
        if isinstance(part, int):
            node = node[part] if isinstance(node, list) and 0 <= part < len(node) else None
        else:
            node = node.get(part) if isinstance(node, Mapping) else None
    return node


def with_entry(entries: Mapping[str, Any], path: str, entry: Any) -> Entries:
    """A copy with one entry set, or removed if `entry` is None. Branches that do not change are shared."""

    def changed(node: Any, parts: tuple[int | str, ...]) -> Any:
        if not parts:
            return entry
        part, rest = parts[0], parts[1:]
        if isinstance(part, int):
            items = list(node) if isinstance(node, list) else []
            if not 0 <= part <= len(items):
                raise InputError([Problem(path, f"The list has only {len(items)}, numbered from 1. Check the number.")])
            item = changed(items[part] if part < len(items) else None, rest)
            return items[:part] + ([item or {}] if rest else [] if item is None else [item]) + items[part + 1 :]
        table = dict(node) if isinstance(node, Mapping) else {}
        table[part] = changed(table.get(part), rest) if rest else entry
        if type(None) in map(type, table.values()):
            table = {key: value for key, value in table.items() if value is not None}
        return table or None

    return dict(changed(entries, _parts(path)) or {})
