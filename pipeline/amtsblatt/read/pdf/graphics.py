"""What a page draws besides text: straight lines, filled areas and pictures."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from amtsblatt.model.blocks import Box
from amtsblatt.read.pdf import native
from amtsblatt.read.pdf.frame import Frame, around
from amtsblatt.read.pdf.native import Matrix

THIN = 2.5
"""A filled rectangle up to this many points thick is a line."""
_MOST_PATHS = 6_000
_MOST_SEGMENTS = 30_000
_LONGEST_PATH = 2_000
_ROUNDED_BOX = 18
_STRAIGHT = 0.6
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)


class Fill(NamedTuple):
    box: Box
    lightness: float | None
    """None for a picture or a gradient."""
    order: int
    rectangular: bool = False


class Drawn(NamedTuple):
    """A text object: when it is drawn, and what the forms around it are clipped to."""

    order: int
    matrix: Matrix
    clips: tuple[Box, ...]


@dataclass(slots=True)
class Graphics:
    lines: list[Box] = field(default_factory=list)
    fills: list[Fill] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    texts: dict[int, Drawn] = field(default_factory=dict)
    intricate: list[tuple[Box, int]] = field(default_factory=list)
    """Shapes of many segments, with their number: perhaps text that was turned into outlines."""


def read_graphics(page: pdfium.PdfPage, frame: Frame, *, areas: bool, sides: bool) -> Graphics:
    """Pictures are always noted. Vector art is given up on past a fixed effort."""
    graphics = Graphics()
    handle = native.address(page.raw)
    objects = [native.page_object(handle, i) for i in range(raw.FPDFPage_CountObjects(page))]
    paths, segments = _MOST_PATHS, _MOST_SEGMENTS
    for order, (item, kind, matrix, clips) in enumerate(_flattened(objects, _IDENTITY, (), frame)):
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            if areas:
                graphics.texts[item] = Drawn(order, matrix, clips)
        elif kind != raw.FPDF_PAGEOBJ_PATH:
            box = _placed(native.bounds(item), matrix, frame)
            graphics.fills.append(Fill(box, None, order))
            if kind == raw.FPDF_PAGEOBJ_IMAGE:
                graphics.pictures.append(box)
        elif (paths := paths - 1) > 0:
            size = native.path_size(item)
            if size > _ROUNDED_BOX:
                graphics.intricate.append((_placed(native.bounds(item), matrix, frame), size))
            if areas:
                affordable = sides and size <= min(segments, _LONGEST_PATH)
                segments -= _add_path(
                    graphics, item, size if affordable else 0, matrix, frame, order
                )
    return graphics


def _flattened(
    objects: list[int], matrix: Matrix, clips: tuple[Box, ...], frame: Frame
) -> Iterator[tuple[int, int, Matrix, tuple[Box, ...]]]:
    for item, kind in zip(objects, map(native.object_type, objects), strict=True):
        if kind != raw.FPDF_PAGEOBJ_FORM:
            yield item, kind, matrix, clips
            continue
        inner = [native.form_object(item, index) for index in range(native.form_size(item))]
        inner_clips = clips + clip_boxes(item, matrix, frame)
        yield from _flattened(inner, _product(native.matrix(item), matrix), inner_clips, frame)


def clip_boxes(item: int, matrix: Matrix, frame: Frame) -> tuple[Box, ...]:
    """The rectangles that an object is clipped to."""
    clip = native.clip_path(item)
    boxes = []
    for path in range(native.clip_count(clip)):
        if native.clip_size(clip, path) in (4, 5):
            corners = (native.point(native.clip_segment(clip, path, index)) for index in (0, 2))
            boxes.append(_placed([value for corner in corners for value in corner], matrix, frame))
    return tuple(boxes)


def _product(inner: Matrix, outer: Matrix) -> Matrix:
    if outer is _IDENTITY:
        return inner
    a, b, c, d, e, f = inner
    g, h, i, j, k, m = outer
    return (
        a * g + b * i,
        a * h + b * j,
        c * g + d * i,
        c * h + d * j,
        e * g + f * i + k,
        e * h + f * j + m,
    )


def _placed(corners: list[float], matrix: Matrix, frame: Frame) -> Box:
    if matrix is _IDENTITY:
        return frame.box(*corners)
    x0, y0, x1, y1 = corners
    a, b, c, d, e, f = matrix
    return frame.box(
        a * x0 + c * y0 + e, b * x0 + d * y0 + f, a * x1 + c * y1 + e, b * x1 + d * y1 + f
    )


def _add_path(
    graphics: Graphics, path: int, size: int, outer: Matrix, frame: Frame, order: int
) -> int:
    """Returns the number of segments that it looked at."""
    x0, y0, x1, y1 = corners = native.bounds(path)
    if outer is _IDENTITY and x1 - x0 < 4 and y1 - y0 < 4:
        return 0
    box = _placed(corners, outer, frame)
    if box.right - box.left <= THIN or box.bottom - box.top <= THIN:
        graphics.lines.append(box)
        return 0
    filled, stroked = native.draw_mode(path)
    lightness = native.lightness(path) if filled else None
    if size in (4, 5) and filled and not stroked:
        # Nearly always a cell's shading, and there are hundreds.
        graphics.fills += [] if lightness is None else [Fill(box, lightness, order, True)]
        return 0
    outlines = _outlines(path, size, _product(native.matrix(path), outer), frame) if size else []
    if lightness is not None and not outlines:
        graphics.fills.append(Fill(box, lightness, order))
    for sides in outlines:
        straight = [s for s in sides if min(s.right - s.left, s.bottom - s.top) < _STRAIGHT]
        if stroked:
            graphics.lines += straight
        if lightness is not None:
            whole = around(sides)
            if min(whole.right - whole.left, whole.bottom - whole.top) <= THIN:
                graphics.lines.append(whole)
            else:
                rectangular = len(straight) == len(sides) <= 5
                graphics.fills.append(Fill(whole, lightness, order, rectangular))
    return size


def _outlines(path: int, size: int, matrix: Matrix, frame: Frame) -> list[list[Box]]:
    """The sides of each part of a path. None if it has more curves than a rounded box."""
    segments = []
    curves = 0
    for index in range(size):
        segment = native.path_segment(path, index)
        kind = native.segment_type(segment)
        curves += kind == raw.FPDF_SEGMENT_BEZIERTO
        if curves > 12 or (curves and size > 20):
            return []
        segments.append((kind, segment))
    outlines: list[list[Box]] = [[]]
    for (_, start), (kind, end) in pairwise((kind, native.point(s)) for kind, s in segments):
        if kind == raw.FPDF_SEGMENT_MOVETO:
            outlines.append([])
        else:
            outlines[-1].append(_placed([*start, *end], matrix, frame))
    return [sides for sides in outlines if sides]
