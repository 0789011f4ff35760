"""Prepares a scan: straight, dark print on white, and the rulings taken out and noted."""

from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter

from amtsblatt.model.blocks import Box

Mask = NDArray[np.bool_]
_T = TypeVar("_T", np.bool_, np.uint8)

INK = 150
_LEAST_SKEW = 0.15
_SHRINK = 4
_DARK_SHADE = 140
_SHADE_STEP = 25
_FAINTEST_RULE = 205
# In points.
_SHORTEST_RULE = 16.0
_WIDEST_STROKE = 4.0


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
    pixels = np.asarray(grey)
    reach = round(_WIDEST_STROKE * scale / 2)
    # What is left when the strokes are filled in from around them: the paper or a cell's shade.
    ground = _shrunk(_spread(pixels, reach, reach), reach, reach)
    contrast = (ground - pixels) / np.maximum(ground, 90).astype(np.float32)
    shaded = _dark_cells(pixels, scale)
    if shaded.any():
        # Print on a dark cell may be lighter or darker. Both become black on white.
        shade = _usual_shade(grey, scale)
        away = np.maximum(
            (pixels - shade) / np.maximum(255 - shade, 90), (shade - pixels) / np.maximum(shade, 90)
        )
        contrast = np.where(shaded, away, contrast)
        contrast[_spread(shaded, 2, 2) & ~_shrunk(shaded, 3, 3)] = 0
        ground = np.where(shaded, 0, ground)
    even = (255 - 255 * np.clip((contrast - 0.08) * 1.25, 0, 1)).astype(np.uint8)
    marked = (even < _FAINTEST_RULE) | (_spread(ground, 1, 1) - _shrunk(ground, 1, 1) > _SHADE_STEP)
    lines = []
    for turned in (False, True):
        view, paper = (marked.T, even.T) if turned else (marked, even)
        for left, top, right, bottom in _rules(
            view, round(_SHORTEST_RULE * scale), round(3 * scale)
        ):
            lines.append(Box(top, left, bottom, right) if turned else Box(left, top, right, bottom))
            paper[max(top - 1, 0) : bottom + 1, left:right] = 255
    even[_leaders(even < _FAINTEST_RULE, scale)] = 255
    return Cleaned(Image.fromarray(even), lines)


def _spread(values: NDArray[_T], down: int, across: int) -> NDArray[_T]:
    """The maximum within that many pixels of each."""
    values = values.copy()
    for view, reach in ((values, down), (values.T, across)):
        done = 0
        while done < reach:
            step = min(done + 1, reach - done)
            view[step:] = np.maximum(view[step:], view[:-step])
            view[:-step] = np.maximum(view[:-step], view[step:])
            done += step
    return values


def _shrunk(values: NDArray[_T], down: int, across: int) -> NDArray[_T]:
    return ~_spread(~values, down, across)


def _dark_cells(pixels: NDArray[np.uint8], scale: float) -> Mask:
    """Dark areas that are denser and larger than any bold print."""
    dark = pixels < _DARK_SHADE
    stroke, cell = round(_WIDEST_STROKE * scale / 2), round(4.5 * scale)
    solid = _spread(_shrunk(dark, round(scale), 3 * cell), round(scale), 3 * cell)
    if not solid.any():
        return solid
    filled = _shrunk(_spread(dark, stroke, stroke), stroke, stroke)
    return _spread(_shrunk(filled, cell, cell), cell, cell) & _spread(solid, 3 * cell, 3 * cell)


def _usual_shade(grey: Image.Image, scale: float) -> NDArray[np.float32]:
    """What most of the dark surroundings of each pixel have."""
    step = max(round(1.4 * scale), 1)
    size = (max(grey.width // step, 1), max(grey.height // step, 1))
    coarse = grey.resize(size, Image.Resampling.NEAREST).filter(ImageFilter.RankFilter(9, 24))
    return np.asarray(coarse.resize(grey.size, Image.Resampling.NEAREST), np.float32)


def _leaders(ink: Mask, scale: float) -> Mask:
    """Rows of dots with nothing above them. Tesseract would read them as letters."""
    point = round(scale)
    above = np.roll(_spread(ink, round(1.2 * scale), 0), round(3.6 * scale), axis=0)
    letters = _spread(ink & above, 3 * point, point)
    chain = _spread(ink & ~above, 1, 3 * point) & ~letters
    return _spread(_shrunk(chain, 0, 12 * point), 1, 12 * point) & ~letters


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
