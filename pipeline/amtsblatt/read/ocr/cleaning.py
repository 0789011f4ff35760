"""Prepares a scan: straight, dark print on white, and the rulings taken out and noted."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter

from amtsblatt.model.blocks import Box

Mask = NDArray[np.bool_]

INK = 150
_LEAST_SKEW = 0.15
_SHRINK = 4
_LIGHT_SHADE = 190
# In points.
_SHORTEST_RULE = 16.0
_FAINTEST_RULE = 205


class Cleaned(NamedTuple):
    picture: Image.Image
    lines: list[Box]
    """In pixels."""


def grey_of(picture: Image.Image) -> Image.Image:
    """Coloured print comes out darker than in plain grey, in which yellow all but vanishes."""
    red, green, blue = picture.split()
    return Image.blend(
        picture.convert("L"), ImageChops.darker(ImageChops.darker(red, green), blue), 0.5
    )


def skew_of(grey: Image.Image) -> float:
    """The degrees to turn anticlockwise, found as those that make the lines of print sharpest."""
    small = np.asarray(grey.reduce(_SHRINK), np.int16)
    y, x = np.nonzero(np.diff(small, axis=0) < -40)
    if len(y) < 200:
        return 0.0

    def sharpness(degrees: float) -> float:
        rows = np.rint(y - x * np.tan(np.radians(degrees))).astype(np.intp)
        return float(np.square(np.bincount(rows - rows.min()), dtype=np.float64).sum())

    rough = max(np.linspace(-5, 5, 41).tolist(), key=sharpness)
    best = float(max((rough + np.linspace(-0.2, 0.2, 9)).tolist(), key=sharpness))
    return best if abs(best) >= _LEAST_SKEW else 0.0


def clean(grey: Image.Image, scale: float) -> Cleaned:
    """`scale` is pixels to the point."""
    pixels = np.asarray(grey, np.float32)
    ground = _ground(grey, scale)
    # Print on a shaded cell may be darker or lighter than the shade. Both become black on white.
    darker = (ground - pixels) / np.maximum(ground, 90)
    lighter = np.where(ground < _LIGHT_SHADE, (pixels - ground) / np.maximum(255 - ground, 90), 0)
    even = (255 - 255 * np.clip((np.maximum(darker, lighter) - 0.08) * 1.25, 0, 1)).astype(np.uint8)
    length = round(_SHORTEST_RULE * scale)
    marked = even < _FAINTEST_RULE
    lines = []
    for turned in (False, True):
        view, paper = (marked.T, even.T) if turned else (marked, even)
        for left, top, right, bottom in _rules(view, length, round(3 * scale)):
            lines.append(Box(top, left, bottom, right) if turned else Box(left, top, right, bottom))
            paper[max(top - 1, 0) : bottom + 1, left:right] = 255
    return Cleaned(Image.fromarray(even), lines)


def _ground(grey: Image.Image, scale: float) -> NDArray[np.float32]:
    """The shade of the paper or cell behind each pixel: what most of its surroundings have."""
    step = max(round(1.4 * scale), 1)
    coarse = grey.resize(
        (max(grey.width // step, 1), max(grey.height // step, 1)), Image.Resampling.NEAREST
    )
    usual = coarse.filter(ImageFilter.MedianFilter(9))
    return np.asarray(usual.resize(grey.size, Image.Resampling.NEAREST), np.float32)


def _rules(marked: Mask, length: int, thickness: int) -> list[tuple[int, int, int, int]]:
    """The long, thin runs along the rows."""
    steps = np.diff(np.pad(marked, ((0, 0), (1, 1))).astype(np.int8), axis=1)
    rows, starts = np.nonzero(steps == 1)
    ends = np.nonzero(steps == -1)[1]
    long = ends - starts >= length
    finished: list[list[int]] = []
    growing: list[list[int]] = []
    for row, start, end in zip(
        rows[long].tolist(), starts[long].tolist(), ends[long].tolist(), strict=True
    ):
        finished += [rule for rule in growing if rule[3] < row]
        growing = [rule for rule in growing if rule[3] >= row]
        rule = next((rule for rule in growing if rule[0] < end and start < rule[2]), None)
        if rule:
            rule[0], rule[2], rule[3] = min(rule[0], start), max(rule[2], end), row + 1
        else:
            growing.append([start, row, end, row + 1])
    return [(a, b, c, d) for a, b, c, d in finished + growing if d - b <= thickness]
