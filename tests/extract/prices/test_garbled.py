"""A damaged amount is read right, or a person is asked."""

import pytest

from support.extraction import POWER, doubts, read


@pytest.mark.parametrize(
    "amount", ["4O,50", "45, 50", "45 ,50", "4 5,50", ",50", "45;50", "45,5 0", "1. 250,00"]
)
def test_an_amount_that_may_be_a_part_goes_to_review(amount):
    assert "garbled_amount" in doubts(POWER, f"Sperrung {amount} €")


@pytest.mark.parametrize(
    "line",
    [
        "Sperrung 12,5O €",
        "Sperrung\t4O,50\nMahnung\t2,00",
        "Hausanschluss 1.2345,00 €",
        "Hausanschluss 2020 €",
        "Eine Mahnung kostet fünf Euro.",
    ],
)
def test_an_illegible_amount_is_reported(line):
    assert "unclaimed_amount" in doubts(POWER, line)


@pytest.mark.parametrize(
    ("line", "price"),
    [
        ("Entsperrung 45, 50 € 54, 15 €", "45.50 54.15 checked"),
        ("Entsperrung in EUR45,5054,15", "45.50 54.15 checked"),
        ("Hausanschluss netto 1,250.00 €", "1250.00 1487.50 unchecked"),
        ("Hausanschluss netto 1'250,00 €", "1250.00 1487.50 unchecked"),
        ("Hausanschluss DN 40, 900 € netto", "900 1071.00 unchecked"),
        ("Entsperrung 45,50 DM (23,26 € netto)", "23.26 27.68 unchecked"),
        ("Arbeitspreis 2025 ct/kWh\nStufe 2 netto 30,00", "30.00 35.70 unchecked"),
    ],
)
def test_what_is_certain_is_not_doubted(line, price):
    assert (read(POWER, line, "net gross status"), doubts(POWER, line)) == (price, [])
