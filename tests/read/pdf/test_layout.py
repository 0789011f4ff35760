"""Columns, paragraphs, headings and margins."""

import pytest

from support.render_pdf import Sheet, rows_of, texts_of

PROSE = [
    "Die Werke stellen dem Kunden die Kos-",
    "ten in Rechnung, die durch eine späte",
    "oder fehlende Zahlung entstehen, und",
    "weisen sie auf Verlangen gern nach.",
]
PARAGRAPH = " ".join(PROSE).replace("- ", "")


def test_three_columns_are_read_in_turn_even_if_drawn_line_by_line():
    sheet = Sheet()
    sheet.text(40, 70, "Ergänzende Bedingungen der Werke für alle Kunden", 18)
    for index, line in enumerate(PROSE):
        for x in (30, 215, 400):
            sheet.text(x, 100 + 12 * index, line, 9.5)
    assert texts_of(sheet.read())[1:] == [PARAGRAPH] * 3


def test_a_table_beside_prose_takes_no_label_from_it():
    rows = ["Mahnung je Schreiben|2,50 €", "Sperrung des Zählers|40,00 €"]
    document = Sheet().rows(100, PROSE).rows(100, rows, left=270, rights=(450,)).read()
    assert texts_of(document)[0] == PARAGRAPH
    assert rows_of(document) == rows


def test_tables_side_by_side_part_and_leave_the_next_header_alone():
    left, right = ["Zähler klein|10,00", "Zähler groß|20,00"], ["DN 50|80,00", "DN 80|90,00"]
    sheet = Sheet().rows(100, left, rights=(250,)).rows(100, right, left=300, rights=(490,))
    sheet.rows(150, ["Leistung|netto|brutto"]).rows(170, ["Sperrung|40,00|47,60"])
    assert rows_of(sheet.read()) == [*left, *right, "Leistung|netto|brutto", "Sperrung|40,00|47,60"]


def test_a_table_drawn_column_by_column_is_not_cut_at_its_gaps():
    labels = [
        "Herstellung des Anschlusses mit",
        "Mehrlänge auf dem Grundstück",
        "Abtrennung vom Netz der Stadt",
    ]
    sheet = Sheet().rows(100, [label.removesuffix(" mit") for label in labels])
    sheet.rows(100, ["je Anschluss|900,00", "je Meter|40,00", "je Anschluss|300,00"], left=280)
    assert rows_of(sheet.read())[1] == "Mehrlänge auf dem Grundstück|je Meter|40,00"


def test_a_justified_line_with_an_amount_is_no_row():
    sheet = Sheet()
    right = sheet.text(60, 100, "Die Gebühr für das Einleiten von Schmutzwasser")
    words = ["beträgt", "2,17", "€", "bei", "einem"]
    gap = (right - Sheet().text(60, 0, "".join(words))) / 4
    x = 60
    for word in words:
        x = sheet.text(x, 112, word) + gap
    sheet.text(60, 124, "Anschluss.")
    assert texts_of(sheet.read()) == [
        "Die Gebühr für das Einleiten von Schmutzwasser beträgt 2,17 € bei einem Anschluss."
    ]


def test_an_amount_on_its_own_line_completes_the_sentence():
    sheet = Sheet().rows(100, ["Die Mengengebühr beträgt je Kubikmeter:", "", "|2,52 EUR"])
    assert texts_of(sheet.read()) == ["Die Mengengebühr beträgt je Kubikmeter: 2,52 EUR"]


def test_headings_are_ranked_by_size_and_items_keep_their_marks():
    sheet = Sheet()
    sheet.text(60, 130, "Preisblatt", 18)
    sheet.text(60, 160, "1. Verzug", bold=True)
    sheet.rows(180, [*PROSE, "a) bar", "b) unbar"], pitch=12)
    assert [(block.kind, block.level) for block in sheet.read().blocks] == [
        ("heading", 1),
        ("heading", 2),
        ("paragraph", 0),
        ("item", 0),
        ("item", 0),
    ]


def test_a_paragraph_goes_on_behind_footer_and_header():
    sheet = Sheet()
    for page, lines in enumerate((PROSE[:1], PROSE[1:]), 1):
        sheet.text(60, 30, "Amtsblatt der Gemeinde Lindach", 8)
        sheet.text(500, 820, f"Seite {page} von 2", 8)
        sheet.rows(700 if page == 1 else 130, lines, pitch=12).next_page()
    document = sheet.read()
    assert texts_of(document) == [PARAGRAPH]
    assert document.margins[0] == "Amtsblatt der Gemeinde Lindach"


@pytest.mark.parametrize(
    "line",
    [
        "Gültig ab 01.01.2026",
        "Alle Preise netto",
        "|netto|brutto",
        "Artikel 1",
        "{}. Bekanntmachung",
    ],
)
def test_a_line_that_matters_stays_though_every_page_begins_with_it(line):
    sheet = Sheet()
    for page in (1, 2, 3):
        sheet.rows(60, [line.format(page)]).rows(200, PROSE).next_page()
    texts = texts_of(sheet.read())
    assert len(texts) == 6
    assert texts[2].split() == line.format(2).replace("|", " ").split()


def test_an_amount_that_wraps_onto_the_last_line_is_no_row():
    lines = ["Der Zuschuss beträgt für die Leistung 64,00 € netto", "(76,16 € brutto) je kW."]
    document = Sheet().rows(100, lines, pitch=12).rows(132, ["|netto", "Anfahrt|41,00"]).read()
    assert texts_of(document) == [" ".join(lines), "netto\nAnfahrt\t41,00"]


def test_spare_spaces_around_an_amount_make_no_table():
    lines = ["Die Gebühr beträgt     2,50 €     je Kubikmeter und", "enthält die Umsatzsteuer."]
    assert texts_of(Sheet().rows(100, lines, pitch=12).read()) == [
        " ".join(" ".join(lines).split())
    ]


def test_prose_at_the_right_does_not_cut_the_table_below_it():
    sheet = Sheet().rows(100, ["Mahnung|2,50"], rights=(250,)).rows(100, PROSE, 300, pitch=12)
    rows = ["Grundpreis|99,00|120,00", "Arbeitspreis|30,00|31,00"]
    assert rows_of(sheet.rows(150, rows, rights=(250, 480)).read())[-2:] == rows


def test_cards_side_by_side_are_read_in_turn():
    sheet = Sheet()
    cards = {
        60: ["Tarif Klein", "Arbeitspreis", "31,00 ct/kWh", "Grundpreis", "9,00 €/Monat"],
        300: ["Tarif Groß", "Arbeitspreis", "29,00 ct/kWh", "Grundpreis", "14,00 €/Monat"],
    }
    for x, lines in cards.items():
        for index, line in enumerate(lines):
            sheet.text(x, 100 + 22 * index, line)
    assert " ".join(texts_of(sheet.read())).split() == " ".join(cards[60] + cards[300]).split()
