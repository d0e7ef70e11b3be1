"""The engineer's own sections."""

from collections.abc import Sequence

from bracework.inputs import Entries


def with_own_sections(entries: Entries, sections: Sequence[Entries]) -> Entries:
    return entries
