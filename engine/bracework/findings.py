"""The pieces of a calculation, gathered as its parts are worked."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from bracework.calculation import Check, Note, Table, Value, governing_ratio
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
