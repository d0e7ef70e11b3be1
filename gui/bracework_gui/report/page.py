"""The Report tab: the calculation as it will print."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QMargins, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QCheckBox, QComboBox, QPushButton

from bracework import Calculation, InputError
from bracework.calculation import Scope
from bracework.inputs import Entries
from bracework.kinds import calculate
from bracework.project import Draft, from_draft
from bracework.saving import write_whole
from bracework_gui import dialogs
from bracework_gui.background import Background, Job
from bracework_gui.calculator import Result
from bracework_gui.document import Document
from bracework_gui.panels.page import Page, bar, stacked
from bracework_gui.report.document import ReportOptions, manuscript, typeset
from bracework_gui.report.title_block import edit_title_block
from bracework_gui.widgets.make import make

_PAUSE_MS = 300
_PRINT_DPI = 600


class ReportPage(Page):
    """`pdf` is None unless it is the report of the project as it now stands."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.pdf: bytes | None = None
        self._request: tuple[tuple[Entries, ...], ReportOptions] | None = None
        self._then: Callable[[], None] | None = None
        self._failure = ""
        self._background, self._pause = Background(self), QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._start)
        self.pages, self._buffer = QPdfDocument(self), QBuffer(self)
        self.preview = QPdfView(self)
        self.preview.setDocument(self.pages)
        self.preview.setPageMode(QPdfView.PageMode.MultiPage)
        self.preview.setZoomMode(QPdfView.ZoomMode.FitToWidth)
        self.preview.setDocumentMargins(QMargins(24, 10, 24, 10))
        self.extent, self.paper = make(QComboBox, accessibleName="Designs"), make(QComboBox, accessibleName="Paper")
        self.extent.addItems(["This design", "All designs"])
        self.paper.addItems(["Letter", "A4"])
        self.paper.setCurrentIndex(int(document.system == "SI"))
        self.all_methods = QCheckBox("Steps of every method")
        title, self.save_button = QPushButton("Title block…"), QPushButton("Save PDF…")
        self.print_button = make(QPushButton, "Print…", objectName="primary")
        for changed in (self.extent.currentIndexChanged, self.paper.currentIndexChanged, self.all_methods.toggled):
            changed.connect(self._renew)
        title.clicked.connect(lambda: edit_title_block(self, document))
        self.save_button.clicked.connect(self.save)
        self.print_button.clicked.connect(self.print)
        controls = bar(self.extent, self.paper, self.all_methods, None, title, self.save_button, self.print_button)
        self.fill(stacked(controls, self.preview), veiled=self.preview)

    def present(self, result: Result) -> None:
        self._renew()

    def save(self) -> None:
        self._when_ready(self._save)

    def print(self) -> None:
        self._when_ready(self._print)

    def hideEvent(self, event: object) -> None:
        self._then = None

    def shut_down(self) -> None:
        self._pause.stop()
        self._background.shut_down()

    def _renew(self) -> None:
        draft = self.document.draft
        designs = draft.designs if self.extent.currentIndex() else (self.document.entries,)
        options = ReportOptions(
            draft.units, draft.title, self.paper.currentText().lower(), self.all_methods.isChecked()
        )
        if (designs, options) != self._request:
            self._background.cancel()
            self._pause.start(_PAUSE_MS if self._request else 0)
            self._request, self.pdf, self._then, self._failure = (designs, options), None, None, ""
            self.veil.cover("Preparing the report…")

    def _start(self) -> None:
        assert self._request
        designs = self._request[0]

        def work(job: Job) -> None:
            valid = from_draft(Draft(designs=designs)).designs
            job.post(self._draw, [calculate(design, Scope(interrupt=job.interrupt)) for design in valid])

        self._background.start(work, self._failed)

    def _draw(self, results: Sequence[Calculation]) -> None:
        assert self._request
        script = manuscript(results, self._request[1])
        self._background.start(lambda job: job.post(self._show, typeset(script)), self._failed)

    def _show(self, pdf: bytes) -> None:
        self.pdf, position = pdf, self.preview.verticalScrollBar().value()
        self.pages.close()
        self._buffer.close()
        self._buffer.setData(QByteArray(pdf))
        self._buffer.open(QBuffer.OpenModeFlag.ReadOnly)
        self.pages.load(self._buffer)
        self.preview.verticalScrollBar().setValue(position)
        self.veil.cover("")
        then, self._then = self._then, None
        if then:
            then()

    def _failed(self, error: Exception) -> None:
        cause = error.problems[0] if isinstance(error, InputError) else error
        self._then, self._failure = None, f"There is no report: {cause}"
        self.veil.cover(self._failure)

    def _when_ready(self, action: Callable[[], None]) -> None:
        if self.pdf:
            action()
        elif self._failure:
            dialogs.tell(self, self._failure)
        else:
            self._then = action

    def _save(self) -> None:
        pdf, suggestion = self.pdf, (self.document.path or Path("calculation")).with_suffix(".pdf")
        if pdf and (path := dialogs.file_to_write(self, "Save the report", suggestion, {".pdf": "PDF"})):
            dialogs.writing(self, path, lambda: write_whole(path, pdf))

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        sizes = QPageSize.PageSizeId
        printer.setPageSize(QPageSize(sizes.A4 if self.paper.currentIndex() else sizes.Letter))
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, self.pages.pageCount())
        if dialog.exec() and not print_pages(self.pages, printer):
            dialogs.tell(self, "The printer did not take the report. Check it, or save a PDF and print that.")


def print_pages(pages: QPdfDocument, printer: QPrinter) -> bool:
    printer.setFullPage(True)
    painter = QPainter()
    if not painter.begin(printer):
        return False
    first, last = printer.fromPage() or 1, printer.toPage() or pages.pageCount()
    for page in range(first - 1, last):
        if page >= first:
            printer.newPage()
        inches, paper = pages.pagePointSize(page) / 72, printer.paperRect(QPrinter.Unit.DevicePixel).size()
        fitted = inches.scaled(paper, Qt.AspectRatioMode.KeepAspectRatio).toSize()
        pixels: QSize = (inches * min(printer.resolution(), _PRINT_DPI)).toSize()
        painter.drawImage(QRect(0, 0, fitted.width(), fitted.height()), pages.render(page, pixels))
    return painter.end()
