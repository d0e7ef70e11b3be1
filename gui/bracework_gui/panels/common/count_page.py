"""The tab that compares numbers of braces by their weight of steel."""

from collections.abc import Callable, Mapping

from bracework import Calculation
from bracework.inputs.entries import Entries
from bracework.model.sizing import with_count
from bracework_gui.dialogs import prompts
from bracework_gui.panels.common.braces import is_listed
from bracework_gui.panels.common.plot_page import PlotPage
from bracework_gui.widgets.build import button
from bracework_gui.widgets.layouts import bar, split, stacked
from bracework_gui.widgets.result_table import TableView
from bracework_gui.workspace.document import Document


class CountPage(PlotPage):
    slow_views = frozenset({"counts"})
    plot_titles: Mapping[str, str] = {"count-weight": "Total weight", "count-ratio": "Ratio of the member"}

    def __init__(self, document: Document, braced: Callable[[Entries, int], Entries] = with_count) -> None:
        """`braced` gives the design with that many braces, where it has no range of them."""
        super().__init__(document)
        self._braced = braced
        self.table, self.use = TableView(), button("Use this design", self._use, objectName="primary", enabled=False)
        self.table.grid.itemSelectionChanged.connect(lambda: self.use.setEnabled(bool(self.table.grid.selectedItems())))
        self.table.grid.itemActivated.connect(self._use)
        for plot in self.plots.values():
            plot.picked.connect(lambda name: self.adopt(*name.split(" on ", 1)))
        self.fill(split("down", (stacked(self.table, bar(None, self.use), stretch=0), 52), (self.plots_split(), 48)))

    def show_calculation(self, calculation: Calculation) -> None:
        self.table.present(calculation.tables["counts"], self.document.system)
        self.show_plots(calculation, "No number of braces gives this result.")

    def _use(self) -> None:
        if (row := self.table.grid.currentRow()) >= 0:
            self.adopt(*self.table.grid.texts[row + 1][:2])

    def adopt(self, count: str, section: str) -> None:
        entries = self.document.entries
        question = f"Replace the listed braces, with their places and stiffnesses, by {count} new ones?"
        if is_listed(entries) and prompts.ask(self, question, ["&Replace", "Cancel"]) != "Replace":
            return
        ranged = isinstance(braces := entries.get("braces"), Mapping) and isinstance(braces.get("count"), list)
        entries = (with_count if ranged else self._braced)(entries, int(count))
        self.document.replace_design(
            "choice of a design", entries | ({"section": section} if "family" in entries else {})
        )
