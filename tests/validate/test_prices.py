"""The document's own arithmetic, the law and plausibility."""

import pytest

from support.extraction import GAS, POWER, doubts, read, tables_of

LEVIES = "Stromsteuer 2,050 ct/kWh\nKonzessionsabgabe 1,320 ct/kWh\nNetzentgelt 9,000 ct/kWh\n"
CASES = [
    (POWER, "Arbeitspreis netto 30,00 ct/kWh brutto 37,50 ct/kWh", "net_gross_mismatch"),
    (POWER, "Arbeitspreis netto 30,00 ct/kWh brutto 32,10 ct/kWh", "vat_not_statutory"),
    (POWER, "Stromsteuer 2,50 ct/kWh", "levy_not_statutory"),
    (POWER, "Konzessionsabgabe 3,10 ct/kWh", "levy_not_statutory"),
    (POWER, "Arbeitspreis 30,00 €/kWh", "implausible"),
    (GAS, "Arbeitspreis bis 2.000 kWh 11,00 ct/kWh\nArbeitspreis ab 3.001 kWh 9,00 ct/kWh",
     "bands_do_not_meet"),
    (POWER, f"Arbeitspreis netto 30,00 ct/kWh\n{LEVIES}Beschaffung 16,630 ct/kWh",
     "components_do_not_add_up"),
]  # fmt: skip


@pytest.mark.parametrize(("title", "body", "code"), CASES)
def test_doubt(title, body, code):
    assert doubts(title, body) == [code]


def test_components_that_add_up_confirm_their_price_and_belong_to_it():
    body = f"Arbeitspreis netto 30,00 ct/kWh\n{LEVIES}Beschaffung 17,630 ct/kWh"
    whole, *parts = tables_of(POWER, body).prices
    assert {price.status for price in (whole, *parts)} == {"checked"}
    assert [part.part_of for part in parts] == [(whole.id,)] * 4


def test_levies_that_the_net_needs_to_give_the_gross_come_on_top():
    body = "Arbeitspreis netto 20,00 ct/kWh brutto 26,24 ct/kWh\nStromsteuer 2,05 ct/kWh"
    assert read(POWER, body, "status conditions") == "checked -; checked on_top"


def test_a_price_that_is_printed_again_with_its_tax_is_not_the_one_to_bill():
    body = (
        "Arbeitspreis 20,00 23,80 ct/kWh\nStromsteuer 2,05 ct/kWh\n"
        "Arbeitspreis (inkl. Stromsteuer) 22,05 26,24 ct/kWh"
    )
    assert read(POWER, body, "conditions") == "sum; -; -"
