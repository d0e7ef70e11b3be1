"""What lies over the curves: the points, the title, legend and axis titles, the limits' names, and the read-out."""

from typing import Any, NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen
from PySide6.QtWidgets import QGraphicsItem

from bracework.calculation.record import Array, Series
from bracework_gui.drawing.picture import CENTRED, WRAPPED, draw_text, draw_upright
from bracework_gui.plots.axes import Axes, paint_symbols
from bracework_gui.style.theme import Colours, font, tint

_TITLE, _LINE, _SAMPLE, _INSET = 24, 16, 20, 10

_MOST_IN_LEGEND = 14


class Trace(NamedTuple):
    """A series as drawn. A `symbol` is pyqtgraph's, and a trace with no `pen` has no line."""

    series: Series
    x: Array
    y: Array
    colour: str
    pen: QPen | None
    symbol: str = ""
    size: float = 0


class Annotations(QGraphicsItem):
    def __init__(self, axes: Axes) -> None:
        super().__init__()
        self.setZValue(1000)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self._axes, self._frame = axes, QRectF()
        self.scheme: Colours | None = None
        self.title = self.message = self.x_title = self.y_title = ""
        self.traces: list[Trace] = []
        self.marker: QPointF | None = None
        self.pointer, self.readout, self.on_point = QPointF(), list[tuple[str, str]](), False
        self._legend: list[tuple[Trace, QPointF]] = []

    def boundingRect(self) -> QRectF:
        return self._frame

    def lay_out(self, frame: QRectF) -> float:
        """Returns the height that the title and the legend take."""
        if frame != self._frame:
            self.prepareGeometryChange()
            self._frame = frame
        metrics, x, y, self._legend = QFontMetricsF(font(12)), float(_INSET), float(_TITLE), []
        for trace in [trace for trace in self.traces if trace.series.style != "limit"][:_MOST_IN_LEGEND]:
            width = (_SAMPLE if trace.pen else _SAMPLE * 0.7) + metrics.horizontalAdvance(trace.series.label) + 10
            if x + width > frame.width() and x > _INSET:
                x, y = _INSET, y + _LINE
            self._legend.append((trace, QPointF(x, y + _LINE / 2)))
            x += width
        self.update()
        return y + _LINE + 6

    def paint(self, painter: QPainter, *options: Any) -> None:
        if (scheme := self.scheme) is None:
            return
        area = self._axes.area
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_points(painter, scheme)
        draw_text(
            painter, QRectF(_INSET, 3, self._frame.width(), _TITLE - 3), self.title, scheme.text, font(14, bold=True)
        )
        painter.setFont(font(12))
        if self.traces:
            self._paint_axis_titles(painter, area, scheme)
        for trace, at in self._legend:
            _paint_sample(painter, trace, at, scheme)
        for trace in self.traces:
            if trace.series.style == "limit":
                self._paint_limit_name(painter, trace, area)
        if self.message:
            room = area.adjusted(12, 0, -12, -area.height() / 3)
            draw_text(painter, room, self.message, scheme.muted, font(14), WRAPPED)
        if self.marker:
            painter.setPen(QPen(QColor(scheme.surface), 1.5))
            painter.setBrush(QColor(scheme.text))
            painter.drawEllipse(QPointF(self._axes.across(self.marker.x()), self._axes.up(self.marker.y())), 5, 5)
        if self.readout:
            self._paint_readout(painter, area, scheme)

    def _paint_points(self, painter: QPainter, scheme: Colours) -> None:
        painter.save()
        painter.setClipRect(self._axes.area, Qt.ClipOperation.IntersectClip)
        for trace in (trace for trace in self.traces if trace.symbol):
            x, y = self._axes.across(trace.x).tolist(), self._axes.up(trace.y).tolist()
            if rim := 1.5 * (trace.series.style == "design"):
                paint_symbols(painter, x, y, trace.symbol, trace.size + rim, scheme.surface)
            paint_symbols(painter, x, y, trace.symbol, trace.size - rim, trace.colour)
        painter.restore()

    def _paint_axis_titles(self, painter: QPainter, area: QRectF, scheme: Colours) -> None:
        painter.setPen(QColor(scheme.muted))
        painter.drawText(QRectF(area.left(), self._frame.bottom() - 21, area.width(), 18), CENTRED, self.x_title)
        draw_upright(painter, 4, area.bottom(), area.height(), self.y_title)

    def _paint_limit_name(self, painter: QPainter, trace: Trace, area: QRectF) -> None:
        at = QPointF(self._axes.across(trace.x[0]), self._axes.up(trace.y[0]))
        width = painter.fontMetrics().horizontalAdvance(trace.series.label)
        painter.setPen(QColor(trace.colour))
        if trace.x[0] != trace.x[-1]:
            painter.drawText(QPointF(area.right() - width - 3, at.y() - 4), trace.series.label)
        elif area.left() <= at.x() <= area.right():
            x = at.x() + 4 if at.x() + width + 6 < area.right() else at.x() - width - 4
            levels = [
                self._axes.up(each.y[0])
                for each in self.traces
                if each.series.style == "limit" and each.y[0] == each.y[-1]
            ]
            crossing = [level for level in levels if area.bottom() - 18 < level < area.bottom()]
            painter.drawText(QPointF(x, min(crossing, default=area.bottom()) - 5), trace.series.label)

    def _paint_readout(self, painter: QPainter, area: QRectF, scheme: Colours) -> None:
        painter.setFont(font(12))
        painter.setPen(QPen(QColor(scheme.text if self.on_point else scheme.muted), 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if self.on_point:
            painter.drawEllipse(self.pointer, 7, 7)
        else:
            painter.drawLine(QPointF(self.pointer.x(), area.top()), QPointF(self.pointer.x(), area.bottom()))
        width = max(painter.fontMetrics().horizontalAdvance(text) for text, _ in self.readout) + 14
        box = QRectF(self.pointer.x() + 12, self.pointer.y() + 12, width, _LINE * len(self.readout) + 8)
        if box.right() > self._frame.right():
            box.moveLeft(max(self.pointer.x() - 12 - width, 2))
        box.moveTop(float(np.clip(box.top(), 2, max(self._frame.bottom() - box.height() - 2, 2))))
        painter.setPen(QColor(scheme.line))
        painter.setBrush(tint(scheme.surface, 0.95))
        painter.drawRoundedRect(box, 4, 4)
        for index, (text, colour) in enumerate(self.readout):
            draw_text(painter, QRectF(box.left() + 7, box.top() + 4 + index * _LINE, width, _LINE), text, colour)


def _paint_sample(painter: QPainter, trace: Trace, at: QPointF, scheme: Colours) -> None:
    if trace.pen:
        painter.setPen(trace.pen)
        painter.drawLine(at, at + QPointF(_SAMPLE - 5, 0))
    else:
        paint_symbols(painter, [at.x() + 5], [at.y()], trace.symbol, min(trace.size, 9), trace.colour)
    left = at.x() + (_SAMPLE if trace.pen else _SAMPLE * 0.7)
    draw_text(painter, QRectF(left, at.y() - _LINE / 2, 600, _LINE), trace.series.label, scheme.muted)
