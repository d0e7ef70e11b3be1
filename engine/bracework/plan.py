"""What a study is to work out: its cases, and the plots that their results make."""

from dataclasses import dataclass
from typing import NamedTuple

from bracework.calculation import Cell, Output, Series
from bracework.inputs import Entries
from bracework.units.measures import Measure


class Case(NamedTuple):
    """One point. Points with the same `curve` are joined, and a relative plot divides a result by `reference`."""

    entries: Entries
    x: float
    curve: Cell = ""
    reference: float = 1.0


class Plot(NamedTuple):
    """The first of `keys` is drawn solid, and any other dashed."""

    title: str
    measure: Measure
    keys: tuple[str, ...]
    relative: bool = False


@dataclass(frozen=True)
class Plan:
    """With no `plots`, every result is worked out. Where x counts through choices, `names` lists them."""

    title: str
    kind: str
    x: Output
    cases: tuple[Case, ...]
    plots: tuple[Plot, ...] = ()
    curve_title: str = ""
    names: tuple[str, ...] = ()
    log: bool = False
    guides: tuple[Series, ...] = ()
    basis: str = ""
    """What the cases assume, in words."""

    @property
    def keys(self) -> frozenset[str]:
        return frozenset(key for plot in self.plots for key in plot.keys)
