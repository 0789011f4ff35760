"""Tells whether a font is bold, though many PDFs call theirs just F1 and F2."""

import ctypes
import re
import struct
from contextlib import suppress

from amtsblatt.read.pdf import native

_BOLD_NAME = re.compile(rb"bold|black|heavy|demi|[-,]bd|cmbx|[-,]medi", re.IGNORECASE)
_PLAIN_NAME = re.compile(rb"regular|roman|light|book|arial|calibri|helvetica", re.IGNORECASE)
_TRUE_TYPE = (b"\x00\x01\x00\x00", b"true", b"OTTO")
_STYLE_OFFSET = 44


def is_bold(font: int) -> bool:
    name = ctypes.create_string_buffer(200)
    native.font_name(font, name, len(name))
    if _BOLD_NAME.search(name.value):
        return True
    if _PLAIN_NAME.search(name.value):
        return False
    # The weight is PDFium's guess from the stem width, and often nonsense.
    return _file_says_bold(font) or 600 <= native.font_weight(font) <= 900


def _file_says_bold(font: int) -> bool:
    """The style bit in the `head` table of an embedded TrueType font."""
    size = ctypes.c_size_t()
    native.font_data(font, None, 0, ctypes.byref(size))
    file = ctypes.create_string_buffer(size.value)
    native.font_data(font, file, size.value, ctypes.byref(size))
    directory = ctypes.string_at(file, min(size.value, 512))
    if directory.startswith(_TRUE_TYPE) and (entry := directory.find(b"head")) > 0:
        with suppress(struct.error):
            (offset,) = struct.unpack_from(">I", directory, entry + 8)
            return bool(struct.unpack_from(">H", file, offset + _STYLE_OFFSET)[0] & 1)
    return False
