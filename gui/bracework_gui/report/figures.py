"""The window's own plots and sketches, drawn as vector PDF for the report."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QPageSize, QPainter, QPdfWriter

from bracework.calculation.record import Calculation, Drawing, Figure
from bracework.designs.beam.drawing import BeamDrawing
from bracework.designs.column.drawing import ColumnDrawing
from bracework.designs.story.drawing import StoryDrawing
from bracework.units.measures import System
from bracework_gui.drawing.beam.diagrams import paint_beam
from bracework_gui.drawing.column import paint_column
from bracework_gui.drawing.story import paint_story
from bracework_gui.report.options import shortened
from bracework_gui.style.theme import LIGHT

if TYPE_CHECKING:
    from bracework_gui.plots.plot import FigurePlot

_PLOT_SIZE = 440, 290
# The characters of a name and of an axis's title that a picture has room for. The tables have them whole.
_NAME, _TITLE = 10, 56
# A slender or an upright sketch stands beside the inputs, and a wide or a low one above them.
_SHAPES: dict[type, str] = {ColumnDrawing: "slender", BeamDrawing: "wide"}
_SIZES = {"slender": (215, 310), "upright": (270, 400), "wide": (700, 350), "low": (700, 200)}
_Paint: TypeAlias = Callable[[QPainter, QRectF], object]


def vector(width: int, height: int, paint: _Paint, resolution: int = 96) -> bytes:
    return _pages(width, height, [paint], resolution)


def _pages(width: int, height: int, paints: Sequence[_Paint], resolution: int = 96) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(resolution)
    size = QSizeF(width, height) / resolution
    writer.setPageSize(QPageSize(size, QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    with QPainter(writer) as painter:
        for number, paint in enumerate(paints):
            if number:
                writer.newPage()
            painter.save()
            paint(painter, QRectF(0, 0, width, height))
            painter.restore()
    return bytes(buffer.data().data())


def sketch_shape(result: Calculation) -> str:
    if isinstance(result.drawing, ColumnDrawing) and result.drawing.horizontal:
        return "low"
    return _SHAPES.get(type(result.drawing), "upright")


def sketches(results: Sequence[Calculation], system: System) -> bytes:
    """A page for each, all of one shape. In one file they share their fonts, which take longer than the drawing.

    No widget is used, so any thread may call it.
    """
    return _pages(*_SIZES[sketch_shape(results[0])], [partial(_paint, each.drawing, system) for each in results])


def _paint(drawing: Drawing | None, system: System, painter: QPainter, area: QRectF) -> None:
    if isinstance(drawing, ColumnDrawing):
        paint_column(painter, area, drawing, system, LIGHT)
    elif isinstance(drawing, BeamDrawing):
        paint_beam(painter, area, drawing, system, LIGHT)
    elif isinstance(drawing, StoryDrawing):
        bays = tuple(bay._replace(name=shortened(bay.name, _NAME)) for bay in drawing.bays)
        names = tuple(shortened(name, _NAME) for name in drawing.names)
        paint_story(painter, area, replace(drawing, names=names, bays=bays), system, LIGHT)


def printed_figures(result: Calculation) -> list[Figure]:
    """The force by every method includes the force by the basis."""
    return [figure for key, figure in result.figures.items() if key != "force" or "force-methods" not in result.figures]


class PlotPrinter:
    """One hidden plot that draws every figure in turn."""

    def __init__(self) -> None:
        self._plot: FigurePlot | None = None

    def draw(self, figure: Figure, system: System) -> bytes:
        # Imported here, because most reports can do without pyqtgraph's quarter of a second.
        from bracework_gui.plots.plot import FigurePlot

        plot = self._plot = self._plot or FigurePlot.hidden(*_PLOT_SIZE)
        names = tuple(shortened(name, _NAME) for name in figure.x.names)
        plot.present(replace(figure, x=figure.x._replace(label=shortened(figure.x.label, _TITLE), names=names)), system)
        plot.scene().prepareForPaint()
        return vector(*_PLOT_SIZE, lambda painter, area: plot.scene().render(painter, area, area))

    def close(self) -> None:
        if self._plot:
            self._plot.hide()
            self._plot.deleteLater()
            self._plot = None
