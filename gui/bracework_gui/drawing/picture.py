"""A widget that draws itself, and so can be copied or saved, and the ways to write on one."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from bracework_gui.style.theme import colours

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
WRAPPED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap


class Picture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("picture", True)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint_picture(painter)

    def paint_picture(self, painter: QPainter) -> None:
        painter.fillRect(self.rect(), QColor(colours().surface))
        self._paint(painter)

    def _paint(self, painter: QPainter) -> None:
        raise NotImplementedError


def draw_text(
    painter: QPainter, where: QPointF | QRectF, text: str, colour: str, face: QFont | None = None, align: int = LEFT
) -> None:
    """From a point on its baseline, or aligned in a rectangle. The painter keeps the colour and the font."""
    painter.setPen(QColor(colour))
    if face:
        painter.setFont(face)
    painter.drawText(where, text) if isinstance(where, QPointF) else painter.drawText(where, align, text)


@lru_cache(maxsize=1024)
def elided(text: str, face: QFont, width: float) -> str:
    return QFontMetrics(face).elidedText(text, Qt.TextElideMode.ElideRight, int(width))


def draw_upright(painter: QPainter, left: float, bottom: float, length: float, text: str, width: float = 18) -> None:
    """Read from below, and centred on a strip that rises `length` from `bottom`."""
    painter.save()
    painter.translate(left, bottom)
    painter.rotate(-90)
    painter.drawText(QRectF(0, 0, length, width), CENTRED, text)
    painter.restore()
