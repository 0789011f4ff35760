"""A PDF to a document, a few pages at a time, so that memory does not grow with its length."""

from collections import deque
from collections.abc import Iterator

import pypdfium2 as pdfium

from amtsblatt.model.blocks import Document, UnreadPage
from amtsblatt.read.markup import clean_text
from amtsblatt.read.pdf.damage import damaged_pages
from amtsblatt.read.pdf.joining import Flow
from amtsblatt.read.pdf.layout import lay_out
from amtsblatt.read.pdf.margins import Edges, edges_of, running_lines, without_page_number
from amtsblatt.read.pdf.opening import open_pdf
from amtsblatt.read.pdf.page import Page, read_page
from amtsblatt.read.pdf.pieces import by_base

_NEIGHBOURS = 2
"""Left and right pages have different headers, so a header returns within two pages."""
_DAMAGED = "the page is corrupt, and some or all of its text is missing. Get a new copy"
_PAGES_AT_ONCE = 100
_METADATA = ("Title", "Author", "Subject", "Keywords")


def read_pdf(content: bytes, source: str) -> Document:
    flow = Flow()
    margins: dict[str, None] = {}
    ocr_pages, unread = set(), []
    with open_pdf(content) as pdf:
        damaged = damaged_pages(content)
        for number, page in enumerate(_without_running_lines(_pages(content, len(pdf))), 1):
            margins |= dict.fromkeys(page.margins)
            if page.by_ocr:
                ocr_pages.add(number)
            if page.fault or number in damaged:
                unread.append(UnreadPage(number, page.fault or _DAMAGED))
            for sheet in page.sheets:
                for piece in lay_out(sheet):
                    flow.add(piece)
        margins |= dict.fromkeys(_metadata(pdf))
    return Document(source, flow.blocks(), tuple(margins), frozenset(ocr_pages), tuple(unread))


def _pages(content: bytes, count: int) -> Iterator[Page]:
    # PDFium keeps every object that it has parsed until the file is closed.
    for start in range(0, count, _PAGES_AT_ONCE):
        with open_pdf(content) as pdf:
            for index in range(start, min(start + _PAGES_AT_ONCE, count)):
                yield read_page(pdf, index + 1)


def _without_running_lines(pages: Iterator[Page]) -> Iterator[Page]:
    earlier: deque[Edges] = deque(maxlen=_NEIGHBOURS)
    waiting: deque[tuple[Page, Edges]] = deque()

    def finish() -> Page:
        page, edges = waiting.popleft()
        if page.sheets:
            sheet = page.sheets[0]
            lines = list(running_lines(sheet, edges, earlier, [later for _, later in waiting]))
            running = {phrase for line in lines for phrase in line.phrases}
            page.sheets[0] = sheet._replace(phrases=[p for p in sheet.phrases if p not in running])
            page.margins.extend(filter(None, map(without_page_number, sorted(lines, key=by_base))))
        earlier.append(edges)
        return page

    for page in pages:
        waiting.append((page, edges_of(page.sheets[0]) if page.sheets else Edges([], [])))
        if len(waiting) > _NEIGHBOURS:
            yield finish()
    while waiting:
        yield finish()


def _metadata(pdf: pdfium.PdfDocument) -> Iterator[str]:
    for key in _METADATA:
        try:
            value = " ".join(clean_text(pdf.get_metadata_value(key)).split())
        except UnicodeDecodeError:
            continue
        if value:
            yield value
