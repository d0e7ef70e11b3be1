"""A column's Design tab: the sketch, the two plots against stiffness, and the sections, checks and notes."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QLabel, QToolButton

from bracework import Calculation
from bracework.column.drawing import ColumnDrawing
from bracework_gui.calculator import Result
from bracework_gui.document import Document
from bracework_gui.icons import icon
from bracework_gui.panels.column.sketch import Sketch
from bracework_gui.panels.details import Details
from bracework_gui.panels.page import Page, bar, split, stacked
from bracework_gui.plots.plot import FigurePlot
from bracework_gui.widgets.make import make

_TITLES = {"buckling": "Buckling load against brace stiffness", "force": "Brace force against brace stiffness"}


class DesignPage(Page):
    views = frozenset({"sketch", *_TITLES})

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.sketch, self.details = Sketch(document, editable=True), Details(document)
        self.plots = {key: FigurePlot() for key in _TITLES}
        self.previous, self.next = self._stepper("left", "Previous mode", -1), self._stepper("right", "Next mode", 1)
        self._last_mode = 1
        stepper = bar(None, self.previous, make(QLabel, "Mode", objectName="caption"), self.next, None, margin=2)
        plots = split("across", *((plot, 1) for plot in self.plots.values()))
        results = split("down", (plots, 57), (self.details, 43))
        self.fill(split("across", (stacked(self.sketch, stepper, stretch=0), 23), (results, 77)))

    def present(self, result: Result) -> None:
        if result.calculation is None:
            self.sketch.follow_input()
        elif result.final and isinstance(result.calculation.drawing, ColumnDrawing):
            self._last_mode = len(result.calculation.drawing.modes)
            self.modes = max(min(self.modes, self._last_mode), 1)
        super().present(result)

    def show_calculation(self, calculation: Calculation) -> None:
        assert isinstance(calculation.drawing, ColumnDrawing)
        self.sketch.present(calculation.drawing, self.modes - 1)
        for key, plot in self.plots.items():
            plot.present(calculation.figures.get(key), self.document.system, _TITLES[key], "There is no brace.")
        self.details.present(calculation)
        self._step(0)

    def _stepper(self, name: str, tip: str, step: int) -> QToolButton:
        button = make(QToolButton, icon=icon(name), iconSize=QSize(14, 14), toolTip=tip, accessibleName=tip)
        button.clicked.connect(lambda: self._step(step))
        return button

    def _step(self, step: int) -> None:
        self.modes = max(self.modes + step, 1)
        self.previous.setEnabled(self.modes > 1)
        self.next.setEnabled(self.modes < self._last_mode)
        if step and self.sketch.drawing:
            self.sketch.present(self.sketch.drawing, self.modes - 1)
