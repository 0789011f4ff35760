"""Cut-outs of PDF pages. A page is embedded once, however many rows point at it."""

from base64 import b64encode
from io import BytesIO
from typing import NamedTuple

from markupsafe import Markup
from PIL import ImageOps

from amtsblatt.model.blocks import Box
from amtsblatt.read.pdf.opening import open_pdf
from amtsblatt.read.pdf.picture import render

MOST_PAGES = 80
SCALE = 2.0
LONGEST_SIDE = 2000
WIDEST_CUT = 560
MARGIN = 6


class _Picture(NamedTuple):
    name: str
    width: float
    height: float
    inked: tuple[float, float]
    """Left and right edge of the print, in points."""
    webp: bytes


class Pictures:
    def __init__(self) -> None:
        self._pictures: dict[tuple[str, int], _Picture] = {}
        self.left_out: set[tuple[str, int]] = set()

    def has_room_for(self, source: str, page: int) -> bool:
        if (source, page) in self._pictures or len(self._pictures) < MOST_PAGES:
            return True
        self.left_out.add((source, page))
        return False

    def cut_out(
        self, content: bytes, source: str, page: int, box: Box, above: int, below: int
    ) -> Markup:
        """The strip of the page from `above` points over the box to `below` under it."""
        if (source, page) not in self._pictures:
            self._pictures[source, page] = _picture(content, page, f"page-{len(self._pictures)}")
        picture = self._pictures[source, page]
        right = max(min(picture.inked[1], box.right + WIDEST_CUT / 2), box.right) + MARGIN
        left = min(max(picture.inked[0] - MARGIN, right - WIDEST_CUT), box.left - MARGIN)
        top, bottom = max(box.top - above, 0), min(box.bottom + below, picture.height)
        return Markup(
            '<svg class="cutout" role="img" aria-label="Cut-out of page {}" '
            'viewBox="{:.0f} {:.0f} {:.0f} {:.0f}" style="max-width:{:.0f}px"><use href="#{}"/>'
            '<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="2"/></svg>'
        ).format(
            page,
            *(left, top, right - left, bottom - top, (right - left) * 1.4),
            picture.name,
            *(box.left - 2, box.top - 2, box.right - box.left + 4, box.bottom - box.top + 4),
        )

    def definitions(self) -> Markup:
        image = Markup(
            '<image id="{}" width="{:.1f}" height="{:.1f}" href="data:image/webp;base64,{}"/>'
        )
        return Markup("").join(
            image.format(one.name, one.width, one.height, b64encode(one.webp).decode())
            for one in self._pictures.values()
        )


def _picture(content: bytes, page: int, name: str) -> _Picture:
    with open_pdf(content) as pdf:
        width, height = pdf.get_page_size(page - 1)
        scale = min(SCALE, LONGEST_SIDE / max(width, height))
        image = render(pdf[page - 1], scale).convert("L")
    left, _, right, _ = ImageOps.invert(image).point(lambda ink: ink > 96).getbbox() or (
        0,
        0,
        image.width,
        0,
    )
    webp = BytesIO()
    image.save(webp, "WEBP", quality=55, method=2)
    return _Picture(name, width, height, (left / scale, right / scale), webp.getvalue())
