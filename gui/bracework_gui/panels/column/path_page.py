"""A column's Analysis tab: the inelastic path, with a slider along it."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSlider

from bracework import Calculation
from bracework.column.drawing import ColumnDrawing
from bracework.units.measures import FORCE, LENGTH
from bracework.units.quantity import Quantity
from bracework_gui.document import Document
from bracework_gui.panels.column.sketch import Sketch
from bracework_gui.panels.page import Page, bar, split, stacked
from bracework_gui.plots.plot import FigurePlot
from bracework_gui.widgets.make import make
from bracework_gui.widgets.table import TableView

_TITLES = {"path": "Load against deflection", "path-force": "Brace force against load, inelastic"}


class PathPage(Page):
    slow_views = frozenset({"path"})

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.sketch, self.patterns = Sketch(document, editable=False), TableView()
        self.plots = {key: FigurePlot() for key in _TITLES}
        self.slider = make(QSlider, Qt.Orientation.Horizontal, accessibleName="Point on the path", minimumWidth=170)
        self.slider.valueChanged.connect(self._show_point)
        self.reading = make(QLabel, minimumWidth=340)
        self._drawing: ColumnDrawing | None = None
        plots = split("across", *((plot, 1) for plot in self.plots.values()))
        upper = stacked(
            plots, bar(make(QLabel, "Along the path", objectName="caption"), self.slider, self.reading), stretch=0
        )
        self.fill(split("across", (self.sketch, 23), (split("down", (upper, 68), (self.patterns, 32)), 77)))

    def show_calculation(self, calculation: Calculation) -> None:
        drawing, system = calculation.drawing, self.document.system
        assert isinstance(drawing, ColumnDrawing)
        renewed, self._drawing = drawing is not self._drawing, drawing
        reason = "There is no brace." if drawing.path else _why_no_path(calculation)
        for key, plot in self.plots.items():
            plot.present(calculation.figures.get(key), system, _TITLES[key], reason)
        self.patterns.present(calculation.tables.get("patterns"), system)
        self.slider.setEnabled(drawing.path is not None)
        if drawing.path and renewed:
            self.slider.setMaximum(len(drawing.path.loads) - 1)
            self.slider.setValue(int(drawing.path.loads.argmax()))
        self._show_point()

    def _show_point(self) -> None:
        drawing, system = self._drawing, self.document.system
        if drawing is None:
            return
        if drawing.path is None:
            self.sketch.present(drawing)
            self.reading.clear()
            return
        point = min(self.slider.value(), len(drawing.path.loads) - 1)
        load, forces = drawing.path.loads[point], drawing.path.forces[point]
        deflection = np.abs(drawing.path.deflections[point]).max()
        self.sketch.present(drawing, point=point)
        self.plots["path"].mark(deflection, load)
        text = f"{Quantity(load, FORCE).text(system)}, deflection {Quantity(deflection, LENGTH).text(system, 3)}"
        if forces.size and load:
            self.plots["path-force"].mark(load, forces.max())
            text += f", brace {Quantity(forces.max(), FORCE).text(system, 3)} ({forces.max() / load:.2%})"
        self.reading.setText(text)


def _why_no_path(calculation: Calculation) -> str:
    reason = next((check.reason for check in calculation.checks if check.key == "nonlinear.load"), "")
    return f"{reason[0].upper()}{reason[1:]}." if reason else "Inelastic analysis is off, or cannot model this column."
