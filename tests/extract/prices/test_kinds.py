"""What a price is charged for."""

import pytest

from support.extraction import GAS, HEAT, POWER, SEWAGE, WATER, doubts, read

CASES = [
    (POWER, "Vergebliche Sperrung 30,00 €", "failed_visit"),
    (POWER, "Sperrung des Hausanschlusses 30,00 €", "disconnection"),
    (POWER, "Ankündigung der Sperrung 4,00 €", "dunning"),
    (POWER, "Hausanschluss inkl. Inbetriebsetzung 1.400,00 €", "connection"),
    (POWER, "Arbeitspreis inkl. Netz, Steuern, Umlagen 30,10 ct/kWh", "usage_rate"),
    (POWER, "Wiederherstelung 61,00 €\nBaukostenzuscbuss 40,00 €/kW",
     "reconnection; construction_contribution"),
    (POWER, "Grundpreis für zusätzliche Zähler 18,00 €/Jahr", "meter_charge"),
    (POWER, "Straßenbeleuchtung 21,30 ct/kWh", "usage_rate"),
    (POWER, "Hausanschluss\nGrundpreis 1.450,00 €", "connection"),
    (WATER, "Standrohre\nGrundpreis 20,00 €/Monat", "temporary_connection"),
    (GAS, "1. Vergütung für Eigenleistung\nGraben je Meter 14,00 €", "discount"),
    (GAS, "Mehrlänge je Meter -14,00 €", "discount"),
    (POWER, "Entsperrung tagsüber 50,00 €\nnach 18 Uhr 90,00 €", "reconnection; reconnection"),
    (POWER, "Kunde wurde nicht\nangetroffen 31,00 €", "failed_visit"),
    (POWER, "Wir berechnen:\n- 4,00 € für eine Mahnung\n- 44,00 € für das Sperren",
     "dunning; disconnection"),
    (GAS, "Im Arbeitspreis stecken 0,55 ct/kWh Energiesteuer und 0,22 ct/kWh Konzessionsabgabe.",
     "component; component"),
    (GAS, "Der Grundpreis steigt wegen höherer Netzentgelte von jährlich 90,00 auf 96,00 Euro.",
     "base_charge; base_charge"),
    (SEWAGE, "Grundgebühr 6,00 €/Monat\nRegenwasser 0,40 €/m² und Jahr", "base_charge; usage_rate"),
    (HEAT, "Arbeitspreis 98,00 €/MWh\nCO2-Preis 9,00 €/MWh", "usage_rate; usage_rate"),
    (POWER, "Mahnung: 2,00 € Einstellung der Lieferung, falls nötig: 40,00 € Zweitschrift: 5,00 €",
     "dunning; disconnection; extra_bill"),
    (WATER, "Ist kein Anschlussbeitrag gezahlt, beträgt die Mengengebühr 3,10 €/m³.", "usage_rate"),
    (GAS, "Wer den Graben selbst aushebt, bekommt 30 Euro pro Meter gutgeschrieben.", "discount"),
    (HEAT, "Öffnen der Übergabestation nach einer Sperre 80,00 €", "reconnection"),
    (HEAT, "Im Arbeitspreis sind CO2-Kosten von 0,912 ct/kWh schon enthalten.", "component"),
    (POWER,
     "Tarif Klein\n\n33,32 ct/kWh\nArbeitspreis\n(netto 28,00 ct/kWh)\n\n11,90 €/Monat\n"
     "Grundpreis\n(netto 10,00 €/Monat)", "usage_rate; base_charge"),
    (POWER,
     "Baustrom\n\nSie brauchen schon Strom, obwohl Ihr Hausanschluss noch gar nicht fertig "
     "ist?\n\nAnklemmen bis 63 A 150,00 €", "temporary_connection"),
    (POWER,
     "Ebene      Leistungspreis  Arbeitspreis\n              €/kW/a          ct/kWh\nMittel    "
     "     14,00            4,10\nNieder         19,00            5,20",
     "capacity_charge; usage_rate; capacity_charge; usage_rate"),
    (POWER, "Sperrung 40,00 €\nMahnung per Briefnach Aufwand", "disconnection; dunning"),
    (WATER, "Für die Inbetriebsetzung mit Setzen des Zählers zahlt der Kunde 64,00 €.",
     "commissioning"),
    (HEAT, "Hausanschluss\nenthält Abzweig und Absperrungen\nbis 20 kW 5.900,00 €", "connection"),
    (GAS,
     "Im Arbeitspreis sind 0,55 Cent/kWh Erdgassteuer sowie eine Abgabe von 0,22 Cent/kWh "
     "enthalten.", "component; component"),
    (WATER,
     "Die Grundgebühr fällt für jedes Grundstück an. Sie beträgt im Monat bei Zählern\nbis 4 "
     "m³/h 6,10 €",
     "base_charge"),
    (POWER,
     "Baustrom\n\nPauschalen (Anfahren, Zähler setzen und Abbauen):\nbis 63 A 170,00 €",
     "temporary_connection"),
    (POWER,
     "1. Baukostenzuschuss\nEr richtet sich nach der Hausanschlusssicherung:\n3 x 80 A 910,00 €",
     "construction_contribution"),
    (GAS, "Der Arbeitspreis verringert sich um 0,90 Cent auf 10,40 Cent je kWh.", "usage_rate"),
    (GAS,
     "Für den Graben vergüten wir 14,00 € je Meter, für die Kernbohrung 70,00 €.",
     "discount; discount"),
    (HEAT, "Wer selbst gräbt, bekommt 45 Euro pro Meter zurück.", "discount"),
    (SEWAGE, "Die Schmutzwassergebühr geht um 9 Cent auf 2,60 €/m³ zurück.", "usage_rate"),
    (HEAT,
     "Es gilt ein Arbeitspreis von 8,4 Cent je kWh und monatlich 31 Euro Grundpreis.",
     "usage_rate; base_charge"),
    (POWER, "Der Kunde wird zum Termin nicht\nangetroffen 33,00 €", "failed_visit"),
    (SEWAGE,
     "Der Beitragssatz beträgt 7,10 €/m². Für Schmutzwasser allein sind es 4,90 €/m².",
     "construction_contribution; construction_contribution"),
    (POWER, "Wir erinnern Sie per Brief. Dafür stellen wir 1,70 Euro in Rechnung.", "dunning"),
    (POWER,
     "Die Netzkosten sind gefallen. Künftig kostet die Kilowattstunde 31,20 Cent.",
     "usage_rate"),
    (GAS,
     "Mahnung 2,00 €\nÖffnung des gesperrten Zählers 71,00 €\nUmlegung nach Aufwand",
     "dunning; reconnection; connection"),
    (POWER,
     "Im Preis sind enthalten (ct/kWh): Stromsteuer 2,050; Konzessionsabgabe 1,320.",
     "component; component"),
    (POWER, "Verrechnungspreise (Euro/Jahr)\nWechselstromzähler 16,00", "meter_charge"),
    (WATER, "Bauwasser\nEinfamilienhaus, bis zum Einzug 85,00 €", "temporary_connection"),
    (GAS, "Entsperrung einschl.\nGebrauchsfähigkeitsprüfung\n88,00 €", "reconnection"),
    (GAS,
     "Vom Arbeitspreis entfallen 0,55 ct/kWh auf die Energiesteuer, 0,22 ct/kWh auf die "
     "Konzessionsabgabe.",
     "component; component"),
    (WATER,
     "Legen wir zugleich Gas in den Graben, vermindert sich der Grundbetrag um 300,00 €.",
     "discount"),
    (POWER,
     "Der Grundpreis deckt einen Zähler ab. Für ein Messsystem kommen jährlich 50,00 € hinzu.",
     "meter_charge"),
    (POWER,
     "Arbeitspreis 24,00 ct/kWh\nBestandteile\nStromsteuer 2,05 ct/kWh\nIn Mittelspannung:\n"
     "Arbeitspreis 23,50 ct/kWh",
     "usage_rate; component; usage_rate"),
]  # fmt: skip


@pytest.mark.parametrize(("title", "body", "kinds"), CASES)
def test_kind(title, body, kinds):
    assert read(title, body, "kind") == kinds


def test_a_breakdown_reuses_the_names_of_the_prices():
    body = (
        "Arbeitspreis 30,00 35,70 ct/kWh\nGrundpreis 100,00 119,00 €/Jahr\n"
        "In den Nettopreis fließen ein:\nArbeitspreis 8,00 ct/kWh\nGrundpreis 60,00 €/Jahr"
    )
    assert read(POWER, body, "kind") == "usage_rate; base_charge; component; component"


def test_on_a_grid_operators_sheet_grid_fees_are_the_prices():
    body = "Arbeitspreis 7,10 ct/kWh\nEntgelte für Netznutzung im Ort\nGrundpreis 60,00 €/Jahr"
    found = read("Netzentgelte Strom", body, "kind conditions")
    assert found == "usage_rate grid_fee; base_charge grid_fee"


def test_an_unknown_label_is_doubted_and_not_given_its_neighbours_kind():
    body = "Mahnung 2,00 €\nGeburtstagskarte 3,00 €"
    assert read(POWER, body, "kind status") == "dunning unchecked; other review"
    assert doubts(POWER, body) == ["kind_guessed"]
