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
THUMBNAIL = 200
MARGIN = 6


class Reach(NamedTuple):
    """How much a cut-out shows round an amount, in points."""

    above: int
    below: int
    width: int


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
        self, content: bytes, source: str, page: int, box: Box | None, reach: Reach
    ) -> Markup:
        """The surroundings of the box; without a box, the whole page."""
        if (source, page) not in self._pictures:
            self._pictures[source, page] = _picture(content, page, f"page-{len(self._pictures)}")
        picture = self._pictures[source, page]
        view, mark, shown_width = Box(0, 0, picture.width, picture.height), Markup(), THUMBNAIL
        if box:
            view = _surroundings(box, picture, reach)
            shown_width = round((view.right - view.left) * 1.4)
            mark = Markup(
                '<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="2"/>'
            ).format(box.left - 2, box.top - 2, box.right - box.left + 4, box.bottom - box.top + 4)
        return Markup(
            '<button type="button" class="cutout" title="Show page {}" style="max-width:{}px">'
            '<svg viewBox="{:.0f} {:.0f} {:.0f} {:.0f}"><use href="#{}"/>{}</svg></button>'
        ).format(
            page,
            shown_width,
            *(view.left, view.top, view.right - view.left, view.bottom - view.top),
            picture.name,
            mark,
        )

    def definitions(self) -> Markup:
        image = Markup(
            '<image id="{}" width="{:.1f}" height="{:.1f}" href="data:image/webp;base64,{}"/>'
        )
        return Markup("").join(
            image.format(one.name, one.width, one.height, b64encode(one.webp).decode())
            for one in self._pictures.values()
        )


def _surroundings(box: Box, picture: _Picture, reach: Reach) -> Box:
    """Mostly to the left, where the label stands."""
    first, last = picture.inked
    left = min(max(first, min(box.right + reach.width / 5, last) - reach.width), box.left)
    right = max(min(last, left + reach.width), box.right)
    top, bottom = max(box.top - reach.above, 0), min(box.bottom + reach.below, picture.height)
    return Box(left - MARGIN, top, right + MARGIN, bottom)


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
