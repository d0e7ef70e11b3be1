"""Sends a PDF to a printer as images, a strip at a time so that the window keeps answering."""

from collections.abc import Callable

from PySide6.QtCore import QBuffer, QByteArray, QRect, Qt
from PySide6.QtGui import QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument, QPdfDocumentRenderOptions
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QProgressDialog, QWidget

from bracework_gui import dialogs

_MOST_DPI = 600
_STRIP = 600


def print_pdf(parent: QWidget, pdf: bytes) -> None:
    buffer, pages, printer = QBuffer(), QPdfDocument(), QPrinter(QPrinter.PrinterMode.HighResolution)
    buffer.setData(QByteArray(pdf))
    buffer.open(QBuffer.OpenModeFlag.ReadOnly)
    pages.load(buffer)
    printer.setPageSize(QPageSize(pages.pagePointSize(0), QPageSize.Unit.Point))
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, pages.pageCount())
    if dialog.exec():
        progress = QProgressDialog("", "Cancel", 0, 1, parent)
        progress.setWindowTitle("Printing")
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        progress.setMinimumWidth(340)
        progress.show()

        def goes_on(done: int, total: int) -> bool:
            progress.setLabelText(f"Printing page {done + 1} of {total}")
            progress.setMaximum(total)
            progress.setValue(done)
            QApplication.processEvents()
            return not progress.wasCanceled()

        try:
            taken = print_pages(pages, printer, goes_on)
        finally:
            progress.hide()
            progress.deleteLater()
        if not taken:
            dialogs.tell(parent, "The printer did not take the report. Check it, or save a PDF and print that.")
    dialog.deleteLater()
    pages.close()


def print_pages(pages: QPdfDocument, printer: QPrinter, goes_on: Callable[[int, int], bool]) -> bool:
    """False if the printer refused. `goes_on` is told the pages done and their total, and may stop the job."""
    printer.setFullPage(True)
    painter, options = QPainter(), QPdfDocumentRenderOptions()
    if not painter.begin(printer):
        return False
    chosen = [page for page in range(pages.pageCount()) if _is_chosen(printer, page + 1)]
    for done, page in enumerate(chosen):
        if done:
            printer.newPage()
        inches, paper = pages.pagePointSize(page) / 72, printer.paperRect(QPrinter.Unit.DevicePixel).size()
        pixels = (inches * min(printer.resolution(), _MOST_DPI)).toSize()
        scale = inches.scaled(paper, Qt.AspectRatioMode.KeepAspectRatio).width() / pixels.width()
        options.setScaledSize(pixels)
        for top in range(0, pixels.height(), _STRIP):
            if not goes_on(done, len(chosen)):
                printer.abort()
                painter.end()
                return True
            strip = QRect(0, top, pixels.width(), min(_STRIP, pixels.height() - top))
            options.setScaledClipRect(strip)
            start, end = round(top * scale), round((top + strip.height()) * scale)
            target = QRect(0, start, round(strip.width() * scale), end - start)
            painter.drawImage(target, pages.render(page, strip.size(), options))
    return painter.end()


def _is_chosen(printer: QPrinter, page: int) -> bool:
    return printer.pageRanges().isEmpty() or printer.pageRanges().contains(page)
