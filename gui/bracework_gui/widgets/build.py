"""Makes widgets with any of their Qt properties. PySide6 takes them all, but its stubs leave out inherited ones."""

from collections.abc import Callable
from html import escape
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLabel, QPushButton, QToolButton, QWidget

from bracework_gui.style.icons import icon

_Widget = TypeVar("_Widget")


def make(kind: Callable[..., _Widget], *arguments: object, **properties: object) -> _Widget:
    """A label shows its text as it is. Left to guess, Qt would take a name such as <b>1 for HTML."""
    if kind is QLabel:
        properties.setdefault("textFormat", Qt.TextFormat.PlainText)
    return kind(*arguments, **properties)


def button(text: str, run: Callable[[], object], **properties: object) -> QPushButton:
    made = make(QPushButton, text, **properties)
    made.clicked.connect(run)
    return made


def icon_button(name: str, tip: str, run: Callable[[], object], size: int = 13) -> QToolButton:
    made = make(QToolButton, icon=icon(name), iconSize=QSize(size, size), toolTip=tip, accessibleName=tip)
    made.clicked.connect(run)
    return made


def caption(text: str = "", **properties: object) -> QLabel:
    return make(QLabel, text, objectName="caption", **properties)


def dialog_buttons(dialog: QDialog, *names: str) -> QDialogButtonBox:
    """Standard buttons, such as "Ok" and "Cancel", which accept or reject the dialog."""
    box = QDialogButtonBox()
    for name in names:
        box.addButton(QDialogButtonBox.StandardButton[name])
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box


def tooltip(text: str) -> str:
    """Shows `text` as it is, and wraps it. A tooltip has no setting for plain text."""
    return f'<p style="white-space: pre-wrap">{escape(text)}</p>' if text else ""


class ProblemLabel(QLabel):
    """It is hidden while it has nothing to say."""

    def __init__(self, parent: QWidget, margin: int = 0) -> None:
        super().__init__(parent, wordWrap=True, margin=margin, textFormat=Qt.TextFormat.PlainText)
        self.setObjectName("problem")
        self._told = ""
        self.hide()

    def tell(self, message: str) -> None:
        if message != self._told:
            self._told = message
            self.setText(message)
            self.setVisible(bool(message))


class NoteLabel(ProblemLabel):
    """For a remark that is not an error."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("caption")
