"""Pictures of PDF pages, for people and for OCR."""

from collections.abc import Sequence
from io import BytesIO
from math import sqrt

import pypdfium2 as pdfium
from PIL import Image, ImageDraw

from amtsblatt.model.blocks import Box
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read.pdf.opening import open_pdf

Colour = tuple[int, int, int]

_SCALE = 2.0
_MOST_PIXELS = 12_000_000
_MARK: Colour = (214, 40, 40)
_PADDING = 1.5


def render(page: pdfium.PdfPage, scale: float, crop: Box | None = None) -> Image.Image:
    """The page as a viewer shows it, at `scale` pixels to the point."""
    width, height = page.get_size()
    cut = (crop.left, height - crop.bottom, width - crop.right, crop.top) if crop else (0, 0, 0, 0)
    picture: Image.Image = page.render(scale=scale, crop=cut).to_pil()
    return picture.convert("RGB")


def page_png(
    content: bytes,
    page: int,
    marks: Sequence[Box] = (),
    crop: Box | None = None,
    outlines: Sequence[tuple[Box, Colour]] = (),
) -> bytes:
    """A page (counted from 1) with `marks` highlighted and `outlines` drawn, cut to `crop`."""
    with open_pdf(content) as pdf:
        if not 1 <= page <= len(pdf):
            raise AmtsblattError(f"there is no page {page}: the PDF has {len(pdf)}.")
        width, height = pdf.get_page_size(page - 1)
        scale = min(_SCALE, sqrt(_MOST_PIXELS / max(width * height, 1)))
        picture = render(pdf[page - 1], scale)
    pen = ImageDraw.Draw(picture, "RGBA")
    for box, colour in outlines:
        pen.rectangle(_pixels(box, scale, _PADDING), outline=colour)
    for box in marks:
        pen.rectangle(_pixels(box, scale, _PADDING), (255, 210, 0, 70), _MARK, width=2)
    if crop:
        left, top = min(max(crop.left, 0), width - 1), min(max(crop.top, 0), height - 1)
        right, bottom = (
            max(min(crop.right, width), left + 1),
            max(min(crop.bottom, height), top + 1),
        )
        picture = picture.crop(_pixels(Box(left, top, right, bottom), scale, 0))
    png = BytesIO()
    picture.save(png, "PNG")
    return png.getvalue()


def _pixels(box: Box, scale: float, padding: float) -> tuple[int, int, int, int]:
    return (
        round((box.left - padding) * scale),
        round((box.top - padding) * scale),
        round((box.right + padding) * scale),
        round((box.bottom + padding) * scale),
    )
