import io

import pytest
from PIL import Image

from amtsblatt.model.blocks import Box
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits, read_document
from amtsblatt.read.pdf.picture import page_png
from support.render_pdf import Sheet, rows_of

ROWS = ["Grundpreis|119,00", "Arbeitspreis|29,64"]


def sheet_pdf(pages=1, **options):
    sheet = Sheet(**options)
    for _ in range(pages):
        sheet.rows(200, ROWS).next_page()
    return sheet.pdf()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (sheet_pdf(encrypt="geheim"), "encrypted"),
        (sheet_pdf()[:-300], "truncated"),
        (sheet_pdf() + b"9 0 obj\n<< /Length 9", "truncated"),
        (b"%PDF-1.4\nnichts\n%%EOF", "corrupt"),
        (sheet_pdf(pages=4), "has 4 pages, and the limit is 3"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause(content, cause, monkeypatch):
    monkeypatch.setattr(limits, "PDF_PAGES", 3)
    with pytest.raises(AmtsblattError, match=rf"^blatt\.pdf: .*{cause}"):
        read_document(content, "blatt.pdf")


def test_a_page_whose_content_is_damaged_is_reported(monkeypatch):
    monkeypatch.setattr("reportlab.rl_config.useA85", False)
    content = sheet_pdf(pages=2)
    start = content.rindex(b"\nstream\n") + 20
    document = read_document(content[:start] + b"z" * 40 + content[start + 40 :], "blatt.pdf")
    assert rows_of(document) == ROWS
    assert [page for page, reason in document.unread_pages if "corrupt" in reason] == [2]


def test_a_blank_page_is_no_fault():
    sheet = Sheet()
    sheet.next_page()
    assert sheet.rows(200, ROWS).read().unread_pages == ()


def test_a_page_with_too_many_characters_is_reported(monkeypatch):
    monkeypatch.setattr(limits, "PAGE_CHARACTERS", 10)
    (unread,) = read_document(sheet_pdf(), "blatt.pdf").unread_pages
    assert unread == (1, "the page has more than 10 characters")


def test_vector_art_does_not_hide_the_prices():
    sheet = Sheet().rows(200, ROWS)
    for step in range(4_000):
        sheet.line(20, 300 + step / 8, 580, 300 + step / 8)
        sheet.line(20 + step / 8, 300, 20 + step / 8, 800)
    assert rows_of(sheet.read()) == ROWS


def test_metadata_is_a_hint_in_the_margins():
    sheet = Sheet().rows(200, ROWS)
    sheet.canvas.setAuthor("Gemeindewerke Lindach")
    assert "Gemeindewerke Lindach" in sheet.read().margins


def test_a_picture_shows_the_mark_in_its_crop():
    png = page_png(sheet_pdf(), 1, [Box(100, 400, 200, 420)], Box(90, 390, 210, 430))
    picture = Image.open(io.BytesIO(png))
    assert picture.size == (240, 80)
    assert picture.getpixel((2, 2)) == (255, 255, 255) != picture.getpixel((120, 40))
    with pytest.raises(AmtsblattError, match="no page 2"):
        page_png(sheet_pdf(), 2)
