"""Turns the inputs to vary into a study's plan."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Any, NoReturn, TypeVar

import numpy as np

from bracework.calculation.record import Output
from bracework.calculation.study_plan import Case, Plan, Plot
from bracework.designs.kinds import KINDS
from bracework.errors import InputError, Problem, quoted, suggest
from bracework.model.design import Design
from bracework.sections.own import with_own_sections
from bracework.units.commas import with_commas_resolved
from bracework.units.entries import meaning_of
from bracework.units.measures import LENGTH, NUMBER, TYPED, Measure
from bracework.units.parse import read, read_position, share_of_length
from bracework.units.quantity import Quantity
from bracework.units.reading import Position, Reading

MOST_POINTS = 100_000
_Read = TypeVar("_Read")
_THOUSANDS = re.compile(r"(?<![\w.])\d{1,3},\d{3}(?!\d)")
_ENDS_BARE = re.compile(r"[-+−]?\d[\d. ']*+(?<=\d)|.{0,200}['’′ (*/+-]\d++")
"""What may be a number's digits up to its comma."""


def spread(first: str, last: str, count: int, *, log: bool = False) -> list[str]:
    """`count` entries from `first` to `last`, in the unit of the first."""
    if not 2 <= count <= MOST_POINTS:
        raise InputError(f"A range needs from 2 to {MOST_POINTS} points. Change their number.")
    positions = [read_position(text) for text in (first, last)]
    if any(positions):
        start, end = (at or Position(0, read(text, LENGTH)) for at, text in zip(positions, (first, last), strict=True))
        if not (offset := start.offset or end.offset):
            return [f"{share:.12g}L" for share in _steps(start.share, end.share, count, log)]
        if log:
            raise InputError(
                "Logarithmic steps need two lengths, or two fractions of L. Change an end, or use equal steps."
            )
        ends = [at.along(0) / offset.unit.size for at in (start, end)]
        steps = zip(_steps(start.share, end.share, count, log), _steps(ends[0], ends[1], count, log), strict=True)
        return [Position(share, offset._replace(number=size) if size else None).plain for share, size in steps]
    reading, measure = _reading(first) or _refuse(first)
    numbers = _steps(reading.number, read(last, measure).value / reading.unit.size, count, log)
    if reading.inches:
        numbers = [inches / 12 for inches in _steps(12 * numbers[0], 12 * numbers[-1], count, log)]
    return [reading._replace(number=number).plain for number in numbers]


def _steps(first: float, last: float, count: int, log: bool) -> list[float]:
    """The ends are as given, and those between them are rounded."""
    if log and min(first, last) <= 0:
        raise InputError("Logarithmic steps cannot reach zero. Start above it, or use equal steps.")
    inner = (np.geomspace if log else np.linspace)(first, last, count)[1:-1]
    return [first, *(float(f"{number:.6g}") for number in inner), last]


def _refuse(text: str) -> NoReturn:
    """With the reason why it is no length, which is also why it is no other quantity."""
    try:
        read(text, LENGTH)
    except InputError as error:
        if not str(error).startswith("Cannot read"):
            raise
    raise InputError(f"A range cannot start at {quoted(text)}. Give two quantities, or two fractions of L.")


def listed(text: str) -> list[Any]:
    """The entries that "FIRST:LAST:COUNT", with an optional ":log", or "A,B,C" or "A;B;C" stands for."""
    match [part.strip() for part in text.split(":")]:
        case [first, last, count, *log] if count.isdecimal() and len(count) < 10 and log in ([], ["log"]):
            first, last = _commas_resolved([first, last])
            return spread(first, last, int(count), log=bool(log))
        case [choices] if choices.strip("; "):
            flags = {"true": True, "false": False}
            return [flags.get(choice.lower(), choice) for choice in _commas_resolved(_split_values(choices))]
    raise InputError(f'Cannot read the values {quoted(text)}. Write them like "400 kip:800 kip:9" or "W14X90,W14X109".')


def _split_values(text: str) -> list[str]:
    """At semicolons if there are any. Otherwise at commas, but for those inside a value that ", " sets apart."""
    if ";" in text:
        return list(filter(None, map(str.strip, text.split(";"))))
    parts, values = re.split(r",\s+", text), list[str]()
    for part in map(str.strip, parts):
        pieces = [piece.strip() for piece in part.split(",")]
        split_numbers = [f"{a},{b}" for a, b in pairwise(pieces) if _ENDS_BARE.fullmatch(a) and b[:1].isdecimal()]
        if split_numbers and len(parts) > 1 and _has_unit(part):
            values.append(part)
        elif _THOUSANDS.search(part) or any(len(parts) > 1 or _has_unit(number) for number in split_numbers):
            problem = f"A comma in {quoted(part)} could separate two values, or mark decimals or thousands."
            raise InputError(f"{problem} Separate the values with semicolons, and give each its unit.")
        else:
            values += pieces
    return values


def _has_unit(text: str) -> bool:
    """Whether it is one quantity with a unit, whatever its commas mean."""
    if not text.strip("0123456789.,+-eE "):
        return False
    return any(meaning_of(re.sub(r"(?<=\d),(?=\d{3})", "", text), measure) for measure in TYPED[1:])


def _commas_resolved(values: list[str]) -> list[str]:
    """As in a project file, each 1,250 goes by the other numbers."""
    return list(with_commas_resolved([{"values": values}])[0]["values"])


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
    x, places, names = _x_axis(titles.get(path, path), along, getattr(design, "length", 0.0))
    cases, base = [], design.entries
    for second in across:
        entries = kind.put(base, other, second) if other else base
        label = "" if not other else Quantity(r[0].value, r[1]) if (r := _reading(second)) else str(second)
        varied = (with_own_sections(kind.put(entries, path, entry), design.own_sections) for entry in along)
        cases += [Case(each, at, label) for each, at in zip(varied, places, strict=True)]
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


def _x_axis(title: str, entries: Sequence[Any], length: float) -> tuple[Output, list[float], tuple[str, ...]]:
    """The first entry says what they all measure."""
    texts = list(map(str, entries))
    if shares := _all_read(share_of_length, texts):
        return Output(f"{title}, as a share of L", NUMBER), shares, ()
    if length and (lengths := _all_read(partial(meaning_of, measure=LENGTH), texts)):
        return Output(title, LENGTH), [at.along(length) if isinstance(at, Position) else at.value for at in lengths], ()
    if (first := _reading(texts[0])) and (readings := _all_read(partial(_value, measure=first[1]), texts)):
        return Output(title, first[1]), readings, ()
    return Output(title, NUMBER), [float(index) for index in range(len(entries))], tuple(texts)


def _value(text: str, measure: Measure) -> float | None:
    try:
        return read(text, measure).value
    except InputError:
        return None


def _all_read(reader: Callable[[str], _Read | None], texts: list[str]) -> list[_Read]:
    """Nothing, if one cannot be read."""
    found = []
    for text in texts:
        if (each := reader(text)) is None:
            return []
        found.append(each)
    return found


def _geometric(places: list[float]) -> bool:
    if len(places) < 3 or min(places) <= 0 or max(places) < 5 * min(places):
        return False
    return bool(np.ptp(np.diff(np.log(places))) < 1e-3)
