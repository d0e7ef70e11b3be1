"""Starts Qt, with or without a window."""

import gc
import os
import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication

from bracework import __version__


def application() -> QApplication:
    existing = QApplication.instance()
    if isinstance(existing, QApplication):
        return existing
    QApplication.setStyle("Fusion")
    made = QApplication(["bracework"])
    made.setApplicationName("Bracework")
    made.setOrganizationName("Bracework")
    made.setApplicationVersion(__version__)
    return made


def windowless_application() -> QApplication:
    """For drawing a report's figures. Windows and macOS can always do that on their own platform."""
    if sys.platform.startswith("linux"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    return application()


def run(path: Path | None) -> int:
    displays = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform.startswith("linux") and not any(map(os.environ.get, displays)):
        print("There is no display for the window. `bracework --help` lists what runs without one.", file=sys.stderr)
        return 2
    qt = application()
    from bracework_gui.window import open_window

    window = open_window(path)
    gc.freeze()
    sys.excepthook = window.report_fault
    return qt.exec()
