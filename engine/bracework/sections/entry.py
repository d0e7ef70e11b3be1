"""A section as an input: a catalogue name, one of the engineer's own, the plates of a welded I, or bare properties."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import PlainValidator

from bracework.calculation.record import Cell, words
from bracework.errors import InputError
from bracework.inputs.fields import Model, Thickness, quantity, remembered
from bracework.sections import catalogue
from bracework.sections.own import defined
from bracework.sections.section import Section, bare, welded_i
from bracework.units.measures import AREA, INERTIA, LENGTH
from bracework.units.quantity import Quantity


class _Plates(Model):
    d: Thickness
    bf: Thickness
    tf: Thickness
    tw: Thickness


class _Properties(Model):
    area: Annotated[float, quantity(AREA, 1e-7, 1e3)]
    inertia: Annotated[float, quantity(INERTIA, 1e-15, 1e5)]


def _section(entry: object) -> Section:
    if isinstance(entry, str):
        return catalogue.find(entry)
    if not isinstance(entry, Mapping):
        raise InputError('Give a catalogue name such as "W14X90", plates { d, bf, tf, tw } or { area, inertia }.')
    if "shape" in entry:
        return defined(entry)
    if "area" in entry or "inertia" in entry:
        properties = _Properties.model_validate(entry)
        return bare(properties.area, properties.inertia)
    plates = _Plates.model_validate(entry)
    if 2 * plates.tf >= plates.d:
        raise InputError("The flanges leave no web. Make d more than twice tf.")
    if plates.tw >= plates.bf:
        raise InputError("The web is as wide as the flanges. Make bf more than tw.")
    return welded_i(plates.d, plates.bf, plates.tf, plates.tw)


def _member_section(entry: object) -> Section:
    if (section := _section(entry)).solid:
        raise InputError(f"{section.name} is a {section.shape}, which serves only as a tie. Choose another shape.")
    return section


SectionEntry = Annotated[Section, PlainValidator(_member_section), remembered()]
BraceSectionEntry = Annotated[Section, PlainValidator(_section)]
"""It may also be a rod or a flat."""


def described(section: Section) -> Cell:
    if section.own:
        return f"{section.name}, from the engineer's own table"
    if section.shape == "bare":
        return words("Area {}, inertia {}", Quantity(section.area, AREA), Quantity(section.ix, INERTIA))
    if section.welded:
        plates = (Quantity(size, LENGTH) for size in (section.d, section.bf, section.tf, section.tw))
        return words("Welded I, {} deep, flanges {} × {}, web {}", *plates)
    if catalogue.is_ambiguous(section.name):
        return f"{section.name} (metric name {catalogue.clear_name(section.name)})"
    return section.name
