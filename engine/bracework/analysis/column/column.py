"""The column as the analysis sees it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from bracework.analysis.column.pieces import CLOSEST, Pieces, Segment, cut
from bracework.analysis.tolerances import ERECTION, Limits
from bracework.calculation.record import Array


class Push(NamedTuple):
    """What the braces' own loads would put into each spring if the column did not resist, and the end moments.

    Either may act either way. Moments of one sign bend the column in single curvature.
    """

    forces: tuple[float, ...]
    reverses: bool
    """Whether a brace is the worse for being relieved of it, as a strut is in the other direction."""
    moments: tuple[float, float] = (0.0, 0.0)

    @property
    def parts(self) -> list["Push"]:
        """The forces alone and the moments alone, where there are any."""
        both = Push(self.forces, self.reverses), Push((0.0,) * len(self.forces), True, self.moments)
        return [part for part, there in zip(both, (self.forces, self.moments), strict=True) if any(there)] or [self]

    @property
    def ways(self) -> list["Push"]:
        turned = [self._replace(moments=self.times(-1).moments)] * (len(self.parts) > 1)
        return [way.times(side) for way in (self, *turned) for side in (1, -1)]

    def beyond_own(self, spring_forces: Any) -> Any:
        """The part of these forces that the braces' own loads do not already count."""
        own = np.array(self.forces)
        return np.abs(spring_forces - own) if self.reverses else np.maximum(np.abs(spring_forces) - np.abs(own), 0)

    def times(self, factor: float) -> "Push":
        bottom, top = self.moments
        return Push(tuple(factor * force for force in self.forces), self.reverses, (factor * bottom, factor * top))


@dataclass(frozen=True)
class BracedColumn:
    """A column that is held against sway at its base. With no `steps` it is prismatic, and under end load.

    A point brace is a spring to ground. With `panel`, a brace is a shear spring across the span below it, and the last
    one also serves the span above, if the top is held. Stiffnesses may be infinite.
    """

    length: float
    rigidity: float
    heights: tuple[float, ...] = ()
    stiffnesses: tuple[float, ...] = ()
    bottom: float = 0.0
    top: float = 0.0
    sway: float = math.inf
    panel: bool = False
    limits: Limits = ERECTION
    """Within which the worst imperfection lies, for the elastic brace forces."""
    steps: tuple[Segment, ...] = ()
    """From the base up. The column's load is then its largest compression. Panels have steps only at their ends."""
    bed: float = 0.0
    """Continuous bracing, per unit length. It acts as springs that are at most `bed_spacing` apart."""
    bed_spacing: float = math.inf
    waves: tuple[float, ...] = ()
    """Further heights at which the imperfection has a node, so that it can follow a mode on continuous bracing."""

    @property
    def exact(self) -> bool:
        """Whether the shape of each span is known in closed form."""
        return not (self.steps or self.bed)

    @cached_property
    def nodes(self) -> tuple[float, ...]:
        """The ends of the spans, as shares of the length: the base, the braces, any `waves` and the top."""
        braced = (0.0, *(height / self.length for height in self.heights if height < self.length), 1.0)
        waves = (height / self.length for height in self.waves)
        return tuple(sorted((*braced, *(at for at in waves if min(abs(at - node) for node in braced) > CLOSEST))))

    @cached_property
    def pieces(self) -> Pieces:
        """The fewest."""
        return self.cut(1)

    @cached_property
    def fine(self) -> Pieces:
        """Enough that a cubic can follow the shape of each, where that is not known exactly."""
        return self.pieces if self.exact else self.cut(8 if len(self.spans) <= 40 else 4)

    def cut(self, per_span: int) -> Pieces:
        return _pieces(self.nodes, self.steps, self.length, per_span, self.bed_spacing)

    def spring_ends(self, pieces: Pieces) -> list[tuple[int, int]]:
        """The two nodes of each spring. A point brace starts from the base, which does not move."""
        tops = [self.nodes.index(at / self.length) for at in self.heights] if self.waves else []
        return [
            (pieces.joints[top - 1] * self.panel, pieces.joints[top]) for top in tops or range(1, len(self.owners) + 1)
        ]

    @cached_property
    def spans(self) -> tuple[float, ...]:
        # Rounded, so that equal spans compare equal and share their stiffness terms.
        return tuple(round(upper - lower, 14) for lower, upper in pairwise(self.nodes))

    @cached_property
    def owners(self) -> tuple[int, ...]:
        """For each spring, bottom to top, the brace whose stiffness it has."""
        count = len(self.heights)
        top_panel = self.panel and 0 < count < len(self.spans) and self.held
        return (*range(count), *[count - 1] * top_panel)

    @property
    def held(self) -> bool:
        return math.isinf(self.sway)

    @property
    def load_unit(self) -> float:
        return self.rigidity / self.length**2

    @property
    def stiffness_unit(self) -> float:
        return self.rigidity / self.length**3

    @cached_property
    def rigid(self) -> float:
        """The stiffness that stands for infinity. A panel couples two nodes, so a larger one would lose precision."""
        return (1e7 if self.panel else 1e12) / min(self.spans) ** 3

    def with_stiffness(self, stiffness: float, where: Sequence[bool] | None = None) -> "BracedColumn":
        """With the braces that `where` marks, or all of them, at one stiffness."""
        marks = [True] * len(self.heights) if where is None else where
        stiffnesses = (float(stiffness) if marked else own for own, marked in zip(self.stiffnesses, marks, strict=True))
        return replace(self, stiffnesses=tuple(stiffnesses))

    def each_softened(self, factors: Sequence[float]) -> "BracedColumn":
        """With a factor on the rigidity of each of its `steps`."""
        pairs = zip(self.steps, factors, strict=True)
        return replace(self, steps=tuple(step._replace(rigidity=float(step.rigidity * each)) for step, each in pairs))

    def softened(self, factor: float) -> "BracedColumn":
        return replace(self, rigidity=float(self.rigidity * factor))

    @cached_property
    def scaled_stiffnesses(self) -> tuple[float, ...]:
        return tuple(min(stiffness / self.stiffness_unit, self.rigid) for stiffness in self.stiffnesses)

    @property
    def spring_stiffnesses(self) -> Array:
        """Scaled."""
        return np.array([self.scaled_stiffnesses[owner] for owner in self.owners])


@lru_cache(maxsize=256)
def _pieces(nodes: tuple[float, ...], steps: tuple[Segment, ...], length: float, per_span: int, most: float) -> Pieces:
    segments = [step._replace(at=step.at / length) for step in steps] or [Segment(0.0)]
    return cut(nodes, segments, per_span, most / length)
