"""Reads and changes a beam's entries. `braces` has two forms, and either may be edited as if it were the other."""

from collections.abc import Mapping
from typing import Any

from bracework.beam.parts import MOST_BRACES
from bracework.column.editing import share_text
from bracework.inputs import Entries, entry_at, with_entry

_SHARED = ("type", "on", "below_top", "stiffness")


def listed_braces(entries: Mapping[str, Any]) -> list[Any]:
    """A table for each brace. There are none while the count cannot be read."""
    braces = entries.get("braces")
    if not isinstance(braces, Mapping):
        return braces[:MOST_BRACES] if isinstance(braces, list) else []
    count = next((n for n in range(MOST_BRACES + 1) if braces.get("count") in (n, str(n))), 0)
    spans = count + (str(entries.get("supports", "")).strip().lower() != "cantilever")
    common = {key: braces[key] for key in _SHARED if key in braces}
    return [{"at": share_text((index + 1) / spans)} | common for index in range(count)]


def get(entries: Mapping[str, Any], path: str) -> Any:
    if path.startswith("braces["):
        return entry_at({"braces": listed_braces(entries)}, path)
    if path.startswith("braces.") and not isinstance(entries.get("braces"), Mapping):
        braces, key = listed_braces(entries), path.removeprefix("braces.")
        each = [entry_at(brace, key) for brace in braces] or [None]
        return len(braces) if key == "count" else each[0] if each.count(each[0]) == len(each) else None
    return entry_at(entries, path)


def put(entries: Mapping[str, Any], path: str, entry: Any) -> Entries:
    """A copy with one entry set, or removed if `entry` is None. Setting the count spaces the braces equally."""
    if path.startswith("braces["):
        return with_entry({**entries, "braces": listed_braces(entries)}, path, entry)
    if path == "braces.count":
        common = {key: value for key in _SHARED if (value := get(entries, f"braces.{key}")) is not None}
        return with_entry({**entries, "braces": common}, path, entry)
    if path.startswith("braces.") and isinstance(entries.get("braces"), list):
        key = path.removeprefix("braces.")
        return {**entries, "braces": [with_entry(brace, key, entry) for brace in listed_braces(entries)]}
    return with_entry(entries, path, entry)
