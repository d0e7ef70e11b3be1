"""Refuses a section's name where it could be either a US or a metric one."""

from collections.abc import Iterator, Mapping
from typing import Any

from bracework.errors import InputError, Problem, quoted, shortened
from bracework.inputs.entries import tables_in
from bracework.sections import catalogue
from bracework.units.entries import meaning_of
from bracework.units.measures import FORCE, LENGTH, STRESS
from bracework.units.reading import Reading

_TELLING = {"length": LENGTH, "height": LENGTH, "load": FORCE, "fy": STRESS}
"""The keys whose units show which system the engineer works in."""


def ambiguous_names(entries: Mapping[str, Any]) -> list[tuple[str, str]]:
    """The path and the text of each in a design."""
    names = {name for table in tables_in(entries) if isinstance(name := table.get("section"), str)}
    ambiguous = set(filter(catalogue.is_ambiguous, names))
    return [(path, name) for path, name in _texts(entries, "section") if name in ambiguous] if ambiguous else []


def refuse_ambiguous_names(entries: Mapping[str, Any], *, si_project: bool = False) -> None:
    """Such a name has its US meaning only where neither the project nor most of the design is in SI units."""
    if (named := ambiguous_names(entries)) and (si_project or _is_metric(entries)):
        raise InputError(Problem(path, _both_meanings(name), str(entries.get("name", ""))) for path, name in named)


def _both_meanings(name: str) -> str:
    us, metric = catalogue.find(name), catalogue.metric_meaning(name)
    return (
        f"{quoted(name)} is the US name of one section and the metric name of another. "
        f"Write {catalogue.clear_name(us.name)} for the one that is {us.d * 1e3:.0f} mm across, "
        f"or {metric.name} for the one that is {metric.d * 1e3:.0f} mm."
    )


def _is_metric(entries: Mapping[str, Any]) -> bool:
    read = (meaning_of(text, measure) for key, measure in _TELLING.items() for _, text in _texts(entries, key))
    return sum(-1 if each.unit.us else 1 for each in read if isinstance(each, Reading)) > 0


def _texts(table: Mapping[str, Any], key: str, path: str = "") -> Iterator[tuple[str, str]]:
    """The path and the text of each entry with this key, in a table and those inside it."""
    for own, entry in table.items():
        if isinstance(entry, str):
            if own == key:
                yield path + key, entry
        elif isinstance(entry, Mapping):
            yield from _texts(entry, key, f"{path}{shortened(own)}.")
        elif isinstance(entry, list | tuple):
            for number, row in enumerate(entry, 1):
                if isinstance(row, Mapping):
                    yield from _texts(row, key, f"{path}{shortened(own)}[{number}].")
