"""Joins PDFs that were typeset apart into one, with bookmarks, links and a stamp on each page.

pypdf reads and writes each object. Its PdfWriter would hold them all until the end: for 500 designs, four million
Python objects, whose collection would halt the window for seconds. Here each is written out as soon as it is read.
"""

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from io import BytesIO
from typing import Any, NamedTuple

from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NullObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

_LINK = "page:"


class Bookmark(NamedTuple):
    title: str
    page: int
    """From 0."""
    children: tuple["Bookmark", ...] = ()

    def moved(self, pages: int) -> "Bookmark":
        return Bookmark(self.title, self.page + pages, tuple(child.moved(pages) for child in self.children))


class _Page(NamedTuple):
    place: IndirectObject
    stamp: IndirectObject


class PdfMerger:
    def __init__(self) -> None:
        self._file, self._offsets, self._pages = BytesIO(), list[int](), list[_Page]()
        self._file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
        self._copies: dict[int, IndirectObject] = {}
        self._height = 0
        self._tree, self._stamping = self._reserved(), self._put(_stream(b"q /Stamp Do Q\n"))

    def __len__(self) -> int:
        return len(self._pages)

    def insert(self, pdf: bytes, start: int) -> list[Bookmark]:
        """Returns its headings. Its links to "page:N" become links to that page of the whole."""
        with PdfReader(BytesIO(pdf)) as reader:
            self._copies, self._height = {}, round(reader.pages[0].mediabox.height)
            self._pages[start:start] = pages = [_Page(self._reserved(), self._reserved()) for _ in reader.pages]
            for source, page in zip(reader.pages, pages, strict=True):
                self._put_page(source, page)
            numbers = {page.indirect_reference: start + number for number, page in enumerate(reader.pages)}
            return list(_bookmarks(reader.root_object.get("/Outlines", DictionaryObject()).get_object(), numbers))

    def stamp(self, pdf: bytes, start: int) -> None:
        """Lays its pages under those from `start`. Every page needs one, if only a blank."""
        with PdfReader(BytesIO(pdf)) as reader:
            self._copies = {}
            for source, page in zip(reader.pages, self._pages[start:], strict=False):
                content = source.get_contents()
                form = _stream(content.get_data() if content is not None else b"")
                form.update(_table(Type=NameObject("/XObject"), Subtype=NameObject("/Form"), BBox=source.mediabox))
                form.update(_table(Resources=self._copied(source.raw_get("/Resources"))))
                self._put(form, page.stamp)

    def pdf(self, marks: Sequence[Bookmark], properties: Mapping[str, str]) -> bytes:
        kids = ArrayObject(page.place for page in self._pages)
        self._put(_table(Type=NameObject("/Pages"), Kids=kids, Count=NumberObject(len(kids))), self._tree)
        outline = self._reserved()
        self._put(_table(**self._branches(marks, outline), Count=NumberObject(len(marks))), outline)
        viewing = {"Outlines": outline, "PageMode": NameObject("/UseOutlines"), "Lang": TextStringObject("en")}
        root = self._put(_table(Type=NameObject("/Catalog"), Pages=self._tree, **viewing))
        about = self._put(_table(**{key: TextStringObject(text) for key, text in properties.items() if text}))
        file, start, size = self._file, self._file.tell(), len(self._offsets) + 1
        file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        file.write(b"trailer\n")
        _table(Size=NumberObject(size), Root=root, Info=about).write_to_stream(file)
        file.write(b"\nstartxref\n%d\n%%%%EOF\n" % start)
        return file.getvalue()

    def _put_page(self, source: Any, page: _Page) -> None:
        resources = DictionaryObject(source["/Resources"])
        pictures = self._copied(resources.pop("/XObject", DictionaryObject()).get_object())
        pictures.update(_table(Stamp=page.stamp))
        resources = self._copied(resources)
        resources.update(_table(XObject=pictures))
        content = ArrayObject([self._stamping, self._copied(source.raw_get("/Contents"))])
        links = ArrayObject(self._link(each.get_object()) for each in source.annotations or ())
        parts = {"Parent": self._tree, "MediaBox": source.mediabox, "Resources": resources, "Contents": content}
        self._put(_table(Type=NameObject("/Page"), **parts, Annots=links), page.place)

    def _link(self, source: Any) -> IndirectObject:
        target = self._destination(int(source["/A"]["/URI"].removeprefix(_LINK)) - 1)
        border = ArrayObject([NumberObject(0)] * 3)
        return self._put(_table(Subtype=NameObject("/Link"), Rect=source["/Rect"], Border=border, Dest=target))

    def _destination(self, page: int) -> ArrayObject:
        """The top of the page, at the reader's own zoom."""
        place, top = self._pages[page].place, NumberObject(self._height)
        return ArrayObject([place, NameObject("/XYZ"), NumberObject(0), top, NullObject()])

    def _branches(self, marks: Sequence[Bookmark], parent: IndirectObject) -> dict[str, PdfObject]:
        """Writes the marks, and returns what their parent says of them. A negative count shows them folded."""
        places = [self._reserved() for _ in marks]
        for index, (mark, place) in enumerate(zip(marks, places, strict=True)):
            item = self._branches(mark.children, place)
            item |= {"Count": NumberObject(-len(mark.children))} if mark.children else {}
            item |= {"Prev": places[index - 1]} if index else {}
            item |= {"Next": places[index + 1]} if index + 1 < len(places) else {}
            title, target = TextStringObject(mark.title), self._destination(mark.page)
            self._put(_table(Title=title, Parent=parent, Dest=target, **item), place)
        return {"First": places[0], "Last": places[-1]} if places else {}

    def _copied(self, source: Any) -> Any:
        """With all that it refers to written out, once, under this file's numbers."""
        if isinstance(source, IndirectObject):
            if source.idnum not in self._copies:
                self._copies[source.idnum] = place = self._reserved()
                self._put(self._copied(source.get_object()), place)
            return self._copies[source.idnum]
        if isinstance(source, DictionaryObject):
            twin = copy(source)
            twin.update({key: self._copied(value) for key, value in dict.items(source)})
            return twin
        return ArrayObject(map(self._copied, source)) if isinstance(source, ArrayObject) else source

    def _reserved(self) -> IndirectObject:
        self._offsets.append(0)
        return IndirectObject(len(self._offsets), 0, None)

    def _put(self, value: PdfObject, place: IndirectObject | None = None) -> IndirectObject:
        place = self._reserved() if place is None else place
        self._offsets[place.idnum - 1] = self._file.tell()
        self._file.write(b"%d 0 obj\n" % place.idnum)
        value.write_to_stream(self._file)
        self._file.write(b"\nendobj\n")
        return place


def _table(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def _stream(data: bytes) -> DecodedStreamObject:
    stream = DecodedStreamObject()
    stream.set_data(data)
    return stream


def _bookmarks(parent: Any, numbers: Mapping[Any, int]) -> Iterator[Bookmark]:
    """`numbers` has the place of each page in the whole."""
    following = parent.get("/First")
    while following:
        item = following.get_object()
        yield Bookmark(str(item["/Title"]), numbers[item["/Dest"][0]], tuple(_bookmarks(item, numbers)))
        following = item.get("/Next")
