"""Turns a file of any supported format into blocks that know their place."""

from amtsblatt.model.blocks import Document
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read.decoding import decode
from amtsblatt.read.formats import detect_format


def read_document(content: bytes, source: str) -> Document:
    """The format is told by the content. A refusal names `source` and the cause."""
    try:
        document = _read(content, source)
        if not document.blocks and not document.unread_pages:
            raise AmtsblattError("the file holds no text.")
    except AmtsblattError as error:
        raise AmtsblattError(f"{source}: {error}") from None
    return document


def _read(content: bytes, source: str) -> Document:
    # Each reader is imported when needed, so that a text file does not load the PDF libraries.
    match detect_format(content, source):
        case "pdf":
            from amtsblatt.read.pdf.document import read_pdf

            return read_pdf(content, source)
        case "docx":
            from amtsblatt.read.docx import read_docx

            return read_docx(content, source)
        case "html":
            from amtsblatt.read.html import read_html

            return read_html(content, source)
        case "text":
            from amtsblatt.read.text import read_text

            return Document(source, read_text(decode(content)))
