"""Opens a PDF, or says in one line why that is impossible."""

from collections.abc import Iterator
from contextlib import contextmanager

import pypdfium2 as pdfium

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits

_END_MARK = b"%%EOF"
_TRUNCATED = "the PDF is truncated: its end is missing. Download it again."


@contextmanager
def open_pdf(content: bytes) -> Iterator[pdfium.PdfDocument]:
    # PDFium mends some cut-off files without a word, and their last pages would be lost silently.
    if b" obj" in content[max(content.rfind(_END_MARK), 0) :] or _END_MARK not in content:
        raise AmtsblattError(_TRUNCATED)
    try:
        pdf = pdfium.PdfDocument(content)
    except pdfium.PdfiumError as error:
        if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
            raise AmtsblattError(
                "the PDF is encrypted and needs a password. Save a copy without it."
            ) from None
        raise AmtsblattError("the PDF is corrupt and cannot be opened. Get a new copy.") from None
    try:
        if len(pdf) > limits.PDF_PAGES:
            raise AmtsblattError(
                f"the PDF has {len(pdf)} pages, and the limit is {limits.PDF_PAGES}. Split it."
            )
        yield pdf
    finally:
        pdf.close()
