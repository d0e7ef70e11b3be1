"""Draws one figure of a calculation, with a read-out under the cursor."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import zip_longest
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QGraphicsScene

from bracework.calculation.record import Figure
from bracework.units.measures import System
from bracework_gui.plots.annotations import Annotations, Trace
from bracework_gui.plots.axes import Axes, Ticks
from bracework_gui.plots.scale import Scale
from bracework_gui.style.theme import LIGHT, Colours, colours

_REACH = 9
_SYMBOLS = {
    "design": ("o", 11),
    "marks": ("d", 9),
    "passing": ("o", 6),
    "failing": ("x", 7),
    "sampled": ("o", 4.5),
    "bars": ("s", 2),
}
_LINES = {
    "curve": (2.0, False),
    "sampled": (1.6, False),
    "model": (1.5, True),
    "limit": (1.0, True),
    "bars": (5.0, False),
}


class _Curve(pg.PlotCurveItem):  # type: ignore[misc]
    bounds = QRectF()
    """The view's own. pyqtgraph would find them from the data, twice at each edit."""

    def boundingRect(self) -> QRectF:
        return self.bounds


class FigurePlot(pg.GraphicsView):  # type: ignore[misc]
    """`picked` carries the name of a point that is clicked. `describe` may add a line to a point's read-out."""

    picked = Signal(str)

    def __init__(self, scheme: Colours | None = None, *, vector: bool = False) -> None:
        self._scales: tuple[Scale, Scale] | None = None
        super().__init__()
        self._scheme, self._hovered = scheme, ""
        self.describe: Callable[[str], str] = lambda name: ""
        # A PlotItem would also build a settings panel, which is never shown and slows the start.
        self.box, self._axes = pg.ViewBox(enableMouse=False, enableMenu=False), Axes()
        self.box.disableAutoRange()
        self.scene().setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumSize(250, 150)
        self._density: float | None = 1 if vector else None
        self._shown: tuple[Figure | None, System] = None, "SI"
        self.curves: list[Any] = []
        self.annotations = Annotations(self._axes)
        for item in (self._axes, self.box, self.annotations):
            self.scene().addItem(item)

    def present(self, figure: Figure | None, system: System, title: str = "", message: str = "") -> None:
        """With no figure, only the title and the message show."""
        notes, scheme = self.annotations, self._scheme or colours()
        # A pen's width is in the device's own pixels.
        density = self._density or self.devicePixelRatioF()
        if scheme is not notes.scheme:
            notes.scheme = scheme
            self.setBackground(scheme.surface)
        self._scales = (Scale(figure.x, system), Scale(figure.y, system)) if figure else None
        notes.traces = list(_traces(figure, *self._scales, scheme, density)) if figure and self._scales else []
        notes.title, notes.message = (figure.title, figure.message) if figure else (title, message)
        notes.readout, notes.marker = [], None
        self.setAccessibleName(notes.title)
        self.setProperty("picture", figure is not None)
        self._shown = figure, system
        self._axes.setVisible(figure is not None)
        if self._scales:
            notes.x_title, notes.y_title = (scale.title for scale in self._scales)
            self.box.setRange(xRange=self._scales[0].ends, yRange=self._scales[1].ends, padding=0)
        self._draw([trace for trace in notes.traces if trace.pen], density)
        self._lay_out()

    @classmethod
    def hidden(cls, width: int, height: int) -> "FigurePlot":
        """For drawing on a page."""
        plot = cls(LIGHT, vector=True)
        plot.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        plot.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        plot.resize(width, height)
        plot.show()
        return plot

    def twin(self, density: float) -> "FigurePlot":
        """A hidden copy, for a device with that many pixels to each of the window's."""
        twin = self.hidden(self.width(), self.height())
        twin._density = density
        twin.present(*self._shown)
        twin.annotations.marker = self.annotations.marker
        return twin

    def mark(self, x: float, y: float) -> None:
        if self._scales:
            self.annotations.marker = QPointF(float(self._scales[0].place(x)), float(self._scales[1].place(y)))
            self.annotations.update()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if "annotations" in vars(self):
            self._lay_out()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        notes, at = self.annotations, self.mapToScene(event.position().toPoint())
        notes.readout, notes.pointer, notes.on_point, self._hovered = [], at, False, ""
        if self._scales and notes.scheme and self.box.sceneBoundingRect().contains(at):
            notes.readout = self._point_readout(at, notes.scheme) or self._curve_readout(at, notes.scheme)
        self.setCursor(
            Qt.CursorShape.PointingHandCursor if self.describe(self._hovered) else Qt.CursorShape.ArrowCursor
        )
        notes.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        if self._hovered and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(self._hovered)

    def leaveEvent(self, event: QEvent) -> None:
        self.annotations.readout = []
        self.annotations.update()

    def _lay_out(self) -> None:
        top, ticks = self.annotations.lay_out(QRectF(0, 0, self.width(), self.height())), (Ticks(), Ticks())
        if self._scales:
            spacing = max((14 + 7 * len(name) for name in self._scales[0].axis.names), default=58)
            across = self._scales[0].ticks(max((self.width() - 30) // spacing, 3))
            ticks = across, self._scales[1].ticks(max(int(self.height() - top) // 34, 3))
        left = 29 + 6 * max((len(text) for _, text in ticks[1]), default=1)
        area = QRectF(left, top, max(self.width() - 16 - left, 1), max(self.height() - 40 - top, 1))
        self.box.setGeometry(area)
        self._axes.lay_out(area, self.box.viewRange(), ticks, self._scheme or colours())

    def _draw(self, lines: list[Trace], density: float) -> None:
        """Items are reused, because adding one to the scene costs more than redrawing it."""
        while len(self.curves) < len(lines):
            self.curves.append(_Curve(antialias=True, connect="finite"))
            self.box.addItem(self.curves[-1], ignoreBounds=True)
        bounds = self.box.viewRect()
        for curve, trace in zip_longest(self.curves, lines):
            curve.setVisible(trace is not None)
            if trace:
                x, y, pen, curve.bounds = trace.x, trace.y, trace.pen, bounds
                if trace.series.style == "bars":
                    x, y = np.repeat(x, 3), np.outer(y, (0, 1, np.nan)).ravel()
                    pen = _pen(trace.colour, density * min(max(100 // len(trace.x), 3), 20), False)
                curve.setData(x, y, pen=pen, antialias=True, connect="finite")

    def _point_readout(self, at: QPointF, scheme: Colours) -> list[tuple[str, str]]:
        assert self._scales
        view, (per_x, per_y) = self.box.mapSceneToView(at), self.box.viewPixelSize()
        best, lines = float(_REACH), []
        for trace in (trace for trace in self.annotations.traces if trace.symbol and len(trace.x)):
            distances = np.nan_to_num(np.hypot((trace.x - view.x()) / per_x, (trace.y - view.y()) / per_y), nan=np.inf)
            if distances[row := int(distances.argmin())] < best:
                best, self._hovered = distances[row], trace.series.names[row] if trace.series.names else ""
                self.annotations.pointer = self.box.mapViewToScene(QPointF(trace.x[row], trace.y[row]))
                self.annotations.on_point = True
                places = zip(self._scales, (trace.x[row], trace.y[row]), strict=True)
                values = [f"{scale.axis.label}: {scale.text(place)}" for scale, place in places]
                values = values[:1] if trace.series.label == "No result" else values
                lines = [(self._hovered or trace.series.label, trace.colour), *((v, scheme.text) for v in values)]
        return lines + [(more, scheme.muted) for more in [self.describe(self._hovered)] if more]

    def _curve_readout(self, at: QPointF, scheme: Colours) -> list[tuple[str, str]]:
        assert self._scales
        x, (across, up) = self.box.mapSceneToView(at).x(), self._scales
        lines = [(f"{across.axis.label}: {across.text(x)}", scheme.text)]
        for trace in self.annotations.traces:
            crossings = (
                np.flatnonzero((trace.x[:-1] <= x) & (x < trace.x[1:])) if trace.pen and not trace.series.names else ()
            )
            for row in crossings[:1]:
                y = float(np.interp(x, trace.x[row : row + 2], up.place(trace.series.y[row : row + 2])))
                if np.isfinite(y):
                    lines.append((f"{trace.series.label}: {up.text(y)}", trace.colour))
        return lines


def _traces(figure: Figure, across: Scale, up: Scale, scheme: Colours, density: float) -> Iterator[Trace]:
    """Curves whose labels start alike, up to a colon, share a colour."""
    fixed = {"limit": scheme.muted, "marks": scheme.muted, "design": scheme.text}
    fixed |= {"passing": scheme.passing, "failing": scheme.failing}
    families: dict[str, str] = {}
    low, high = up.ends
    for series in figure.series:
        if not len(series.x):
            continue
        colour = fixed.get(series.style) or families.setdefault(
            series.label.partition(": ")[0], scheme.curves[len(families) % len(scheme.curves)]
        )
        width, dashed = _LINES.get(series.style, (0, False))
        pen = _pen(colour, density * width, dashed) if width else None
        # Qt is slow to dash a line that runs far outside the view.
        y = np.clip(up.place(series.y), low - 20 * (high - low), high + 20 * (high - low))
        yield Trace(series, across.place(series.x), y, colour, pen, *_SYMBOLS.get(series.style, ("", 0)))


@cache
def _pen(colour: str, width: float, dashed: bool) -> QPen:
    pen = QPen(QColor(colour), width, Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine)
    pen.setCosmetic(True)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    return pen
