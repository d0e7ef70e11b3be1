"""The candidate braces, lightest first. A click adopts one. Those that fail are listed only on request."""

import math
from itertools import accumulate, pairwise

from PySide6.QtCore import QModelIndex, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QWidget

from bracework.calculation.record import PASSING, Ranking
from bracework.inputs.entries import entry_at, with_entry
from bracework.sections import catalogue
from bracework.sections.names import key_of
from bracework.sections.own import family_of, name_key
from bracework.units.measures import LENGTH, LINE_MASS
from bracework.units.quantity import Quantity, ratio_text
from bracework_gui.drawing.picture import CENTRED, LEFT, RIGHT, draw_text, elided
from bracework_gui.style.icons import paint_mark
from bracework_gui.style.theme import colours, font
from bracework_gui.widgets.layouts import column_in
from bracework_gui.widgets.painted_list import PaintedList
from bracework_gui.workspace.document import Document

_HEADINGS = ("Section", "Weight", "Depth", "", "Stiffness ratio", "Strength ratio", "Result")
_SHARES = (0.2, 0.115, 0.105, 0.02, 0.155, 0.155, 0.25)
# Long names and SI figures need more of a narrow list.
_NARROW, _NARROW_SHARES = 680, (0.215, 0.13, 0.115, 0, 0.147, 0.147, 0.246)
_LIGHTER_SHOWN = 2


def adopt(document: Document, name: str | None) -> None:
    """None goes back to the lightest that passes. A section with no name of its own cannot be chosen."""
    if name in ("Welded I", "Bare properties"):
        return
    entries, named = document.entries, entry_at(document.entries, "brace.section")
    if name is None and isinstance(named, str) and not entry_at(entries, "brace.family"):
        own = [family_of(each) for each in document.draft.sections if name_key(each) == key_of(named)]
        entries = with_entry(entries, "brace.family", own[0] if own else catalogue.find(named).family)
    name = name and catalogue.clear_name(name)
    document.replace_design(f"choice of {name or 'the lightest'}", with_entry(entries, "brace.section", name))


def _cells(area: QRectF) -> list[QRectF]:
    shares = _NARROW_SHARES if area.width() < _NARROW else _SHARES
    edges = [area.left() + 10 + (area.width() - 12) * share for share in accumulate(shares, initial=0.0)]
    return [QRectF(left, area.top(), right - left - 12, area.height()) for left, right in pairwise(edges)]


class RankingList(PaintedList):
    def __init__(self, document: Document) -> None:
        super().__init__(24)
        self._document, self._followed = document, ""
        self.ranking: Ranking | None = None
        self.message = ""
        self.rows: list[int] = []
        """The ranking's row for each of the list's."""
        self._show_failing = False
        self.setAccessibleName("Sections, lightest first")
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.clicked.connect(self._adopt)

    def present(self, ranking: Ranking | None, message: str) -> None:
        self.ranking, self.message = ranking, message
        count, self.rows = self.count, self._listed(ranking) if ranking else []
        self.set_count(len(self.rows))
        if (
            ranking
            and ranking.chosen is not None
            and (ranking.names[ranking.chosen], self.count) != (self._followed, count)
        ):
            self._followed = ranking.names[ranking.chosen]
            self._follow()

    def show_failing(self, shown: bool) -> None:
        self._show_failing = shown
        self.present(self.ranking, self.message)

    def showEvent(self, event: object) -> None:
        self._follow()

    def row_text(self, row: int) -> str:
        row = self.rows[row]
        return f"{self.ranking.names[row]}: {self.ranking.outcome(row)}" if self.ranking else ""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space) and self.currentIndex().isValid():
            self._adopt(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.ranking is None:
            with QPainter(self.viewport()) as painter:
                draw_text(painter, self.viewport().rect().toRectF(), self.message, colours().muted, align=CENTRED)

    def paint_row(self, painter: QPainter, area: QRectF, row: int) -> None:
        ranking, scheme, system = self.ranking, colours(), self._document.system
        assert ranking
        row = self.rows[row]
        chosen, reason = row == ranking.chosen, ranking.reasons[row]
        if chosen:
            painter.fillRect(area, QColor(scheme.selection))
        name, weight, depth, _, stiffness, strength, result = _cells(area)
        painter.setFont(face := font(13, bold=chosen))
        painter.setPen(QColor(scheme.muted if reason and not chosen else scheme.text))
        mass, metrics = Quantity(ranking.mass[row], LINE_MASS).text(system, 3), painter.fontMetrics()
        name.setRight(weight.right() - metrics.horizontalAdvance(mass) - 4)
        painter.drawText(name, LEFT, elided(ranking.names[row], face, name.width()))
        painter.drawText(weight, RIGHT, mass)
        if ranking.depth[row]:
            painter.drawText(depth, RIGHT, Quantity(ranking.depth[row], LENGTH).text(system, 3))
        room = result.adjusted(18, 0, 12, 0)
        painter.drawText(room, LEFT, elided(ranking.outcome(row), face, room.width()))
        _paint_ratio(painter, stiffness, ranking.stiffness_ratio[row])
        _paint_ratio(painter, strength, ranking.strength_ratio[row])
        unsure = reason.startswith("not checked") or "converge" in reason
        status = "incomplete" if unsure else "fail" if reason else "pass"
        solid = ranking.outcome(row) == "Passes"
        paint_mark(painter, QPointF(result.left() + 6, area.center().y()), 6.5 if solid else 8, status, solid=solid)

    def _listed(self, ranking: Ranking) -> list[int]:
        """Where none passes, the reasons are what there is to see."""
        every = self._show_failing or ranking.lightest is None
        return [row for row, reason in enumerate(ranking.reasons) if every or not reason or row == ranking.chosen]

    def _follow(self) -> None:
        """Keep the chosen section in view, below the next lighter ones."""
        if self.ranking and self.ranking.chosen is not None:
            row = self.rows.index(self.ranking.chosen)
            self.executeDelayedItemsLayout()
            bar = self.verticalScrollBar()
            if not (self.underMouse() and bar.value() <= row < bar.value() + bar.pageStep()):
                bar.setValue(row - _LIGHTER_SHOWN)
            if not self.hasFocus():
                self.setAutoScroll(False)
                self.setCurrentIndex(self.index(row))
                self.setAutoScroll(True)

    def _adopt(self, index: QModelIndex) -> None:
        if self.ranking:
            adopt(self._document, self.ranking.names[self.rows[index.row()]])


def _paint_ratio(painter: QPainter, cell: QRectF, ratio: float) -> None:
    if math.isnan(ratio):
        return
    scheme, track = colours(), QRectF(cell.left() + 32, cell.center().y() - 3, cell.width() - 32, 6)
    painter.drawText(cell, LEFT, ratio_text(ratio))
    painter.fillRect(track, QColor(scheme.line))
    track.setWidth(track.width() * min(ratio, 1))
    painter.fillRect(track, QColor(scheme.accent if ratio <= PASSING else scheme.failing))


class RankingView(QWidget):
    """The list, under its headings."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.list = RankingList(document)
        column_in(self, self.list, margins=(0, 24, 0, 0))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(QColor(colours().muted))
            painter.setFont(font(13))
            for heading, cell in zip(_HEADINGS, _cells(QRectF(0, 0, self.list.viewport().width(), 23)), strict=True):
                if painter.fontMetrics().horizontalAdvance(heading) > cell.width():
                    heading = heading.removesuffix(" ratio")
                painter.drawText(cell, RIGHT if heading in ("Weight", "Depth") else LEFT, heading)
            painter.fillRect(0, 23, self.width(), 1, QColor(colours().line))
