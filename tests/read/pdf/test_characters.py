"""From characters to words: spacing, doubling, raised marks, direction and hidden text."""

import io

import pypdfium2 as pdfium
import pytest

from amtsblatt.read import read_document
from amtsblatt.read.pdf.glyphs import mended
from amtsblatt.read.pdf.legibility import is_undecodable
from support.render_pdf import Sheet, rows_of, texts_of

ROWS = ["|netto|brutto", "Grundpreis|100,00|119,00", "Arbeitspreis|24,91|29,64"]
READ = [row.lstrip("|") for row in ROWS]


@pytest.mark.parametrize(("size", "rise"), [(6, 4), (10, 3), (6, 0)])
def test_a_footnote_mark_does_not_join_the_amount(size, rise):
    sheet = Sheet()
    sheet.text(60, 100, "Arbeitspreis")
    sheet.text(sheet.text(300, 100, "24,91"), 100 - rise, "2", size)
    assert rows_of(sheet.read()) == ["Arbeitspreis|24,91²"]


def test_a_mark_that_is_drawn_much_later_still_finds_its_line():
    sheet = Sheet().rows(100, ROWS)
    sheet.text(400, 110, "1)", 6)
    assert rows_of(sheet.read())[1] == "Grundpreis|100,00¹⁾|119,00"


def test_raised_cents_and_lowered_digits():
    sheet = Sheet()
    x = sheet.text(sheet.text(60, 100, "CO"), 102, "2", 6)
    sheet.text(x, 100, "-Preis")
    sheet.text(sheet.text(300, 100, "29,"), 96, "95", 6)
    assert rows_of(sheet.read()) == ["CO₂-Preis|29,95"]


def test_a_digit_lowered_by_half_a_line():
    sheet = Sheet()
    sheet.text(sheet.text(sheet.text(60, 100, "Q"), 104.5, "3", 7) + 3, 100, "= 4")
    sheet.text(300, 100, "8,50")
    assert rows_of(sheet.read()) == ["Q₃ = 4|8,50"]


@pytest.mark.parametrize("letter_by_letter", [True, False])
def test_bold_by_double_printing_is_read_once(letter_by_letter):
    sheet, x = Sheet(), 60
    text = "Wasserpreis 1100,00 €"
    for piece in text if letter_by_letter else [text]:
        sheet.text(x + 0.3, 100, piece)
        x = sheet.text(x, 100, piece)
    assert texts_of(sheet.read()) == [text]


def test_a_word_may_begin_with_the_letter_that_ends_the_last():
    sheet = Sheet()
    sheet.text(60, 100, "Wir rechnen alle Entgelte einmal ab")
    assert texts_of(sheet.read()) == ["Wir rechnen alle Entgelte einmal ab"]


def test_letter_spacing_breaks_no_number():
    sheet = Sheet()
    sheet.text(60, 100, "Grundpreis 127,80 EUR", charSpace=2)
    assert texts_of(sheet.read()) == ["Grundpreis 127,80 EUR"]


def test_gaps_are_spaces_though_no_space_is_drawn():
    sheet, x = Sheet(), 60
    for word in ("Die", "Mahnung", "kostet", "2,50", "€"):
        x = sheet.text(x, 100, word) + 2.5
    assert texts_of(sheet.read()) == ["Die Mahnung kostet 2,50 €"]


def ink_in(content, box):
    picture = pdfium.PdfDocument(content)[0].render(scale=1).to_pil().convert("L")
    return picture.crop([round(edge) for edge in box]).getextrema()[0] < 128


@pytest.mark.parametrize("page_turn", [0, 90, 180, 270])
@pytest.mark.parametrize("text_turn", [0, 90, 180, 270])
def test_a_turned_table_is_read_and_its_boxes_are_the_viewers(page_turn, text_turn):
    sheet = Sheet((600, 600))
    sheet.canvas.translate(300, 300)
    sheet.canvas.rotate(text_turn)
    sheet.canvas.translate(-300, -300)
    pdf = pdfium.PdfDocument(sheet.rows(100, ROWS).pdf())
    pdf[0].set_cropbox(10, 20, 570, 590)
    pdf[0].set_rotation(page_turn)
    pdf.save(file := io.BytesIO())
    document = read_document(file.getvalue(), "quer.pdf")
    assert rows_of(document) == READ
    assert all(ink_in(file.getvalue(), cell.place_at(0).box) for cell in document.blocks[0].cells)


def test_vertical_headers_stand_over_their_columns():
    sheet = Sheet().rows(114, ROWS[1:])
    for x, header in ((392, "netto"), (472, "brutto")):
        sheet.canvas.saveState()
        sheet.canvas.translate(x, sheet.height - 102)
        sheet.canvas.rotate(90)
        sheet.canvas.drawString(0, 0, header)
        sheet.canvas.restoreState()
    assert rows_of(sheet.read()) == READ


def test_a_watermark_stays_out_of_the_rows():
    sheet = Sheet().rows(100, ROWS)
    sheet.canvas.translate(300, 650)
    sheet.canvas.rotate(40)
    sheet.text(0, sheet.height, "ENTWURF", 40)
    document = sheet.read()
    assert rows_of(document) == READ
    assert "ENTWURF" in document.margins


@pytest.mark.parametrize("how", ["patch", "white", "invisible", "clipped", "tiny", "off the page"])
def test_a_hidden_price_is_not_read(how):
    sheet = Sheet()
    sheet.canvas.saveState()
    if how == "white":
        sheet.canvas.setFillColor("white")
    if how == "clipped":
        path = sheet.canvas.beginPath()
        path.rect(0, 0, 100, 100)
        sheet.canvas.clipPath(path, stroke=0)
    x = {"patch": 375, "off the page": 700}.get(how, 250)
    sheet.text(x, 128, "77,77", 1 if how == "tiny" else 10, mode=3 if how == "invisible" else 0)
    sheet.canvas.restoreState()
    if how == "patch":
        sheet.patch(370, 118, 410, 132, "white")
    assert rows_of(sheet.rows(100, ROWS).read()) == READ


def test_white_print_on_a_dark_cell_and_print_under_a_highlighter_are_read():
    sheet = Sheet()
    sheet.patch(50, 88, 500, 104, "navy")
    sheet.canvas.setFillColor("white")
    sheet.rows(100, ["Grundpreis|119,00"]).canvas.setFillColor("black")
    sheet.rows(116, ["Arbeitspreis|29,64"]).canvas.setFillAlpha(0.3)
    sheet.canvas.rect(50, sheet.height - 120, 450, 14, stroke=0, fill=1)
    assert rows_of(sheet.read()) == ["Grundpreis|119,00", "Arbeitspreis|29,64"]


def test_each_amount_of_a_sentence_has_its_own_box():
    sheet = Sheet()
    start = sheet.text(60, 100, "Die Sperrung kostet 40,00 € netto und ")
    end = sheet.text(start, 100, "47,60")
    sheet.text(end, 100, " € brutto.")
    (cell,) = sheet.read().blocks[0].cells
    place = cell.place_at(cell.text.index("47,60"))
    assert place.page == 1
    assert place.box == pytest.approx((start, 92, end, 102), abs=0.5)


@pytest.mark.parametrize(
    ("drawn", "meant"),
    [
        ("BruƩo gülƟg", "Brutto gültig"),
        ("Ne\x1fo Ober\x1däche", "Netto Oberfläche"),
        ("\uf0b7 5 ¤", "• 5 €"),
    ],
)
def test_known_slips_of_fonts_are_mended(drawn, meant):
    assert mended(drawn) == meant


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Grundpreis \x14\x15\x0f\x13\x13", True),
        ("Grundpreis 12\ufffd50 €", True),
        ("".join(chr(ord(c) + 3) for c in "Diese Preise enthalten die Steuern") * 9, True),
        ("\uf0b7 Die Ober\x1däche kostet 12,50 €. " * 9, False),
    ],
)
def test_undecodable_text_is_told_from_a_harmless_symbol(text, expected):
    assert is_undecodable(text) == expected


def test_a_price_that_is_crossed_out_is_not_read_but_an_underlined_one_is():
    sheet = Sheet().rows(100, ["Grundpreis|131,00|119,00"])
    sheet.line(369, 97, 400, 97)
    sheet.line(449, 101.5, 480, 101.5)
    assert rows_of(sheet.read()) == ["Grundpreis|119,00"]
