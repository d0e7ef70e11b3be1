"""A list in the design, as a table. Each edit, however many cells it touches, is one step of undo."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt
from PySide6.QtGui import QColor

from bracework.errors import Problem
from bracework.inputs.entries import Entries, with_entry
from bracework.standards.registry import standard_for
from bracework.units.commas import comma_of
from bracework_gui.forms.input_table.cells import Cell, Notation, QuantityCell, TableSpec, rows_of
from bracework_gui.forms.locale import locale_comma
from bracework_gui.style.theme import colours
from bracework_gui.widgets.build import tooltip
from bracework_gui.widgets.painted_list import Index
from bracework_gui.workspace.document import Document

_Role = Qt.ItemDataRole
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_ANSWERED = tuple(role.value for role in (_Role.DisplayRole, _Role.EditRole, _Role.ToolTipRole, _Role.ForegroundRole))
_DISPLAY, _EDIT, _TIP, _INK = _ANSWERED


class InputTableModel(QAbstractTableModel):
    def __init__(self, document: Document, spec: TableSpec, parent: QObject) -> None:
        super().__init__(parent)
        self.document, self.spec = document, spec
        self.rows: list[Entries] = []
        self.cells: Sequence[Cell] = ()
        self.errors: dict[tuple[int, int], str] = {}
        self._notation = Notation(document.system, locale_comma())

    def refresh(self, problems: Sequence[Problem]) -> bool:
        """Returns whether the table changed shape."""
        entries = self.document.entries
        rows, cells = rows_of(entries, self.spec.key), self.spec.cells(entries)
        notation = Notation(self.document.system, locale_comma(), standard=standard_for(entries))
        reshaped = (len(rows), cells, notation) != (len(self.rows), self.cells, self._notation)
        if reshaped:
            self.beginResetModel()
        before, self.rows, self.cells, self._notation = self.rows, rows, cells, notation
        errors, self.errors = self.errors, dict(self._placed(problems))
        if reshaped:
            self.endResetModel()
            return True
        changed = [row for row, (old, new) in enumerate(zip(before, rows, strict=True)) if old is not new]
        places = [*(errors.keys() ^ self.errors.keys())]
        if len(changed) == 1:
            (row,) = changed
            places += [(row, at) for at, cell in enumerate(cells) if cell.get(before[row]) != cell.get(rows[row])]
        elif changed:
            places += [(changed[0], 0), (changed[-1], len(cells) - 1)]
        if places:
            down, across = zip(*places, strict=True)
            self.dataChanged.emit(self.index(min(down), min(across)), self.index(max(down), max(across)))
        return False

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return len(self.rows)

    def columnCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return len(self.cells)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return section + 1 if role == _DISPLAY else None
        if role not in (_DISPLAY, _TIP) or section >= len(self.cells):
            return None
        cell = self.cells[section]
        say = self._notation.standard.glossary.say
        return say(cell.title(self._notation.system)) if role == _DISPLAY else tooltip(say(cell.tip))

    def text(self, row: int, column: int) -> str:
        entry = self.cells[column].get(self.rows[row])
        return "" if entry is None else self.cells[column].text(entry, self._notation)

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role not in _ANSWERED:
            return None
        row, column = index.row(), index.column()
        if role == _TIP:
            return tooltip(self.errors.get((row, column), ""))
        if role == _INK:
            return QColor(colours().muted) if self.cells[column].get(self.rows[row]) is None else None
        return self.text(row, column) or (self.cells[column].blank if role == _DISPLAY else "")

    def setData(self, index: Index, value: Any, role: int = _EDIT) -> bool:
        self.write(
            f"change of {self.cells[index.column()].heading.lower()}", [(index.row(), index.column(), str(value))]
        )
        return True

    def write(self, title: str, texts: Iterable[tuple[int, int, str]]) -> None:
        """Empty rows are added to fit. Text that is already there keeps its entry, with the unit that was typed."""
        rows, cells = list(self.rows), self.cells
        block = [(row, column, text.strip()) for row, column, text in texts]
        numbers = [text for _, column, text in block if column < len(cells) and isinstance(cells[column], QuantityCell)]
        notation = self._notation._replace(source=comma_of(numbers))
        entry = cache(lambda column, text: cells[column].entry(text, notation) if text else None)
        for row, column, text in block:
            rows += [{}] * (row + 1 - len(rows))
            if column < len(cells) and text != (self.text(row, column) if row < len(self.rows) else ""):
                rows[row] = cells[column].put(rows[row], entry(column, text))
        self.replace_rows(title, rows)

    def copy_down(self, source: int, targets: Iterable[tuple[int, int]]) -> None:
        rows = list(self.rows)
        for row, column in targets:
            rows[row] = self.cells[column].put(rows[row], self.cells[column].get(rows[source]))
        self.replace_rows("fill down", rows)

    def replace_rows(self, title: str, rows: list[Entries]) -> None:
        entries = self.document.entries
        self.document.replace_design(title, self.spec.settle(entries, with_entry(entries, self.spec.key, rows or None)))

    def _placed(self, problems: Sequence[Problem]) -> Iterable[tuple[tuple[int, int], str]]:
        for problem in problems:
            if found := re.fullmatch(rf"{self.spec.key}\[(\d+)\]\.(.+)", problem.field):
                # The error may be at the cell's own path, inside it, or in a table that holds it.
                path = found[2]
                near = (
                    at for at, cell in enumerate(self.cells) if _within(path, cell.path) or _within(cell.path, path)
                )
                yield (int(found[1]) - 1, next(near, 0)), problem.message


def _within(path: str, outer: str) -> bool:
    return path == outer or path.startswith((f"{outer}.", f"{outer}["))
