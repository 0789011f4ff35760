"""The unit of a price, wherever its parts stand."""

import pytest

from support.extraction import GAS, HEAT, POWER, SEWAGE, WATER, doubts, read

CASES = [
    (POWER, "Arbeitspreis in Cent je Kilowattstunde 31,20", "ct/kWh"),
    (POWER, "Monatlicher Teil des Jahresgrundpreises 9,00 €", "EUR/month"),
    (POWER, "mtl. Leistungspreis in Euro/kW 12,00", "EUR/kW/month"),
    (POWER, "Grundpreis bis 3.000 kWh/Jahr, je Monat 9,00 €", "EUR/month"),
    (HEAT, "Grundpreis 41,00 €/kW", "EUR/kW"),
    (HEAT, "Messpreis 70,00 €/Zähler/Jahr", "EUR/year"),
    (WATER, "Grundgebühr je Wohneinheit und Monat 6,00 €", "EUR/month"),
    (WATER, "Der Grundpreis wird monatlich erhoben.\nQ3 4\t7,00 €\nQ3 10\t16,00 €",
     "EUR/month; EUR/month"),
    (SEWAGE, "Die Regenwassergebühr beträgt 0,52 € je m² versiegelter Fläche und Jahr.",
     "EUR/m2/year"),
    (GAS, "Rohrverlegung\nlfd. Meter\n14,00\n16,66", "EUR/m"),
    (GAS, "Tiefbau\tm\t70,00 €\nMauerdurchbruch\tStück\t150,00 €", "EUR/m; EUR"),
    (GAS, "Hausanschlussleitung je Meter 50,00 €\nwie vor, in Asphalt 90,00 €", "EUR/m; EUR/m"),
    (WATER, "Standrohr je Tag 3,00 €\nmindestens 30,00 €", "EUR/day; EUR"),
    (WATER, "Verbrauchspreis\n2,10 €\npro m³", "EUR/m3"),
    (POWER, "EUR ct/kWh\nGrundpreis pro Jahr 90,00\nArbeitspreis pro Kilowattstunde 29,10",
     "EUR/year; ct/kWh"),
    (POWER, "Euro/Jahr Cent/kWh\nStromsteuer 2,050", "ct/kWh"),
    (POWER, "Vergebliche Anfahrt je Stunde 70,00 €", "EUR/hour"),
    (POWER, "Hausanschluss\nje lfd. m auf dem Grundstück\n- ohne Tiefbau 10,00 €", "EUR/m"),
    (WATER,
     "Standrohr\nMiete je Tag\nkleines Rohr 2,00 €\nTrinkwasser je m³ 2,10 €\nVerlust des "
     "Schlüssels 50,00 €", "EUR/day; EUR/m3; EUR"),
    (POWER,
     "A. Hausanschluss\nKabelanschluss bis 100 A\nKabel im Garten je m\nHausanschlusssäule\n"
     "900,00 €\n20,00 €\n400,00 €", "EUR; EUR/m; EUR"),
    (WATER, "Ein Standrohr vermieten wir für 2,20 Euro am Tag.", "EUR/day"),
    (HEAT, "Leistungspreis 2,35 € je kW Anschlusswert und Monat (vorher 2,29 €)",
     "EUR/kW/month; EUR/kW/month"),
    (SEWAGE, "Regenwassergebühr\nm² befestigte Fläche, jährl.\n0,39 €", "EUR/m2/year"),
    (HEAT, "Leistungspreis je kW\nJahreshöchstleistung 44,00 €/a", "EUR/kW/year"),
    (HEAT,
     "Jahresleistungspreis\nerste 20 kW 51,00 €/kW\ndie folgenden 80 kW 46,00",
     "EUR/kW/year; EUR/kW/year"),
    (POWER,
     "Es fließen ein: Euro/Jahr Cent/kWh\nStromsteuer 2,050\nGrundpreis Netz 52,00",
     "ct/kWh; EUR/year"),
    (WATER, "Standrohrmiete je Tag\nklein 2,00 €\nMindestmiete 25,00 €", "EUR/day; EUR"),
]  # fmt: skip


@pytest.mark.parametrize(("title", "body", "units"), CASES)
def test_unit(title, body, units):
    assert read(title, body, "unit") == units


def test_a_guessed_period_is_doubted_and_not_passed_on_as_known():
    body = "Messpreis 15,20 €\nMesspreis mit Wandler 28,00 €"
    assert doubts(POWER, body) == ["unit_guessed", "unit_guessed"]
