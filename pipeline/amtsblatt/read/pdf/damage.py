"""Finds pages whose compressed content is damaged. PDFium shows what it can and says nothing."""

import re
import zlib
from contextlib import suppress
from io import BytesIO

from amtsblatt.read import limits

_STREAM = re.compile(rb"stream\r?\n(?=\x78)")
_OBJECT = re.compile(rb"(\d{1,9}) \d{1,5} obj\b")
_DICTIONARY_BYTES = 160
_MOST_UNPACKED = 20 * limits.MEGABYTE


def damaged_pages(content: bytes) -> set[int]:
    damaged = set() if b"/Encrypt" in content else _damaged_streams(content)
    if not damaged:
        return set()
    import pdfplumber

    pages = set()
    # pdfminer raises all kinds of errors on a damaged file. Then any page may be the one.
    with suppress(Exception), pdfplumber.open(BytesIO(content)) as pdf:
        for page in pdf.pages:
            if damaged & {getattr(part, "objid", None) for part in page.page_obj.contents}:
                pages.add(page.page_number)
        return pages
    return {1}


def _damaged_streams(content: bytes) -> set[int]:
    """The object numbers. A page's content has a short dictionary; fonts and pictures do not."""
    damaged = set()
    view = memoryview(content)
    for stream in _STREAM.finditer(content):
        before = content[max(stream.start() - _DICTIONARY_BYTES, 0) : stream.start()]
        heads = list(_OBJECT.finditer(before))
        entries = before[heads[-1].end() :] if heads else b""
        if b"FlateDecode" not in entries or re.search(rb"Type|Length1|/N ", entries, re.I):
            continue
        packed = view[stream.end() : content.find(b"endstream", stream.end())]
        try:
            zlib.decompressobj().decompress(packed, _MOST_UNPACKED)
        except zlib.error:
            damaged.add(int(heads[-1][1]))
    return damaged
