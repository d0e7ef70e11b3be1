"""What columns and beams share: their steel, their brace member, their analysis, and what is left to be chosen."""

from collections.abc import Callable, Iterator, Mapping
from typing import Annotated, Any, Self

from pydantic import PlainValidator, PrivateAttr

from bracework.errors import InputError, Problem
from bracework.inputs.entries import Entries, copied
from bracework.inputs.fields import Flag, Length, Strength, choice, quantity
from bracework.inputs.loads import LoadByType
from bracework.model.brace_member import BraceMember
from bracework.model.combinations import Combination
from bracework.model.design import DesignWithBasis
from bracework.model.grades import GradeEntry, Product
from bracework.model.sizing import Families, FamiliesEntry, Price, count_range, families, with_count
from bracework.sections.section import Section
from bracework.units.measures import MASS, NUMBER
from bracework.units.words import flag_of


def _yes_no_or_auto(entry: object) -> bool | None:
    if str(entry).strip().lower() == "auto":
        return None
    if (flag := flag_of(entry)) is None:
        raise InputError('Use true, false or "auto".')
    return flag


class VerifiedDesign(DesignWithBasis):
    """A member whose braces analysis verifies."""

    grade: GradeEntry | None = None
    fy: Strength = 0.0
    """If it is left out, `settled` takes it from the grade."""
    brace: BraceMember | None = None
    length: Length
    bracing: Annotated[str, choice("point", "panel")] = "point"
    nonlinear: Flag = True
    residual_stress: Annotated[float, quantity(NUMBER, 0, 0.9)] = 0.3
    residual_pattern: Annotated[str, choice("rolled", "welded")] | None = None
    hardening: Annotated[float, quantity(NUMBER, 0, 0.1)] = 0.0
    shell: Annotated[bool | None, PlainValidator(_yes_no_or_auto)] = None
    """None stands for "auto"."""
    plate_imperfection: Annotated[float, quantity(NUMBER, 0, 2)] = 0.5
    outlast: Flag = False
    sizing: Annotated[str, choice("verified", "basis")] = "verified"
    family: FamiliesEntry = Families()
    """With no `section`, the lightest of these that passes is found."""
    connection_mass: Annotated[float, quantity(MASS, 1e-3, 1e6, zero=True)] = 0.0
    connection_cost: Annotated[float, quantity(NUMBER, 0, 1e12)] = 0.0
    steel_cost: Price | None = None
    _whole: Self | None = PrivateAttr(None)
    _strongest: Entries | None = PrivateAttr(None)

    @classmethod
    def from_entries(cls, entries: Mapping[str, Any]) -> Self:
        """One that leaves its section or its braces to be chosen has the heaviest section and the most braces."""
        name, faults = str(entries.get("name", "")), []
        open_section = "family" in entries and entries.get("section") is None
        try:
            counts = count_range(entries)
        except InputError as error:
            raise InputError([Problem("braces.count", str(error), name)]) from None
        try:
            sections = (
                [{"section": each.entry} for each in families(entries["family"]).choices] if open_section else [{}]
            )
        except InputError as error:
            raise InputError([Problem("family", str(error), name)]) from None
        if not (counts or open_section):
            return super().from_entries(entries)
        for section in reversed(sections):
            strongest = (with_count(entries, counts[-1]) if counts else dict(entries)) | section
            try:
                design = super().from_entries(strongest).changed(kind=entries.get("kind"))
            except InputError as error:
                faults.append(error)
                continue
            design._entries, design._strongest = copied(entries), strongest
            return design
        renamed = {"section": "family"} if open_section else {}
        raise InputError(
            Problem(renamed.get(each.field, each.field), each.message, name) for each in faults[0].problems
        )

    @property
    def searches(self) -> bool:
        return self._strongest is not None

    @property
    def strongest(self) -> Entries:
        return self._strongest or self._entries

    @property
    def open_section(self) -> bool:
        return self.searches and self._entries.get("section") is None

    @property
    def counts(self) -> range | None:
        """The numbers of braces to choose from."""
        return count_range(self._entries)

    @property
    def section_name(self) -> str:
        raise NotImplementedError

    @property
    def brace_count(self) -> int:
        raise NotImplementedError

    @property
    def mass(self) -> float:
        """Of the member itself."""
        raise NotImplementedError

    def could_carry(self, section: Section) -> bool:
        """False only if this section would yield under the load, however it is braced."""
        return True

    def most_fy(self, section: Section) -> float:
        return max(self.fy, Product.of(section).strengths(self.grade, None, None).fy) if self.grade else self.fy

    @property
    def mass_of_a_connection(self) -> float:
        return self.connection_mass + (self.connection_cost / self.steel_cost if self.steel_cost else 0.0)

    @property
    def least_brace_mass(self) -> float:
        """Per unit length."""
        if not self.brace or self.brace.section:
            return self.brace.section.mass if self.brace and self.brace.section else 0.0
        return min(section.mass for family in self.brace.family for section in family.sections)

    def total_mass(self, brace_mass: float | None) -> float | None:
        """The member, and at each point a brace member of this mass per length and a connection."""
        if self.brace and self.brace_count and brace_mass is None:
            return None
        each = (brace_mass or 0.0) * self.brace.length * self.brace.count if self.brace else 0.0
        return self.mass + self.brace_count * (each + self.mass_of_a_connection)

    @property
    def product(self) -> Product:
        raise NotImplementedError

    def with_loads(self, value: Callable[[float], float]) -> Self:
        """With each of `loads` replaced."""
        return self.changed(brace=self.brace and self.brace.with_loads(value))

    def main_load(self, combination: Combination) -> float:
        """The size of what the bracing is there for. The leading combination has the largest."""
        raise NotImplementedError

    def under(self, combination: Combination) -> Self:
        """With plain factored loads."""
        design = self.whole.with_loads(combination.of)
        design._combination, design._whole = combination, self.whole
        return design

    @property
    def whole(self) -> Self:
        """As it was before `under`."""
        return self._whole or self

    @property
    def load_source(self) -> str:
        return self.combination.name if self.whole.load_types and self.combination.name else "Input"

    @property
    def service_line_load(self) -> float:
        """The largest on the brace member, of either sign. A plain value counts in full."""
        whole = self.whole
        load = whole.brace.line_load if whole.brace else 0.0
        return max(abs(each.of(load)) for each in whole.load_combinations(service=True))

    def loads(self) -> Iterator[tuple[str, float]]:
        if self.brace:
            yield from (("brace.axial", self.brace.axial), ("brace.line_load", self.brace.line_load))

    @property
    def has_self_weight(self) -> bool:
        return bool(self.brace and self.brace.self_weight)

    def gaps(self) -> Iterator[tuple[str, str]]:
        yield from super().gaps()
        if not (self.fy or self.grade):
            yield "fy", "This is needed. Enter a value, or choose a grade."
        elif self.grade and (fault := self.product.fault(self.grade)):
            yield "grade", f"{fault}. Choose another grade, or leave it out and enter Fy."

    def settled(self) -> Self:
        design = self.changed(fy=self.product.strengths(self.grade, self.fy, None).fy) if self.grade else self
        if not design.load_types:
            return design
        leading = max(design.load_combinations(), key=design.main_load)
        return design.with_loads(
            lambda load: LoadByType.of(load.cases, leading.of(load)) if isinstance(load, LoadByType) else load
        )

    def conflicts(self) -> Iterator[tuple[str, str]]:
        if self.connection_cost and not self.steel_cost:
            yield "steel_cost", 'A connection\'s cost is weighed against that of steel. Enter it, as in "1.2 per lb".'
        if brace := self.brace:
            yield from ((f"brace.{field}", message) for field, message in brace.conflicts())
            if brace.action == "tie" and any(each.of(brace.axial) > 0 for each in self.load_combinations()):
                yield "brace.axial", "A tie cannot take compression. Enter tension as negative, or make it a strut."
