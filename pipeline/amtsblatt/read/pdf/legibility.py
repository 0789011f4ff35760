"""Decides whether a page's own text can be trusted, or whether it has to be read by OCR."""

import re

import numpy as np
import pypdfium2 as pdfium

from amtsblatt.model.blocks import Box
from amtsblatt.read.pdf.frame import Frame, area, around, holds
from amtsblatt.read.pdf.graphics import Graphics
from amtsblatt.read.pdf.picture import render
from amtsblatt.read.pdf.pieces import Word

_SEGMENTS_IN_LETTER = 25
_LETTERHEAD = 0.16
_FULL_PAGE_OF_TEXT = 4_000
"""With this many characters, a page has no room for a scanned notice."""
_FEW_CHARACTERS = 40
_LARGE_PICTURE = 0.08

_UNKNOWN = r"[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]"
_ANY_UNKNOWN = re.compile(_UNKNOWN)
# A symbol font's bullet or a lost ligature is harmless. A gap in a figure or a whole word is not.
_HARMFUL = re.compile(
    rf"({_UNKNOWN})(?!\1){_UNKNOWN}{{2}}|\d[,.]?{_UNKNOWN}|{_UNKNOWN}[,.]\d"
    r"|,\d\d [\x00-\x08\x0e-\x1f\x80\ufffd]"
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


def is_scan(frame: Frame, graphics: Graphics, words: list[Word]) -> bool:
    """Whether all that the page says, a stamp or a page number aside, is pictures or outlines."""
    width, height = frame.size
    has_picture = sum(map(area, graphics.pictures)) > _LARGE_PICTURE * width * height
    has_outlines = sum(size for _, size in graphics.intricate) > 10 * _SEGMENTS_IN_LETTER
    return sum(len(word.text) for word in words) < _FEW_CHARACTERS and (has_picture or has_outlines)


def pictured_writing(
    page: pdfium.PdfPage, frame: Frame, graphics: Graphics, words: list[Word]
) -> list[Box]:
    """Where a page with text of its own shows more of it as a picture or as outlines."""
    if sum(len(word.text) for word in words) > _FULL_PAGE_OF_TEXT:
        return []
    width, height = frame.size
    found = [line for line in _outlined_lines(graphics, height) if not _is_typed(line, words)]
    for picture in _tiled(graphics.pictures):
        box = Box(
            max(picture.left, 0),
            max(picture.top, 0),
            min(picture.right, width),
            min(picture.bottom, height),
        )
        is_letterhead = box.bottom < _LETTERHEAD * height or box.top > (1 - _LETTERHEAD) * height
        if box.right <= box.left or area(box) < _LARGE_PICTURE * width * height or is_letterhead:
            continue
        over = sum(len(word.text) for word in words if holds(box, *word.middle))
        is_backdrop = over > max(area(box) / 2_000, _FEW_CHARACTERS)
        if not is_backdrop and _shows_writing(page, frame.turned(box, frame.viewer_turns)):
            found.append(box)
    return found


def _is_typed(line: Box, words: list[Word]) -> bool:
    """Some programs fake bold by tracing the outlines of text that is there."""
    typed = sum(word.right - word.left for word in words if holds(line, *word.middle))
    return typed > 0.5 * (line.right - line.left)


def _tiled(pictures: list[Box]) -> list[Box]:
    """Printer drivers cut one picture into strips."""
    joined: list[Box] = []
    for box in pictures:
        last = joined[-1] if joined else None
        if last and area(whole := around([last, box])) < 1.05 * (area(last) + area(box)):
            joined[-1] = whole
        else:
            joined.append(box)
    return joined


def _outlined_lines(graphics: Graphics, height: float) -> list[Box]:
    """Rows of intricate shapes as low as print. A logo is shorter, or stands in the letterhead."""
    rows: list[tuple[Box, int]] = []
    for box, size in graphics.intricate:
        if (
            not 2 < box.bottom - box.top < 16
            or not _LETTERHEAD < box.top / height < 1 - _LETTERHEAD / 2
        ):
            continue
        last, count = rows[-1] if rows else (None, 0)
        if (
            last
            and box.top < last.bottom
            and last.top < box.bottom
            and -9 < box.left - last.right < 40
        ):
            rows[-1] = around([last, box]), count + size
        else:
            rows.append((box, size))
    return [
        Box(max(box.left - 12, 0), box.top - 2, box.right + 12, box.bottom + 2)
        for box, count in rows
        if count > 20 * _SEGMENTS_IN_LETTER and box.right - box.left > 9 * (box.bottom - box.top)
    ]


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
