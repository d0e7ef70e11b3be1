"""The menus and the toolbar, as data."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox, QSizePolicy, QToolButton, QWidget

from bracework import __version__
from bracework_gui.files import EXAMPLES, example_title
from bracework_gui.icons import icon
from bracework_gui.panels import PANELS
from bracework_gui.report.title_block import edit_title_block

if TYPE_CHECKING:
    from bracework_gui.window import MainWindow

_Key = QKeySequence.StandardKey
_ABOUT = f"""<h3>Bracework {__version__}</h3>
<p>Design of stability bracing to AISC 360-22 Appendix 6 and published methods, checked by stability analysis.</p>
<p>It is an aid to a qualified engineer, who remains responsible for the design.</p>
<p>MIT licence. It uses Qt, under the LGPL version 3.</p>"""


class Command(NamedTuple):
    key: str
    text: str
    run: Callable[[], object]
    shortcut: str | _Key = ""
    icon: str = ""


_MENUS = {
    "&File": "new open examples | save save-as | title-block save-pdf print | quit",
    "&Edit": "undo redo",
    "&Design": f"{' '.join(PANELS)} | duplicate delete | next previous",
    "&View": "US SI | system light dark",
    "&Help": "about",
}
_TOOLBAR = f"new open save | undo redo | {' '.join(PANELS)} > US SI | print"
_LABELLED = {*PANELS, "print"}


def _commands(window: "MainWindow") -> list[Command]:
    files, document = window.files, window.document

    def set_units(system: str) -> None:
        document.change("change of units", replace(document.draft, units="SI" if system == "SI" else "US"))

    return [
        Command("new", "&New", files.new, _Key.New, "new"),
        Command("open", "&Open…", files.open, _Key.Open, "open"),
        Command("save", "&Save", files.save, _Key.Save, "save"),
        Command("save-as", "Save &as…", files.save_as, "Ctrl+Shift+S"),
        Command("title-block", "&Title block…", partial(edit_title_block, window, document)),
        Command("save-pdf", "Save the report as PD&F…", partial(window.report, "save"), "Ctrl+E"),
        Command("print", "&Print…", partial(window.report, "print"), _Key.Print, "print"),
        Command("quit", "&Quit", window.close, "Ctrl+Q"),
        *(
            Command(kind, f"Add a {panel.title.lower()} design", partial(window.add_design, kind), f"Ctrl+{n}", kind)
            for n, (kind, panel) in enumerate(PANELS.items(), 1)
        ),
        Command("duplicate", "D&uplicate", window.duplicate_design, "Ctrl+D"),
        Command("delete", "&Delete", document.remove_design),
        Command("next", "&Next design", lambda: document.select(document.current + 1), "Ctrl+PgDown"),
        Command("previous", "&Previous design", lambda: document.select(document.current - 1), "Ctrl+PgUp"),
        *(Command(system, f"{system} units", partial(set_units, system)) for system in ("US", "SI")),
        *(
            Command(name, f"{name.title()} theme", partial(window.set_theme, name))
            for name in ("system", "light", "dark")
        ),
        Command("about", "&About Bracework", lambda: QMessageBox.about(window, "About Bracework", _ABOUT)),
    ]


def build_menus(window: "MainWindow") -> dict[str, QAction]:
    actions = {command.key: _action(window, command) for command in _commands(window)}
    history = window.document.history
    actions["undo"], actions["redo"] = history.createUndoAction(window), history.createRedoAction(window)
    actions["undo"].setShortcut(_Key.Undo)
    actions["redo"].setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
    for key in ("undo", "redo"):
        actions[key].setIcon(icon(key))
    for keys in (("US", "SI"), ("system", "light", "dark")):
        group = QActionGroup(window)
        for key in keys:
            group.addAction(actions[key]).setCheckable(True)
    actions["system"].setChecked(True)
    actions["examples"] = _examples(window).menuAction()
    for title, keys_in_menu in _MENUS.items():
        menu = window.menuBar().addMenu(title)
        for key in keys_in_menu.split():
            menu.addSeparator() if key == "|" else menu.addAction(actions[key])
    _build_toolbar(window, actions)
    return actions


def _action(window: "MainWindow", command: Command) -> QAction:
    action = QAction(command.text, window)
    action.setShortcut(QKeySequence(command.shortcut))
    action.triggered.connect(window.finish_typing)
    action.triggered.connect(lambda: command.run())
    if command.icon:
        action.setIcon(icon(command.icon))
    return action


def _examples(window: "MainWindow") -> QMenu:
    menu = QMenu("&Examples", window)

    def fill() -> None:
        for path in EXAMPLES[len(menu.actions()) :]:
            menu.addAction(example_title(path), partial(window.files.open_example, path))

    menu.aboutToShow.connect(window.finish_typing)
    menu.aboutToShow.connect(fill)
    return menu


def _build_toolbar(window: "MainWindow", actions: dict[str, QAction]) -> None:
    toolbar = window.addToolBar("Toolbar")
    toolbar.setMovable(False)
    toolbar.setIconSize(QSize(18, 18))
    toolbar.toggleViewAction().setVisible(False)
    for key, text in {"US": "US", "SI": "SI", **{kind: f"+ {panel.title}" for kind, panel in PANELS.items()}}.items():
        actions[key].setIconText(text)
    actions["print"].setIconText("Print")
    for key in _TOOLBAR.split():
        if key == "|":
            toolbar.addSeparator()
        elif key == ">":
            spacer = QWidget()
            spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
            toolbar.addWidget(spacer)
        else:
            toolbar.addAction(actions[key])
            if key in _LABELLED and isinstance(button := toolbar.widgetForAction(actions[key]), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
