"""The window's own plots and sketches, drawn as vector PDF for the report."""

from collections.abc import Callable

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPageSize, QPainter, QPdfWriter

from bracework.calculation import Figure
from bracework.units.measures import System
from bracework_gui.plots.plot import FigurePlot
from bracework_gui.theme import LIGHT

_PLOT_SIZE = 440, 290


def vector(width: int, height: int, paint: Callable[[QPainter, QRectF], object], resolution: int = 96) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(resolution)
    size = QSizeF(width, height) / resolution
    writer.setPageSize(QPageSize(size, QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    with QPainter(writer) as painter:
        paint(painter, QRectF(0, 0, width, height))
    return bytes(buffer.data().data())


class PlotPrinter:
    """One hidden plot that draws every figure in turn."""

    def __init__(self) -> None:
        self._plot = FigurePlot(LIGHT, vector=True)
        self._plot.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self._plot.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self._plot.resize(*_PLOT_SIZE)
        self._plot.show()

    def draw(self, figure: Figure, system: System) -> bytes:
        plot = self._plot
        plot.present(figure, system)
        plot.scene().prepareForPaint()
        # The axes record themselves at the screen's resolution, and would be scaled at any other.
        return vector(*_PLOT_SIZE, lambda painter, area: plot.scene().render(painter, area, area), plot.logicalDpiX())

    def close(self) -> None:
        self._plot.hide()
        self._plot.deleteLater()
