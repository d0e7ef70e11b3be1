"""A beam's tabs."""

import re
from collections.abc import Mapping

from bracework import Calculation
from bracework.designs.beam.drawing import BeamDrawing
from bracework.designs.beam.editing import with_equal_braces
from bracework_gui.panels.beam.sketch import BeamSketch
from bracework_gui.panels.common.count_page import CountPage
from bracework_gui.panels.common.methods_page import MethodsPage
from bracework_gui.panels.common.plot_page import NO_BRACE, MemberDesignPage, PlotPage
from bracework_gui.widgets.build import caption
from bracework_gui.widgets.layouts import bar, split, stacked
from bracework_gui.workspace.document import Document


class DesignPage(MemberDesignPage):
    plot_titles: Mapping[str, str] = {
        "buckling": "Buckling factor vs. brace stiffness",
        "force": "Brace force vs. brace stiffness",
    }

    def __init__(self, document: Document) -> None:
        super().__init__(document, sketch := BeamSketch(document), sketch.stepper)
        left = split("down", (self.sketch, 64), (self.details, 36))
        self.fill(split("across", (left, 67), (self.plots_split("down"), 33)))


class _InelasticPage(PlotPage):
    """Two plots from the inelastic analysis, over a line that says how to read them."""

    note: str

    def __init__(self, document: Document) -> None:
        super().__init__(document)

        self.fill(stacked(self.plots_split(), bar(caption(self.note, wordWrap=True)), stretch=0))

    def show_calculation(self, calculation: Calculation) -> None:
        assert isinstance(calculation.drawing, BeamDrawing)
        reason = "Inelastic analysis is off, or cannot model this beam." if calculation.drawing.braces else NO_BRACE
        self.show_plots(calculation, reason)


class AnalysisPage(_InelasticPage):
    plot_titles: Mapping[str, str] = {
        "path-deflection": "Load vs. deflection",
        "path-force": "Brace force vs. load",
    }
    slow_views = frozenset({"path", *plot_titles})
    note = (
        "With flange sweep, residual stress and spreading yield, up to the peak load. "
        "The section keeps its shape: local buckling and web distortion are left to the Shell tab."
    )


class CapacityPage(_InelasticPage):
    plot_titles: Mapping[str, str] = {
        "inelastic-capacity": "Failure load vs. brace stiffness",
        "inelastic-share": "Brace force vs. brace stiffness",
    }
    slow_views = frozenset({"inelastic-curve"})
    note = "Each point is an inelastic analysis to failure, as in Fig. 6 of Kömürcü and Toğay (2024)."


class BeamCountPage(CountPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, with_equal_braces)


class BeamMethodsPage(MethodsPage):
    plot_titles: Mapping[str, str] = {}
    table_tabs: Mapping[str, str] = {"braces": "At each brace", "compactness": "Compactness"}
    slow_views = frozenset({"methods", "steps", *table_tabs})

    def belongs(self, part: str, method: str, source: str) -> bool:
        """A part is named for its method or its paper, and then for its brace, after a colon."""
        return re.split("[,:]", part)[0] in (name.partition(" (")[0] for name in (method, source))
