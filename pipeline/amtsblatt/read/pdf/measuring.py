"""The boxes of a page's characters, with as few calls to PDFium as will do."""

from collections import deque
from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from amtsblatt.read.pdf import native
from amtsblatt.read.pdf.frame import Floats

_LETTERS = np.array([chr(code).isalpha() for code in range(256)])
_SMALL_LETTERS = np.array([chr(code).islower() for code in range(256)])


def measure(text_page: int, codes: NDArray[np.uint32]) -> Floats:
    """Rows of left, top, right and bottom. Letters inside a word get the box of the first.

    They are two thirds of a page and tell nothing new, if the ends of their word stand in one
    line and no further apart than so many letters can.
    """
    rects = np.zeros((len(codes), 4), np.float32)
    latin = np.where(codes < 256, codes, 0)
    letter, small = _LETTERS[latin], _SMALL_LETTERS[latin]
    inner = np.zeros(len(codes), np.bool_)
    inner[1:-1] = letter[:-2] & small[1:-1] & small[2:]
    twice = (codes[1:] == codes[:-1]) & letter[1:]
    if (twice[:-4] & twice[2:-2] & twice[4:]).any():
        # "PPrreeiiss": doubled bold letters are told apart by their own boxes.
        inner[:] = False
    _fetch(text_page, np.flatnonzero((codes != ord(" ")) & ~inner), rects)
    steps = np.flatnonzero(inner[1:] != inner[:-1])
    first, last = steps[0::2], steps[1::2] + 1
    start, end = rects[first], rects[last]
    height = start[:, 1] - start[:, 3]
    width = end[:, 0] - start[:, 0]
    is_word = (abs(end[:, 3] - start[:, 3]) < 0.08 * height) & (width > 0)
    is_word &= width < 0.62 * height * (last - first)
    for before, after in zip(first[~is_word].tolist(), last[~is_word].tolist(), strict=True):
        _fetch(text_page, np.arange(before + 1, after), rects)
        inner[before:after] = False
    rects[first[is_word], 2] = end[is_word, 0]
    return rects[np.maximum.accumulate(np.where(inner, 0, np.arange(len(codes))))].astype(
        np.float64
    )


def _fetch(text_page: int, indexes: NDArray[np.intp], rects: NDArray[np.float32]) -> None:
    targets = indexes * rects.strides[0] + rects.ctypes.data
    deque(map(native.char_box, repeat(text_page), indexes.tolist(), targets.tolist()), maxlen=0)
