"""What the three views of a beam share: their places, and one scale along the span."""

import math
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from bracework.calculation.record import Array
from bracework.designs.beam.drawing import BeamDrawing
from bracework.units.measures import System
from bracework_gui.drawing.picture import draw_text
from bracework_gui.drawing.sketch_painter import SketchPainter
from bracework_gui.style.theme import Colours, font


class Frame(NamedTuple):
    """Each view's room, in pixels. The span is as wide as they are."""

    elevation: QRectF
    moment: QRectF
    plan: QRectF

    @classmethod
    def within(cls, area: QRectF) -> "Frame":
        edges = (area.top() + share * area.height() for share in (0, 0.51, 0.715, 1))
        return cls(*(QRectF(area.left() + 44, top, area.width() - 88, end - top) for top, end in pairwise(edges)))

    def x(self, share: float) -> float:
        return self.elevation.left() + share * self.elevation.width()

    def share(self, x: float) -> float:
        return (x - self.elevation.left()) / self.elevation.width()


class BeamView(SketchPainter):
    def __init__(self, painter: QPainter, room: QRectF, drawing: BeamDrawing, system: System, scheme: Colours):
        self.painter, self.room, self.drawing, self.system, self.scheme = painter, room, drawing, system, scheme
        self.beam, self._written = drawing.beam, list[QRectF]()

    def x(self, z: float) -> float:
        return self.room.left() + self.room.width() * z / self.beam.length

    def curve(self, z: Array, y: Array) -> list[QPointF]:
        x = self.room.left() + self.room.width() * z / self.beam.length
        return list(map(QPointF, x.tolist(), y.tolist()))

    def shade(self, points: list[QPointF], colour: QColor) -> None:
        """A tint's edges are covered by lines, so it needs no smoothing, which is slow."""
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, colour.alpha() == 255)
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(colour)
        self.painter.drawPolygon(QPolygonF(points))
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def heading(self, title: str, detail: str = "") -> float:
        """Returns where it ends."""
        x, y, scheme = self.room.left() - 34, self.room.top() + 17, self.scheme
        for text, face, colour in ((title, font(13, bold=True), scheme.text), (detail, font(12), scheme.muted)):
            draw_text(self.painter, QPointF(x, y), text, colour, face)
            x += self.painter.fontMetrics().horizontalAdvance(text) + 8
        self._written.append(QRectF(self.room.left() - 34, y - 11, x - self.room.left() + 26, 12))
        return x

    def label(self, x: float, y: float, text: str, colour: str, room: float = math.inf) -> bool:
        """Centred on x as far as the margins allow. It is left out if it would overprint another, or lacks room."""
        width = self.painter.fontMetrics().horizontalAdvance(text)
        left = min(max(x - width / 2, self.room.left() - 38), self.room.right() + 38 - width)
        box = QRectF(left - 2, y - 10, width + 4, 12)
        if width >= room or any(box.intersects(other) for other in self._written):
            return False
        self._written.append(box)
        self.pen(colour)
        self.painter.drawText(QPointF(left, y), text)
        return True
