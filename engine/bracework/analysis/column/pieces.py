"""A column cut into pieces, each with one force and one section. Lengths are shares of the column's."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

# A step closer than this to a node is at that node. A shorter piece would cost the analysis its precision.
CLOSEST = 1e-3


class Segment(NamedTuple):
    """From the height `at` upward. The force is a share of the column's load, and the rigidity a share of its own."""

    at: float
    force: float = 1.0
    rigidity: float = 1.0


class Pieces(NamedTuple):
    nodes: tuple[float, ...]
    lengths: tuple[float, ...]
    segments: tuple[int, ...]
    """The one that each piece lies in."""
    forces: tuple[float, ...]
    rigidities: tuple[float, ...]
    joints: tuple[int, ...]
    """The places in `nodes` of the ends of the spans."""


def cut(joints: Sequence[float], segments: Sequence[Segment], per_span: int, longest: float) -> Pieces:
    """With about `per_span` pieces in each span, and none longer than `longest`."""
    starts, nodes, places = [segment.at for segment in segments], [0.0], [0]
    for lower, upper in pairwise(joints):
        steps = (at for at in starts if lower + CLOSEST / 2 < at < upper - CLOSEST / 2)
        for start, end in pairwise((lower, *steps, upper)):
            count = math.ceil((end - start) / min((upper - lower) / per_span, longest) - 1e-6)
            nodes += [start + (end - start) * index / count for index in range(1, count)] + [end]
        places.append(len(nodes) - 1)
    within = tuple(bisect_right(starts, (lower + upper) / 2) - 1 for lower, upper in pairwise(nodes))
    return Pieces(
        tuple(nodes),
        # Rounded, so that equal pieces compare equal and share their stiffness terms.
        tuple(round(upper - lower, 14) for lower, upper in pairwise(nodes)),
        within,
        tuple(segments[index].force for index in within),
        tuple(segments[index].rigidity for index in within),
        tuple(places),
    )
