"""Shows a design's entries in its fields, with each error beside the field that it belongs to."""

import html
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QScrollArea, QToolButton, QWidget

from bracework import InputError
from bracework.designs.kinds import KINDS
from bracework.errors import Problem
from bracework.inputs.entries import Entries, entry_at, with_entry
from bracework.inputs.loads import LOAD_TYPES
from bracework.model.design import Design
from bracework.standards.registry import standard_for
from bracework.units.measures import LENGTH
from bracework.units.parse import parse
from bracework_gui.forms.binding import Binding, Selection
from bracework_gui.forms.editors import Context
from bracework_gui.forms.fields import Field, Group
from bracework_gui.forms.unresolved import UnresolvedList
from bracework_gui.style.icons import icon
from bracework_gui.widgets.build import NoteLabel, ProblemLabel, make
from bracework_gui.widgets.layouts import column_in
from bracework_gui.workspace.document import Document

LABEL_WIDTH = 104
_IN_A_TABLE = re.compile(r"(?!braces)(\w+)\[(\d+)\]\.")
_BY_TYPE = re.compile(rf"(.+)\.({'|'.join(LOAD_TYPES)})(?:\[(\d+)\])?")
_MOST_STRAYS = 5


class _Row:
    def __init__(self, form: "Form", field: Field, body: QWidget, grid: QGridLayout) -> None:
        self.binding, self.problem, self._shown = Binding(form, field), ProblemLabel(body), True
        row, widget = grid.rowCount(), self.binding.widget
        self._widgets, self._label, self._words = [widget], None, ("", "")
        if field.labels_itself:
            grid.addWidget(widget, row, 0, 1, 2)
        else:
            self._label = label = make(QLabel, field.label, toolTip=widget.toolTip())
            self._widgets.append(label)
            label.setBuddy(widget)
            grid.addWidget(label, row, 0)
            grid.addWidget(widget, row, 1)
        self._note = NoteLabel(body)
        self._note.setAlignment(Qt.AlignmentFlag.AlignRight)
        grid.addWidget(self._note, row + 1, 0, 1, 2)
        grid.addWidget(self.problem, row + 2, 0, 1, 2)

    def present(self, entries: Entries, context: Context, message: str) -> None:
        field = self.binding.field
        shown = (field.shown(entries) and field.path not in context.standard.unused) or bool(message)
        if shown != self._shown:
            self._shown = shown
            for widget in self._widgets:
                widget.setVisible(shown)
        if shown:
            self.binding.present(self.binding.form.entry_of(field, entries), context, invalid=bool(message))
            words = context.say(field.relabel(entries) if field.relabel else field.label), self.binding.tip
            if self._label and words != self._words:
                self._words = words
                self._label.setText(words[0])
                self._label.setToolTip(self.binding.widget.toolTip())
            if field.locked:
                self.binding.widget.setEnabled(not field.locked(entries))
        self._note.tell(self.binding.note * shown)
        self.problem.tell(message)


class _Section(QWidget):
    """A group. Its fields are made when it is first unfolded."""

    def __init__(self, form: "Form", group: Group) -> None:
        super().__init__()
        self.form, self.group, self._rows = form, group, list[_Row]()
        self._extra: Any = None
        self._opened_for: int | None = None
        """The design for which it last unfolded by itself. It may then be folded again."""
        self.header = make(QToolButton, objectName="group", checkable=True, iconSize=QSize(14, 14))
        self.header.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._body = QWidget()
        column_in(self, self.header, self._body, spacing=2)
        self.header.clicked.connect(self._clicked)
        self.unfold(not group.folded)

    def unfold(self, unfolded: bool) -> None:
        if unfolded and not self._rows:
            grid = make(QGridLayout, self._body, verticalSpacing=4, horizontalSpacing=6)
            grid.setContentsMargins(0, 0, 0, 7)
            grid.setColumnMinimumWidth(0, LABEL_WIDTH)
            grid.setColumnStretch(1, 1)
            self._rows = [_Row(self.form, field, self._body, grid) for field in self.group.fields]
            if self.group.extra:
                self._extra = self.group.extra(self.form)
                grid.addWidget(self._extra, grid.rowCount(), 0, 1, 2)
        self.header.setChecked(unfolded)
        self.header.setIcon(icon("down" if unfolded else "right"))
        self._body.setVisible(unfolded)

    def present(self, entries: Entries, context: Context, messages: dict[str, str]) -> None:
        """Takes the messages that it shows out of `messages`."""
        group, title = self.group, context.say(self.group.title)
        before, self._opened_for = self._opened_for, self.form.document.current if group.opens(entries) else None
        faulty = any(field.path in messages for field in group.fields) or any(
            group.table == re.split(r"[.\[]", path)[0] for path in messages if path
        )
        if not self.header.isChecked() and (faulty or self._opened_for not in (None, before)):
            self.unfold(True)
            self.form.order_tabs()
        if self.header.isChecked():
            # Two fields may share a path, as with a stiffness of two measures. An error goes to the one that shows.
            shown_first = sorted(self._rows, key=lambda row: bool(messages) and not row.binding.field.shown(entries))
            for row in shown_first:
                row.present(entries, context, messages.pop(row.binding.field.path, ""))
            if self._extra:
                self._extra.present(entries, context, messages)
        elif group.folded:
            count = sum(self.form.entry_of(f, entries) is not None and f.shown(entries) for f in group.fields)
            title += f"  ({count} set)" if count else ""
        if title != self.header.text():
            self.header.setText(title)

    def _clicked(self, unfolded: bool) -> None:
        self.unfold(unfolded)
        self.form.order_tabs()
        self.form.present(self.form.problems, self.form.design)


class Form(QScrollArea):
    edited = Signal(str, list)
    """A field's label, and the names of the selected designs that do not have the field."""

    def __init__(self, document: Document, kind: str, forms: Mapping[str, Sequence[Group]]) -> None:
        """`forms` has the groups of each kind of design."""
        super().__init__(widgetResizable=True)
        groups, self.selection = forms[kind], Selection(document, forms)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document, self.groups, self._get = document, groups, KINDS[kind].get
        self.editors: dict[str, QWidget] = {}
        self.problems: Sequence[Problem] = ()
        self.design: Design | None = None
        fields = [field for group in groups for field in group.fields]
        self._owners = {path: field.path for field in fields for path in (field.path, *field.also)}
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._inside = inside = QWidget()
        self._strays = ProblemLabel(inside)
        self._strays.setTextFormat(Qt.TextFormat.RichText)
        self._strays.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self._strays.linkActivated.connect(self._remove)
        self.unresolved = UnresolvedList(document)
        self.sections = {group.title: _Section(self, group) for group in groups}
        column_in(
            inside, self._strays, self.unresolved, *self.sections.values(), None, spacing=1, margins=(12, 7, 12, 8)
        )
        self.setWidget(inside)

    def entry_of(self, field: Field, entries: Entries) -> Any:
        return field.get(entries) if field.get else self._get(entries, field.path)

    def label_of(self, path: str) -> str:
        """A field's name in a message."""
        if typed := _BY_TYPE.fullmatch(path):
            return f"{self.label_of(typed[1])}, {typed[2].replace('_', ' ')} {typed[3] or ''}".strip()
        owner = self._owner(path)
        for group in self.groups:
            for field in group.fields:
                if field.path == owner:
                    label = field.label_in(self.document.entries)
                    label += re.sub(r"\[(\d+)\]", r", item \1", path[len(owner) :] * path.startswith(owner))
                    return f"{group.prefix}: {label.lower()}" if group.prefix else label
            if group.extra and (item := re.match(r"(\w+)s\[(\d+)\]", path)):
                for field in group.extra_fields(self.document.entries):
                    if field.path == path:
                        return f"{item[1].replace('_', ' ').capitalize()} {item[2]} {field.label.lower()}"
        row = _IN_A_TABLE.match(path)
        return f"{row[1].capitalize()}, row {row[2]}, {path[row.end() :]}" if row else path

    def present(self, problems: Sequence[Problem], design: Design | None = None) -> None:
        entries, self.problems, self.design = self.document.entries, problems, design
        context = Context(self.document.system, _length(entries), design, standard=standard_for(entries))
        messages = {self._owner(problem.field): problem.message for problem in reversed(problems)}
        self.unresolved.present(entries)
        for section in self.sections.values():
            section.present(entries, context, messages)
        strays = [
            (path, text) for path, text in messages.items() if not _IN_A_TABLE.match(path) or "Unknown key" in text
        ]
        self._strays.tell("<br>".join(_stray(path, text, entries) for path, text in strays[-_MOST_STRAYS:]))

    def begin(self) -> None:
        """Puts the cursor in the design's name."""
        self.editors["name"].setFocus(Qt.FocusReason.TabFocusReason)
        self.verticalScrollBar().setValue(0)

    def order_tabs(self) -> None:
        """Widgets that were made late would otherwise come last for the Tab key."""
        chain = list(_focusable(self._inside))
        for first, second in pairwise(chain):
            QWidget.setTabOrder(first, second)

    def _owner(self, path: str) -> str:
        """An item of a list of values belongs to the list's field, or else the list to its first item's field."""
        if own := self._owners.get(path) or self._owners.get(f"{path}[1]"):
            return own
        return re.sub(r"(?<!^braces)\[\d+\]$", "", path)

    def _remove(self, path: str) -> None:
        self.document.replace_design(f"removal of {path}", with_entry(self.document.entries, path, None))


def _focusable(widget: QWidget) -> Iterator[QWidget]:
    layout = widget.layout()
    if widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield widget
    elif layout:
        for index in range(layout.count()):
            if (item := layout.itemAt(index)) and (child := item.widget()):
                yield from _focusable(child)


def _length(entries: Entries) -> float | None:
    try:
        return parse(str(entries.get("length")), LENGTH)
    except InputError:
        return None


def _stray(path: str, message: str, entries: Entries) -> str:
    """An error with no field, such as an unknown key in the file."""
    removal = f' <a href="{html.escape(path)}">Remove it</a>' if entry_at(entries, path) is not None else ""
    return f"{html.escape(path)}: {html.escape(message)}{removal}"
