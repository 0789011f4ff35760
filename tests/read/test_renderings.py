"""The samples give the same prices in every format and layout."""

from collections import Counter
from functools import cache, partial

import pytest

from amtsblatt.ingest import process_document
from amtsblatt.read import read_document
from support.render import to_docx, to_html
from support.render_pdf import RULED, STRIPED, to_pdf

RENDERINGS = {
    "html": to_html,
    "docx": to_docx,
    "ruled": partial(to_pdf, rules=RULED, align="MIDDLE"),
    "borderless": to_pdf,
    "borderless, amounts beside the last line": partial(to_pdf, align="BOTTOM"),
    "striped": partial(to_pdf, rules=STRIPED, align="MIDDLE"),
    "two columns": partial(to_pdf, columns=2),
    "tables across pages": partial(to_pdf, rules=RULED, height=260),
}
FACTS = ("sector", "kind", "net", "gross", "unit", "vat_percent", "valid_from", "band_to", "status")


@cache
def prices_of(content):
    prices = process_document(content, "sample").prices
    return Counter(tuple(getattr(price, fact) for fact in FACTS) for price in prices)


@pytest.mark.parametrize("rendering", RENDERINGS)
@pytest.mark.parametrize("sample", [0, 1], ids=["text", "markdown"])
def test_a_rendering_gives_the_prices_of_the_text(samples, sample, rendering):
    text = samples[sample].read_bytes()
    rendered = RENDERINGS[rendering](read_document(text, "sample").blocks)
    assert len(prices_of(text)) > 40
    assert prices_of(rendered) == prices_of(text)


def test_the_short_pages_do_cut_tables(samples):
    blocks = read_document(samples[1].read_bytes(), "sample").blocks
    document = read_document(RENDERINGS["tables across pages"](blocks), "sample")
    pages = [
        {cell.place_at(0).page for cell in b.cells} for b in document.blocks if b.kind == "table"
    ]
    assert sum(len(spanned) > 1 for spanned in pages) >= 2
