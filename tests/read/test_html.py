import pytest

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits, read_document
from support.render_pdf import rows_of, texts_of


def read(body, encoding="utf-8"):
    return read_document(f"<!doctype html>{body}".encode(encoding), "preise.html")


def test_spans_keep_headers_over_their_amounts():
    (table,) = read(
        "<table><tr><th rowspan=2>Tarif<th colspan=2>Arbeitspreis<tr><th>netto<th>brutto"
        "<tr><td>Haushalt<td>30,00<td>35,70<tr><td>Gewerbe<td><td>36,89</table>"
    ).blocks
    assert [[(c.text, c.column, c.span, c.continued) for c in row] for row in table.rows] == [
        [("Tarif", 0, 1, False), ("Arbeitspreis", 1, 2, False)],
        [("Tarif", 0, 1, True), ("netto", 1, 1, False), ("brutto", 2, 1, False)],
        [("Haushalt", 0, 1, False), ("30,00", 1, 1, False), ("35,70", 2, 1, False)],
        [("Gewerbe", 0, 1, False), ("36,89", 2, 1, False)],
    ]


def test_navigation_is_margin_and_scripts_are_nothing():
    document = read(
        "<title>Werke Lindau</title><script>p='9,99 €'</script><nav>Bonus 50,00 €</nav>"
        "<div class='cookie-banner'>Zustimmen</div><p>Mahnung 2,50 €</p><footer>Impressum</footer>"
    )
    assert texts_of(document) == ["Mahnung 2,50 €"]
    assert document.margins == ("Werke Lindau", "Bonus 50,00 €", "Zustimmen", "Impressum")


def test_a_footer_that_speaks_of_prices_is_content():
    assert texts_of(read("<footer>Alle Preise brutto</footer>")) == ["Alle Preise brutto"]


def test_hidden_and_struck_prices_are_dropped_but_a_closed_tab_is_read():
    document = read(
        "<p>Preis <del>31,00</del> 29,00 €<span style='display:none'>1,00 €</span></p>"
        "<div class='tab-pane' hidden>Gas 12,00 ct</div>"
    )
    assert texts_of(document) == ["Preis 29,00 €", "Gas 12,00 ct"]


def test_a_footnote_mark_stays_apart_from_the_amount():
    assert texts_of(read("<p>24,91<sup>2</sup> € je m<sup>3</sup>")) == ["24,91² € je m³"]


def test_an_amount_knows_its_line_in_the_source():
    (block,) = read("\n<p>Die <b>Mahnung\nkostet</b> jetzt\n2,50 €.</p>").blocks
    assert block.text == "Die Mahnung kostet jetzt 2,50 €."
    assert block.rows[0][0].place_at(block.text.index("2,50")).line == 4


def test_headings_and_list_items_have_their_levels_and_numbers():
    blocks = read(
        "<h2>Preise</h2><p><b>Verzug</b></p><ol start=3><li><p>Kosten</p><ol type=a><li>Mahnung"
    ).blocks
    assert [(block.kind, block.level, block.text) for block in blocks] == [
        ("heading", 2, "Preise"),
        ("heading", 0, "Verzug"),
        ("item", 0, "3. Kosten"),
        ("item", 1, "a) Mahnung"),
    ]


@pytest.mark.parametrize(
    "body",
    [
        "<dl><dt>Mahnung<dd>2,50 €<dt>Sperrung<dd>40,00 €</dl>",
        "<pre>Mahnung     2,50 €\nSperrung   40,00 €</pre>",
        "<p>Mahnung ....... 2,50 €<br>Sperrung ...... 40,00 €</p>",
        "<div><div>Mahnung</div><div>2,50 €</div></div><li><div>Sperrung</div><div>40,00 €",
        "<table><tr><td>Menü<td><table><tr><td>Mahnung<td>2,50 €<tr><td>Sperrung<td>40,00 €",
    ],
)
def test_price_lists_in_other_dress_are_rows(body):
    assert rows_of(read(body)) == ["Mahnung|2,50 €", "Sperrung|40,00 €"]


def test_a_wrongly_declared_encoding_does_no_harm():
    assert texts_of(read("<meta charset=utf-8><p>Gebühr 5 €", "cp1252")) == ["Gebühr 5 €"]
    assert texts_of(read("<meta charset=iso-8859-1><p>Gebühr 5 €")) == ["Gebühr 5 €"]


def test_nesting_is_read_up_to_its_limit_and_refused_past_it():
    assert texts_of(read("<div>" * (limits.NESTING - 2) + "Preis")) == ["Preis"]
    with pytest.raises(AmtsblattError, match="nested deeper"):
        read("<div>" * 5_000 + "Preis")


def test_a_table_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "TABLE_CELLS", 50)
    with pytest.raises(AmtsblattError, match="limit of 50 cells"):
        read("<table>" + "<tr><td rowspan=99>a" * 20)
