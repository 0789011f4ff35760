"""Tables that a conversion has bent, and what must come out of them."""

import pytest

from amtsblatt.ingest import process_document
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
    (GAS, "Grundpreis 90,00 €/Jahr\nDarüber hinaus je Jahr:\nweiterer Drehstromzähler 26,40 €",
     "kind", "base_charge; meter_charge"),
    (GAS, "Im Preis stecken 0,55 ct/kWh Energiesteuer und 0,998 ct/kWh CO2-Preis (55 €/t).", "net",
     "0.55; 0.998"),
    (GAS, "Kleintarif: 11,90 ct/kWh + 4,76 €/Monat", "unit", "ct/kWh; EUR/month"),
    (SEWAGE, "Schmutzwassergebühr\tm³ Frischwasser\t2,36 €\nGrundgebühr\tJahr\t96,00 €", "unit",
     "EUR/m3; EUR/year"),
    (HEAT, "Mess- und Abrech- EUR/a 100,00 119,00\nnungspreis", "kind", "meter_charge"),
    (GAS, "Hausanschluss\nGrundbetrag (Straße, Wanddurchführung, Absperrung) 1.800,00 €", "kind",
     "connection"),
    (POWER, "Zählerausbau nach Sperrung 61,00 €", "kind", "meter_service"),
    (GAS,
     "Hausanschluss 1.190,00 €\n\nAlle Preise sind inkl. Mehrwertsteuer, ein Baukostenzuschuss "
     "fällt nicht an.", "printed", "gross"),
    (WATER, "Entgelt USt. Gesamt\nMahnung 4,00 -,-- 4,00 €", "net gross", "4.00 4.00"),
    (HEAT, "Einheit 01.10.2024 01.03.2025 01.03.2025\nArbeitspreis EUR/MWh 104,31 100,00 119,00",
     "valid_from", "2024-10-01; 2025-03-01"),
    (POWER,
     "bis 28.02.2025\nab 01.03.2025\nVeränderung\nArbeitspreis (ct/kWh)\n41,53\n38,91\n-2,62",
     "gross", "41.53; 38.91"),
    (GAS, "günstig bei kWh/Jahr bis 2.400 bis 9.600 darüber\nArbeitspreis ct/kWh 8,10 6,35 5,60",
     "band_to", "2400; 9600; -"),
    (GAS, "Jahresverbrauch kWh\nArbeitspreis ct/kWh\nK\n0\n3.200\n13,42\nG\n3.201\n14.500\n11,17",
     "band_to", "3200; 14500"),
    (WATER, "Grundbetrag bis DN 502.350,00 €2.514,50 €", "net status", "2350.00 checked"),
    (HEAT, "Baukostenzuschuss\n\nHausanschluss\n\nTyp Klein\n\n1.900 €\n\n6.400 €", "kind",
     "construction_contribution; connection"),
    (HEAT,
     "| Preis | Einheit | 01.01.–28.02.2025 | | ab 01.03.2025 | |\n| | | netto | brutto | "
     "netto | brutto |\n| Arbeitspreis | ct/kWh | 10,00 | 11,90 | 20,00 | 23,80 |", "valid_from",
     "2025-01-01; 2025-03-01"),
    (GAS,
     "Der Grundpreis gilt bis zu einer Leistung von 30 kW. Jedes weitere kW kostet monatlich "
     "0,36 €.", "scale_from scale_to", "30 -"),
    (WATER,
     "Die Verbrauchsgebühr beträgt pro m³ 2,00 EUR zuzüglich 7 % Umsatzsteuer, zusammen 2,14 "
     "EUR.", "conditions", "-"),
    (POWER,
     "Diese Kosten entstehen:\n\n50,00 € wenn der Monteur den Zähler sperrt\n\n59,50 € wenn er "
     "ihn wieder öffnet", "kind", "disconnection; reconnection"),
    (POWER, "Grundpreis\tHaushalt €/Jahr\tGewerbe €/Jahr\nje Zähler\t90,00\t900.000,00", "status",
     "review; review"),
    (GAS,
     "\tEuro\tCent\nBeschaffung am Grundpreis pro Jahr bzw. am Arbeitspreis pro "
     "kWh\t43,54\t8,835", "unit", "EUR/year; ct/kWh"),
    (GAS, "Es bleiben die Speicherumlage mit 0,059 und die Energiesteuer mit 0,55 ct/kWh.",
     "component net", "gas_storage_levy 0.059; energy_tax 0.55"),
    (POWER, "Produkt\tArbeitspreis ct/kWh\tGrundpreis €/Jahr\nErlenWärme Pumpe\t23,45\t84,00",
     "tariff", "ErlenWärme Pumpe; ErlenWärme Pumpe"),
    (POWER, "Messstellenbetrieb mit einem intelligenten Messsystem\nbis 6.000 kWh\t4,20 €/Jahr",
     "meter", "intelligenten Messsystem, bis 6.000 kWh"),
    (WATER, "Hausanschluss einschließlich Mauerdurchbruch und 10 m Leitung 2.150,00 €",
     "scale_to conditions", "10 -"),
    (WATER, "Hebt der Bauherr den Graben selbst aus, ermäßigt sich der Preis um 31,00 € je Meter.",
     "kind conditions", "discount own_work"),
    (WATER, "Wiederaufnahme\t50,00 €\t53,50 €\nMahnung\t2,50 €\tohne USt.", "vat_percent", "7; 0"),
    (POWER,
     "Arbeitspreis 30,00 ct/kWh\nIm Preis sind enthalten:\nStromsteuer 2,05 ct/kWh\n"
     "Ersatzversorgung\nEnergiepreis 16,85 ct/kWh", "kind", "usage_rate; component; usage_rate"),
    (GAS, "Tarif 1\n\n11,90\n\nCent pro kWh\n\nArbeitspreis (netto 10,00)", "net gross unit",
     "10.00 11.90 ct/kWh"),
    (WATER,
     "Jahresgrundpreis\nZähler Q3 4\nZähler Q3 10\n60,00 €\n150,00 €\n4,20 €\n10,50 €\n64,20 "
     "€\n160,50 €", "net gross", "60.00 64.20; 150.00 160.50"),
    (POWER, "Leistungspreis 17,42 €/kWa", "unit", "EUR/kW/year"),
    (GAS, "\tallein\tgemeinsam mit Wasser\n\t\toder Strom\nHausanschluss\t1.480,00 €\t1.090,00 €",
     "sector", "gas; gas"),
    ("Kostenverzeichnis zur Verwaltungskostensatzung des Trinkwasserzweckverbandes Erlenfurt",
     "Einstellung der Wasserlieferung 61,00 €", "kind", "disconnection"),
    ("ErlenGas Komfort", "Arbeitspreis ohne Steuer 10,00 ct/kWh\nCO2-Preis 0,816 ct/kWh",
     "sector printed", "gas net; gas unstated"),
    (GAS,
     "Preise 1)\nArbeitspreis 10,00 ct/kWh\neinschließlich der vom 01.10.2022 an ermäßigten "
     "Umsatzsteuer\nGrundpreis 90,00 €/Jahr", "valid_from", "2025-03-01; 2025-03-01"),
    (GAS,
     "VI.\nEine Ratenzahlung kostet 12,00 €.\nVII.\nDie unter VI. genannten Pauschalen "
     "unterliegen nicht der Umsatzsteuer.", "vat_percent", "0"),
    (WATER, "Systempreis je Jahr\nMenge im Vorjahr\nbis ca. 149 m³ 198,00 €", "valid_from band_to",
     "2025-03-01 149"),
    (GAS, "Bis 10.000 kWh beträgt der Arbeitspreis 10,60 ct/kWh und der Grundpreis 7,00 €/Monat.",
     "band_to", "10000; 10000"),
    (WATER, "Mahnung\n3,00\nohne\n3,00", "net gross", "3.00 3.00"),
    (POWER, "Baukostenzuschuss\n3 x 50 A\t0,00 €\t0,00 €\t0,00 €", "net gross", "0.00 0.00"),
    (GAS,
     "Arbeitspreis ct/kWh Grundpreis €/Jahr\nbis 9.000 kWh 11,20 96,00\nab 9.001 kWh 12,10 -",
     "kind net gross",
     "usage_rate - 11.20; base_charge - 96.00; usage_rate - 12.10"),
    (POWER,
     "Arbeitspreis\nGrundpreis\nct/kWh\n€/Jahr\n20,00\n60,00\n23,80\n71,40\n22,00\n90,00\n"
     "26,18\n107,10",
     "kind net",
     "usage_rate 20.00; base_charge 60.00; usage_rate 22.00; base_charge 90.00"),
    (POWER,
     "Tarif Klein\n\n9,52\n\nEuro Grundpreis pro Monat\n\nnetto 8,00 Euro",
     "kind unit net gross",
     "base_charge EUR/month 8.00 9.52"),
    (GAS,
     "Stufe Klein\n11,90 Cent\npro kWh (10,00 Cent netto)",
     "unit net gross",
     "ct/kWh 10.00 11.90"),
    (POWER,
     "Für Singles\n\n32,10 ct\n\nArbeitspreis pro kWh\n\n10,50 €\n\nGrundpreis pro Monat",
     "kind unit",
     "usage_rate ct/kWh; base_charge EUR/month"),
    (WATER, "Plombe erneuern\n40,00\n7%\n42,80", "net gross", "40.00 42.80"),
    (WATER, "Nachlass je Meter\t-20,00\t-1,40\t-21,40", "net gross", "20.00 21.40"),
    (POWER, "Euro/JahrCent/kWh\nStromsteuer2,050", "unit", "ct/kWh"),
    (HEAT, "Hausanschluss\nbis 20 kW6.300 €", "kind net", "connection 6300"),
    (HEAT, "Messpreis je Monat\nbis Qp 2,5\n€\n10,00\n11,90", "net gross", "10.00 11.90"),
    (HEAT,
     "Arbeitspreis 8,00 ct/kWh 9,52 ct/kWh\ndarüber 7,00 \" 8,33 \"",
     "net gross",
     "8.00 9.52; 7.00 8.33"),
    (GAS,
     "1.1\nHausanschluss\n1.000,00 €\n1.190,00 €\n1.2\nje Meter im Garten\n50,00 €\n59,50 €",
     "unit",
     "EUR; EUR/m"),
    (GAS,
     "Leistung | Preis\n---|---\nHausanschluss | 1.500,00 €\nje Meter im Garten,\nunbefestigt | "
     "40,00 €",
     "unit",
     "EUR; EUR/m"),
    (HEAT,
     "Für jede Mahnung werden 3,00 € erhoben. 9. Haftung Der Lieferant haftet nach dem Gesetz.",
     "kind",
     "dunning"),
    (WATER,
     "Mengenpreis (inkl. 7 % MwSt.): 2,38 €/m³ (bisher 2,00 €/m³)",
     "gross valid_to",
     "2.38 -; 2.00 2025-02-28"),
    (POWER, "Netzentgelt (Cent/kWh netto)6,4105,220", "net", "6.410; 5.220"),
    (POWER,
     "netto brutto\nArbeitspreis ct/kWh 30,00 35,70\nGrundpreis €/Jahr 100,00 119,00\n\n"
     "Enthalten (ct/kWh) Tag Nacht\nKonzessionsabgabe 1,590 0,610",
     "net unit",
     "30.00 ct/kWh; 100.00 EUR/year; 1.590 ct/kWh; 0.610 ct/kWh"),
    (WATER, "Wasserpreis 2,90 €/m³ (2024: 2,60 €)", "unit", "EUR/m3; EUR/m3"),
    (WATER,
     "Ein Zählerwechsel kostet 107,00 Euro brutto, nachts 214,00 Euro.",
     "printed",
     "gross; gross"),
]  # fmt: skip


@pytest.mark.parametrize(("title", "body", "columns", "prices"), CASES)
def test_layout(title, body, columns, prices):
    assert read(title, body, columns) == prices


def test_a_cell_merged_over_bands_is_one_price_for_them_all():
    page = """<!doctype html><h1>Preisblatt Strom</h1><table>
        <tr><th>Verbrauch</th><th>Arbeitspreis ct/kWh</th><th>Grundpreis €/Jahr</th></tr>
        <tr><td>bis 6.000 kWh</td><td rowspan="2">30,17</td><td>120,00</td></tr>
        <tr><td>6.001 - 10.000 kWh</td><td>150,00</td></tr></table>"""
    prices = process_document(page.encode(), "page.html").prices
    found = [(price.kind, price.band_to) for price in prices]
    assert found == [("usage_rate", 10000), ("base_charge", 6000), ("base_charge", 10000)]
