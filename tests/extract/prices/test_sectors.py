"""The sectors of a price."""

import pytest

from support.extraction import GAS, POWER, WATER, read

BOTH = "Kostenpauschalen für Strom und Gas"
CASES = [
    (BOTH, "Mahnung 2,00 €", "electricity; gas"),
    (BOTH, "Sperrung (Gas) 60,00 €", "gas"),
    (BOTH, "Stromsteuer 2,05 ct/kWh", "electricity"),
    (WATER, "Nachlass bei gemeinsamer Verlegung mit Strom oder Gas 240,00 €", "water"),
    (WATER, "Gelangt das Wasser in den Kanal, kommt eine Schmutzwassergebühr von 2,90 €/m³ hinzu.",
     "wastewater"),
    (GAS, "Start | Strom | Wärme | Bäder\nIhre Preise\nStufe 1\nArbeitspreis 10,00 / 11,90 ct/kWh",
     "gas"),
    ("Erlenfurt Wärme", "Arbeitspreis NT 21,00 ct/kWh", "electricity"),
    ("Entgelte der Gemeindewerke",
     "A. Abwasserbeseitigung\nSchmutzwassergebühr 2,70 €/m³\nB. Wasserversorgung\n"
     "Benutzungsgebühr 2,10 €/m³", "wastewater; water"),
    (GAS, "Grundpreis 90,00 €/Jahr\nInbetriebsetzung 0,00 € 0,00 €", "gas; gas"),
    ("Moorgas – Wärme für Erlenfurt", "Arbeitspreis 11,20 ct/kWh", "gas"),
    ("Zahlung und Verzug",
     "Strom und Gas stellen wir erst spät ab. Gas ist heikel. Gas riecht.\n\nSperrung 50,00 €",
     "electricity; gas"),
    ("Beiträge für Wasser und Abwasser",
     "Der Beitragssatz beträgt für Wasser 1,10 €/m², für die Entwässerung 2,20 €/m² Grundstück "
     "und 9,00 €/m² Geschoss.",
     "water; wastewater; wastewater"),
    (POWER,
     "Arbeitspreis Haushalt 30,00 ct/kWh\nArbeitspreis Wärme1) 22,00 ct/kWh",
     "electricity; electricity"),
]  # fmt: skip


@pytest.mark.parametrize(("title", "body", "sectors"), CASES)
def test_sector(title, body, sectors):
    assert read(title, body, "sector") == sectors


def test_a_sector_that_only_the_rate_suggests_is_doubted():
    assert (
        read("Ersatzversorgung", "Arbeitspreis 41,20 ct/kWh", "sector status")
        == "electricity review"
    )
