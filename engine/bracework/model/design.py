"""What every kind of design has."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import PrivateAttr

from bracework.errors import InputError, Problem
from bracework.inputs.entries import Entries, copied
from bracework.inputs.fields import Model, Words, choice, validated
from bracework.inputs.loads import LOAD_TYPES
from bracework.model.combinations import (
    FACTORED,
    Combination,
    Counts,
    OwnCombination,
    Rule,
    case_counts,
    own_worked_out,
    unequal_lists,
    worked_out,
)
from bracework.units import measures
from bracework.units.parse import parse


class Design(Model):
    """What every kind of design has."""

    kind: Words
    name: Words
    notes: Words = ""
    member_check: Annotated[str, choice("here", "by-others")] = "here"
    """Who checks the strength of the braced member itself."""
    unresolved: Words = ""
    """What the design does not cover, a line for each. It is incomplete until this is emptied."""
    _entries: Entries = PrivateAttr(default_factory=dict)
    _sections: Sequence[Entries] = PrivateAttr(())

    @classmethod
    def from_entries(cls, entries: Mapping[str, Any]) -> Self:
        name = str(entries.get("name", ""))
        try:
            length = parse(str(entries.get("length")), measures.LENGTH)
        except InputError:
            length = 0.0
        context = {"length": length if 1e-3 <= length <= 1e4 else None} if "length" in cls.model_fields else {}
        design = validated(cls, entries, name, context)
        _refuse(design.gaps(), name)
        design = design.settled()
        _refuse(design.conflicts(), name)
        design._entries = copied(entries)
        return design

    def among(self, sections: Sequence[Entries]) -> Self:
        """Tells the design of its project's own sections, which a study of it may name."""
        self._sections = sections
        return self

    @property
    def by_others(self) -> bool:
        return self.member_check == "by-others"

    @property
    def own_sections(self) -> Sequence[Entries]:
        return self._sections

    def steel_values(self) -> Iterator[tuple[str, str, float | None]]:
        """Whose steel it is, the key ("fy", "fu", "e" or "g") and the value."""
        return iter(())

    def gaps(self) -> Iterator[tuple[str, str]]:
        """As `conflicts`, for the faults that leave the steel or the loads unknown."""
        return iter(())

    def settled(self) -> Self:
        """With the values that follow from others, such as a grade's yield stress."""
        return self

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """The field and the message for each fault that involves more than one field."""
        return iter(())

    @property
    def entries(self) -> Entries:
        return dict(copied(self._entries))


def _refuse(faults: Iterator[tuple[str, str]], name: str) -> None:
    if problems := [Problem(field, message, name) for field, message in faults]:
        raise InputError(problems)


class DesignWithBasis(Design):
    """A standard makes a subclass of each kind, with its own bases and keys."""

    basis: str
    combinations: str | tuple[OwnCombination, ...]
    _combination: Combination | None = PrivateAttr(None)

    @property
    def load_factor(self) -> float:
        """Stability is judged at this multiple of the load."""
        return 1.0

    def loads(self) -> Iterator[tuple[str, float]]:
        """Each field that may be a load by type, with its value."""
        return iter(())

    @property
    def has_self_weight(self) -> bool:
        return False

    def combination_rules(self, *, service: bool) -> tuple[Rule, ...]:
        """The standard's, for strength or at service load."""
        raise NotImplementedError

    @cached_property
    def load_types(self) -> dict[str, int]:
        """Those that are entered, each with its number of alternative cases."""
        return case_counts(load for _, load in self.loads())

    def load_combinations(self, *, service: bool = False) -> tuple[Combination, ...]:
        """Service loads follow the standard's rules, even where the engineer's own combinations are for strength."""
        if not (count := self._counts()):
            return (FACTORED,)
        if service or isinstance(self.combinations, str):
            return worked_out(self.combination_rules(service=service), count)
        return own_worked_out(self.combinations, count)

    def _counts(self) -> Counts:
        count = ({"dead": 1} if self.has_self_weight else {}) | self.load_types
        return tuple((type, count[type]) for type in LOAD_TYPES if type in count)

    @property
    def uncombined(self) -> list[str]:
        """The load types that none of the engineer's own combinations includes."""
        if isinstance(self.combinations, str):
            return []
        included = {"factored"} | {type for own in self.combinations for type, _ in own.factors}
        return [type for type, _ in self._counts() if type not in included]

    @property
    def combination(self) -> Combination:
        """The one that `under` applied."""
        return self._combination or FACTORED

    def gaps(self) -> Iterator[tuple[str, str]]:
        return unequal_lists(self.loads())
