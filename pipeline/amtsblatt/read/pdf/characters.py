"""Words from the boxes of a page's characters. PDFium's own spaces and line ends are not used."""

import re
from collections import Counter
from math import atan2, degrees, hypot
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
from numpy.typing import NDArray

from amtsblatt.read.pdf import native
from amtsblatt.read.pdf.fonts import is_bold
from amtsblatt.read.pdf.frame import Floats, Frame
from amtsblatt.read.pdf.glyphs import mended
from amtsblatt.read.pdf.measuring import measure
from amtsblatt.read.pdf.pieces import Word
from amtsblatt.read.wording import MAYBE_MONEY

Indexes = NDArray[np.intp]

SLANTED = -1
_STRAIGHT_DEGREES = 2.0
_SMALLEST_LEGIBLE = 1.5
# Shares of a character's box height, which is a little more than the font size.
_WORD_GAP = 0.125
_PHRASE_GAP = 0.6
_WIDEST_TRACKING = 0.3
_SHORT_RUN = 22
_SIDE = re.compile(r"tto\b|reis\b")
_FILLED_AND_STROKED = 2
_INVISIBLE_MODES = (3, 7)
_SPACE = re.compile(r"[^\S \x1c-\x1f]")


class _Style(NamedTuple):
    size: float
    bold: bool
    turns: int
    invisible: bool


def page_text(text_page: pdfium.PdfTextPage) -> str:
    """One character for each of PDFium's, in the order in which they are drawn."""
    count = text_page.count_chars()
    text: str = text_page.get_text_range(errors="replace") if count else ""
    if len(text) != count:
        codes = (pdfium.raw.FPDFText_GetUnicode(text_page, index) for index in range(count))
        text = "".join(
            chr(code) if code < 0xD800 or 0xDFFF < code < 0x110000 else "\ufffd" for code in codes
        )
        text = re.sub(r"(?<=[^\W\d])\x02", "-", text)
    # PDFium's mark for a hyphen at a line end, and a soft hyphen that was printed.
    return text.replace("\ufffe", "-").replace("\xad", "-")


class Characters:
    def __init__(self, text_page: pdfium.PdfTextPage, text: str) -> None:
        self._handle = native.address(text_page.raw)
        self._text = _SPACE.sub(" ", text)
        self._codes = np.frombuffer(self._text.encode("utf-32-le", "replace"), np.uint32)
        self._styles: dict[int, _Style] = {}
        self._kinds: dict[tuple[Any, ...], _Style] = {}
        self._bold_fonts: dict[int, bool] = {}
        self.printed: Indexes = np.flatnonzero(self._codes != ord(" "))
        self._rects = measure(self._handle, self._codes)
        self._sampled = self._sample()

    def _sample(self) -> list[_Style]:
        step = max(len(self.printed) // 8, 1)
        return [self._style(index)[1] for index in self.printed[::step].tolist()]

    def main_turns(self) -> int:
        """The quarter turns that set most of the text upright."""
        turns = Counter(style.turns for style in self._sampled if style.turns != SLANTED)
        return turns.most_common(1)[0][0] if turns else 0

    def mostly_invisible(self) -> bool:
        """So is the text that a scanner lays over its picture."""
        return sum(style.invisible for style in self._sampled) * 2 > len(self._sampled)

    def words(
        self, frame: Frame, chosen: Indexes, *, singly: bool, invisible: bool = False
    ) -> tuple[list[Word], dict[int, list[int]]]:
        """The upright words, and by direction the characters that are not upright."""
        left, top, right, bottom = frame.edges(self._rects[chosen])
        width, height = frame.size
        keep = (right > 0) & (left < width) & (bottom > 0) & (top < height)
        codes = self._codes[chosen]
        # Bold is sometimes faked by printing each character twice, a hair apart.
        extent = np.minimum(right - left, bottom - top)
        near = 0.3 * np.minimum(extent[1:], extent[:-1])
        doubled = (codes[1:] == codes[:-1]) & (abs(left[1:] - left[:-1]) < near)
        doubled &= (abs(top[1:] - top[:-1]) < near) & (left[1:] + top[1:] != left[:-1] + top[:-1])
        keep[1:] &= ~doubled
        if not keep.all():
            left, top, right, bottom = (edge[keep] for edge in (left, top, right, bottom))
            chosen, codes = chosen[keep], codes[keep]
        if not len(chosen):
            return [], {}
        spaced, apart, cut = self._breaks(chosen, left, top, right, bottom)
        shifts = np.arange(len(chosen))
        shifts[1:] += np.cumsum(spaced)
        spelt = np.full(shifts[-1] + 1, ord(" "), np.uint32)
        spelt[shifts] = codes
        text = spelt.tobytes().decode("utf-32-le")
        cut |= apart
        if singly:
            cut |= spaced & _may_hold_cells(text, shifts, apart)[1:]
        starts = np.concatenate(([0], np.flatnonzero(cut) + 1))
        ends = np.append(starts[1:], len(chosen)) - 1
        # 0 and 1: no space or a space before it. 2: it does not follow on the word before.
        joints = np.concatenate(([2], np.where(apart, 2, spaced)))[starts]
        columns = (chosen[starts], chosen[ends], shifts[starts], shifts[ends] + 1, joints)
        extents = (left[starts], right[ends], (bottom - top)[starts])
        words: list[Word] = []
        others: dict[int, list[int]] = {}
        for first, last, start, end, joint, x0, x1, tall in zip(
            *(column.tolist() for column in (*columns, *extents)), strict=True
        ):
            origin, style = self._style(first)
            if style.invisible and not invisible:
                continue
            if style.turns != frame.turns:
                others.setdefault(style.turns, []).extend(range(first, last + 1))
                continue
            base = frame.point(*native.origin(self._handle, first))[1]
            bold = style.bold and (last - first < 4 or self._style(last)[1].bold)
            # Type 3 fonts have a scale of their own, so that their nominal size says nothing.
            size = style.size if 0.4 * tall < style.size < 3 * tall or tall < 2 else tall
            space = (False, True, None)[joint]
            words.append(
                Word(mended(text[start:end]), x0, x1, base, size, bold, space, origin, first + 1)
            )
        return [word for word in words if word.text and word.size >= _SMALLEST_LEGIBLE], others

    def _breaks(
        self, chosen: Indexes, left: Floats, top: Floats, right: Floats, bottom: Floats
    ) -> tuple[NDArray[np.bool_], NDArray[np.bool_], NDArray[np.bool_]]:
        """Between each two characters: a space, a jump, or a change of size or baseline."""
        heights = bottom - top
        height = np.maximum(np.maximum(heights[1:], heights[:-1]), 0.01)
        gap = (left[1:] - right[:-1]) / height
        drop = abs(bottom[1:] - bottom[:-1]) / height
        apart = (gap > _PHRASE_GAP) | (left[1:] < left[:-1] - 0.2 * height) | (drop > 0.6)
        cut = (drop > 0.08) | (abs(top[1:] - top[:-1]) > 0.2 * height)
        spaced = gap > _WORD_GAP
        typed = np.diff(chosen) > 1
        if (spaced[3:] & spaced[2:-1] & spaced[1:-2] & spaced[:-3]).any():
            spaced = gap - _tracking(np.where(apart, 1.0, gap)) > _WORD_GAP
        # In condensed type a space is narrower than the limit, but it is there.
        for at in np.flatnonzero(typed & ~spaced & ~apart & (gap > 0.02)).tolist():
            spaced[at] = not native.char_is_generated(self._handle, int(chosen[at]) + 1)
        return spaced, apart, cut

    def slanted_words(self, frame: Frame, chosen: list[int]) -> list[Word]:
        """Stickers and watermarks have no lines to stand in, so they stay in drawing order."""
        left, top, right, bottom = frame.edges(self._rects[chosen])
        words: list[Word] = []
        for at, index in enumerate(chosen):
            if self._text[index] == " ":
                continue
            size = max(bottom[at] - top[at], _SMALLEST_LEGIBLE)
            near = words and abs(left[at] - words[-1].right) < 2 * size
            if near and self._text[index - 1] != " ":
                words[-1].text += mended(self._text[index])
                words[-1].right = max(words[-1].right, float(right[at]))
            else:
                x0, x1, base = float(left[at]), float(right[at]), float(bottom[at])
                words.append(
                    Word(mended(self._text[index]), x0, x1, base, float(size), spaced=True)
                )
        return [word for word in words if word.text]

    def only_printed(self, indexes: list[int]) -> Indexes:
        return np.intersect1d(self.printed, indexes)

    def _style(self, index: int) -> tuple[int, _Style]:
        origin = native.char_object(self._handle, index) or 0
        if style := self._styles.get(origin):
            return origin, style
        key = (
            native.text_font(origin),
            native.text_render_mode(origin),
            native.char_font_size(self._handle, index),
            *native.text_matrix(self._handle, index),
        )
        style = self._styles[origin] = self._kinds.get(key) or self._new_style(key)
        return origin, style

    def _new_style(self, key: tuple[Any, ...]) -> _Style:
        font, mode, nominal, a, b, c, d = key
        size = abs(nominal * (a * d - b * c)) / (hypot(a, b) or 1)
        angle = degrees(atan2(b, a)) + 180 * (nominal < 0)
        quarters = round(angle / 90)
        turns = quarters % 4 if abs(angle - 90 * quarters) <= _STRAIGHT_DEGREES else SLANTED
        bold = mode == _FILLED_AND_STROKED or self._is_bold(font)
        style = self._kinds[key] = _Style(size, bold, turns, mode in _INVISIBLE_MODES)
        return style

    def _is_bold(self, font: int) -> bool:
        if font not in self._bold_fonts:
            self._bold_fonts[font] = is_bold(font)
        return self._bold_fonts[font]


def _may_hold_cells(text: str, shifts: Indexes, apart: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The characters of short runs, and of those with an amount or a header's word.

    Other prose can stay in one piece.
    """
    runs = np.concatenate(([0], np.cumsum(apart)))
    chosen = np.bincount(runs) < _SHORT_RUN
    money = [found.start() for words in (MAYBE_MONEY, _SIDE) for found in words.finditer(text)]
    chosen[runs[np.searchsorted(shifts, money)]] = True
    return chosen[runs]


def _tracking(gaps: Floats) -> Floats:
    """The letter spacing around each gap: the second smallest of the five nearest."""
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(gaps, 2, constant_values=1.0), 5)
    spacing: Floats = np.partition(windows, 1, axis=1)[:, 1]
    return np.where(spacing > _WIDEST_TRACKING, 0.0, np.maximum(spacing, 0.0))
