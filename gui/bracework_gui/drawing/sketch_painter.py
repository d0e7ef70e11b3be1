"""The strokes that the sketches of members are made of."""

import math
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF


def pen_of(colour: str | QColor, width: float, *, dashed: bool, rounded: bool) -> QPen:
    return _pen(colour if isinstance(colour, str) else colour.rgba(), width, dashed, rounded)


@lru_cache(maxsize=256)
def _pen(colour: str | int, width: float, dashed: bool, rounded: bool) -> QPen:
    ink = QColor(colour) if isinstance(colour, str) else QColor.fromRgba(colour)
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return QPen(ink, width, style, Qt.PenCapStyle.RoundCap if rounded else Qt.PenCapStyle.FlatCap)


class SketchPainter:
    painter: QPainter

    def pen(self, colour: str | QColor, width: float = 1.0, *, dashed: bool = False) -> None:
        self.painter.setPen(pen_of(colour, width, dashed=dashed, rounded=not dashed))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)

    def line(self, *points: tuple[float, float]) -> None:
        self.painter.drawPolyline(QPolygonF([QPointF(x, y) for x, y in points]))

    def wall(self, x: float, y: float, half: float) -> None:
        hatching = [QLineF(x, y + half * step, x + 4, y + half * step + 4) for step in (-1, -0.5, 0, 0.5)]
        self.painter.drawLines([QLineF(x, y - half, x, y + half), *(hatching if half > 5 else ())])

    def spring(self, x: float, y: float, to_x: float, to_y: float, size: float) -> None:
        length = math.hypot(to_x - x, to_y - y)
        along, across = (to_x - x) / length, (to_y - y) / length
        coil = [(length / 2 + 4 * step - 10, size * side) for step, side in enumerate((0, -1, 1, -1, 1, -1, 0))]
        self.line((x, y), *((x + a * along - b * across, y + a * across + b * along) for a, b in coil), (to_x, to_y))
