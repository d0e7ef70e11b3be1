"""Turns the inputs to vary into a study's plan."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from bracework.calculation import Output
from bracework.errors import InputError, Problem, suggest
from bracework.inputs import Design
from bracework.kinds import KINDS
from bracework.plan import Case, Plan, Plot
from bracework.units.measures import NUMBER, TYPED, Measure
from bracework.units.parse import Reading, read, share_of_length
from bracework.units.quantity import Quantity

MOST_POINTS = 100_000


def spread(first: str, last: str, count: int, *, log: bool = False) -> list[str]:
    """`count` entries from `first` to `last`, in the unit of the first."""
    if not 2 <= count <= MOST_POINTS:
        raise InputError(f"A range needs from 2 to {MOST_POINTS} points. Change their number.")
    shares = [share for text in (first, last) if (share := share_of_length(text)) is not None]
    if len(shares) == 2:
        ends, unit = shares, "L"
    else:
        start = _reading(first)
        if start is None or shares:
            raise InputError(f'Cannot step from "{first}" to "{last}". Give two quantities, or two shares of L.')
        reading, measure = start
        ends, unit = [reading.number, read(last, measure).value / reading.unit.size], f" {reading.unit.label}"
    if log and min(ends) <= 0:
        raise InputError("Logarithmic steps cannot reach zero. Start above it, or use equal steps.")
    steps = np.geomspace if log else np.linspace
    return [f"{number:.6g}{unit}".strip() for number in steps(ends[0], ends[1], count)]


def listed(text: str) -> list[Any]:
    """The entries that "FIRST:LAST:COUNT", with an optional ":log", or "A,B,C" stands for."""
    match [part.strip() for part in text.split(":")]:
        case [first, last, count, *log] if count.isdecimal() and log in ([], ["log"]):
            return spread(first, last, int(count), log=bool(log))
        case [choices] if re.search(r"(?<![\w.])\d{1,3},\d{3}(?!\d)", choices):
            raise InputError(
                f'A comma in "{text}" could part two values or mark thousands. Put a space after it, or remove it.'
            )
        case [choices] if choices:
            flags = {"true": True, "false": False}
            return [flags.get(choice.strip(), choice.strip()) for choice in choices.split(",")]
    raise InputError(f'Cannot read the values "{text}". Write them like "400 kip:800 kip:9" or "W14X90,W14X109".')


def sweep(
    design: Design,
    vary: Mapping[str, Sequence[Any]],
    results: Sequence[str] = (),
    titles: Mapping[str, str] | None = None,
) -> Plan:
    """The first input in `vary` runs along x, and each value of the second makes a curve."""
    kind, titles = KINDS[design.kind], titles or {}
    if not 1 <= len(vary) <= 2 or not all(len(entries) and not isinstance(entries, str) for entries in vary.values()):
        raise InputError([Problem("vary", "Give one or two inputs, each with a list of values.")])
    (path, along), (other, across) = [*vary.items(), ("", [None])][:2]
    if len(along) * len(across) > MOST_POINTS:
        raise InputError([Problem("vary", f"That is {len(along) * len(across)} points. Use at most {MOST_POINTS}.")])
    plottable = [key for key, output in kind.outputs.items() if output.single]
    for key in results:
        if key not in plottable:
            raise InputError([Problem("result", f'"{key}" is not a result to plot. {suggest(key, plottable)}')])
    x, places, names = _abscissa(titles.get(path, path), along)
    cases, base = [], design.entries
    for second in across:
        entries = kind.put(base, other, second) if other else base
        label = "" if not other else Quantity(r[0].value, r[1]) if (r := _reading(second)) else str(second)
        cases += [Case(kind.put(entries, path, entry), at, label) for entry, at in zip(along, places, strict=True)]
    plots = tuple(result_plot(design.kind, key) for key in results)
    title = f"{design.name}, as {titles.get(path, path).lower()} varies"
    curve_title = titles.get(other, other)
    return Plan(title, design.kind, x, tuple(cases), plots, curve_title, names, _geometric(places) and not names)


def result_plot(kind: str, key: str) -> Plot:
    output = KINDS[kind].outputs[key]
    return Plot(output.title, output.measure, (key,))


def chart(design: Design, name: str) -> Plan:
    """A published chart, for this design or its section."""
    charts = KINDS[design.kind].charts
    if name not in charts:
        raise InputError([Problem("preset", f'"{name}" is not a preset. {suggest(name, charts)}')])
    return charts[name][1](design)


def _reading(entry: object) -> tuple[Reading, Measure] | None:
    for measure in TYPED:
        try:
            return read(str(entry), measure), measure
        except InputError:
            continue
    return None


def _abscissa(title: str, entries: Sequence[Any]) -> tuple[Output, list[float], tuple[str, ...]]:
    shares = [share for entry in entries if (share := share_of_length(str(entry))) is not None]
    if len(shares) == len(entries):
        return Output(f"{title}, as a share of L", NUMBER), shares, ()
    readings = [reading for reading in map(_reading, entries) if reading]
    if len(readings) == len(entries) and len({measure for _, measure in readings}) == 1:
        return Output(title, readings[0][1]), [reading.value for reading, _ in readings], ()
    return Output(title, NUMBER), [float(index) for index in range(len(entries))], tuple(map(str, entries))


def _geometric(places: list[float]) -> bool:
    if len(places) < 3 or min(places) <= 0 or max(places) < 5 * min(places):
        return False
    return bool(np.ptp(np.diff(np.log(places))) < 1e-3)
