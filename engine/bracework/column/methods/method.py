"""What a hand method is, and the steps that several of them share."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from bracework.calculation import Array
from bracework.column.design import ColumnDesign
from bracework.column.strength import column_sheet
from bracework.sheet import Batch, Sheet, Working
from bracework.units.measures import FORCE, STIFFNESS


@dataclass(frozen=True)
class Method:
    """`prepare` sets beta_br, if the method asks for a stiffness, and raises NotCovered outside the method's range.

    `force` then sets P_br, if it asks for a strength. It may use the brace's own stiffness beta_act and strength R_c,
    and it runs on a whole family of sections too. `shares` gives each brace's stiffness as a share of beta_br.
    """

    key: str
    name: str
    source: str
    scope: str
    prepare: Callable[[Working, ColumnDesign], None]
    force: Callable[[Sheet, ColumnDesign], None] | None
    shares: Callable[[Working, ColumnDesign], Sequence[float]] | None = None


class Requirement:
    """A method applied to one column. Stiffness and force are for one column of a row."""

    def __init__(self, method: Method, design: ColumnDesign) -> None:
        self.method, self._design = method, design
        self.sheet = column_sheet(f"{method.name}", design)
        method.prepare(self.sheet, design)
        self.stiffness: float | None = self.sheet.values.get("beta_br")
        """Infinite where no stiffness is enough."""

    def at_each_brace(self) -> list[float]:
        shares = (
            self.method.shares(self.sheet, self._design) if self.method.shares else [1.0] * len(self._design.points)
        )
        return [share * (self.stiffness or 0.0) for share in shares]

    def forces(self, stiffnesses: Array, strengths: Array | float = math.inf) -> Array:
        """The required strength of many braces at once. It is infinite where the method finds no equilibrium."""
        if self.method.force is None:
            return np.zeros(len(stiffnesses))
        batch = Batch(len(stiffnesses))
        batch.values = self.sheet.values | {"beta_act": stiffnesses, "R_c": strengths}
        self.method.force(batch, self._design)
        return np.where(batch.reasons == "", batch.array("P_br"), np.inf)

    def force(self, stiffness: float, strength: float | None) -> float | None:
        """The required strength of the design's own brace, with its steps. Raises NotCovered if it has no bound."""
        if self.method.force is None:
            return None
        self.sheet.given("beta_act", "Stiffness of the brace", stiffness, STIFFNESS, "The brace as designed")
        self.sheet.given("R_c", "Available strength of the brace", strength or math.inf, FORCE, "The brace as designed")
        self.method.force(self.sheet, self._design)
        return float(self.sheet.values["P_br"])
