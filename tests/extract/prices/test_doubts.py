"""A right amount under a wrong label."""

import pytest

from support.extraction import POWER, doubts, read

CASES = [
    ("Sperrung - tagsüber - nachts\t50,00 €\t59,50 € nach Aufwand", "collapsed_row"),
    ("Sperrung\t50,00 €\nAußensperrung\t\nEntsperrung\tnach Aufwand\n- tagsüber\t50,00 €",
     "slipped_row"),
    ("Arbeitspreis ct/kWh\n30,00\n35,70\n95,00\n113,05", "labels_lost"),
    ("Grundpreis je Monat\nQ3-44,10 €", "garbled_amount"),
    ("In § 9 wird der Betrag „1,30 €“ durch den Betrag „1,45 €“ ersetzt.", "kind_guessed"),
    ("Hausanschlüsse\nDer Schulchor freute sich über 750 Euro.", "kind_guessed"),
    ("Arbeitspreis 104,00 ct/kWh", "implausible"),
    ("Stromsteuer 2,050 €/Jahr", "levy_not_statutory"),
    ("Mahnung 2,00 €\n\nDie Mahnung wird per Post verschickt.\n\nBesuch 9,00 €", "kind_guessed"),
    ("Entsperrung 50,00 € 59,50 €\nDer Auftrag wird am nächsten Werktag ausgeführt.\n80,00 €\n"
     "95,20 €",
     "labels_lost"),
    ("Hausanschluss\nKontrollgang 60,00 €", "unusual"),
    ("Grundpreis €/Jahr\nStufe 1 8,40", "unusual"),
    ("Für die Sperrung des leeren Hauses berechnen wir jährlich 40,00 €.", "unit_guessed"),
    ("Baustrom\n119,00 €\neinmalig\nfür kleine Baustellen 100,00 € netto", "sides_unjoined"),
    ("Entsperrung 50,00 € 59,50 €\nZweitschrift 5,00 € 5,95 €\nRatenvereinbarung 10,00 €",
     "side_missing"),
    ("Arbeitspreis ct/kWh\n30,00\n28,00", "labels_lost"),
    ("Tarif A\nArbeitspreis 30,00 ct/kWh\ngünstig bis 2.000 kWh.\n\nAb 2.001 kWh gilt Tarif B.",
     "band_unread"),
    ("Für Verträge bis 31.12.2023\nArbeitspreis 30,00 ct/kWh", "date_doubtful"),
    ("Entsperrung 60,00 €\n\nDiese Beträge unterliegen nicht der Umsatzsteuer.", "vat_guessed"),
    ("Hausanschluss\nbis 30 kW 900,00 €\nWärmecheck\nKosten 400,00 €", "kind_guessed"),
]  # fmt: skip


@pytest.mark.parametrize(("body", "code"), CASES)
def test_doubt(body, code):
    assert code in doubts(POWER, body)


def test_an_option_at_cost_in_the_label_is_no_collapse():
    body = "Entsperrung - tagsüber - an Feiertagen nach Aufwand\t50,00 €\t59,50 €"
    assert read(POWER, body, "printed status") == "both checked; at_cost unchecked"
