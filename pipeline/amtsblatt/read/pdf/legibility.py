"""Decides whether a page's own text can be trusted, or whether it has to be read by OCR."""

import re

import numpy as np
import pypdfium2 as pdfium

from amtsblatt.model.blocks import Box
from amtsblatt.read.pdf.frame import Frame, area, holds
from amtsblatt.read.pdf.graphics import Graphics
from amtsblatt.read.pdf.picture import render
from amtsblatt.read.pdf.pieces import Word

FULL_PAGE_OF_TEXT = 4_000
"""With this many characters, a page has no room for a scanned notice."""
_FEW_CHARACTERS = 40
_LARGE_PICTURE = 0.08

_UNKNOWN = r"[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]"
_ANY_UNKNOWN = re.compile(_UNKNOWN)
# A symbol font's bullet or a lost ligature is harmless. A gap in a figure or a whole word is not.
_HARMFUL = re.compile(
    rf"({_UNKNOWN})(?!\1){_UNKNOWN}{{2}}|\d[,.]?{_UNKNOWN}|{_UNKNOWN}[,.]\d|,\d\d [\x00-\x08\x0e-\x1f\x80\ufffd]"
)
_COMMON_LETTERS = "enirstad"


def is_undecodable(text: str) -> bool:
    if _ANY_UNKNOWN.search(text) and _HARMFUL.search(text):
        return True
    # A font with a wrong map gives letters, but not those of German.
    sample = text[:1500].lower()
    common = sum(map(sample.count, _COMMON_LETTERS))
    others = len(sample) - sum(map(sample.count, "0123456789 ,.-_…€\r\n"))
    return others > 150 and common < 0.3 * others


def needs_ocr(page: pdfium.PdfPage, frame: Frame, graphics: Graphics, words: list[Word]) -> bool:
    """Whether the page shows writing that is not among its characters."""
    characters = sum(len(word.text) for word in words)
    if graphics.glyph_like > max(characters, 12 if characters < _FEW_CHARACTERS else 300):
        return True
    width, height = frame.size
    pictures = graphics.pictures
    if characters < _FEW_CHARACTERS:
        return sum(map(area, pictures)) > _LARGE_PICTURE * width * height
    for picture in pictures if characters < FULL_PAGE_OF_TEXT else ():
        box = Box(
            max(picture.left, 0),
            max(picture.top, 0),
            min(picture.right, width),
            min(picture.bottom, height),
        )
        if box.right <= box.left or area(box) < _LARGE_PICTURE * width * height:
            continue
        over = sum(len(word.text) for word in words if holds(box, *word.middle))
        if over < 0.05 * area(box) / 100 and _shows_writing(
            page, frame.turned(box, frame.viewer_turns)
        ):
            return True
    return False


def _shows_writing(page: pdfium.PdfPage, box: Box) -> bool:
    """Print is lines of many small strokes with clear paper between; a photograph is not."""
    scale = min(1.2, 1_000 / max(box.right - box.left, box.bottom - box.top))
    grey = np.asarray(render(page, scale, box).convert("L"), np.int16)
    if (grey > 200).mean() < 0.55:
        return False
    for picture in (grey, grey.T):
        strokes = (np.diff(picture, axis=1) < -50).sum(axis=1)
        is_written = strokes > max(12, 0.4 * np.percentile(strokes, 90))
        if (is_written[1:] & ~is_written[:-1]).sum() >= 4:
            return True
    return False
