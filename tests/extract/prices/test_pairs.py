"""Which amounts are the net and the gross of one price."""

import pytest

from support.extraction import GAS, POWER, WATER, read

CASES = [
    (POWER, "Entsperrung 59,50 € (50,00 €)", "50.00 59.50 checked"),
    (POWER, "Entsperrung 50,00 € + 9,50 € MwSt. = 59,50 €", "50.00 59.50 checked"),
    (POWER, "Entsperrung\t50,00 €\t19 %\t59,50 €", "50.00 59.50 checked"),
    (POWER, "Entsperrung\t50,00 €\n\t(59,50 €)", "50.00 59.50 checked"),
    (POWER, "| Entsperrung<br>tagsüber | 50,00 €<br>59,50 € |", "50.00 59.50 checked"),
    (POWER, "\tnetto\tbrutto\nMahnung\t2,00 €\t2,00 €", "2.00 2.00 unchecked"),
    (POWER, "\tnetto\tbrutto\nEntsperrung\t50,00 €\t95,50 €", "50.00 95.50 review"),
    (WATER, "Mengenpreis je m³ 99 Cent (1,06 €)", "99 106 review"),
    (WATER,
     "Die Mengengebühr beträgt je m³ 2,14 EUR (2,00 EUR netto zzgl. z.Z. 7 % USt. von 0,14 EUR).",
     "2.00 2.14 checked"),
    (POWER, "Leistung\tNetto\tUSt.\tGesamtbetrag\nMahnung\t2,00 €\t–\t2,00 €",
     "2.00 2.00 unchecked"),
    (POWER, "Erste Inbetriebsetzung 0,00 € 0,00 €", "0.00 0.00 checked"),
]  # fmt: skip


@pytest.mark.parametrize(("title", "body", "price"), CASES)
def test_one_price(title, body, price):
    assert read(title, body, "net gross status") == price


TWO_PRICES = [
    (POWER, "Das Sperren kostet 30,00 Euro, das Entsperren 35,70 Euro (inkl. MwSt.)."),
    (POWER, "\tHaushalt\tGewerbe\nArbeitspreis ct/kWh\t30,00\t35,70"),
    (POWER, "Arbeitspreis ct/kWh 40,00 42,80"),
    (POWER, "Mahnung 5 € 6 €"),
    (GAS, "Stufe 1: 10,00 Cent/kWh und 11,90 Euro/Monat"),
]


@pytest.mark.parametrize(("title", "body"), TWO_PRICES)
def test_amounts_that_are_a_vat_rate_apart_by_chance(title, body):
    assert read(title, body, "printed").count("both") == 0
    assert read(title, body, "kind").count(";") == 1


def test_three_equal_pairs_side_by_side_keep_their_columns():
    body = (
        "\tHaushalt\t\tLandwirtschaft\t\tGewerbe\t\n\tnetto\tbrutto\tnetto\tbrutto\tnetto\tbrutto\n"
        "Arbeitspreis ct/kWh\t30,00\t35,70\t30,00\t35,70\t30,00\t35,70"
    )
    assert read(POWER, body, "groups") == "household; agriculture; commercial"
