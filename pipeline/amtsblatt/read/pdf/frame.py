"""Coordinates in which a page's text stands upright, and the way back to the viewer's."""

from math import cos, radians, sin
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from amtsblatt.model.blocks import Box, Place

Floats = NDArray[np.float64]


class Frame(NamedTuple):
    """Points from the top left corner of the page, turned clockwise by `turns` quarters."""

    page: int
    paper: tuple[float, float, float, float]
    """Left, bottom, right and top in the PDF's own coordinates."""
    viewer_turns: int
    turns: int
    skew: float = 0.0
    """Degrees by which a crooked scan was then turned anticlockwise."""

    @property
    def size(self) -> tuple[float, float]:
        left, bottom, right, top = self.paper
        return (top - bottom, right - left) if self.turns % 2 else (right - left, top - bottom)

    def point(self, x: float, y: float) -> tuple[float, float]:
        """From the PDF's own coordinates."""
        left, bottom, right, top = self.paper
        match self.turns:
            case 0:
                return x - left, top - y
            case 1:
                return y - bottom, x - left
            case 2:
                return right - x, y - bottom
        return top - y, right - x

    def box(self, x0: float, y0: float, x1: float, y1: float) -> Box:
        """From two opposite corners in the PDF's own coordinates."""
        (x0, y0), (x1, y1) = self.point(x0, y0), self.point(x1, y1)
        if x0 > x1:
            x0, x1 = x1, x0
        return Box(x0, y0, x1, y1) if y0 < y1 else Box(x0, y1, x1, y0)

    def edges(self, rects: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """`box` for many at once, from rows of left, top, right and bottom."""
        x0, y0 = self.point(rects[:, 0], rects[:, 1])  # type: ignore[arg-type]
        x1, y1 = self.point(rects[:, 2], rects[:, 3])  # type: ignore[arg-type]
        return np.minimum(x0, x1), np.minimum(y0, y1), np.maximum(x0, x1), np.maximum(y0, y1)

    def turned(self, box: Box, turns: int) -> Box:
        """The same spot in the frame with that many turns."""
        width, height = self.size
        for _ in range((turns - self.turns) % 4):
            box = Box(height - box.bottom, box.left, height - box.top, box.right)
            width, height = height, width
        return box

    def place(self, box: Box) -> Place:
        if self.skew:
            box = self._crooked(box)
        if self.turns != self.viewer_turns:
            box = self.turned(box, self.viewer_turns)
        return Place(self.page, None, box)

    def _crooked(self, box: Box) -> Box:
        width, height = self.size
        x, y = (box.left + box.right - width) / 2, (box.top + box.bottom - height) / 2
        angle = radians(self.skew)
        dx, dy = x * cos(angle) - y * sin(angle) - x, x * sin(angle) + y * cos(angle) - y
        return Box(box.left + dx, box.top + dy, box.right + dx, box.bottom + dy)


def holds(box: Box, x: float, y: float) -> bool:
    return box.left <= x <= box.right and box.top <= y <= box.bottom


def around(boxes: list[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def area(box: Box) -> float:
    return (box.right - box.left) * (box.bottom - box.top)
