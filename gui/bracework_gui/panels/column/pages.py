"""A column's tabs."""

from collections.abc import Mapping

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSlider, QWidget

from bracework import Calculation
from bracework.calculation.record import Ranking
from bracework.designs.column.drawing import ColumnDrawing
from bracework.units.measures import FORCE, LENGTH, LINE_MASS
from bracework.units.quantity import Quantity
from bracework_gui.forms.editors import ComboBox
from bracework_gui.panels.column.braces import at_best_heights
from bracework_gui.panels.column.sketch import ColumnSketch
from bracework_gui.panels.common.count_page import CountPage
from bracework_gui.panels.common.mode_stepper import ModeStepper
from bracework_gui.panels.common.page import Page
from bracework_gui.panels.common.plot_page import NO_BRACE, MemberDesignPage, PlotPage
from bracework_gui.panels.common.ranking import adopt
from bracework_gui.panels.common.result_tabs import NO_MEMBER
from bracework_gui.plots.plot import FigurePlot
from bracework_gui.widgets.build import caption, make
from bracework_gui.widgets.layouts import bar, split, stacked
from bracework_gui.widgets.result_table import TableView
from bracework_gui.workspace.document import Document


def _beside(sketch: ColumnSketch, holder: QWidget, results: QWidget) -> QWidget:
    """A member that lies level is drawn above the results."""
    splitter = split("across", (holder, 23), (results, 77))

    def turn(level: bool) -> None:
        splitter.setOrientation(Qt.Orientation.Vertical if level else Qt.Orientation.Horizontal)
        splitter.setSizes([3700, 6300] if level else [2300, 7700])

    sketch.turned.connect(turn)
    return splitter


class DesignPage(MemberDesignPage):
    plot_titles: Mapping[str, str] = {
        "buckling": "Buckling load vs. brace stiffness",
        "force": "Brace force vs. brace stiffness",
    }

    def __init__(self, document: Document) -> None:
        super().__init__(document, sketch := ColumnSketch(document, editable=True), ModeStepper())
        results = split("down", (self.plots_split(), 57), (self.details, 43))
        self.fill(_beside(sketch, stacked(sketch, self.stepper, stretch=0), results))


class AnalysisPage(PlotPage):
    plot_titles: Mapping[str, str] = {
        "path": "Load vs. deflection",
        "path-force": "Brace force vs. load, inelastic",
    }
    slow_views = frozenset({"path"})

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.sketch, self.patterns = ColumnSketch(document, editable=False), TableView()

        self.slider = make(QSlider, Qt.Orientation.Horizontal, accessibleName="Load step", minimumWidth=170)
        self.slider.valueChanged.connect(self._show_point)
        self.reading = caption(indent=10)
        self.pattern = ComboBox(accessibleName="Imperfection", minimumWidth=250)
        self.pattern.activated.connect(self._go_to_failure)
        self._drawing: ColumnDrawing | None = None

        self.controls = bar(self.pattern, QLabel("Load step"), self.slider, margin=4)
        upper = stacked(self.plots_split(), self.controls, self.reading, bar(margin=2), stretch=0)
        self.fill(_beside(self.sketch, self.sketch, split("down", (upper, 70), (self.patterns, 30))))

    def show_calculation(self, calculation: Calculation) -> None:
        drawing, system = calculation.drawing, self.document.system
        assert isinstance(drawing, ColumnDrawing)
        renewed, self._drawing = drawing is not self._drawing, drawing
        self.show_plots(calculation, NO_BRACE if "path" in calculation.figures else _why_no_path(calculation))
        self.patterns.present(calculation.tables.get("patterns"), system)
        self.slider.setEnabled(bool(drawing.paths))
        self.controls.setVisible(bool(drawing.paths))
        self.patterns.setVisible("patterns" in calculation.tables)
        if renewed:
            self.pattern.clear()
            roles = (": fails first", ": largest brace force") if len(drawing.paths) > 1 else ("",)
            names = (path.pattern.capitalize() for path in drawing.paths)
            self.pattern.addItems([name + role for name, role in zip(names, roles, strict=False)])
            self._go_to_failure()
        self._show_point()

    def _go_to_failure(self) -> None:
        if self._drawing and self._drawing.paths:
            loads = self._drawing.paths[self.pattern.currentIndex()].loads
            self.slider.setMaximum(len(loads) - 1)
            self.slider.setValue(int(loads.argmax()))
            self._show_point()

    def _show_point(self) -> None:
        drawing, system = self._drawing, self.document.system
        if drawing is None:
            return
        if not drawing.paths:
            self.sketch.point = None
            self.sketch.present(drawing)
            self.reading.clear()
            return
        path = drawing.paths[self.pattern.currentIndex()]
        point = min(self.slider.value(), len(path.loads) - 1)
        load, forces, deflection = path.loads[point], path.forces[point], np.abs(path.deflections[point]).max()
        self.sketch.point = path, point
        self.sketch.present(drawing)
        self.plots["path"].mark(deflection, load)
        text = (
            f"At {Quantity(load, FORCE).text(system)} the deflection is {Quantity(deflection, LENGTH).text(system, 3)}"
        )
        if forces.size and load:
            self.plots["path-force"].mark(load, forces.max())
            force = Quantity(forces.max(), FORCE).text(system, 3)
            text += f", and the largest brace force is {force}, {forces.max() / load:.2%} of the load"
        self.reading.setText(f"{text}.")


def _why_no_path(calculation: Calculation) -> str:
    reason = next((check.reason for check in calculation.checks if check.key == "nonlinear.load"), "")
    return f"{reason[0].upper()}{reason[1:]}." if reason else "Inelastic analysis is off, or cannot model this column."


_BALANCE = "A section passes if it is to the right of the required stiffness and above the curves. Click one to use it."


class BalancePage(Page):
    views = frozenset({"balance"})

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.plot = FigurePlot()
        self._ranking: Ranking | None = None
        self.plot.describe = self._describe
        self.plot.picked.connect(lambda name: adopt(document, name))
        self.fill(stacked(self.plot, bar(caption(_BALANCE, wordWrap=True)), stretch=0))

    def show_calculation(self, calculation: Calculation) -> None:
        self._ranking = calculation.ranking
        title = "Section strength vs. stiffness"
        self.plot.present(calculation.figures.get("balance"), self.document.system, title, NO_MEMBER)

    def _describe(self, name: str) -> str:
        if not self._ranking or name not in self._ranking.names:
            return ""
        row = self._ranking.names.index(name)
        weight = Quantity(self._ranking.mass[row], LINE_MASS).text(self.document.system, 3)
        return f"{weight} · {self._ranking.outcome(row)}"


class ColumnCountPage(CountPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, at_best_heights)
