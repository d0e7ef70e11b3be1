"""The pieces of a calculation, gathered as its parts are worked."""

from dataclasses import dataclass, field

from bracework.calculation import Check, Note, Table, Value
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
