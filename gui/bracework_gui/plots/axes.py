"""A plot's axes, grid and point symbols. pyqtgraph's own items for these took a third of the time of an edit."""

import math
from functools import cache
from typing import Any

from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QGraphicsItem

from bracework_gui.drawing.picture import CENTRED, RIGHT
from bracework_gui.style.theme import Colours, font, tint

_MOST_SHAPED = 2000
Ticks = list[tuple[float, str]]
Ends = tuple[float, float]


class Axes(QGraphicsItem):
    """It lies under the curves."""

    def __init__(self) -> None:
        super().__init__()
        self.setZValue(-1000)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.area, self._ends = QRectF(), ((0.0, 1.0), (0.0, 1.0))
        self._ticks: tuple[Ticks, Ticks] = [], []
        self._scheme: Colours | None = None

    def boundingRect(self) -> QRectF:
        return self.area.adjusted(-100, -10, 20, 20)

    def lay_out(self, area: QRectF, ends: tuple[Ends, Ends], ticks: tuple[Ticks, Ticks], scheme: Colours) -> None:
        self.prepareGeometryChange()
        self.area, self._ends, self._ticks, self._scheme = area, ends, ticks, scheme

    def across(self, x: Any) -> Any:
        low, high = self._ends[0]
        return self.area.left() + (x - low) * (self.area.width() / (high - low or 1))

    def up(self, y: Any) -> Any:
        low, high = self._ends[1]
        return self.area.bottom() - (y - low) * (self.area.height() / (high - low or 1))

    def paint(self, painter: QPainter, *options: Any) -> None:
        if (scheme := self._scheme) is None:
            return
        left, top, right, bottom = self.area.left(), self.area.top(), self.area.right(), self.area.bottom()
        across = [(self.across(at), text) for at, text in self._ticks[0]]
        up = [(self.up(at), text) for at, text in self._ticks[1]]
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(tint(scheme.line, 0.47))
        grid = [QLineF(x, top, x, bottom) for x, _ in across] + [QLineF(left, y, right, y) for y, _ in up]
        painter.drawLines(grid)
        painter.setPen(QColor(scheme.muted))
        painter.drawLines([QLineF(left - 1, top, left - 1, bottom + 1), QLineF(left, bottom + 1, right, bottom + 1)])
        painter.setFont(font(12))
        for x, text in across:
            painter.drawText(QRectF(x - 40, bottom + 2, 80, 16), CENTRED, text)
        for y, text in up:
            painter.drawText(QRectF(left - 105, y - 8, 100, 16), RIGHT, text)


@cache
def _shape(symbol: str, size: float) -> QPainterPath:
    shape: QPainterPath = Symbols[symbol]
    return QTransform.fromScale(size, size).map(shape)


def paint_symbols(painter: QPainter, x: list[float], y: list[float], symbol: str, size: float, colour: str) -> None:
    """At these pixels. A `symbol` is pyqtgraph's. Very many are drawn as dots, in one stroke."""
    points = [QPointF(across, up) for across, up in zip(x, y, strict=True) if math.isfinite(across + up)]
    if len(points) > _MOST_SHAPED:
        painter.setPen(QPen(QColor(colour), size, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        painter.drawPoints(QPolygonF(points))
        return
    shape, fill = _shape(symbol, size), QColor(colour)
    for point in points:
        painter.fillPath(shape.translated(point), fill)
