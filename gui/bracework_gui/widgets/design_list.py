"""The project's designs, each with its status and its governing ratio."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from bracework.units.quantity import ratio_text
from bracework_gui.calculator import Calculator
from bracework_gui.document import Document
from bracework_gui.icons import STATUS_WORDS, paint_mark
from bracework_gui.theme import colours, font
from bracework_gui.widgets.painted_list import LEFT, RIGHT, PaintedList


class DesignList(PaintedList):
    def __init__(self, document: Document, calculator: Calculator) -> None:
        super().__init__(30)
        self._document, self._calculator = document, calculator
        self.setObjectName("designs")
        self.setAccessibleName("Designs")
        self.selectionModel().currentChanged.connect(lambda current: document.select(current.row()))
        calculator.updated.connect(self._refresh)
        calculator.summaries_changed.connect(self._refresh)

    def row_text(self, row: int) -> str:
        entries = self._document.draft.designs[row]
        return f"{entries.get('name', '')}: {STATUS_WORDS[self._calculator.summary(entries).status]}"

    def paint_row(self, painter: QPainter, area: QRectF, row: int) -> None:
        entries, scheme = self._document.draft.designs[row], colours()
        status, ratio = self._calculator.summary(entries)
        if row == self._document.current:
            painter.fillRect(area, QColor(scheme.selection))
        paint_mark(painter, QPointF(area.left() + 19, area.center().y()), 7.5, status)
        painter.setFont(font(bold=row == self._document.current))
        painter.setPen(QColor(scheme.text))
        room = area.adjusted(34, 0, -40, 0)
        name = painter.fontMetrics().elidedText(
            str(entries.get("name", "")), Qt.TextElideMode.ElideRight, int(room.width())
        )
        painter.drawText(room, LEFT, name)
        painter.setFont(font(13))
        painter.setPen(QColor(scheme.muted))
        painter.drawText(area.adjusted(0, 0, -9, 0), RIGHT, "" if ratio is None else ratio_text(ratio))

    def _refresh(self) -> None:
        self.set_count(len(self._document.draft.designs))
        self.setCurrentIndex(self.index(self._document.current))
