"""The main window: the list of designs, beside the selected design's workspace."""

import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QDeadlineTimer, QEventLoop, Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QLabel, QLineEdit, QMainWindow, QSplitter, QStackedWidget

from bracework.kinds import kind_of
from bracework_gui import dialogs
from bracework_gui.calculator import Calculator
from bracework_gui.document import Document
from bracework_gui.files import EXAMPLES, Files
from bracework_gui.icons import icon
from bracework_gui.menus import build_menus
from bracework_gui.panels import PANELS
from bracework_gui.panels.page import stacked
from bracework_gui.theme import apply_theme
from bracework_gui.widgets.design_list import DesignList
from bracework_gui.widgets.make import make
from bracework_gui.workspace import Workspace

_SIZE = 1366, 820
_LONGEST_WAIT_TO_SHOW_MS = 100
_EMPTY = "This project has no designs. Add one from the toolbar."


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self._theme, self._telling = "system", False
        apply_theme(self, self._theme)
        self.document, self.calculator = Document(self), Calculator(self)
        self.files = Files(self, self.document)
        self.commands = build_menus(self)
        self.designs, self._stack = DesignList(self.document, self.calculator), QStackedWidget()
        self._workspaces: dict[str, Workspace] = {}
        self._placeholder = make(QLabel, "Opening…", objectName="caption", alignment=Qt.AlignmentFlag.AlignCenter)
        self._stack.addWidget(self._placeholder)
        splitter = QSplitter(Qt.Orientation.Horizontal, handleWidth=1)
        splitter.addWidget(stacked(make(QLabel, "Designs", objectName="heading", margin=10), self.designs))
        splitter.addWidget(self._stack)
        splitter.setStretchFactor(1, 1)
        splitter.setCollapsible(1, False)
        splitter.setSizes([158, 1200])
        self.setCentralWidget(splitter)
        self.setWindowTitle("Bracework")
        self.setWindowIcon(icon("bracework"))
        self.document.changed.connect(self._recalculate)
        self.document.history.cleanChanged.connect(self._show_title)
        self.calculator.updated.connect(self._present)
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)

    @property
    def workspace(self) -> Workspace:
        """Of the selected design."""
        kind = kind_of(self.document.entries)
        if kind not in self._workspaces:
            self._workspaces[kind] = Workspace(self.document, kind)
            self._workspaces[kind].page_changed.connect(self._recalculate)
            self._stack.addWidget(self._workspaces[kind])
        return self._workspaces[kind]

    def finish_typing(self) -> None:
        """A cell takes its text only when it loses the focus, and a command does not take the focus."""
        if isinstance(editor := self.focusWidget(), QLineEdit):
            owner = editor.parentWidget() if editor.objectName() == "cell" else editor
            editor.clearFocus()
            if owner:
                owner.setFocus()

    def add_design(self, kind: str) -> None:
        self.document.add_design(PANELS[kind].starts[self.document.system], PANELS[kind].stem)

    def duplicate_design(self) -> None:
        self.document.add_design(self.document.entries, f"{self.document.entries.get('name', '')} copy ")

    def report(self, action: str) -> None:
        """Show the report, and then "print" or "save" it."""
        getattr(self.workspace.open_page("Report"), action)()

    def set_theme(self, choice: str) -> None:
        self._theme = choice
        apply_theme(self, choice)
        self._present()

    def report_fault(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """For an exception that nothing caught."""
        traceback.print_exception(kind, error, trace)
        if not self._telling:
            self._telling = True
            message = "Something went wrong in Bracework. Your input is kept: save it before you go on."
            dialogs.tell(self, message, "".join(traceback.format_exception(kind, error, trace)))
            self._telling = False

    def closeEvent(self, event: QCloseEvent) -> None:
        self.finish_typing()
        if not self.files.may_discard():
            event.ignore()
            return
        self.calculator.shut_down()
        for workspace in self._workspaces.values():
            workspace.shut_down()
        self.document.history.blockSignals(True)

    def _follow_system_theme(self) -> None:
        self.set_theme(self._theme)

    def _recalculate(self) -> None:
        document = self.document
        self._placeholder.setText(_EMPTY)
        self._stack.setCurrentIndex(self._stack.indexOf(self.workspace) if document.entries else 0)
        self.calculator.request(document.draft.designs, document.entries, lambda design: self.workspace.scopes(design))
        self.commands[document.system].setChecked(True)
        for key in ("duplicate", "delete", "print", "save-pdf"):
            self.commands[key].setEnabled(bool(document.entries))
        self._show_title()

    def _present(self) -> None:
        if self.document.entries:
            self.workspace.present(self.calculator.result)

    def _show_title(self) -> None:
        path = self.document.path
        self.setWindowTitle(
            f"{path.name if path else self.document.draft.title.get('name', 'Untitled')}[*] – Bracework"
        )
        self.setWindowModified(not self.document.history.isClean())


def open_window(path: Path | None = None) -> MainWindow:
    """Shows the window at once, and then opens the file in it. With none that opens, it takes the first example."""
    window = MainWindow()
    room = window.screen().availableGeometry()
    window.resize(min(_SIZE[0], room.width()), min(_SIZE[1], room.height() - 32))
    window.show()
    deadline = QDeadlineTimer(_LONGEST_WAIT_TO_SHOW_MS)
    while not (window.windowHandle().isExposed() or deadline.hasExpired()):
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    window.repaint()
    if path:
        window.files.load(path)
    if window.document.path is None:
        window.files.open_example(EXAMPLES[0])
    return window
