import pytest

from amtsblatt.extract.clauses import extract_clauses
from support.notices import only_segment


def clauses_of(text):
    return extract_clauses(
        only_segment(f"Ergänzende Bedingungen zur NAV|{text}".replace("|", "\n\n"))
    )


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("1. Eins|1.1 Unten|a) klein|b) groß|1.2 Unten|2. Zwei", "1|1.1|1.1 a)|1.1 b)|1.2|2"),
        ("I. Eins|1. Unten|2. Unten|2.1 Tiefer|II. Zwei|1. Unten", "I|I.1|I.2|I.2.1|II|II.1"),
        (
            "§ 1|(1) Erstens|1. klein|(2) Zweitens|§ 2",
            "§ 1|§ 1 Abs. 1|§ 1 Abs. 1 Nr. 1|§ 1 Abs. 2|§ 2",
        ),
        ("1. Eins|1.1 Er kann zahlen durch|1. Lastschrift|2. Barzahlung|2. Zwei", "1|1.1|2"),
        ("1. Eins|1.1 Er kann zahlen durch|1. Lastschrift|2. Barzahlung|## 3. Drei", "1|1.1|3"),
        ("1. Eins|1. Januar 2031|2.500 kWh|z. B. so|§ 19 Abs. 2 StromNEV|2. Zwei", "1|2"),
        ("1. Eins|Anlage 1|Preisblatt|I. Mahnung", "1|Anlage 1|Anlage 1 Nr. I"),
        ("§ 1 BEITRAG|§ 2 HAFTUNG|§ 9 KAG", "§ 1|§ 2"),
        ("1. EINS|A. KLEIN|B. GROSS", "1|1 a)|1 b)"),
        ("A. Strom|1. Eins|B. Erdgas", "A|A.1|B"),
        ("## 1 Anschluss|## 2 Zahlung", "1|2"),
        ("§ 1 Eins|§ 2 Zwei|§ 3 Drei|§ 1 Eins|Es gilt.|§ 2 Zwei", "§ 1|§ 2"),
    ],
)
def test_numbers(text, numbers):
    assert [clause.number for clause in clauses_of(text)] == numbers.split("|")


TERMS = (
    "1. Zahlung und Verzug, § 23 NAV|1.1 Es gilt § 288 BGB.|Der Rest folgt.|"
    "2. Sonstiges|Wir verarbeiten personenbezogene Daten."
)


def test_a_subclause_takes_heading_and_topic_from_above():
    found = [(c.heading, c.topic, c.citations, c.text, c.line) for c in clauses_of(TERMS)]
    heading = "Zahlung und Verzug, § 23 NAV"
    assert found == [
        (heading, "late_payment", ("§ 23 NAV",), "", 3),
        (heading, "late_payment", ("§ 288 BGB",), "Es gilt § 288 BGB. Der Rest folgt.", 5),
        ("Sonstiges", "data_protection", (), "Wir verarbeiten personenbezogene Daten.", 9),
    ]


def test_ids_survive_renumbering():
    renumbered = "1. Neu|" + TERMS.replace("2. S", "3. S").replace("1. Z", "2. Z").replace(
        "1.1", "2.1"
    )
    assert [c.id for c in clauses_of(renumbered)[1:]] == [c.id for c in clauses_of(TERMS)]
