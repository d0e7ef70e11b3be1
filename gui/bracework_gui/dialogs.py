"""The questions that the window asks."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

PROJECTS = {".toml": "Bracework project"}


def tell(parent: QWidget, message: str, details: str = "") -> None:
    box = QMessageBox(QMessageBox.Icon.Warning, "Bracework", message, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(details)
    box.exec()


def wants_saving(parent: QWidget) -> bool | None:
    """None if the engineer would rather go back."""
    button = QMessageBox.StandardButton
    buttons = button.Save | button.Discard | button.Cancel
    answer = QMessageBox.question(parent, "Bracework", "Save the changes to this project?", buttons, button.Save)
    return {button.Save: True, button.Discard: False}.get(answer)


def file_to_open(parent: QWidget, folder: Path) -> Path | None:
    filters = ";;".join([*_filters(PROJECTS), "All files (*)"])
    name, _ = QFileDialog.getOpenFileName(parent, "Open a project", str(folder), filters)
    return Path(name) if name else None


def file_to_write(parent: QWidget, title: str, suggestion: Path, kinds: Mapping[str, str]) -> Path | None:
    """The dialog adds the suffix itself, so that it asks before replacing the file that will really be written."""
    dialog, suffixes = (
        QFileDialog(parent, title, str(suggestion.parent)),
        dict(zip(_filters(kinds), kinds, strict=True)),
    )
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.selectFile(suggestion.name)
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes[chosen]))
    return Path(dialog.selectedFiles()[0]) if dialog.exec() else None


def writing(parent: QWidget, path: Path, write: Callable[[], None]) -> bool:
    """Whether `write` succeeded. If it did not, the engineer has been told why."""
    try:
        write()
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else str(error).rstrip(".")
        tell(parent, f"Cannot write {path}: {cause}. Any file that was there is unchanged. Try another name or folder.")
        return False
    return True


def _filters(kinds: Mapping[str, str]) -> list[str]:
    return [f"{name} (*{suffix})" for suffix, name in kinds.items()]
