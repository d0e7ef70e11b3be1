"""Makes the report. It is typeset in small parts and then bound, so that time and memory grow only in step."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

from bracework import Calculation, InputError, __version__
from bracework.units.measures import System
from bracework_gui.report.chapters import MERGED, TYPESET, Chapter, LeftOut, Monitor
from bracework_gui.report.common_notes import NONE_IN_COMMON, CommonNotes
from bracework_gui.report.content import design_blocks, table_block
from bracework_gui.report.figures import PlotPrinter, printed_figures, sketch_shape, sketches
from bracework_gui.report.logo import read_logo
from bracework_gui.report.options import WIDE, ReportOptions, one_line, project_data, shortened
from bracework_gui.report.pdf_merger import Bookmark, PdfMerger
from bracework_gui.report.steps import Block
from bracework_gui.report.summary import summary_row
from bracework_gui.report.typesetting import Typesetter, TypstInput, as_json, missing_glyphs

# Each is about a second of typst's work, which is how long a cancelled report may take to stop.
_CHARACTERS_AT_ONCE = 40_000
_LARGEST_PIECE = 90_000
_SKETCHES_AT_ONCE = 16
_STAMPS_AT_ONCE = 1000
# The calculations of some twenty columns. More repay the start of other processes to typeset them.
_MOST_BYTES_HERE = 1_000_000
_MOST_WITH_OWN_TITLE_BLOCKS = 3
_MOST_NAMED = 12
_LONGEST_ENTRY = 72
# With more designs, their sections would swamp the contents, and are left to the bookmarks.
_MOST_WITH_CONTENTS = 30


class Report(NamedTuple):
    pdf: bytes
    warnings: tuple[str, ...]


class _Piece(NamedTuple):
    """Pages that are typeset together: a design, or a part of a very long one."""

    data: dict[str, Any]
    pictures: dict[str, bytes]
    size: int


def report_pdf(results: Sequence[Calculation], options: ReportOptions) -> bytes:
    """Draws, so it belongs on the interface thread."""
    with closing(PlotPrinter()) as printer:
        return make_report([Chapter.of(result) for result in results], options, printer, Monitor()).pdf


def make_report(
    chapters: Sequence[Chapter],
    options: ReportOptions,
    printer: PlotPrinter,
    monitor: Monitor,
    left_out: Sequence[LeftOut] = (),
) -> Report:
    apart = monitor.lasting and sum(len(chapter.packed) for chapter in chapters) > _MOST_BYTES_HERE
    with closing(Typesetter(monitor.workers, apart=apart)) as typesetter:
        return _bound(chapters, options, printer, monitor, left_out, typesetter)


def _bound(
    chapters: Sequence[Chapter],
    options: ReportOptions,
    printer: PlotPrinter,
    monitor: Monitor,
    left_out: Sequence[LeftOut],
    typesetter: Typesetter,
) -> Report:
    alone = len(chapters) == 1 and not left_out
    project, warnings = _project(options, alone=alone)
    common = CommonNotes.of((each.unpacked() for each in chapters), options.units) if not alone else NONE_IN_COMMON
    merger, marks, characters, rows = PdfMerger(), list[Bookmark](), set[str](), list[dict[str, Any]]()

    def pieces() -> Iterator[_Piece]:
        for chapter, result in _sketched(chapters, options.units):
            rows.append(summary_row(result, options.units))
            pictures, placed = _pictures(chapter, result, options, printer, monitor)
            yield from _pieces(result, design_blocks(result, options, chapter.notes, common, placed), pictures)

    monitor.progress(TYPESET, 0, len(chapters))
    many = len(chapters) > _MOST_WITH_OWN_TITLE_BLOCKS
    title_block = typesetter.one(project._replace(template="title_block.typ")) if many else None
    scripts = (_joined(batch, project.data, title_block) for batch in _batches(pieces()))
    for script, pdf in typesetter.each(scripts, monitor.interrupt):
        characters.update(as_json(script.data))
        found = merger.insert(pdf, len(merger))
        if script.data["designs"][0]["continued"]:
            marks[-1] = marks[-1]._replace(children=(*marks[-1].children, *found))
        else:
            marks += found
        monitor.progress(TYPESET, len(marks), len(chapters))
    monitor.progress(MERGED, 0, len(merger))
    body, cover = len(merger), 0
    if not alone:
        listed = options.in_full and len(chapters) <= _MOST_WITH_CONTENTS
        rows = [row | _places(mark, sectioned=listed) for row, mark in zip(rows, marks, strict=True)]
        data = {"summary": rows, "pages": body, "contents": listed, **_front_data(options, common, left_out)}
        characters.update(as_json(data))
        own = merger.insert(typesetter.one(TypstInput(project.data | data, project.pictures, "front.typ")), 0)
        own = own[[mark.title for mark in own].index("Summary") :]
        marks, cover = [Bookmark("Cover", 0), *own, *(mark.moved(len(merger) - body) for mark in marks)], own[0].page
    _stamp(merger, project, cover, monitor, typesetter)
    title = project.data["title"]
    properties = {"Title": title.get("name"), "Author": title.get("engineer"), "Creator": f"Bracework {__version__}"}
    pdf = merger.pdf(marks, properties)
    monitor.progress(MERGED, len(merger), len(merger))
    omissions = (f"Left out for bad input: {each.problems[0]}" for each in left_out)
    return Report(pdf, (*omissions, *warnings, *_glyph_warnings(characters)))


def _project(options: ReportOptions, *, alone: bool) -> tuple[TypstInput, list[str]]:
    """What every template is given."""
    data = project_data(options) | {"logo": None, "alone": alone}
    if not options.title.get("logo", "").strip():
        return TypstInput(data, {}), []
    try:
        logo = read_logo(options.title["logo"], options.folder)
    except InputError as error:
        return TypstInput(data, {}), [f"The logo is left out. {error}"]
    name = f"logo.{logo.format}"
    return TypstInput(data | {"logo": name, "logo_size": logo.size}, {name: logo.data}), []


def _front_data(options: ReportOptions, common: CommonNotes, left_out: Sequence[LeftOut]) -> dict[str, Any]:
    faults = (
        (each.name, ": ".join(filter(None, (each.problems[0].field, each.problems[0].message)))) for each in left_out
    )
    return {
        "left_out": [[shortened(one_line(name), WIDE), one_line(fault)] for name, fault in faults],
        "unselected": options.unselected,
        "notes": table_block(common.table, options.units),
        "standards": common.standards,
        "sources": table_block(common.sources, options.units) if common.sources and options.in_full else None,
    }


def _sketched(chapters: Sequence[Chapter], system: System) -> Iterator[tuple[Chapter, Calculation]]:
    """Each with its calculation, once its sketch has been drawn."""
    for start in range(0, len(chapters), _SKETCHES_AT_ONCE):
        group = [(chapter, chapter.unpacked()) for chapter in chapters[start : start + _SKETCHES_AT_ONCE]]
        new = [pair for pair in group if (system, "sketch") not in pair[0].pictures]
        for shape in {sketch_shape(result) for _, result in new}:
            alike = [pair for pair in new if sketch_shape(pair[1]) == shape]
            pdf = sketches([result for _, result in alike], system)
            for page, (chapter, _) in enumerate(alike, 1):
                chapter.pictures[system, "sketch"] = pdf, page
        yield from group


def _pictures(
    chapter: Chapter, result: Calculation, options: ReportOptions, printer: PlotPrinter, monitor: Monitor
) -> tuple[dict[str, bytes], list[Block]]:
    """The files of its sketch and its plots, and the blocks that place them."""
    system, drawn = options.units, chapter.pictures
    figures = printed_figures(result) if options.in_full else []
    for figure in figures:
        if (system, figure.key) not in drawn:
            drawn[system, figure.key] = monitor.draw(partial(printer.draw, figure, system)), 1
    pictures = [drawn[system, key] for key in ("sketch", *(figure.key for figure in figures))]
    placed = [{"file": f"{id(pdf)}.pdf", "page": page, "shape": sketch_shape(result)} for pdf, page in pictures]
    files = {f"{id(pdf)}.pdf": pdf for pdf, _ in pictures}
    if result.shell and (system, "shell") not in drawn:
        from bracework_gui.drawing.shell.printed import printed_picture

        drawn[system, "shell"] = printed_picture(result.shell, sketch_shape(result)), 1
    if result.shell and (jpeg := drawn[system, "shell"][0]):
        placed[0]["shell"] = name = f"{id(jpeg)}.jpg"
        files[name] = jpeg
    return files, placed


def _pieces(result: Calculation, blocks: Iterable[Block], pictures: dict[str, bytes]) -> Iterator[_Piece]:
    """Each starts a new page. Only a design that is far longer than most has more than one."""
    head = {"running": shortened(one_line(result.name), WIDE), "standard": result.standard, "continued": False}
    held, size = list[Block](), 0
    for block in blocks:
        more = len(as_json(block))
        if held and block["is"] in ("table", "part") and (block.get("continued") or size + more > _LARGEST_PIECE):
            yield _Piece(head | {"blocks": held}, pictures, size)
            head, held, size = head | {"continued": True}, [], 0
        held.append(block)
        size += more
    yield _Piece(head | {"blocks": held}, pictures, size)


def _batches(pieces: Iterable[_Piece]) -> Iterator[list[_Piece]]:
    """A piece that continues a design stands alone, so that its bookmarks can be told from the next design's."""
    batch: list[_Piece] = []
    for piece in pieces:
        continued = piece.data["continued"]
        if batch and continued:
            yield batch
            batch = []
        batch.append(piece)
        if continued or sum(each.size for each in batch) > _CHARACTERS_AT_ONCE:
            yield batch
            batch = []
    if batch:
        yield batch


def _joined(pieces: Sequence[_Piece], project: dict[str, Any], title_block: bytes | None) -> TypstInput:
    """The files are numbered afresh, because typst remembers every name, and has room for only so many."""
    pictures = {key: picture for piece in pieces for key, picture in piece.pictures.items()}
    files = {key: f"{number}.{key.rpartition('.')[2]}" for number, key in enumerate(pictures)}
    data = project | {"designs": [piece.data for piece in pieces], "files": files}
    data["title_block"], shared = ("title.pdf", {"title.pdf": title_block}) if title_block else (None, {})
    return TypstInput(data, {files[key]: picture for key, picture in pictures.items()} | shared)


def _stamp(merger: PdfMerger, project: TypstInput, cover: int, monitor: Monitor, typesetter: Typesetter) -> None:
    pages = len(merger)
    for first in range(0, pages, _STAMPS_AT_ONCE):
        monitor.interrupt()
        span = {"first": first + 1, "last": min(first + _STAMPS_AT_ONCE, pages), "pages": pages, "cover": cover}
        merger.stamp(typesetter.one(TypstInput(project.data | span, project.pictures, "stamps.typ")), first)
        monitor.progress(MERGED, span["last"] - 1, pages)


def _places(mark: Bookmark, *, sectioned: bool) -> dict[str, Any]:
    """A design's page, from 1, and its sections on later pages. Those that differ only after a colon count once."""
    sections: dict[str, int] = {}
    for child in mark.children if sectioned else ():
        if child.page > mark.page:
            sections.setdefault(shortened(child.title.partition(": ")[0], _LONGEST_ENTRY), child.page + 1)
    return {"page": mark.page + 1, "sections": list(sections.items())}


def _glyph_warnings(characters: set[str]) -> Iterator[str]:
    if missing := missing_glyphs(characters):
        named = ", ".join(f"{_shown(c)}U+{ord(c):04X}" for c in missing[:_MOST_NAMED])
        more = f" and {len(missing) - _MOST_NAMED} more" if len(missing) > _MOST_NAMED else ""
        yield (
            f"No font on this machine has {named}{more}. Each prints as a box. "
            "Install a font that has them and start Bracework again, or change the text."
        )


def _shown(character: str) -> str:
    return "" if unicodedata.category(character).startswith("C") else f"{character} "
