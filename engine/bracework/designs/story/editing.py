"""What can be told of a story from its entries, while some of them may be invalid."""

from collections.abc import Sequence

from bracework.errors import InputError
from bracework.inputs.entries import Entries
from bracework.units.measures import LENGTH
from bracework.units.parse import parse
from bracework.units.words import whole_of


def is_3d(story: Entries, columns: Sequence[Entries]) -> bool:
    """As `StoryDesign` will decide it. A schedule's columns still have dotted keys, such as `sway_y.top`."""
    if "dimensions" in story:
        return whole_of(story["dimensions"]) == 3
    apart = (coordinate(row, "y") != coordinate(columns[0], "y") for row in columns)
    in_plan = all("section" in row for row in columns) and any(apart)
    return in_plan or any(key.startswith("sway_y") for row in columns for key in row)


def coordinate(row: Entries, key: str) -> float:
    try:
        return parse(str(row.get(key, "0 m")), LENGTH)
    except InputError:
        return 0.0
