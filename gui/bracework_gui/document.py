"""The open project as typed, with its undo history. Every edit replaces the whole immutable draft."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from bracework.inputs import Entries
from bracework.kinds import KINDS, kind_of
from bracework.project import Draft, parse_draft
from bracework.text import read_text
from bracework.units.measures import System


class _State(NamedTuple):
    draft: Draft
    current: int


class Document(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.path: Path | None = None
        self.adopt: Callable[[Draft], Draft] = lambda draft: draft
        """Applied to every draft that is passed to `change`."""
        self._state, self._original, self._gesture = _State(Draft(), 0), "", 0

    @property
    def draft(self) -> Draft:
        return self._state.draft

    @property
    def current(self) -> int:
        return self._state.current

    @property
    def system(self) -> System:
        return self.draft.units

    @property
    def entries(self) -> Entries:
        """The selected design. It is empty if the project has none."""
        return self.draft.designs[self.current] if self.draft.designs else {}

    def start(self, draft: Draft, path: Path | None = None, original: str = "") -> None:
        self.path, self._original = path, original
        self.history.clear()
        self.restore(_State(draft, 0))

    def open(self, path: Path, *, as_example: bool = False) -> None:
        """Raises InputError, and then keeps the project that was open."""
        text = read_text(path)
        self.start(parse_draft(text), None if as_example else path, text)

    def save(self, path: Path) -> None:
        """Raises OSError, and then leaves the old file whole."""
        from bracework.saving import as_text, write_whole

        text = as_text(self.draft, self._original)
        write_whole(path, text.encode())
        self.path, self._original = path, text
        self.history.setClean()

    def select(self, index: int) -> None:
        if index != self.current and 0 <= index < len(self.draft.designs):
            self.end_gesture()
            self.restore(_State(self.draft, index))

    def change(self, title: str, draft: Draft, current: int | None = None, *, merge: bool = False) -> None:
        """Changes with one title that `merge` are one step of undo, until the gesture ends."""
        if (draft := self.adopt(draft)) != self.draft:
            after = _State(draft, self.current if current is None else current)
            self.history.push(_Change(self, title, self._state, after, self._gesture if merge else None))

    def end_gesture(self) -> None:
        self._gesture += 1

    def replace_design(self, title: str, entries: Entries, *, merge: bool = False) -> None:
        designs = list(self.draft.designs)
        designs[self.current] = entries
        self.change(title, replace(self.draft, designs=tuple(designs)), merge=merge)

    def set(self, title: str, path: str, entry: Any, *, merge: bool = False) -> None:
        self.replace_design(title, KINDS[kind_of(self.entries)].put(self.entries, path, entry), merge=merge)

    def add_design(self, entries: Entries, stem: str) -> None:
        """Its name is `stem` and the first number that is free."""
        taken = {str(design.get("name")) for design in self.draft.designs}
        name = next(name for number in count(1) if (name := f"{stem}{number}") not in taken)
        designs = (*self.draft.designs, entries | {"name": name})
        self.change(f"add {name}", replace(self.draft, designs=designs), len(designs) - 1)

    def remove_design(self) -> None:
        designs = self.draft.designs[: self.current] + self.draft.designs[self.current + 1 :]
        current = max(min(self.current, len(designs) - 1), 0)
        self.change(f"delete {self.entries.get('name', '')}", replace(self.draft, designs=designs), current)

    def restore(self, state: _State) -> None:
        self._state = state
        self.changed.emit()


class _Change(QUndoCommand):
    def __init__(self, document: Document, title: str, before: _State, after: _State, gesture: int | None) -> None:
        super().__init__(title)
        self._restore, self.before, self.after, self.gesture = document.restore, before, after, gesture

    def id(self) -> int:
        return -1 if self.gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Change) or (other.gesture, other.text()) != (self.gesture, self.text()):
            return False
        self.after = other.after
        self.setObsolete(self.after == self.before)
        return True

    def undo(self) -> None:
        self._restore(self.before)

    def redo(self) -> None:
        self._restore(self.after)
