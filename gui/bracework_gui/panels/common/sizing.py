"""The fields that leave the member, and its number of braces, to be chosen for the least steel."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

from bracework.inputs.entries import Entries, with_entry
from bracework.units.measures import MASS, NUMBER
from bracework_gui.forms.editors import QuantityEdit, TextEdit
from bracework_gui.forms.fields import Field, Group, quantity
from bracework_gui.panels.common.braces import BRACE_COUNT


class _FamilyEdit(TextEdit):
    def __init__(self) -> None:
        super().__init__("Such as W10, W12")

    def _to_text(self, entry: Any) -> str:
        return ", ".join(map(str, entry)) if isinstance(entry, list) else str(entry)


class _CountEdit(QuantityEdit):
    """It also takes a range."""

    def _to_entry(self, text: str) -> Any:
        ends = re.fullmatch(r"(\d{1,4}) ?(?:-|–|to|\.\.) ?(\d{1,4})", text)
        return [int(end) for end in ends.groups()] if ends else super()._to_entry(text)

    def _to_text(self, entry: Any) -> str:
        return " to ".join(map(str, entry)) if isinstance(entry, list) else super()._to_text(entry)


BRACE_RANGE = replace(
    BRACE_COUNT,
    editor=partial(_CountEdit, NUMBER),
    tip=f"{BRACE_COUNT.tip} With a range, such as 1 to 5, the number that needs the least steel is chosen.",
)


def _put_family(entries: Entries, family: Any) -> Entries:
    """A family sets the section aside."""
    return with_entry(with_entry(entries, "section", None) if family else entries, "family", family)


_FAMILY = "While Section is empty, the lightest member of these families that passes is chosen."
_CONNECTION = "An allowance at each brace, which joins the total."
LEAST_STEEL = Group(
    "Least steel",
    [
        Field("family", "Choose from", _FAMILY, _FamilyEdit, put=_put_family),
        quantity("connection_mass", "Each connection", MASS, _CONNECTION, "None"),
        quantity("connection_cost", "Or its cost", NUMBER, f"{_CONNECTION} In any currency.", "None"),
        Field("steel_cost", "Cost of steel", 'In the same currency, as in "1.2 per lb".', TextEdit).when(
            lambda entries: "connection_cost" in entries or "steel_cost" in entries
        ),
    ],
    folded=True,
)
