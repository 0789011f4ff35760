import shutil

import pytest
from PIL import Image

from amtsblatt.read import limits
from support.render_pdf import Sheet, rows_of, texts_of

needs_tesseract = pytest.mark.skipif(not shutil.which("tesseract"), reason="needs Tesseract")

SIZE = (420, 200)
ROWS = [
    "Leistung|netto|brutto",
    "Grundpreis im Jahr|100,00|119,00",
    "Sperrung des Zählers|40,00|47,60",
]


def original():
    sheet = Sheet(SIZE)
    sheet.text(30, 40, "Diese Preise gelten für alle Kunden im Netzgebiet der Gemeinde.")
    sheet.patch(20, 62, 400, 80, "navy")
    sheet.canvas.setFillColor("white")
    sheet.rows(75, ROWS[:1], left=30, rights=(300, 380)).canvas.setFillColor("black")
    sheet.rows(93, ROWS[1:], left=30, rights=(300, 380), pitch=18)
    for x in (20, 230, 320, 400):
        sheet.line(x, 80, x, 116)
    for y in (98, 116):
        sheet.line(20, y, 400, y)
    return sheet


def scan(degrees=0):
    picture = original().photograph(300)
    picture = picture.rotate(
        degrees, Image.Resampling.BICUBIC, degrees % 90 == 0, fillcolor="white"
    )
    size = SIZE if picture.width > picture.height else SIZE[::-1]
    sheet = Sheet(size)
    sheet.picture(picture, 0, 0, *size)
    return sheet


@needs_tesseract
@pytest.mark.parametrize(("degrees", "middle"), [(0, (367, 108)), (2, (367, 102)), (90, (108, 53))])
def test_a_scan_gives_the_rows_with_their_boxes(degrees, middle):
    document = scan(degrees).read()
    assert rows_of(document) == ROWS
    assert document.ocr_pages == {1}
    box = document.blocks[-1].rows[-1][-1].place_at(0).box
    assert ((box.left + box.right) / 2, (box.top + box.bottom) / 2) == pytest.approx(middle, abs=3)


@needs_tesseract
def test_a_table_pasted_as_a_picture_is_read_between_the_text():
    sheet = Sheet()
    sheet.text(60, 150, "Die Gemeindewerke geben die folgenden Preise bekannt.")
    sheet.picture(original().photograph(300), 60, 200, 480, 400)
    sheet.text(60, 450, "Lindach, im November")
    document = sheet.read()
    assert rows_of(document) == ROWS
    assert texts_of(document)[-1] == "Lindach, im November"
    assert document.ocr_pages == {1}


def test_without_tesseract_the_page_is_named_and_the_rest_is_read(monkeypatch):
    monkeypatch.setenv("PATH", "")
    sheet = scan()
    sheet.next_page()
    document = sheet.rows(100, ["Mahnung|2,50"], rights=(300,)).read()
    assert rows_of(document) == ["Mahnung|2,50"]
    ((page, reason),) = document.unread_pages
    assert page == 1
    assert "apt-get install tesseract-ocr tesseract-ocr-deu" in reason


def test_without_tesseract_the_scanners_own_text_is_used_as_ocr(monkeypatch):
    monkeypatch.setenv("PATH", "")
    sheet = scan()
    sheet.text(30, 93, "Grundpreis 119,00 €", mode=3)
    document = sheet.read()
    assert (texts_of(document), document.ocr_pages) == (["Grundpreis 119,00 €"], {1})


def test_a_page_past_the_pixel_limit_is_reported(monkeypatch):
    monkeypatch.setattr(limits, "OCR_PIXELS", 100_000)
    assert "too large for OCR" in scan().read().unread_pages[0].reason
