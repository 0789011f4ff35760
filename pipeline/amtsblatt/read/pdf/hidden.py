"""Drops text that a reader of the page cannot see, such as an old price under a white patch."""

import re
from bisect import bisect_left

import numpy as np
import pypdfium2 as pdfium

from amtsblatt.german.amounts import find_amounts
from amtsblatt.model.blocks import Box
from amtsblatt.read.pdf import native
from amtsblatt.read.pdf.frame import Frame, around, holds
from amtsblatt.read.pdf.graphics import Fill, Graphics, clip_boxes
from amtsblatt.read.pdf.picture import render
from amtsblatt.read.pdf.pieces import Word, by_base

_LEAST_CONTRAST = 20
_PAPER = 255
_DATE = re.compile(r"\d\. ?(?:\d\d?\.|[A-Z][a-zä]+) ?\d\d")
_MOST_FILLS = 2_000
_LARGEST_RENDERING = 1_500


def visible_words(
    words: list[Word], graphics: Graphics, page: pdfium.PdfPage, frame: Frame
) -> list[Word]:
    """Geometry finds the suspects; the page drawn with and without them gives the verdict."""
    fills = graphics.fills[-_MOST_FILLS:]
    looks: dict[int, tuple[float | None, tuple[Box, ...]]] = {}
    for origin in {word.origin for word in words} & graphics.texts.keys():
        drawn = graphics.texts[origin]
        clips = drawn.clips + clip_boxes(origin, drawn.matrix, frame)
        looks[origin] = native.lightness(origin), clips
    suspects = [
        word
        for word, fill in zip(words, _top_fills(words, fills), strict=True)
        if word.origin in looks
        and _may_be_hidden(word, fill, graphics.texts[word.origin].order, *looks[word.origin])
    ]
    # Drawing a page is dear, and only an amount or a date can become a wrong price.
    text = " ".join(word.text for word in suspects)
    if not (find_amounts(text) or _DATE.search(text)):
        return words
    hidden = _without_ink(suspects, _with_copies(suspects, graphics), page, frame)
    return [word for word in words if word not in hidden]


def without_struck(words: list[Word], lines: list[Box]) -> list[Word]:
    """An old price is sometimes shown crossed out. Unlike a rule, that line ends with the words."""
    ordered = sorted(words, key=by_base)
    struck: set[Word] = set()
    for left, top, right, bottom in lines:
        y = (top + bottom) / 2
        if right - left < 4 * (bottom - top):
            continue
        near = ordered[
            bisect_left(ordered, y + 1, key=by_base) : bisect_left(ordered, y + 12, key=by_base)
        ]
        crossed = [
            w
            for w in near
            if 0.15 < (w.base - y) / w.size < 0.45 and left - 2 < w.left and w.right < right + 2
        ]
        if sum(word.right - word.left for word in crossed) > 0.7 * (right - left):
            struck.update(crossed)
    return [word for word in words if word not in struck] if struck else words


def _top_fills(words: list[Word], fills: list[Fill]) -> list[Fill | None]:
    """For each word, the last area that is painted at its place."""
    if not words or not fills:
        return [None] * len(words)
    x, y = np.array([word.middle for word in words]).T[:, :, None]
    left, top, right, bottom = np.array([fill.box for fill in reversed(fills)]).T
    inside = (left < x) & (x < right) & (top < y) & (y < bottom)
    found = zip(inside.argmax(axis=1).tolist(), inside.any(axis=1).tolist(), strict=True)
    return [fills[-1 - index] if is_painted else None for index, is_painted in found]


def _may_be_hidden(
    word: Word, fill: Fill | None, order: int, ink: float | None, clips: tuple[Box, ...]
) -> bool:
    if ink is None or (fill and fill.order > order):
        return True
    ground = fill.lightness if fill else _PAPER
    if ground is not None and abs(ink - ground) < _LEAST_CONTRAST:
        return True
    return bool(clips) and not all(holds(clip, *word.middle) for clip in clips)


def _with_copies(suspects: list[Word], graphics: Graphics) -> set[int]:
    """Of a text that is drawn twice, PDFium reports one copy, and the other may be the visible."""

    def spot(item: int) -> tuple[int, ...]:
        return tuple(map(round, native.bounds(item)))

    spots = {spot(word.origin) for word in suspects}
    return {item for item in graphics.texts if spot(item) in spots}


def _without_ink(
    suspects: list[Word], origins: set[int], page: pdfium.PdfPage, frame: Frame
) -> set[Word]:
    boxes = [frame.turned(word.box, frame.viewer_turns) for word in suspects]
    whole = around(boxes)
    width, height = page.get_size()
    crop = Box(
        max(whole.left - 2, 0),
        max(whole.top - 2, 0),
        min(whole.right + 2, width),
        min(whole.bottom + 2, height),
    )
    scale = min(1.5, _LARGEST_RENDERING / max(crop.right - crop.left, crop.bottom - crop.top))
    shown = np.asarray(render(page, scale, crop), np.int16)
    for origin in origins:
        native.set_active(origin, False)
    ink = abs(shown - np.asarray(render(page, scale, crop), np.int16)).max(axis=2)
    for origin in origins:
        native.set_active(origin, True)
    hidden = set()
    for word, box in zip(suspects, boxes, strict=True):
        left, right = (max(round((x - crop.left) * scale), 0) for x in (box.left, box.right))
        top, bottom = (max(round((y - crop.top) * scale), 0) for y in (box.top, box.bottom))
        if ink[top : bottom + 1, left : right + 1].max(initial=0) < _LEAST_CONTRAST:
            hidden.add(word)
    return hidden
