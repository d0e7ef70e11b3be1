"""Joins PDFs that were typeset apart into one, with bookmarks, links and a stamp on each page."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from io import BytesIO
from typing import Any, NamedTuple

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, NameObject

_LINK = "page:"


class Bookmark(NamedTuple):
    title: str
    page: int
    """From 0."""
    children: tuple["Bookmark", ...] = ()


class Binder:
    def __init__(self) -> None:
        self._writer = PdfWriter()
        self._writer.pdf_header = "%PDF-1.7"
        self._pages: list[PageObject] = []

    def __len__(self) -> int:
        return len(self._pages)

    def append(self, pdf: bytes) -> list[Bookmark]:
        """Returns its headings, with pages counted from the first that was bound."""
        reader, start = PdfReader(BytesIO(pdf)), len(self)
        self._pages += (self._writer.add_page(page) for page in reader.pages)
        return self._finish(reader, start)

    def prepend(self, pdf: bytes) -> list[Bookmark]:
        """Its links to "page:N" become links to that page of the whole."""
        reader = PdfReader(BytesIO(pdf))
        front = [self._writer.insert_page(page, index) for index, page in enumerate(reader.pages)]
        self._pages[:0] = front
        for link in (each.get_object() for page in front for each in page.annotations or ()):
            target = self._pages[int(link.pop("/A").get_object()["/URI"].removeprefix(_LINK)) - 1]
            link[NameObject("/Dest")] = ArrayObject([target.indirect_reference, NameObject("/Fit")])
        return self._finish(reader, 0)

    def stamp(self, pdf: bytes, first: int) -> None:
        """Lays its pages under those from `first`. pypdf's own merging would parse every page, which is far slower."""
        reader, writer = PdfReader(BytesIO(pdf)), self._writer
        call = writer._add_object(_stream(b"q /Stamp Do Q\n"))
        for stamp, page in zip(reader.pages, self._pages[first:], strict=False):
            form = _stream(stamp["/Contents"].get_object().get_data())  # type: ignore[union-attr]
            form.update({NameObject("/Type"): NameObject("/XObject"), NameObject("/Subtype"): NameObject("/Form")})
            form[NameObject("/BBox")] = ArrayObject(stamp.mediabox)
            form[NameObject("/Resources")] = stamp.raw_get("/Resources").clone(writer)
            # Pages may share their resources, and each has a stamp of its own.
            resources: Any = page["/Resources"]
            own = type(resources)(resources)
            own[NameObject("/XObject")] = type(resources)(resources.get("/XObject", own.__class__()).get_object())
            own["/XObject"][NameObject("/Stamp")] = writer._add_object(form)
            page[NameObject("/Resources")] = own
            page[NameObject("/Contents")] = ArrayObject([call, page.raw_get("/Contents")])
        writer.reset_translation(reader)

    def bookmark(self, marks: Iterable[Bookmark], offset: int = 0, parent: Any = None) -> None:
        for mark in marks:
            page = self._pages[mark.page + offset].indirect_reference
            self.bookmark(mark.children, offset, self._writer.add_outline_item(mark.title, page, parent, is_open=False))

    def pdf(self, properties: Mapping[str, str], interrupt: Callable[[], None]) -> bytes:
        self._writer.add_metadata({f"/{key}": value for key, value in properties.items() if value})
        self._writer.page_mode = "/UseOutlines"
        self._writer.write(output := _Output(interrupt))
        return output.getvalue()

    def _finish(self, reader: PdfReader, start: int) -> list[Bookmark]:
        marks = list(_bookmarks(reader, reader.outline, start))
        self._writer.reset_translation(reader)
        return marks


class _Output(BytesIO):
    def __init__(self, interrupt: Callable[[], None]) -> None:
        super().__init__()
        self._interrupt = interrupt

    def tell(self) -> int:
        """pypdf asks before each object that it writes."""
        self._interrupt()
        return super().tell()


def _stream(data: bytes) -> DecodedStreamObject:
    stream = DecodedStreamObject()
    stream.set_data(data)
    return stream


def _bookmarks(reader: PdfReader, outline: Sequence[Any], start: int) -> Iterator[Bookmark]:
    """In pypdf's outline, a list holds the children of the item before it."""
    for item, after in zip(outline, [*outline[1:], None], strict=False):
        if not isinstance(item, list):
            children = tuple(_bookmarks(reader, after, start)) if isinstance(after, list) else ()
            yield Bookmark(item.title, start + (reader.get_destination_page_number(item) or 0), children)
