"""The promise: every amount is accounted for, and every doubt has its reason."""

from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.ingest import process_document, trace_document
from support.extraction import POWER, tables_of

CELLS = [
    *("Arbeitspreis", "Mahnung", "Hausanschluss", "Stromsteuer", "netto", "brutto", "ct/kWh", "€"),
    *(
        "30,00",
        "35,70",
        "1.200,00 €",
        "0,00",
        "-2,00 €",
        "(5,00 €)",
        "nach Aufwand",
        "*",
        "1.",
        "-",
    ),
    *("bis 500 kWh", "ab 01.01.2025", "je m", "zzgl. MwSt.", "Das sind", ".", "a)", "2024", ""),
]
PIECES = st.tuples(
    st.sampled_from(CELLS), st.sampled_from([" ", " ", "\t", "\n", "\n", " | ", "   "])
)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(PIECES, max_size=24))
def test_any_jumble_of_cells_is_accounted_for(pieces):
    text = "Preisblatt Strom\nGrundpreis 9,00 €/Monat\n" + "".join(map("".join, pieces))
    trace = trace_document(text.encode(), "jumble.txt")
    prices, findings = trace.tables.prices, trace.tables.findings
    in_ledger = {id_ for e in trace.ledger if e.fate == "price" for id_ in e.detail.split()}
    assert in_ledger == {price.id for price in prices}
    assert len(in_ledger) == len(prices)
    doubted = {finding.price_id for finding in findings if finding.severity == "review"} - {""}
    assert doubted == {price.id for price in prices if price.status == "review"}


def test_ids_survive_edits_elsewhere_in_the_document():
    before = tables_of(POWER, "Mahnung 2,00 €\nSperrung 40,00 €").prices
    after = tables_of(POWER, "Liebe Kunden!\n\nMahnung 3,00 €\nSperrung 40,00 €").prices
    assert after[0].id != before[0].id
    assert after[1].id == before[1].id


def test_a_notice_about_something_else_gives_no_prices():
    text = "Satzung über die Hundesteuer\nDie Steuer beträgt für den ersten Hund 60,00 € im Jahr."
    assert process_document(text.encode(), "dogs.txt").prices == ()


def test_a_notice_that_seems_to_be_on_another_subject_is_read_for_review():
    text = "Bürgerbrief\n\nEin Darlehen hilft bei Schulden.\n\nMahnung 2,80 Euro\n"
    tables = process_document(text.encode(), "brief.txt")
    assert [(price.kind, price.status) for price in tables.prices] == [("dunning", "review")]
    assert "subject_unlikely" in {finding.code for finding in tables.findings}
