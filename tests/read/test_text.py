import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.read.text import read_text


def shape(text):
    return [(block.kind, block.text) for block in read_text(text)]


CASES = [
    ("## **Preise**", [("heading", "Preise")]),
    ("Netto<sup>1)</sup> je m <sup>3</sup>, $\\frac{1}{4}$ h", [("paragraph",
     "Netto¹⁾ je m³, 1/4 h")]),
    ("Sperrung** 5 €*", [("paragraph", "Sperrung** 5 €*")]),
    ("Bau-\n\nkosten", [("paragraph", "Baukosten")]),
    ("Grund-\nund Ersatz", [("paragraph", "Grund-"), ("paragraph", "und Ersatz")]),
    ("Die Abnahme des Zählers kostet\neinmalig 35 Euro.", [("paragraph",
     "Die Abnahme des Zählers kostet einmalig 35 Euro.")]),
    ("Mahnung 2,00 €\nSperrung 40,00 €", [("paragraph", "Mahnung 2,00 €"), ("paragraph",
     "Sperrung 40,00 €")]),
    ("a\tb\n---\t---\nc\td", [("table", "a\tb\nc\td")]),
    ("- | | |\n|---|---|\n| Mahnung per\nBrief | 2,00 € |", [("table",
     "Mahnung per Brief\t2,00 €")]),
    ("|a|b|\n| netto | brutto\nPreis | 1,00 | 2,00 |", [("table",
     "a\tb\nnetto\tbrutto\nPreis\t1,00\t2,00")]),
    ("a | 1,00\nEntsperrung\n(tags) | 2,00", [("table", "a\t1,00\nEntsperrung (tags)\t2,00")]),
    ("| a | b |\n| Prüfung | 1,00 €\n1,19 € |", [("table", "a\tb\nPrüfung\t1,00 €\n1,19 €")]),
]  # fmt: skip


@pytest.mark.parametrize(("text", "blocks"), CASES)
def test_blocks(text, blocks):
    assert shape(text) == blocks


def test_each_part_of_a_cell_over_several_lines_keeps_its_line():
    (table,) = read_text("| Sperrung\n- tagsüber | 50,00 €\n70,00 € |")
    amounts = table.rows[0][1]
    assert [amounts.place_at(amounts.text.index(a)).line for a in ("50", "70")] == [2, 3]


def test_columns_lined_up_with_spaces_keep_a_gap():
    text = (
        "            netto     brutto\nSperrung    50,00\nRabatt                 9,00\nAnfahrt   "
        "  20,00      23,80"
    )
    header, first, second, _ = read_text(text)[0].rows
    assert [first[1].column, second[1].column] == [cell.column for cell in header]


@settings(derandomize=True, max_examples=300)
@given(st.text("ab1,|\t\n -*#<>€", max_size=60))
def test_every_cell_of_any_text_has_words_and_a_place_in_it(text):
    for cell in (cell for block in read_text(text) for cell in block.cells):
        assert cell.text
        assert 1 <= cell.place_at(0).line <= text.count("\n") + 1


def test_a_wrapped_sentence_goes_on_after_an_amount():
    text = "Für das Netz zahlt der Bauherr einen Zuschuss von 90,00 € je kW\nLast, wenigstens 90 €."
    assert shape(text) == [("paragraph", text.replace("\n", " "))]
