"""The widgets that edit one entry each. They keep what was typed, valid or not."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple, Protocol

from PySide6.QtCore import QEvent, QRectF, QSize, Qt, Signal, SignalInstance
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QMenu

from bracework import InputError
from bracework.model.design import Design
from bracework.standards.interface import Standard
from bracework.standards.registry import DEFAULT
from bracework.units.entries import entry_for, is_bare, is_simple, meaning_of, text_for
from bracework.units.measures import LENGTH, NUMBER, Measure, System
from bracework.units.numerals import localised
from bracework.units.parse import in_system
from bracework.units.quantity import Quantity, pretty_number, pretty_unit
from bracework.units.reading import Position, Reading
from bracework.units.words import choice_of, flag_of
from bracework_gui.drawing.picture import RIGHT, draw_text
from bracework_gui.forms.locale import locale_comma
from bracework_gui.forms.result_note import ResultNote
from bracework_gui.style.icons import icon
from bracework_gui.style.theme import colours
from bracework_gui.widgets.clipboard import holds_table

VARIES = "Varies"
_HISTORY_KEYS = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo


class Context(NamedTuple):
    """`length` is the L of "0.7L", if it is known. There is a `design` while the entries are valid."""

    system: System
    length: float | None = None
    design: Design | None = None
    varies: bool = False
    """Whether the selected designs differ in this entry. The editor is then given none."""
    standard: Standard = DEFAULT

    def say(self, text: str) -> str:
        return self.standard.glossary.say(text)


class Editor(Protocol):
    @property
    def edited(self) -> SignalInstance:
        """Carries the new entry, or None to leave it out."""

    def present(self, entry: Any, context: Context) -> None: ...


class TextEdit(QLineEdit):
    edited = Signal(object)
    note = ""
    """A line that the form shows below the field."""

    def __init__(self, placeholder: str = "") -> None:
        super().__init__()
        self._placeholder = placeholder
        self.setPlaceholderText(placeholder)
        self.entry: Any = None
        self._context: Context | None = None
        self._shown: dict[str, Any] = {}
        """The entry behind each quantity on show, which may have been converted and rounded."""
        self.textEdited.connect(self._typed)
        self.editingFinished.connect(self._tidy)

    def sizeHint(self) -> QSize:
        return QSize(90, super().sizeHint().height())

    def present(self, entry: Any, context: Context) -> None:
        before = self._context
        same_units = before is not None and context.system == before.system and context.standard is before.standard
        unchanged = same_units and entry == self.entry and (entry is not None or context.varies == self._varies)
        self.entry, self._context = entry, context
        if not unchanged:
            self._tidy()

    def event(self, event: QEvent) -> bool:
        """Undo and redo belong to the project, not to this one field. So does the pasting of a whole table."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            if event.matches(QKeySequence.StandardKey.Paste) and holds_table():
                return False
            return not any(map(event.matches, _HISTORY_KEYS)) and super().event(event)
        return super().event(event)

    @property
    def _system(self) -> System:
        return self._context.system if self._context else "US"

    @property
    def _varies(self) -> bool:
        return bool(self._context and self._context.varies)

    def _typed(self, text: str) -> None:
        self.entry = self._to_entry(text.strip()) if text.strip() else None
        self.edited.emit(self.entry)

    def _tidy(self) -> None:
        self.setPlaceholderText(VARIES if self._varies else self._placeholder)
        text = "" if self.entry is None else self._to_text(self.entry)
        if text != self.text():
            self.setText(text)

    def _to_entry(self, text: str) -> Any:
        return text

    def _to_text(self, entry: Any) -> str:
        return str(entry)

    def _in_full(self, entry: Any, measure: Measure) -> str:
        """With its unit, in the project's system."""
        with suppress(InputError):
            entry = in_system(str(entry), measure, self._system).plain
        return text_for(entry, measure, locale_comma())


class QuantityEdit(TextEdit):
    """A bare number takes the unit that is shown. `named` lists the words that may stand for a value."""

    def __init__(self, measure: Measure, default: str = "", named: Sequence[str] = ()) -> None:
        super().__init__()
        self._measure, self._default, self._unit, self._suffix = measure, default, "", ""
        self._inset = 24 if named else 0
        self._note: ResultNote | None = None
        self.textEdited.connect(self._set_suffix)
        if named:
            menu = QMenu(self)
            for word in named:
                menu.addAction(word[0].upper() + word[1:], partial(self._choose, word))
            action = self.addAction(icon("down"), QLineEdit.ActionPosition.TrailingPosition)
            action.triggered.connect(lambda: menu.popup(self.mapToGlobal(self.rect().bottomLeft())))

    def present(self, entry: Any, context: Context) -> None:
        length = self._context and self._context.length
        super().present(entry, context)
        if context.length != length and self._measure.dimension == LENGTH.dimension:
            self._set_suffix()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        room = QRectF(0, 0, self.width() - 7 - self._inset, self.height())
        if self._suffix and self._suffix_fits():
            with QPainter(self) as painter:
                draw_text(painter, room, self._suffix, colours().muted, align=RIGHT)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._place_note()

    def _suffix_fits(self) -> bool:
        taken = self.fontMetrics().horizontalAdvance(f"{self.text() or self.placeholderText()}   {self._suffix}")
        return taken < self.width() - 7 - self._inset

    def _choose(self, word: str) -> None:
        self._typed(word)
        self.editingFinished.emit()

    def _tidy(self) -> None:
        self._unit = self._measure.unit(self._system).label
        default = self._context.say(self._default) if self._context else self._default
        self._placeholder = self._to_text(default) if self.entry is None else self._in_full(default, self._measure)
        super()._tidy()
        self._shown = {self.text(): self.entry} if meaning_of(str(self.entry), self._measure) else {}
        self._set_suffix()

    def _to_entry(self, text: str) -> Any:
        if text in self._shown:
            return self._shown[text]
        entry = entry_for(text, self._measure, self._unit, locale_comma())
        reading = meaning_of(entry, NUMBER) if self._measure is NUMBER else None
        if not isinstance(reading, Reading) or reading.unit.label:
            return entry
        return int(reading.number) if reading.number.is_integer() and abs(reading.number) < 1e9 else reading.number

    def _to_text(self, entry: Any) -> str:
        try:
            reading = in_system(str(entry), self._measure, self._system)
        except InputError:
            return text_for(entry, self._measure, locale_comma())
        if self._measure is NUMBER:  # After 30%, a bare 0.3 must not become a percentage.
            return localised(reading.plain, locale_comma(), us=False)
        self._unit = reading.unit.label
        return localised(reading.figure, locale_comma(), us=reading.unit.us)

    def _set_suffix(self) -> None:
        suffix = self._suffix_for(self.text().strip() or self.placeholderText())
        if suffix != self._suffix:
            self._suffix = suffix
            self.update()
        self._place_note()

    def _suffix_for(self, text: str) -> str:
        """The unit of a bare number, or what a sum or a share of L comes to."""
        comma, length = locale_comma(), self._context.length if self._context else None
        meaning = meaning_of(text, self._measure, self._unit, comma)
        if isinstance(meaning, Position) and length:
            value = Quantity(meaning.along(length), self._measure).text(self._system)
        elif isinstance(meaning, Reading) and not is_simple(text):
            value = f"{pretty_number(meaning.number, 6)} {pretty_unit(meaning.unit.label)}".strip()
            value = meaning.figure if "'" in meaning.figure else value
        else:
            bare = meaning_of(text, self._measure, comma=comma) is None if meaning else not self.text().strip()
            return pretty_unit(self._unit) if bare or is_bare(text) else ""
        return f"= {localised(value, comma, us=False)}"

    def _place_note(self) -> None:
        if self.hasFocus() and self.isModified() and self._suffix.startswith("=") and not self._suffix_fits():
            self._note = self._note or ResultNote(self)
            self._note.show_above(self, self._suffix)
        elif self._note:
            self._note.hide()


class LengthsEdit(TextEdit):
    """A list of lengths, separated by semicolons."""

    def _to_entry(self, text: str) -> Any:
        unit, parts = LENGTH.unit(self._system).label, filter(None, map(str.strip, text.split(";")))
        return [self._shown.get(part) or entry_for(part, LENGTH, unit, locale_comma()) for part in parts]

    def _tidy(self) -> None:
        super()._tidy()
        shown = zip(self.text().split("; "), self.entry if isinstance(self.entry, list) else [self.entry], strict=False)
        self._shown = {text: entry for text, entry in shown if meaning_of(str(entry), LENGTH)}

    def _to_text(self, entry: Any) -> str:
        lengths = entry if isinstance(entry, list) else [entry]
        return "; ".join(self._in_full(length, LENGTH) for length in lengths)


class WordsEdit(TextEdit):
    """A list of names, separated by semicolons. It is taken only when finished, since half a list would drop data."""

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

    def _to_text(self, entry: Any) -> str:
        return "; ".join(map(str, entry)) if isinstance(entry, list) else str(entry)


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
        self._values, self._titles, self._standard = list(choices), list(choices.values()), DEFAULT
        self.addItems(list(choices.values()))
        self.activated.connect(lambda row: self.edited.emit(self._values[row] if row else None))

    def present(self, entry: Any, context: Context) -> None:
        if context.standard is not self._standard:
            self._standard = context.standard
            for row, title in enumerate(self._titles):
                self.setItemText(row, context.say(title))
        word = self._values[0] if entry is None else choice_of(entry, filter(None, self._values)) or str(entry)
        row = self._values.index(word) if word in self._values and not context.varies else -1
        if row != self.currentIndex() or row < 0:
            self.setPlaceholderText(VARIES if context.varies else str(entry))
            self.setCurrentIndex(row)


class FlagEdit(QCheckBox):
    edited = Signal(object)

    def __init__(self, label: str, *, default: bool) -> None:
        super().__init__(label)
        self._label, self._default = label, default
        self.clicked.connect(lambda checked: self.edited.emit(None if checked == default else checked))

    def present(self, entry: Any, context: Context) -> None:
        self.setText(context.say(self._label))
        flag = None if entry is None else flag_of(entry)
        state = Qt.CheckState.Checked if (self._default if flag is None else flag) else Qt.CheckState.Unchecked
        self.setCheckState(Qt.CheckState.PartiallyChecked if context.varies else state)
        self.setTristate(context.varies)
