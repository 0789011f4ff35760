"""Tables that a conversion has bent, and what must come out of them."""

import pytest

from support.extraction import GAS, HEAT, POWER, SEWAGE, WATER, read

CASES = [
    (POWER, "\tohne\tmit 19 %\n\tMwSt.\tMwSt.\nEntsperrung €\t50,00\t59,50\nMahnung €\t2,00",
     "printed net", "both 50.00; both 2.00"),
    (POWER, "Leistung\tEntgelt\tUSt-Satz\tGesamt\nEntsperrung\t50,00\t19%\t59,50", "net gross",
     "50.00 59.50"),
    (POWER,
     "Arbeitspreis, brutto 35,70 ct/kWh\nDer Endpreis enthält 19 % Umsatzsteuer. Ohne sie "
     "bleiben:\nArbeitspreis 30,00 ct/kWh", "net gross", "30.00 35.70"),
    (POWER,
     "Arbeitspreis\nGrundpreis\nMesspreis\n30,00 ct/kWh\n90,00 €/Jahr\n10,00 €/Jahr\nVorstand "
     "Meier\n35,70 ct/kWh\n107,10 €/Jahr\n11,90 €/Jahr", "net gross",
     "30.00 35.70; 90.00 107.10; 10.00 11.90"),
    (POWER, "Arbeitspreis (ct/kWh)25,18729,97", "net gross", "25.187 29.97"),
    (POWER, "gültig abArbeitspreis\n01.04.202530,00 ct/kWh35,70 ct/kWh", "net valid_from",
     "30.00 2025-04-01"),
    (POWER, "Tarif Fix\n\n31,90\n\nCent/kWh\n\nArbeitspreis\n\n13,50 €\n\nGrundpreis / Monat",
     "kind unit", "usage_rate ct/kWh; base_charge EUR/month"),
    (GAS,
     "Tarif 1 (bis 2.000 kWh) Grundpreis 5,95 (5,00) EUR/Monat Arbeitspreis 11,90 (10,00) "
     "Cent/kWh", "kind unit band_to", "base_charge EUR/month 2000; usage_rate ct/kWh 2000"),
    (GAS, "\tnetto\tbrutto 7 %\tbrutto 19 %\nArbeitspreis je kWh\t10,00 ct\t10,70 ct\t11,90 ct",
     "sector gross status", "gas 10.70 review; gas 11.90 checked"),
    (HEAT,
     "Netz | AP ct/kWh | GP €/kW/a |\n---|---|---|\nNord\nnetto\nbrutto | 10,00\n11,90 | "
     "50,00\n59,50 |", "net gross unit", "10.00 11.90 ct/kWh; 50.00 59.50 EUR/kW/year"),
    (HEAT,
     "Absperren: EUR 85,00 (umsatzsteuerfrei)\nWiederöffnen: EUR 85,00 zzgl. USt. = EUR\n101,15",
     "kind gross", "disconnection 85.00; reconnection 101.15"),
    (HEAT,
     "Es kosten 50,00 € für die Einstellung der Lieferung und 59,50 € für ihre Wiederaufnahme.",
     "kind", "disconnection; reconnection"),
    (WATER, "Neu\nAlt\nDifferenz\nMengenpreis je m³ 1,39 € 1,18 € + 0,21 €", "net valid_from",
     "1.39 2025-03-01; 1.18 -"),
    (SEWAGE, "Gebühr 2023 2024 seit 01.03.2025\nSchmutzwasser je m³ 2,80 € 3,00 € 3,40 €",
     "valid_from", "2023-01-01; 2024-01-01; 2025-03-01"),
    ("Anschlüsse für Strom, Gas und Wasser",
     "Strom\nGas\nWasser\nklein\nmittel\ngroß\nA\nB\nHausanschluss\n1.000,00 €\n1.500,00 €\n"
     "1.900,00 €", "sector", "electricity; gas; water"),
    (GAS, "Baukostenzuschuss\nbis 25 kW\t375,00 €\nfür jedes weitere kW\t14,50 €", "scale_to",
     "25; -"),
    (WATER, "Grundgebühr\nDauerdurchfluss Q3\t4\t10\nEuro/Monat\t4,35\t10,85", "meter",
     "Q3 4; Q3 10"),
    (WATER, "Q3\tQn\tGrundgebühr €/Monat\n4\t2,5\t4,35", "meter", "Q3 4, Qn 2,5"),
    (POWER,
     "Messstellenbetrieb in €/Jahr\nAblesung\tjährlich\thalbjährlich\tvierteljährlich\n"
     "Eintarifzähler\t10,00\t13,00\t18,00", "unit", "EUR/year; EUR/year; EUR/year"),
    (POWER,
     "\tEintarifmessung\tZweitarifmessung\nArbeitspreis ganztags bzw. HT ct/kWh\t32,00\t33,00",
     "meter_register", "single; peak"),
    (GAS,
     "Tarif\tMenge\tArbeitspreis ct/kWh\nGas Klein\tbis 5.000 kWh\t12,00\nGas Groß\tbis 30.000 "
     "kWh\t10,50\n\nBestandteile\n\n\tGas Klein\tGas Groß\nKonzessionsabgabe "
     "ct/kWh\t0,510\t0,220", "band_to", "5000; 30000; 5000; 30000"),
    (SEWAGE,
     "Die Schmutzwassergebühr beträgt 3,80 € je m³. Für Mitglieder ermäßigt sie sich auf 1,80 "
     "€.", "kind unit conditions", "usage_rate EUR/m3 -; usage_rate EUR/m3 reduced"),
    ("Wasser und Abwasser", "Schmutzwasser 3,14 € je m³ Frischwasser", "sector", "wastewater"),
]  # fmt: skip


@pytest.mark.parametrize(("title", "body", "columns", "prices"), CASES)
def test_layout(title, body, columns, prices):
    assert read(title, body, columns) == prices
