"""When a price holds."""

import pytest

from support.extraction import POWER, WATER, read

CASES = [
    ("\tbis 28.02.2025\tab 01.03.2025\nArbeitspreis ct/kWh\t31,00\t33,00",
     "- 2025-02-28; 2025-03-01 -"),
    ("Der Arbeitspreis steigt von 31,00 auf 33,00 ct/kWh.", "- 2025-02-28; 2025-03-01 -"),
    ("Arbeitspreis 33,00 ct/kWh\nbisher: 31,00 ct/kWh", "2025-03-01 -; - 2025-02-28"),
    ("Preise20242025\nArbeitspreis31,00 ct/kWh33,00 ct/kWh", "2024-01-01 -; 2025-03-01 -"),
    ("Monat\tArbeitspreis ct/kWh\nMai 2025\t31,00", "2025-05-01 -"),
    ("Grundpreis 9,00 €/Monat\n01.12.2024\nGrundpreis 8,00 €/Monat", "2025-03-01 -; 2024-12-01 -"),
    ("Zeitraum 01.03.2025 – 31.12.2026\nGrundpreis\n9,00 €/Monat\n8,00 €/Monat",
     "2025-03-01 2026-12-31; 2025-03-01 2026-12-31"),
    ("Wer den Vertrag früh unterschreibt, erhält einen Frühbucherrabatt von 100,00 €.",
     "2025-03-01 -"),
    ("Zählergröße alt\tGrundpreis je Jahr\nQn 2,5\t96,00 €", "2025-03-01 -"),
    ("Anzeige vom 15.01.2025\nPreise ab 01.03.2025\nArbeitspreis Grundpreis\nHaushalt 30,00 "
     "ct/kWh 90,00 €/Jahr", "2025-03-01 -; 2025-03-01 -"),
    ("Anlagen mit Inbetriebnahme bis 31.12.2023\nArbeitspreis 24,00 ct/kWh", "2025-03-01 -"),
    ("Grundpreis 9,00 €/Monat (wie bisher)", "2025-03-01 -"),
    ("Arbeitspreis 30,00 ct/kWh\n\nVorheriger Stand (01.07.2024)\nArbeitspreis 33,00 ct/kWh",
     "2025-03-01 -; 2024-07-01 2025-02-28"),
    ("Arbeitspreis 30,00 ct/kWh\n\nPreisliste ab 01.04.2022 (PDF)\n\nMesspreis 20,00 €/Jahr",
     "2025-03-01 -; 2025-03-01 -"),
]  # fmt: skip


@pytest.mark.parametrize(("body", "terms"), CASES)
def test_term(body, terms):
    assert read(POWER, body, "valid_from valid_to") == terms


def test_an_old_name_for_a_meter_size_makes_no_former_price():
    body = "Grundpreis je Monat\nQ3 4 (alt Qn 2,5) 8,00 €"
    assert read(WATER, body, "valid_from conditions") == "2025-03-01 -"


def test_a_first_day_without_its_year_follows_the_documents_date():
    body = "Zum 1. April sinkt der Arbeitspreis auf 33,00 ct/kWh."
    assert read(POWER, body, "valid_from", dated="Presse, 10.02.2025") == "2025-04-01"
