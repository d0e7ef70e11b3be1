"""The pieces of a calculation, gathered as its parts are worked."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from bracework.calculation import (
    Calculation,
    Cell,
    Check,
    Drawing,
    Figure,
    Note,
    Ranking,
    Table,
    Value,
    governing_ratio,
    overall,
)
from bracework.inputs import Design
from bracework.sheet import Working


@dataclass
class Findings:
    sheets: list[Working] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    values: dict[str, Value] = field(default_factory=dict)
    advisory: list[Check] = field(default_factory=list)
    """Checks by analysis that do not count, because the design is sized to its basis alone."""

    def warn_of_advisory(self) -> None:
        for check in self.advisory:
            if check.status != "pass":
                problem = check.reason or f"{check.title.lower()} fails"
                self.notes.append(Note(f"Sized to the basis alone. In analysis, {problem}.", "warning"))

    def results(self, keys: Iterable[str]) -> dict[str, Value]:
        """Every one of `keys`. Where two sheets give a key, the first counts."""
        results: dict[str, Value] = dict.fromkeys(keys)
        for sheet in reversed(self.sheets):
            results |= sheet.results()
        return results | self.values | {"ratio": governing_ratio(self.checks)}

    def calculation(
        self,
        design: Design,
        verdict: str,
        keys: Iterable[str],
        inputs: Iterable[tuple[str, Cell]],
        figures: Iterable[Figure],
        ranking: Ranking | None,
        drawing: Drawing | None,
        *,
        provisional: bool,
        own_sheets: int,
    ) -> Calculation:
        """The sheets after the first `own_sheets` are for comparison."""
        return Calculation(
            design.name,
            design.kind,
            overall(self.checks),
            verdict,
            self.results(keys),
            tuple(self.checks),
            tuple(step for sheet in self.sheets for step in sheet.steps),
            tuple(self.notes),
            tuple(inputs),
            {table.key: table for table in self.tables},
            {figure.key: figure for figure in figures},
            ranking,
            drawing,
            provisional=provisional,
            comparisons=tuple(sheet.part for sheet in self.sheets[own_sheets:]),
        )
