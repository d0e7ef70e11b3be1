"""Remembers the window's size, and where its dividers were left."""

from PySide6.QtCore import QByteArray
from PySide6.QtWidgets import QMainWindow, QSplitter

from bracework_gui.preferences import preferences

_SIZE = 1366, 820
_FRAME = 32


def restore_geometry(window: QMainWindow) -> None:
    """Qt brings a window that was left on another screen back to this one."""
    geometry = preferences().value("layout/window")
    if not (isinstance(geometry, QByteArray) and window.restoreGeometry(geometry)):
        room = window.screen().availableGeometry()
        window.resize(min(_SIZE[0], room.width()), min(_SIZE[1], room.height() - _FRAME))


def save_geometry(window: QMainWindow) -> None:
    preferences().setValue("layout/window", window.saveGeometry())


def remember_dividers(splitter: QSplitter, key: str) -> None:
    splitter.setProperty("usual", splitter.saveState())
    if isinstance(state := preferences().value(f"layout/{key}"), QByteArray):
        splitter.restoreState(state)
    splitter.splitterMoved.connect(lambda: preferences().setValue(f"layout/{key}", splitter.saveState()))


def reset_layout(window: QMainWindow) -> None:
    preferences().remove("layout")
    for splitter in window.findChildren(QSplitter):
        if usual := splitter.property("usual"):
            splitter.restoreState(usual)
