"""The package as a file. It is read back by pdfium and pypdf, which know nothing of how it was laid out."""

import base64
import random
import re
from io import BytesIO

import pytest
import typst
from pypdf import PdfReader
from PySide6.QtCore import QBuffer, QObject
from PySide6.QtGui import QImage

import bracework
from bracework import InputError
from bracework_gui.app.file_actions import EXAMPLES
from bracework_gui.cli import main
from bracework_gui.report import assembly, typesetting
from bracework_gui.report.assembly import make_report
from bracework_gui.report.chapters import ChapterCache, Monitor
from bracework_gui.report.figures import PlotPrinter
from bracework_gui.report.logo import read_logo
from bracework_gui.report.options import ReportOptions
from bracework_gui.report.summary import summary_row
from bracework_gui.style.theme import FONTS
from bracework_gui.widgets.pdf_preview import opened
from designs import BEAM, design
from reports import typst_input
from stories import SQUARE

pytestmark = pytest.mark.usefixtures("qapp")
MM = 72 / 25.4
LONG = "W" * 70 + "abcdefghij" * 13
SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10"><rect width="30" height="10" fill="#f00"/></svg>'
TITLE = {"name": "North hall", "number": "26-114", "client": "The library", "company": "Girt and Purlin"}
TITLE |= {"engineer": "AB", "checker": "CD", "revision": "Rev B", "date": "2026-03-04", "notes": "For permit.\nLRFD."}
SCHEDULE = "name,section,axis,length (ft),load (kip),fy (ksi),braces\nC1,W12X72,weak,36,550,50,2\n"


def column(name, **more):
    return design(name=name, nonlinear=False, **more)


def made(designs, title=None, **options):
    layout, printer = ReportOptions("US", title or {}, **options), PlotPrinter()
    report = make_report(ChapterCache().chapters(designs, layout, Monitor()), layout, printer, Monitor())
    printer.close()
    return report


def texts(pdf):
    pages = opened(pdf, owner := QObject())
    found = [" ".join(pages.getAllText(page).text().split()) for page in range(pages.pageCount())]
    del owner
    return found


def runs(pdf):
    """For each page, its size and the box of each run of text."""
    pages = opened(pdf, owner := QObject())
    for page in range(pages.pageCount()):
        yield pages.pagePointSize(page), [run.boundingRect() for run in pages.getAllText(page).bounds()]
    del owner


def squeezed(text):
    return "".join(text.split())


def picture(kind, width, height, noisy=False):
    pixels = random.Random(1).randbytes(4 * width * height) if noisy else b"\x00\x00\xff\xff" * width * height
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    QImage(pixels, width, height, QImage.Format.Format_RGB32).save(buffer, kind)
    return bytes(buffer.data().data())


@pytest.fixture(scope="module")
def three(qapp):
    passing = column("North", brace=BEAM, notes="From the gravity model.\nSecond line.")
    return [passing, column("South", load="2000 kip", brace=BEAM), column("East")]


@pytest.fixture(scope="module")
def package(three):
    """Each design is typeset apart, and the stamps in several lots, as in a package of hundreds."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(assembly, "_CHARACTERS_AT_ONCE", 1)
        patch.setattr(assembly, "_STAMPS_AT_ONCE", 7)
        return made(
            three, TITLE | {"logo": f"data:image/svg+xml;base64,{base64.b64encode(SVG.encode()).decode()}"}, full=True
        )


def test_the_cover_has_the_title_block_the_notes_and_the_counts(package):
    cover = texts(package.pdf)[0]
    assert all(" ".join(text.split()) in cover for text in TITLE.values()) and not package.warnings
    assert all(count in cover for count in ("3 designs", "1 pass", "1 fail", "1 incomplete"))


def test_every_page_is_numbered_and_has_the_logo(package):
    pages, pictures = texts(package.pdf), opened(package.pdf, owner := QObject())
    assert all(f"Page {number} of {len(pages)}" in text for number, text in enumerate(pages, 1))
    for page in range(1, len(pages)):
        image = pictures.render(page, pictures.pagePointSize(page).toSize())
        assert image.pixelColor(round(35 * MM), round(20 * MM)).name() == "#ff0000"
    del owner


def test_the_summary_bookmarks_and_links_lead_to_each_design(package, three):
    pages, reader = texts(package.pdf), PdfReader(BytesIO(package.pdf), strict=True)
    starts = [number for number, text in enumerate(pages, 1) if ": stability bracing" in text]
    marks = {m.title: reader.get_destination_page_number(m) + 1 for m in reader.outline if not isinstance(m, list)}
    assert list(marks.items()) == [
        ("Cover", 1),
        ("Summary", 2),
        ("Contents", next(number for number, text in enumerate(pages, 1) if "Contents" in text)),
        *zip(("North", "South", "East"), starts, strict=True),
    ]
    for each, start, word in zip(three, starts, ("PASS", "FAIL", "INCOMPLETE"), strict=True):
        result = bracework.check(each)
        row = pages[1].partition(f"{each.name} W14X90 ")[2].partition(f" {word} ")
        assert f"{result.ratio:.2f}" in row[0] and (result.values["brace.section"] or "Not checked") in row[0]
        assert str(start) in row[2].split()[:3]
    for sections in (marks for marks in reader.outline if isinstance(marks, list)):
        assert all(mark.title in pages[reader.get_destination_page_number(mark)] for mark in sections)
    numbers = {page.indirect_reference.idnum: number for number, page in enumerate(reader.pages, 1)}
    targets = [numbers[link.get_object()["/Dest"][0].idnum] for page in reader.pages[1:3] for link in page.annotations]
    assert list(dict.fromkeys(targets))[:3] == starts and max(targets) > starts[-1]


def test_a_brief_report_keeps_all_that_bears_on_the_verdict(three):
    designs = [*three, column("Many", braces={"count": 9}), bracework.make_design(SQUARE)]
    whole = squeezed(" ".join(texts(made(designs, brief=True).pdf)))
    for result in map(bracework.check, designs):
        notes = [note.text if isinstance(note.text, str) else note.text.text("US") for note in result.notes]
        wanted = [*notes, *(check.title for check in result.checks), *(label for label, _ in result.inputs)]
        assert [text for text in wanted if squeezed(text) not in whole] == []
    assert "Fromthegravitymodel.Secondline." in whole and "Everycolumnispinned" in whole
    assert "32.4ft" in whole, "the last of nine braces, on 36 ft"
    assert "Plots" not in whole and "Elasticbucklingstress" not in whole


def test_a_brief_report_gives_the_properties_of_own_sections():
    own = {"name": "Mine", "shape": "I", "d": "14 in", "bf": "14.5 in", "tw": "0.437 in", "tf": "0.713 in"}
    whole = squeezed(" ".join(texts(made([column("C1", section=own)], brief=True).pdf)))
    assert all(text in whole for text in ("Ownsections", "14.5in", "0.437in", "0.713in"))


def test_many_braces_get_a_table_across_the_page():
    braces = [{"at": f"{7 * number} in", "stiffness": f"{300 + number} kip/in"} for number in range(1, 60)]
    pages = texts(made([column("C1", braces=braces)], brief=True).pdf)
    found = re.findall(r"(\d+) At [\d.]+ ft, (\d+) kip/in", " ".join(pages))
    assert found == [(str(number), str(300 + number)) for number in range(1, 60)] and len(pages) == 2


def test_the_summary_names_every_section_of_a_story_and_why_a_design_fails_outright():
    def row(**changes):
        return summary_row(bracework.check(bracework.make_design(story | changes)), "US")

    def sections(line):
        return {brace["section"] for brace in line["braces"]}

    story = bracework.load(next(path for path in EXAMPLES if path.stem == "6-story")).designs[0].entries
    bays = story["bays"]
    assert sections(row(bays=[bay | {"section": "HSS6X6X1/4"} for bay in bays])) == {"HSS6X6X1/4"}
    searched, typed = sorted(sections(row(bays=[bays[0] | {"section": "HSS8X8X1/2"}, *bays[1:]])))
    assert searched.startswith("HSS") and typed == "HSS8X8X1/2"
    open_sided = row(bays=bays[:2])
    assert "nothing resists sway along Y" in open_sided["governing"] and open_sided["ratio"] == "–"
    assert sections(open_sided) == {"–"}


def test_bookmarks_and_properties_take_any_text():
    names = ["柱 (א) \U0001d400", "Kömürcü – “€” (\\"]
    reader = PdfReader(BytesIO(made(list(map(column, names)), {"name": "Склад \ud83d"}, brief=True).pdf), strict=True)
    assert [mark.title for mark in reader.outline if not isinstance(mark, list)][-2:] == names
    assert reader.metadata.title == "Склад \ufffd"


def test_one_design_has_no_cover_but_keeps_the_notes_and_long_fields(three):
    first = squeezed(texts(made(three[:1], TITLE | {"client": LONG}, brief=True).pdf)[0])
    assert (
        all(text in first for text in ("PASS", "Forpermit.", "Fromthegravitymodel.", LONG)) and "Summary" not in first
    )


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_long_text_and_wide_tables_stay_between_the_margins(paper):
    cases = [f"Combination {number}" for number in range(15)] + [LONG]
    columns = [each | {"load": [f"{700 + case} kN" for case in range(16)]} for each in SQUARE["columns"]]
    story = SQUARE | {"load_cases": cases, "columns": [columns[0] | {"name": LONG}, *columns[1:]]}
    designs = [column(LONG, brace=BEAM, notes=f"{LONG}\n" * 25 + "The end."), bracework.make_design(story)]
    pdf = made(designs, dict.fromkeys(TITLE, LONG), paper=paper, brief=paper == "letter").pdf
    for size, boxes in runs(pdf):
        assert min(box.left() for box in boxes) > 20 * MM - 1
        assert max(box.right() for box in boxes) < size.width() - 15 * MM + 1
        assert max(box.bottom() for box in boxes) < size.height() - 8 * MM
    whole = squeezed(" ".join(texts(pdf)))
    assert "Theend." in whole and all(squeezed(case) in whole for case in cases)


def test_the_title_block_never_runs_into_the_text(three):
    pdf = made(three[:1], {key: LONG for key in TITLE if key != "notes"}, brief=True).pdf
    for _, boxes in runs(pdf):
        lines = [box.adjusted(1, 1, -1, -1) for box in boxes if box.width() > 30]
        assert len(lines) > 20 and not any(a.intersects(b) for i, a in enumerate(lines) for b in lines[:i])


def test_a_long_equation_wraps_at_full_size(three):
    script = typst_input([bracework.check(three[2])], ReportOptions("US", {}, full=True))
    terms = list(map(str, range(7001, 7061)))
    sides = ["0", f"min({', '.join(terms[:30])}) times ({' + '.join(terms[30:])})^(2)", "1"]
    step = {"title": "Long", "sides": sides, "condition": [], "clause": "None"}
    script.data["designs"][0]["blocks"] = [{"is": "part", "title": "Sum", "given": [], "steps": [step]}]
    pages = opened(typesetting.typeset(script), owner := QObject())
    page = next(page for page in range(pages.pageCount()) if terms[0] in pages.getAllText(page).text())
    text = pages.getAllText(page).text()
    boxes = [pages.getSelectionAtIndex(page, text.index(term), 4).boundingRectangle() for term in terms]
    assert len({round(box.bottom() / 8) for box in boxes}) > 3
    assert all(box.width() > 15 and box.right() < 612 - 15 * MM for box in boxes)
    del owner


def test_a_list_of_inputs_longer_than_a_page_runs_on(three):
    script = typst_input([bracework.check(three[2])], ReportOptions("US", {}, brief=True))
    script.data["designs"][0]["blocks"][1]["rows"] = [[f"Brace {number}", f"At {number} in;"] for number in range(200)]
    pdf = typesetting.typeset(script)
    assert re.findall(r"At (\d+) in;", " ".join(texts(pdf))) == list(map(str, range(200)))
    assert all(box.bottom() < size.height() - 8 * MM for size, boxes in runs(pdf) for box in boxes)


def test_markup_is_text_wherever_it_is_typed():
    text = '#panic("no") $x$ *a* _b_ @c // \\ <d> `e` -- ~'
    story = SQUARE | {"name": text, "notes": f"= {text}", "load_cases": [text]}
    story["columns"] = [each | {"name": f"{each['name']}{text}"} for each in SQUARE["columns"]]
    pages = texts(made([bracework.make_design(story), column("C\x00\ud800\t\r\n1")], dict.fromkeys(TITLE, text)).pdf)
    assert squeezed(pages[0]).count(squeezed(text)) == len(TITLE)
    assert f"= {text}" in pages[2] and squeezed(f"D{text}") in squeezed(" ".join(pages[2:]))


def test_characters_that_no_font_has_are_named(monkeypatch):
    """With the machine's fonts set aside, Cyrillic is in those that typst carries, and Chinese and Thai are not."""
    own = typst.Fonts(include_system_fonts=False, font_paths=[FONTS])
    monkeypatch.setattr(typesetting, "fonts", lambda: own)
    report = made([column("Стойка é\u200d 柱", notes="ก")], brief=True)
    assert len(report.warnings) == 1 and "has ก U+0E01, 柱 U+67F1. " in report.warnings[0]
    assert "Стойка é" in texts(report.pdf)[0]


@pytest.mark.parametrize(
    ("content", "size"),
    [
        (("png", 60, 20), (60, 20)),
        (("jpeg", 2000, 500), (1000, 250)),
        (("png", 900, 400, True), (900, 400)),
        ((), None),
    ],
)
def test_a_logo_is_bounded_and_needs_no_file_afterwards(tmp_path, content, size):
    (tmp_path / "logo").write_bytes(picture(*content) if content else f"<!--{'x' * 9000}-->{SVG}".encode())
    uri = read_logo("logo", tmp_path).uri
    (tmp_path / "logo").unlink()
    assert len(uri) < 201_000 and read_logo(uri).size == (size or (1000, 333))


@pytest.mark.parametrize("entry", ["data:image/png;base64,AAAA", "data:image/png;base64,é", "data:", "none.png", "."])
def test_a_broken_logo_is_refused_in_words(tmp_path, entry):
    with pytest.raises(InputError, match=r"Choose|Check"):
        read_logo(entry, tmp_path)


def test_the_command_finds_a_logo_beside_the_project_and_warns_without_one(tmp_path, capsys):
    project, output = tmp_path / "job.toml", tmp_path / "job.pdf"
    project.write_text(EXAMPLES[0].read_text("utf-8").replace("[project]", '[project]\nlogo = "firm.png"'), "utf-8")
    command = ["report", str(project), "-o", str(output), "--brief"]
    assert main(command) == 0 and "Warning: The logo is left out" in capsys.readouterr().err
    assert b"/Width" not in output.read_bytes()
    (tmp_path / "firm.png").write_bytes(picture("png", 60, 20))
    assert main(command) == 0 and not capsys.readouterr().err
    assert b"/Width 60" in output.read_bytes()


def test_the_command_prints_a_schedule_whole_or_not_at_all(tmp_path, capsys):
    schedule, output = tmp_path / "columns.csv", tmp_path / "columns.pdf"
    command = ["report", str(schedule), "-o", str(output), "--brief"]
    schedule.write_text(f"{SCHEDULE}C2,W12X72,weak,-36,550,50,2\n")
    assert main(command) == 2 and "length" in capsys.readouterr().err and not output.exists()
    schedule.write_text(f"{SCHEDULE}C2,W12X72,weak,30,550,50,1\n")
    assert main(command) == 0
    assert all(part in texts(output.read_bytes())[1] for part in ("Summary", "C1", "C2", "W12X72"))


def test_the_ready_made_title_block_has_every_word_where_a_design_s_own_has_it(qapp, monkeypatch):
    def places():
        title = {"name": "Long " * 14 + "Hall", "company": "Firm"}
        document = opened(made([column(f"K{number}") for number in range(4)], title, brief=True).pdf, owner)
        page = document.pageCount() - 1
        text = document.getAllText(page).text()
        starts = [found.start() for found in re.finditer("K3|Hall|Firm|REVISION", text)]
        return sorted(document.getSelectionAtIndex(page, at, 2).boundingRectangle().center().toTuple() for at in starts)

    owner = QObject()
    ready_made = places()
    monkeypatch.setattr(assembly, "_MOST_WITH_OWN_TITLE_BLOCKS", 100)
    assert len(ready_made) == 5 and ready_made == [pytest.approx(each, abs=0.3) for each in places()]
