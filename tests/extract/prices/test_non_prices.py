"""Amounts that are no price stay in the ledger, with their reason."""

import pytest

from support.extraction import POWER, WATER, doubts, ledger_of

CASES = [
    ("Der Arbeitspreis sinkt zum 01.03.2025 um 1,20 ct/kWh (1,43 ct/kWh).", "the size of a change"),
    ("Gesperrt wird ab einem Rückstand von mindestens 100 Euro.", "a threshold"),
    ("Gesperrt wird, wenn wenigstens 100 Euro offen sind.", "a threshold"),
    ("Verstöße werden mit einer Geldbuße von 500,00 € geahndet.", "a fine"),
    ("Wir haften für Sachschäden mit 5.000 Euro.", "a limit of liability"),
    ("Rechenbeispiel\nGrundpreis 120,00 €/Jahr", "a worked example"),
    ("AP = AP0 x (0,25 + 0,75 x G/G0)", "a value in a formula"),
    ("Heizöl 81,60 €/hl", "the price of a fuel or other goods"),
]


@pytest.mark.parametrize(("body", "reason"), CASES)
def test_reason(body, reason):
    ledger = ledger_of(POWER, f"Mahnung 2,00 €\n\n{body}")
    assert {(entry.fate, entry.detail) for entry in ledger[1:]} == {("non_price", reason)}


STILL_PRICES = [
    "Gräbt der Kunde selbst, ermäßigt sich der Hausanschluss um 22,00 € je Meter.",
    "Einzug einer Forderung 42,00 €",
    "Hausanschluss ab 1.500,00 €",
    "Kosten mit Beispielrechnungen\nHausanschluss 2.000 Euro",
    "Grundgebühr monatlich\nje Stellplatz 1,50 Euro",
]


@pytest.mark.parametrize("body", STILL_PRICES)
def test_prices_that_resemble_non_prices(body):
    assert [entry.fate for entry in ledger_of(WATER, body)] == ["price"]


def test_a_bare_number_without_a_name_is_unclaimed():
    body = "Mahnung 2,00 €\n\nNebelhorn 47,11"
    assert doubts(POWER, body) == ["unclaimed_amount"]
