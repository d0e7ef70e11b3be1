"""The widgets that edit one entry each. They keep what was typed, valid or not."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, Protocol

from PySide6.QtCore import QEvent, QRect, QSize, Qt, Signal, SignalInstance
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QMenu

from bracework import InputError
from bracework.units.measures import LENGTH, NUMBER, Measure, System
from bracework.units.parse import in_system, read, share_of_length
from bracework.units.quantity import Quantity, pretty_unit
from bracework_gui.icons import icon
from bracework_gui.theme import colours

_HISTORY_KEYS = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo
BARE_NUMBER = re.compile(r"[-+−]?[\d.,/ ]*\d\.?([eE][-+]?\d+)?")


class Context(NamedTuple):
    """`length` is the L of "0.7L", if it is known."""

    system: System
    length: float | None = None


class Editor(Protocol):
    @property
    def edited(self) -> SignalInstance:
        """Carries the new entry, or None to leave it out."""

    def present(self, entry: Any, context: Context) -> None: ...


class TextEdit(QLineEdit):
    edited = Signal(object)

    def __init__(self, placeholder: str = "") -> None:
        super().__init__()
        self.setPlaceholderText(placeholder)
        self.entry: Any = None
        self._context: Context | None = None
        self.textEdited.connect(self._typed)
        self.editingFinished.connect(self._tidy)

    def sizeHint(self) -> QSize:
        return QSize(90, super().sizeHint().height())

    def present(self, entry: Any, context: Context) -> None:
        same_units = self._context is not None and context.system == self._context.system
        unchanged = same_units and entry == self.entry
        self.entry, self._context = entry, context
        if not unchanged:
            self._tidy()

    def event(self, event: QEvent) -> bool:
        """Undo and redo belong to the project, not to this one field."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            return not any(map(event.matches, _HISTORY_KEYS)) and super().event(event)
        return super().event(event)

    def _typed(self, text: str) -> None:
        self.entry = self._to_entry(text.strip()) if text.strip() else None
        self.edited.emit(self.entry)

    def _tidy(self) -> None:
        text = "" if self.entry is None else self._to_text(self.entry)
        if text != self.text():
            self.setText(text)

    def _to_entry(self, text: str) -> Any:
        return text

    def _to_text(self, entry: Any) -> str:
        return str(entry)


class QuantityEdit(TextEdit):
    """A bare number takes the unit that is shown. `named` lists the words that may stand for a value."""

    def __init__(self, measure: Measure, default: str = "", named: Sequence[str] = ()) -> None:
        super().__init__()
        self._measure, self._default, self._unit, self._suffix = measure, default, "", ""
        self._inset = 24 if named else 0
        if named:
            menu = QMenu(self)
            for word in named:
                menu.addAction(word.capitalize(), partial(self._choose, word))
            action = self.addAction(icon("down"), QLineEdit.ActionPosition.TrailingPosition)
            action.triggered.connect(lambda: menu.popup(self.mapToGlobal(self.rect().bottomLeft())))

    def present(self, entry: Any, context: Context) -> None:
        super().present(entry, context)
        self._set_suffix()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        room = QRect(0, 0, self.width() - 7 - self._inset, self.height())
        taken = self.fontMetrics().horizontalAdvance(f"{self.text() or self.placeholderText()}   {self._suffix}")
        if self._suffix and taken < room.width():
            with QPainter(self) as painter:
                painter.setPen(QColor(colours().muted))
                painter.drawText(room, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, self._suffix)

    def _choose(self, word: str) -> None:
        self._typed(word)
        self.editingFinished.emit()

    def _tidy(self) -> None:
        self._unit = self._measure.unit(self._system).label
        self.setPlaceholderText(self._to_text(self._default) if self.entry is None else self._in_full(self._default))
        super()._tidy()
        self._set_suffix()

    @property
    def _system(self) -> System:
        return self._context.system if self._context else "US"

    def _in_full(self, text: str) -> str:
        try:
            return in_system(text, self._measure, self._system).plain
        except InputError:
            return text

    def _to_entry(self, text: str) -> Any:
        with_unit = f"{text} {self._unit}".strip() if BARE_NUMBER.fullmatch(text) else text
        try:
            reading = read(with_unit, self._measure)
        except InputError:
            return with_unit
        if self._measure is not NUMBER:
            return reading.plain
        return int(reading.number) if reading.number.is_integer() and abs(reading.number) < 1e9 else reading.number

    def _to_text(self, entry: Any) -> str:
        try:
            reading = in_system(str(entry), self._measure, self._system)
        except InputError:
            return str(entry)
        self._unit = reading.unit.label
        return f"{reading.number:.12g}"

    def _set_suffix(self) -> None:
        text, length = self.text().strip() or self.placeholderText(), self._context.length if self._context else None
        share = share_of_length(text) if self._measure is LENGTH else None
        if share is not None and length:
            suffix = f"= {Quantity(share * length, LENGTH).text(self._system)}"
        else:
            suffix = pretty_unit(self._unit) if not self.text().strip() or BARE_NUMBER.fullmatch(text) else ""
        if suffix != self._suffix:
            self._suffix = suffix
            self.update()


class LengthsEdit(TextEdit):
    """A list of lengths, parted by semicolons."""

    def _to_entry(self, text: str) -> Any:
        unit = LENGTH.unit(self._context.system if self._context else "US").label
        parts = filter(None, map(str.strip, text.split(";")))
        return [f"{part} {unit}" if BARE_NUMBER.fullmatch(part) else part for part in parts]

    def _to_text(self, entry: Any) -> str:
        return "; ".join(map(str, entry)) if isinstance(entry, list) else str(entry)


class WordsEdit(LengthsEdit):
    """A list of names, parted by semicolons. It is taken only when finished, since half a list would drop data."""

    def __init__(self, placeholder: str) -> None:
        super().__init__(placeholder)
        self.textEdited.disconnect(self._typed)

    def _tidy(self) -> None:
        if self.isModified():
            self.setModified(False)
            self._typed(self.text())
        super()._tidy()

    def _to_entry(self, text: str) -> Any:
        return list(filter(None, map(str.strip, text.split(";")))) or None


class ComboBox(QComboBox):
    """Leaves the wheel to the form that it scrolls with."""

    def __init__(self, **properties: Any) -> None:
        super().__init__(**properties)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMaxVisibleItems(24)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 40)
        super().showPopup()


class ChoiceEdit(ComboBox):
    """The first of `choices` is what an entry that is left out means."""

    edited = Signal(object)

    def __init__(self, choices: Mapping[str | None, str]) -> None:
        super().__init__()
        self._values = list(choices)
        self.addItems(list(choices.values()))
        self.activated.connect(lambda row: self.edited.emit(self._values[row] if row else None))

    def present(self, entry: Any, context: Context) -> None:
        word = self._values[0] if entry is None else str(entry).strip().lower()
        row = self._values.index(word) if word in self._values else -1
        if row != self.currentIndex():
            self.setPlaceholderText(str(entry))
            self.setCurrentIndex(row)


class FlagEdit(QCheckBox):
    edited = Signal(object)

    def __init__(self, label: str, *, default: bool) -> None:
        super().__init__(label)
        self._default = default
        self.clicked.connect(lambda checked: self.edited.emit(None if checked == default else checked))

    def present(self, entry: Any, context: Context) -> None:
        self.setChecked(entry if isinstance(entry, bool) else self._default)
