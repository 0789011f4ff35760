import pytest

from support.render_pdf import Sheet, rows_of, texts_of


def shape(table):
    return [[(cell.text, cell.column, cell.span) for cell in row] for row in table.rows]


def ruled(sheet, xs, ys):
    for x in xs:
        sheet.line(x, ys[0], x, ys[-1])
    for y in ys:
        sheet.line(xs[0], y, xs[-1], y)


@pytest.mark.parametrize(("x", "align"), [(328, "Centred"), (290, "")])
def test_a_header_spans_the_columns_it_is_set_above(x, align):
    sheet = Sheet()
    sheet.text(x, 100, "Haushalt", align=align)
    sheet.text(x + 120, 100, "Gewerbe", align=align)
    rows = ["|netto|brutto|netto|brutto", "Arbeitspreis|30,00|35,70|31,00|36,89"]
    sheet.rows(114, rows, rights=(310, 370, 430, 490))
    assert shape(sheet.read().blocks[0])[0] == [("Haushalt", 1, 2), ("Gewerbe", 3, 2)]


@pytest.mark.parametrize("outer_borders", [True, False])
def test_merged_ruled_cells_span_and_repeat(outer_borders):
    sheet = Sheet()
    for x in (50, 300, 490) if outer_borders else (300,):
        sheet.line(x, 88, x, 152)
    sheet.line(410, 88, 410, 120)
    for y in (88, 104, 120, 152):
        sheet.line(50, y, 490, y)
    sheet.line(50, 136, 300, 136)
    sheet.rows(100, ["|netto|brutto", "Sperrung|40,00|47,60", "Umlegung", "Rückbau"], pitch=16)
    sheet.text(360, 140, "nach Aufwand")
    rows = sheet.read().blocks[0].rows
    assert [(row[0].text, row[1].text, row[1].span, row[1].continued) for row in rows[2:]] == [
        ("Umlegung", "nach Aufwand", 2, False),
        ("Rückbau", "nach Aufwand", 2, True),
    ]


def test_several_rows_in_one_ruled_cell_stay_rows():
    sheet = Sheet().rows(100, ["Stufe 1", "Arbeitspreis|10,00|11,90", "Grundpreis|60,00|71,40"])
    ruled(sheet, (50, 350, 410, 490), (88, 134))
    assert rows_of(sheet.read()) == [
        "Stufe 1",
        "Arbeitspreis|10,00|11,90",
        "Grundpreis|60,00|71,40",
    ]


@pytest.mark.parametrize("amount_y", [114, 120, 126], ids=["top", "middle", "bottom"])
def test_a_wrapped_label_is_one_cell(amount_y):
    sheet = Sheet().rows(98, ["Mahnung|2,50 €"]).rows(142, ["Sperrung|40,00 €"])
    sheet.rows(114, ["Zuschlag für Tarifschaltgerät oder Rundsteuer-", "empfänger"], pitch=12)
    sheet.rows(amount_y, ["|30,00 €"])
    assert rows_of(sheet.read()) == [
        "Mahnung|2,50 €",
        "Zuschlag für Tarifschaltgerät oder Rundsteuerempfänger|30,00 €",
        "Sperrung|40,00 €",
    ]


def test_a_label_over_several_rows_stays_a_row_of_its_own():
    rows = ["Mahnung|2,50", "Wiederherstellung", "innerhalb der Dienstzeit|50,00", "sonst|80,00"]
    assert rows_of(Sheet().rows(100, rows).read()) == rows


def test_a_name_centred_beside_rows_belongs_to_them_all():
    rows = [
        "Arbeitspreis|30,00",
        "Grundpreis|99,00",
        "Preis HT|31,00",
        "Preis NT|25,00",
        "Zähler|9,00",
    ]
    sheet = Sheet().rows(107, ["Eintarif"]).rows(142, ["Zweitarif"]).rows(100, rows, left=200)
    names = ["Eintarif"] * 2 + ["Zweitarif"] * 3
    assert rows_of(sheet.read()) == [f"{a}|{b}" for a, b in zip(names, rows, strict=True)]


def test_a_unit_below_its_label_holds_for_net_and_gross():
    sheet = Sheet().rows(100, ["Arbeitspreis", "Cent/kWh"])
    sheet.rows(100, ["netto|30,00", "brutto|35,70"], left=200)
    assert rows_of(sheet.read()) == [
        "Arbeitspreis Cent/kWh|netto|30,00",
        "Arbeitspreis Cent/kWh|brutto|35,70",
    ]


def test_leaders_part_cells_and_a_currency_joins_its_amount():
    sheet = Sheet()
    sheet.text(60, 100, "Mahnung" + "." * 60 + "2,50 €")
    sheet.text(60, 114, "Sperrung" + " ." * 28 + " 40,00")
    sheet.text(305, 114, "€")
    assert rows_of(sheet.read()) == ["Mahnung|2,50 €", "Sperrung|40,00 €"]


def test_a_bracketed_amount_below_another_is_in_its_cell():
    sheet = Sheet().rows(100, ["Haushalt|35,70", "|(30,00)", "Gewerbe|36,89", "|(31,00)"])
    assert rows_of(sheet.read()) == ["Haushalt|35,70\n(30,00)", "Gewerbe|36,89\n(31,00)"]


def test_the_paragraphs_of_a_statute_part_its_tables():
    lines = [
        "(1) Die Gebühr beträgt",
        "bis 4 m³/h|48,00 €",
        "(2) Der Beitrag beträgt",
        "je m²|1,20 €",
    ]
    assert [block.kind for block in Sheet().rows(100, lines).read().blocks] == ["item", "table"] * 2


def test_a_title_beside_a_logo_is_no_header():
    sheet = Sheet().rows(130, ["|netto|brutto", "Sperrung|40,00|47,60"])
    sheet.text(60, 105, "Unsere Preise", 20)
    sheet.text(420, 105, "Werke", 14)
    document = sheet.read()
    assert rows_of(document) == ["netto|brutto", "Sperrung|40,00|47,60"]
    assert "Unsere Preise" in texts_of(document)


def test_a_table_goes_on_over_the_page_break():
    sheet = Sheet().rows(700, ["|netto|brutto", "Sperrung|40,00|47,60"])
    sheet.next_page()
    (table,) = sheet.rows(130, ["Öffnung|50,00|59,50"], left=80, rights=(420, 500)).read().blocks
    assert shape(table)[2] == [("Öffnung", 0, 1), ("50,00", 1, 1), ("59,50", 2, 1)]
    assert table.rows[2][1].place_at(0).page == 2


@pytest.mark.parametrize(
    ("row", "on_next_page", "header"),
    [
        ("Stromsteuer||2,05", False, ["Cent"]),
        ("Mahnung||2,50 €", False, []),
        ("Steuer||2,05", True, []),
    ],
)
def test_a_header_carries_over_only_to_a_table_that_needs_it(row, on_next_page, header):
    sheet = Sheet().rows(200, ["|Euro|Cent", "Grundpreis|99,00", "Arbeitspreis||30,00"])
    if on_next_page:
        sheet.next_page()
    sheet.text(60, 260, "Weiteres", 14, bold=True)
    table = sheet.rows(280, [row]).read().blocks[-1]
    assert [cell.text for cell in table.cells if cell.continued] == header


def test_names_at_the_top_of_their_groups_are_not_taken_for_centred_ones():
    sheet = Sheet().rows(100, ["Klein", "", "Groß"])
    sheet.rows(100, ["Arbeitspreis|30,00", "Grundpreis|99,00"] * 2, left=200)
    assert rows_of(sheet.read())[1:3] == ["Grundpreis|99,00", "Groß|Arbeitspreis|30,00"]


def test_headers_share_out_groups_of_unequal_size():
    sheet = Sheet()
    sheet.text(268, 100, "Eintarif", align="Centred")
    sheet.text(418, 100, "Zweitarif", align="Centred")
    rows = ["|Jahr|ET|Jahr|HT|NT", "Preis|99,00|30,00|120,00|31,00|25,00"]
    sheet.rows(114, rows, rights=(250, 310, 370, 430, 490))
    assert shape(sheet.read().blocks[0])[0] == [("Eintarif", 1, 2), ("Zweitarif", 3, 3)]


def test_a_column_of_remarks_stays_with_its_rows():
    sheet = Sheet()
    for y, row in ((100, "Mahnung|2,50 €"), (130, "Sperrung|40,00 €")):
        sheet.rows(y, [row], rights=(250,))
        sheet.rows(y, ["umsatzsteuerfrei und fällig mit", "der nächsten Rechnung"], 280, pitch=12)
    remark = "umsatzsteuerfrei und fällig mit der nächsten Rechnung"
    assert rows_of(sheet.read()) == [f"Mahnung|2,50 €|{remark}", f"Sperrung|40,00 €|{remark}"]


def test_the_header_of_the_labels_does_not_join_the_first_label():
    sheet = Sheet().rows(100, ["Leistung|Preis", "Mahnung|2,50 €"]).rows(140, ["Sperrung|40,00 €"])
    assert rows_of(sheet.read())[:2] == ["Leistung|Preis", "Mahnung|2,50 €"]


def test_a_new_header_with_a_label_between_its_lines_begins_a_table():
    sheet, rights = Sheet(), (380, 490)
    sheet.rows(100, ["|netto|brutto", "Arbeitspreis|30,00|35,70"], rights=rights)
    sheet.rows(140, ["|bis 31.12.2025|ab 01.01.2026"], rights=rights)
    sheet.text(60, 147, "Darin enthalten")
    sheet.rows(154, ["|Cent/kWh|Cent/kWh", "Stromsteuer|2,050|2,050"], rights=rights)
    assert [block.kind for block in sheet.read().blocks].count("table") == 2


def test_a_column_of_bounds_is_no_wrapped_name():
    sheet = Sheet()
    rows = [
        ("bis", "4 m³/h", "72,00 €"),
        ("bis", "9 m³/h", "90,00 €"),
        ("über", "9 m³/h", "99,00 €"),
    ]
    for index, row in enumerate(rows):
        for x, text in zip((60, 140, 300), row, strict=True):
            sheet.text(x, 100 + 14 * index, text)
    assert rows_of(sheet.read()) == ["|".join(row) for row in rows]
