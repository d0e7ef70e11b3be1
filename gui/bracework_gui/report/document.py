"""Gathers calculations into the report's data, and typesets it. A user's text only ever travels as JSON."""

import datetime
import json
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import typst

from bracework import Calculation, __version__
from bracework.calculation import Figure, Step, Table, cell_text
from bracework.units.measures import System
from bracework_gui.panels import PANELS
from bracework_gui.report.equations import TYPST, equation
from bracework_gui.report.figures import PlotPrinter, vector
from bracework_gui.tables import checks_table, notes_table, ranking_table
from bracework_gui.theme import FONTS, LIGHT
from bracework_resources import ROOT


class ReportOptions(NamedTuple):
    units: System
    title: Mapping[str, str]
    paper: str | None = None
    all_methods: bool = False


class Manuscript(NamedTuple):
    data: dict[str, Any]
    pictures: dict[str, bytes]


def report_pdf(results: Sequence[Calculation], options: ReportOptions) -> bytes:
    return typeset(manuscript(results, options))


def manuscript(results: Sequence[Calculation], options: ReportOptions) -> Manuscript:
    """Draws, so it belongs on the interface thread."""
    pictures: dict[str, bytes] = {}
    printer = PlotPrinter()

    def kept(picture: bytes) -> str:
        pictures[name := f"picture-{len(pictures)}.pdf"] = picture
        return name

    def drawn(result: Calculation) -> dict[str, Any]:
        paint, (width, height) = PANELS[result.kind].sketch, PANELS[result.kind].sketch_size
        return {
            "sketch": kept(vector(width, height, lambda p, area: paint(p, area, result.drawing, options.units, LIGHT))),
            "wide": width > height,
            "figures": [kept(printer.draw(figure, options.units)) for figure in _printed_figures(result)],
        }

    try:
        designs = [design_data(result, options) | drawn(result) for result in results]
    finally:
        printer.close()
    title = {"date": datetime.date.today().isoformat(), **options.title}
    paper = options.paper or ("letter" if options.units == "US" else "a4")
    data = {"title": title, "paper": "us-letter" if paper == "letter" else "a4", "version": __version__}
    return Manuscript(data | {"designs": designs}, pictures)


def typeset(script: Manuscript) -> bytes:
    with tempfile.TemporaryDirectory(prefix="bracework-") as folder:
        template = Path(shutil.copyfile(ROOT / "report" / "calculation.typ", Path(folder, "calculation.typ")))
        for name, picture in script.pictures.items():
            Path(folder, name).write_bytes(picture)
        return typst.compile(template, font_paths=_fonts(), sys_inputs={"data": json.dumps(script.data)})


def design_data(result: Calculation, options: ReportOptions) -> dict[str, Any]:
    system = options.units
    headline, _, detail = result.verdict.partition(" · ")
    parts = [(part, list(steps)) for part, steps in groupby(result.steps, lambda step: step.part)]
    tables = [ranking_table(result.ranking)] if result.ranking else []
    tables += [table for table in result.tables.values() if options.all_methods or not table.comparison]
    return {
        "name": result.name,
        "kind": PANELS[result.kind].title,
        "status": result.status,
        "headline": headline,
        "detail": detail[:1].upper() + detail[1:],
        "checks": _table(checks_table(result), system),
        "inputs": [[label, cell_text(cell, system)] for label, cell in result.inputs],
        "notes": _table(notes_table(result), system),
        "parts": [_part(part, steps, system) for part, steps in parts if part not in result.comparisons],
        "tables": [_table(table, system) for table in tables],
        "comparisons": [
            _part(part, steps, system) for part, steps in parts if options.all_methods and part in result.comparisons
        ],
    }


@cache
def _fonts() -> typst.Fonts:
    """The machine's own fonts are searched too, for names in other scripts."""
    return typst.Fonts(font_paths=[FONTS])


def _printed_figures(result: Calculation) -> list[Figure]:
    """The force by every method includes the force by the basis."""
    return [figure for key, figure in result.figures.items() if key != "force" or "force-methods" not in result.figures]


def _table(table: Table, system: System) -> dict[str, Any]:
    return {
        "title": table.title,
        "headings": table.headings,
        "rows": [[cell_text(cell, system) for cell in row] for row in table.rows],
        "caption": cell_text(table.caption, system),
        "flagged": sorted(table.flagged),
    }


def _part(title: str, steps: list[Step], system: System) -> dict[str, Any]:
    """Given values are listed first, unless a symbol is given twice and so has to stay in its place."""
    symbols = [step.symbol for step in steps]
    listed = [step.given and symbols.count(step.symbol) == 1 for step in steps]
    lines = [_step(step, system) for step in steps]
    given = [line for line, apart in zip(lines, listed, strict=True) if apart]
    return {"title": title, "given": given, "steps": [line for line, a in zip(lines, listed, strict=True) if not a]}


def _step(step: Step, system: System) -> dict[str, Any]:
    sides, condition = equation(step, system, TYPST)
    return {"title": step.title, "sides": sides, "condition": condition, "clause": step.clause}
