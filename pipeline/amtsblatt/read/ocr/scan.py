"""Reads a page, or a part of one, from its picture."""

import re
from math import sqrt
from statistics import median
from typing import NamedTuple

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageDraw

from amtsblatt.model.blocks import Box
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits
from amtsblatt.read.ocr.cleaning import INK, Cleaned, clean, grey_of, skew_of
from amtsblatt.read.ocr.proofreading import proofread
from amtsblatt.read.ocr.slips import mend
from amtsblatt.read.ocr.tesseract import AUTOMATIC, BLOCK, Reading, recognise
from amtsblatt.read.pdf.frame import Frame, around
from amtsblatt.read.pdf.picture import render
from amtsblatt.read.pdf.pieces import Word

_DPI = 300
_OUTLINE_DPI = 220
_LEAST_DPI = 150
_BLANK = 0.0001
_FEW_WORDS = 5
_SURE = 75
_LEGIBLE = 0.35
_PLAINLY_UPRIGHT = 0.45
_BOLDER = 1.25
_TALLEST_LINE = 30
_NOISE = re.compile(r"[|_~=‚'`´“”\"»«^°\\\[\]{}!¦]+")


class Scan(NamedTuple):
    frame: Frame
    words: list[Word]
    lines: list[Box]


def read_scan(page: pdfium.PdfPage, frame: Frame) -> Scan:
    """The whole page, which may lie crooked, sideways or upside down."""
    grey, scale = _picture(page, None, _DPI)
    attempts = []
    for turns in (0, 1, 3, 2):
        turned = grey.rotate(-90 * turns, expand=True)
        skew = skew_of(turned)
        cleaned = clean(turned.rotate(skew, Image.Resampling.BICUBIC, fillcolor=255), scale)
        if (np.asarray(cleaned.picture) < INK).mean() < _BLANK:
            return Scan(frame, [], [])
        readings = recognise(cleaned.picture, AUTOMATIC, 72 * scale)
        upright = frame._replace(turns=(frame.viewer_turns + turns) % 4, skew=skew)
        attempts.append((_quality(readings), upright, cleaned, readings))
        if attempts[-1][0] >= _PLAINLY_UPRIGHT or len(readings) < _FEW_WORDS:
            break
    quality, frame, cleaned, readings = max(attempts, key=lambda attempt: attempt[0])
    if quality >= _LEGIBLE:
        readings += _overlooked(readings, cleaned, scale)
        return Scan(frame, *_finished(readings, cleaned, scale, (0, 0)))
    is_photograph = len(readings) < _FEW_WORDS and (np.asarray(grey) > INK).mean() < 0.6
    if is_photograph:
        return Scan(frame, [], [])
    raise AmtsblattError("OCR found no legible text in it")


def read_patches(page: pdfium.PdfPage, frame: Frame, patches: list[Box], known: list[Word]) -> Scan:
    """Parts of a page whose other words are `known`, and which is upright in `frame`."""
    whole = around(patches)
    whole = whole._replace(right=min(whole.right, frame.size[0]))
    are_lines = all(box.bottom - box.top < _TALLEST_LINE for box in patches)
    dpi = _OUTLINE_DPI if are_lines else _DPI
    grey, scale = _picture(page, frame.turned(whole, frame.viewer_turns), dpi)
    grey = grey.rotate(-90 * (frame.turns - frame.viewer_turns), expand=True)
    mask = Image.new("L", grey.size, 255)
    pen = ImageDraw.Draw(mask)
    for boxes, shade in ((patches, 0), ([word.box for word in known], 255)):
        for box in boxes:
            corners = (
                box.left - whole.left,
                box.top - whole.top,
                box.right - whole.left,
                box.bottom - whole.top,
            )
            if box.left < box.right:
                pen.rectangle([corner * scale for corner in corners], shade)
    grey.paste(255, mask=mask)
    cleaned = Cleaned(grey, []) if are_lines else clean(grey, scale)
    readings = recognise(cleaned.picture, BLOCK if are_lines else AUTOMATIC, 72 * scale)
    if not are_lines:
        readings += _overlooked(readings, cleaned, scale)
    if _quality(readings) < _LEGIBLE:
        return Scan(frame, [], [])
    return Scan(frame, *_finished(readings, cleaned, scale, (whole.left, whole.top)))


def _picture(page: pdfium.PdfPage, crop: Box | None, dpi: int) -> tuple[Image.Image, float]:
    width, height = (crop.right - crop.left, crop.bottom - crop.top) if crop else page.get_size()
    scale = min(dpi / 72, sqrt(limits.OCR_PIXELS / (width * height)))
    if scale < _LEAST_DPI / 72:
        raise AmtsblattError(
            f"it is too large for OCR, whose limit is {limits.OCR_PIXELS // 10**6} million pixels"
        )
    return grey_of(render(page, scale, crop)), scale


def _quality(readings: list[Reading]) -> float:
    """The share of sure words. Tesseract reads a sideways page too, but not into usable boxes."""
    long = [reading for reading in readings if len(reading.text) > 3]
    sure = sum(r.confidence >= _SURE and r.right - r.left > r.bottom - r.top for r in long)
    return sure / len(long) if long else 0.0


def _is_credible(reading: Reading) -> bool:
    """Specks and scraps of rulings come back as short words that Tesseract itself doubts."""
    text = reading.text
    return not _NOISE.fullmatch(text) and (
        reading.confidence > 20 or len(text) > 4 or any(map(str.isdigit, text))
    )


def _overlooked(readings: list[Reading], cleaned: Cleaned, scale: float) -> list[Reading]:
    """Tesseract's layout analysis skips lone figures in tables, so what is left is read again."""
    rest = cleaned.picture.copy()
    pen = ImageDraw.Draw(rest)
    for reading in filter(_is_credible, readings):
        pen.rectangle(
            (reading.left - 3, reading.top - 3, reading.right + 3, reading.bottom + 3), 255
        )
    if (np.asarray(rest) < INK).sum() < 8 * scale * scale:
        return []
    found = recognise(rest, BLOCK, 72 * scale)
    return [
        r
        for r in found
        if (r.confidence > 60 and sum(map(str.isalnum, r.text)) > 1) or re.search(r"\d,\d", r.text)
    ]


def _finished(
    readings: list[Reading], cleaned: Cleaned, scale: float, corner: tuple[float, float]
) -> tuple[list[Word], list[Box]]:
    readings = proofread(mend([r for r in readings if _is_credible(r)]), cleaned.picture)
    x, y = corner
    ink = np.asarray(cleaned.picture) < INK
    usual_height = median([r.line_height for r in readings] or [1])
    strokes = [_stroke(ink[r.top : r.bottom, r.left : r.right]) for r in readings]
    usual_stroke = median(strokes or [1])
    words = []
    for reading, stroke in zip(readings, strokes, strict=True):
        # Estimated heights scatter, and the layout takes any difference for another font.
        is_usual = 0.7 < reading.line_height / usual_height < 1.3
        size = 1.05 * (usual_height if is_usual else reading.line_height) / scale
        left, right, base = (
            x + reading.left / scale,
            x + reading.right / scale,
            y + reading.base / scale,
        )
        words.append(
            Word(reading.text, left, right, base, size, stroke > _BOLDER * usual_stroke, True)
        )
    lines = [
        Box(x + a / scale, y + b / scale, x + c / scale, y + d / scale)
        for a, b, c, d in cleaned.lines
    ]
    return words, lines


def _stroke(ink: np.ndarray) -> float:
    """The mean width of the pen: twice the ink over the length of its outline."""
    outline = (ink[:, 1:] != ink[:, :-1]).sum() + (ink[1:] != ink[:-1]).sum()
    return float(2 * ink.sum() / max(outline, 1))
