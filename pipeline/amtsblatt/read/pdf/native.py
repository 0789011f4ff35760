"""The PDFium functions that are called for every character or object, with plain addresses.

pypdfium2's own bindings wrap each pointer in an object, which doubles the cost of reading.
"""

import ctypes
from collections.abc import Callable
from ctypes import c_double, c_int, c_void_p
from typing import Any

import pypdfium2.raw as raw

Matrix = tuple[float, float, float, float, float, float]


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, c_void_p).value or 0


def _bound(function: Any, result: Any, *arguments: Any) -> Callable[..., Any]:
    return ctypes.PYFUNCTYPE(result, *arguments)(address(function))


_P = c_void_p
char_box = _bound(raw.FPDFText_GetLooseCharBox, c_int, _P, c_int, _P)
char_origin = _bound(raw.FPDFText_GetCharOrigin, c_int, _P, c_int, _P, _P)
char_matrix = _bound(raw.FPDFText_GetMatrix, c_int, _P, c_int, _P)
char_font_size = _bound(raw.FPDFText_GetFontSize, c_double, _P, c_int)
char_is_generated = _bound(raw.FPDFText_IsGenerated, c_int, _P, c_int)
char_object = _bound(raw.FPDFText_GetTextObject, _P, _P, c_int)
text_font = _bound(raw.FPDFTextObj_GetFont, _P, _P)
text_render_mode = _bound(raw.FPDFTextObj_GetTextRenderMode, c_int, _P)
font_name = _bound(raw.FPDFFont_GetBaseFontName, ctypes.c_size_t, _P, _P, ctypes.c_size_t)
font_data = _bound(raw.FPDFFont_GetFontData, c_int, _P, _P, ctypes.c_size_t, _P)
font_weight = _bound(raw.FPDFFont_GetWeight, c_int, _P)
page_object = _bound(raw.FPDFPage_GetObject, _P, _P, c_int)
form_size = _bound(raw.FPDFFormObj_CountObjects, c_int, _P)
form_object = _bound(raw.FPDFFormObj_GetObject, _P, _P, ctypes.c_ulong)
object_type = _bound(raw.FPDFPageObj_GetType, c_int, _P)
set_active = _bound(raw.FPDFPageObj_SetIsActive, c_int, _P, c_int)
path_size = _bound(raw.FPDFPath_CountSegments, c_int, _P)
path_segment = _bound(raw.FPDFPath_GetPathSegment, _P, _P, c_int)
segment_type = _bound(raw.FPDFPathSegment_GetType, c_int, _P)
clip_path = _bound(raw.FPDFPageObj_GetClipPath, _P, _P)
clip_count = _bound(raw.FPDFClipPath_CountPaths, c_int, _P)
clip_size = _bound(raw.FPDFClipPath_CountPathSegments, c_int, _P, c_int)
clip_segment = _bound(raw.FPDFClipPath_GetPathSegment, _P, _P, c_int, c_int)
_bounds = _bound(raw.FPDFPageObj_GetBounds, c_int, _P, _P, _P, _P, _P)
_matrix = _bound(raw.FPDFPageObj_GetMatrix, c_int, _P, _P)
_fill_colour = _bound(raw.FPDFPageObj_GetFillColor, c_int, _P, _P, _P, _P, _P)
_draw_mode = _bound(raw.FPDFPath_GetDrawMode, c_int, _P, _P, _P)
_segment_point = _bound(raw.FPDFPathSegment_GetPoint, c_int, _P, _P, _P)

# PDFium serves one thread at a time, so one set of buffers for its answers is enough.
_floats = (ctypes.c_float * 6)()
_doubles = (c_double * 2)()
_ints = (ctypes.c_uint * 4)()
_F, _D, _I = (ctypes.addressof(buffer) for buffer in (_floats, _doubles, _ints))


def origin(text_page: int, index: int) -> tuple[float, float]:
    char_origin(text_page, index, _D, _D + 8)
    return _doubles[0], _doubles[1]


def text_matrix(text_page: int, index: int) -> list[float]:
    char_matrix(text_page, index, _F)
    return _floats[:4]


def bounds(page_object: int) -> list[float]:
    """Left, bottom, right and top."""
    _bounds(page_object, _F, _F + 4, _F + 8, _F + 12)
    return _floats[:4]


def matrix(page_object: int) -> Matrix:
    _matrix(page_object, _F)
    a, b, c, d, e, f = _floats[:]
    return a, b, c, d, e, f


def lightness(page_object: int) -> float | None:
    """Of the fill colour, from 0 for black to 255 for white. None if it is wholly transparent."""
    if not _fill_colour(page_object, _I, _I + 4, _I + 8, _I + 12):
        return 128
    red, green, blue, alpha = _ints[:]
    return float(0.3 * red + 0.59 * green + 0.11 * blue) if alpha else None


def draw_mode(path: int) -> tuple[bool, bool]:
    """Whether the path is filled, and whether it is stroked."""
    _draw_mode(path, _I, _I + 4)
    return bool(_ints[0]), bool(_ints[1])


def point(segment: int) -> tuple[float, float]:
    _segment_point(segment, _F, _F + 4)
    return _floats[0], _floats[1]
