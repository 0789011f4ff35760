"""To whom and how a price applies."""

import pytest

from support.extraction import GAS, HEAT, POWER, WATER, read

CASES = [
    (POWER, "Zweitarifzähler\nArbeitspreis NT 24,00 ct/kWh", "meter_register metering",
     "offpeak two_rate"),
    (GAS, "Preisstufe II (bis 9.000 kWh)\nArbeitspreis 9,10 ct/kWh", "tariff", "Preisstufe II"),
    (WATER, "Grundpreis je Monat\nQ3 10\t16,00 €", "meter", "Q3 10"),
    (POWER, "Entsperrung außerhalb der Geschäftszeit 90,00 €", "conditions", "out_of_hours"),
    (GAS, "Hausanschluss bis 100 kW, bis 15 m 1.400,00 €", "scale scale_to", "length_m 15"),
    (POWER, "Baukostenzuschuss je kW über 30 kW 50,00 €", "scale scale_from", "kw 30"),
    (POWER, "Baukostenzuschuss\nWohneinheit\tEUR\n11. bis 25.\t30,00", "scale_from scale_to",
     "11 25"),
    (HEAT, "Emissionspreis 9,00 €/MWh", "conditions", "on_top"),
    (POWER, "Eine Hausanschlusssäule kommt hinzu. Dafür berechnen wir 250,00 €.",
     "kind conditions", "connection surcharge"),
]  # fmt: skip


@pytest.mark.parametrize(("title", "body", "columns", "values"), CASES)
def test_detail(title, body, columns, values):
    assert read(title, body, columns) == values
