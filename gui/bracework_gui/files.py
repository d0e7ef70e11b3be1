"""New, open and save, each asking before work would be lost."""

import json
from pathlib import Path

from PySide6.QtWidgets import QWidget

from bracework import InputError
from bracework.project import Draft, parse_draft
from bracework.text import read_text
from bracework_gui import dialogs
from bracework_gui.document import Document
from bracework_gui.panels import PANELS
from bracework_gui.preferences import preferences
from bracework_resources import ROOT

EXAMPLES = sorted((ROOT / "examples").glob("*.toml"), key=lambda path: int(path.stem.partition("-")[0]))


def example_title(path: Path) -> str:
    return parse_draft(read_text(path)).title["name"]


class Files:
    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self._document = window, document

    def may_discard(self) -> bool:
        if self._document.history.isClean():
            return True
        answer = dialogs.wants_saving(self._window)
        return answer is not None and (not answer or self.save())

    def start(self, path: Path | None) -> None:
        if path:
            self.load(path)
        if not self._document.draft.designs and self._document.path is None:
            self.open_example(EXAMPLES[0])

    def close(self) -> bool:
        return self.may_discard()

    def recent(self) -> list[Path]:
        return [Path(name) for name in json.loads(str(preferences().value("recent", "[]")))]

    def open_path(self, path: Path) -> None:
        if self.may_discard():
            self.load(path)

    def new(self) -> None:
        if self.may_discard():
            system = self._document.system
            self._document.start(Draft(system, {}, (PANELS["column"].starts[system] | {"name": "C1"},)))

    def open(self) -> None:
        folder = self._document.path.parent if self._document.path else Path.cwd()
        if self.may_discard() and (path := dialogs.file_to_open(self._window, folder)):
            self.load(path)

    def open_example(self, path: Path) -> None:
        if self.may_discard():
            self._document.open(path, as_example=True)

    def load(self, path: Path) -> None:
        try:
            self._document.open(path)
        except InputError as error:
            dialogs.tell(self._window, f"{path.name} cannot be opened.\n\n{error}")

    def save(self) -> bool:
        return self._write(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        suggestion = self._document.path or Path("project.toml")
        path = dialogs.file_to_write(self._window, "Save the project", suggestion, dialogs.PROJECTS)
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        return dialogs.writing(self._window, path, lambda: self._document.save(path))
