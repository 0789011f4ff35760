"""Tells a file's format from its content, and refuses what cannot be read."""

import re
from typing import Literal

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits

Format = Literal["pdf", "docx", "html", "text"]

_HEAD = 2048
_PDF = re.compile(rb"%PDF-\d\.\d")
_HTML = re.compile(
    rb"\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*+<(?:!doctype html|html|head|body|meta)\b",
    re.IGNORECASE | re.DOTALL,
)
_HTML_TAG = re.compile(rb"<(?:table|p|div|h[1-6]|ul|ol|br|body|html)[\s/>]", re.IGNORECASE)
_OLE = b"\xd0\xcf\x11\xe0"
_PICTURE = "a picture. Print or export it to PDF, which is then read by OCR"
_UNSUPPORTED = {
    _OLE: "an old binary Office document. Save it as DOCX or PDF",
    b"{\\rtf": "an RTF document. Save it as DOCX or PDF",
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
    b"II*\x00": _PICTURE,
    b"MM\x00*": _PICTURE,
    b"\x1f\x8b": "compressed with gzip. Unpack it first",
}


def detect_format(content: bytes, name: str) -> Format:
    """The name only settles what the content leaves open."""
    if not content:
        raise AmtsblattError("the file is empty.")
    if len(content) > limits.FILE_BYTES:
        raise AmtsblattError(
            f"the file is larger than the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB. "
            "Split it."
        )
    if content.startswith(b"PK\x03\x04"):
        return "docx"
    suffix = name.lower().rpartition(".")[2]
    if _PDF.match(content[:_HEAD].lstrip()) or (suffix == "pdf" and _PDF.search(content, 0, 1024)):
        return "pdf"
    _refuse_unsupported(content)
    # Dropping the zeros and the byte-order mark lets the patterns see UTF-16 too.
    head = content[:_HEAD].replace(b"\x00", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if _HTML.match(head):
        return "html"
    signs = (suffix in ("html", "htm"), head.lstrip()[:1] == b"<", bool(_HTML_TAG.search(head)))
    if suffix != "md" and sum(signs) >= 2:
        return "html"
    return "text"


def _refuse_unsupported(content: bytes) -> None:
    if content.startswith(_OLE) and "EncryptedPackage".encode("utf-16-le") in content:
        raise AmtsblattError("the document is encrypted. Save a copy without the password.")
    for signature, description in _UNSUPPORTED.items():
        if content.startswith(signature):
            raise AmtsblattError(f"the file is {description}.")
