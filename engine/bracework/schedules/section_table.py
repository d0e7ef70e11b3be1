"""Reads the engineer's own section table."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bracework.errors import InputError, Problem
from bracework.inputs import Entries
from bracework.schedules.fields import Field, Vocabulary, amended, model_fields, named
from bracework.schedules.layout import recognised
from bracework.schedules.placing import place_fault
from bracework.schedules.reading import sheets_left_out
from bracework.schedules.sheet import Sheet
from bracework.schedules.table import Record, Table, read_table
from bracework.sections.own import name_key
from bracework.sections.own_section import OwnSection, own_section

_EXAMPLE = "name,shape,d (mm),bf (mm),tw (mm),tf (mm)"
_SERIES = {
    "I": "i h w m s hp ub uc ubp ukb ukc ipe ipn he hea heb hem hd hl hw hn hm ismb ishb rolledi",
    "welded-I": "weldedi welded wwf wb wc pg plategirder",
    "channel": "channel c mc u pfc upn upe unp ismc",
    "tee": "tee t wt mt st",
    "angle": "angle l ea ua isa",
    "box": "box rhs shs",
    "tube": "tube chs pipe round",
    "properties": "properties",
}
_SHAPES = {word: shape for shape, words in _SERIES.items() for word in words.split()}
_DIMENSIONS = ("d", "bf", "tw", "tf")


class SectionTable(NamedTuple):
    """A row with a problem is not among the `sections`."""

    sections: list[Entries]
    problems: list[Problem]
    notices: list[str]


def read_sections(sheets: Sequence[Sheet]) -> SectionTable:
    """From every visible sheet that has the headings. Raises InputError for faults in those."""
    read = [each for each in sheets if not each.hidden and len(recognised(each, _vocabulary(each))) > 2] or sheets[:1]
    found, taken = SectionTable([], [], sheets_left_out(sheets, read)), set[str]()
    for sheet in read:
        table = read_table(sheet, _vocabulary(sheet))
        if stops := table.heading_problems():
            raise InputError(stops)
        found.notices.extend(table.notices)
        for record in table.records:
            entries = _definition(table, record)
            if name_key(entries) in taken:
                place_fault(table, record, "name", "An earlier row has this name. Change one of them.")
            if record.faults:
                found.problems.extend(table.row_problems(record))
            else:
                found.sections.append(entries)
                taken.add(name_key(entries))
    return found


def _definition(table: Table, record: Record) -> Entries:
    """With no shape given, the letters of the name may tell it."""
    entries = table.entries(record)
    record.name = str(entries.get("name", ""))
    if "shape" not in entries:
        letters = re.search("[a-z]+", record.name.lower())
        if not any(key in entries for key in _DIMENSIONS):
            entries["shape"] = "properties"
        elif letters and len(letters[0]) > 1 and letters[0] in _SHAPES:
            entries["shape"] = _SHAPES[letters[0]]
    try:
        own_section(entries)
    except InputError as error:
        for problem in error.problems:
            cure = f"Give it in a column of its own, as one of {', '.join(_SERIES)}."
            place_fault(table, record, problem.field, cure if problem.field not in entries and problem.field == "shape" else problem.message)
    return {key: entries[key] for key in OwnSection.model_fields if key in entries}


def _vocabulary(sheet: Sheet) -> Vocabulary:
    """A European table has z for the minor axis, y for the major, h for the depth, and d for the web's alone."""
    fields = {field.key: field for field in model_fields(OwnSection)}
    probes = [replace(fields["ix"], key="iz", title="Iz", names=("izz",)), replace(fields["ix"], names=("ixx",))]
    probes += [fields["d"], replace(fields["d"], key="h", title="h"), replace(fields["bf"], names=("b",)), fields["tw"]]
    seen = recognised(sheet, Vocabulary([*probes, fields["tf"]], _EXAMPLE))
    european = "iz" in seen
    major, minor = "yz" if european else "xy"
    changes = {
        "name": named("Name", "section, designation, label, profile, size, section name", form="text"),
        "shape": named("Shape", "type, section type", words=_SHAPES, needed=False),
        "family": named("Family", "series, group", form="text"),
        "d": named("Depth", "height, diameter, od, outside diameter" + ", h" * (european or seen.isdisjoint({"d", "ix"}))),
        "bf": named("Width", "b, flange width"),
        "tw": named("Web thickness", "t, wall, thickness, wall thickness, tdes"),
        "tf": named("Flange thickness"),
        "area": named("Area", "a, ag"),
        "j": named("Torsion constant", "j, it, torsional constant"),
        "cw": named("Warping constant", "iw"),
    }
    for own, axis in (("x", major), ("y", minor)):
        changes[f"i{own}"] = named(f"I{axis}", f"i{axis}{axis}")
        changes[f"s{own}"] = named(f"Wel,{axis}", "" if european else f"s{axis}{axis}")
        changes[f"z{own}"] = named(f"Wpl,{axis}", "" if european else f"z{axis}{axis}")
    return _Spelt(amended(iter(fields.values()), changes), _EXAMPLE, unspoken=_unspoken(european, "h" in seen))
