"""Whether a lone amount is net, gross or free of VAT."""

import pytest

from support.extraction import POWER, read

CASES = [
    ("Entsperrung 50,00 €\nAlle Preise verstehen sich zuzüglich Umsatzsteuer.",
     "net 50.00 59.50 19"),
    ("Entsperrung 59,50 €\nIn den Preisen ist die Umsatzsteuer enthalten.", "gross 50.00 59.50 19"),
    ("Entsperrung 53,55 €", "unstated - 53.55 19"),
    ("Entsperrung 50,00 €", "unstated 50.00 - 19"),
    ("Sperrung 50,00 €*\n* unterliegt nicht der Umsatzsteuer", "both 50.00 50.00 0"),
    ("Sperrung 50,00 € (1)\nAlle Preise inkl. MwSt.\n(1) umsatzsteuerfrei", "both 50.00 50.00 0"),
    ("Sperrung\t50,00 €<sup>a</sup>\n\n<sup>a</sup> umsatzsteuerfrei", "both 50.00 50.00 0"),
    ("Sperrung 50,00 € (brutto = netto)", "both 50.00 50.00 0"),
    ("Eine Mahnung kostet 2,00 €. Diese Kosten unterliegen nicht der Umsatzsteuer.",
     "both 2.00 2.00 0"),
    ("\tEndbetrag\tdarin USt.\nZweitschrift\t11,90 €\t1,90 €", "gross 10.00 11.90 19"),
    ("Entsperrung 59,50 €\nEs gelten die Nettopreise. Alle Preise enthalten die Umsatzsteuer.",
     "gross 50.00 59.50 19"),
    ("4. Zahlung\n4.1 Die Ratenzahlung kostet 10,00 €.\n5. Steuer\nAuf die Beträge nach Ziffer "
     "3 bis 4 fällt keine Umsatzsteuer an.", "both 10.00 10.00 0"),
    ("2. Zahlung\n2.1 Die Ratenzahlung kostet netto 10,00 €.\n5. Steuer\nAuf die Beträge nach "
     "Ziffer 3 bis 4 fällt keine Umsatzsteuer an.", "net 10.00 11.90 19"),
    ("Entsperrung 50,00 € 59,50 €\nRatenzahlung (ohne Umsatzsteuer) 10,00 €",
     "both 50.00 59.50 19; both 10.00 10.00 0"),
    ("Ratenzahlung 10,00 €1\n\n1 Der Betrag unterliegt nicht der Umsatzsteuer.",
     "both 10.00 10.00 0"),
    ("Mahnung 3,50 € (x)\n\nMit (x) versehene Beträge sind nicht steuerbar.", "both 3.50 3.50 0"),
    ("Entsperrung 59,50 € einschließlich Steuer", "gross 50.00 59.50 19"),
    ("Zweitschrift 5,00 €\n\nUmsatzsteuer fällt auf keines der Entgelte an.", "both 5.00 5.00 0"),
    ("Ratenvereinbarung 1\n12,00 €\n\n1 nicht umsatzsteuerpflichtig", "both 12.00 12.00 0"),
    ("Entsperrung 59,50 €\n\nAuf Beträge mit * fällt keine Umsatzsteuer an. Die übrigen "
     "verstehen sich einschließlich Umsatzsteuer.",
     "gross 50.00 59.50 19"),
    ("Zweitschrift 5,00 €*\n\n* Diese Leistung ist von der Umsatzsteuer ausgenommen.",
     "both 5.00 5.00 0"),
]  # fmt: skip


@pytest.mark.parametrize(("body", "price"), CASES)
def test_side(body, price):
    assert read(POWER, body, "printed net gross vat_percent") == price


def test_one_word_before_a_row_speaks_for_all_its_amounts():
    body = "Haushalt Gewerbe\nArbeitspreis ct/kWh netto 30,00 33,00"
    assert read(POWER, body, "printed groups") == "net household; net commercial"


def test_the_rate_of_water_does_not_pass_to_wastewater():
    body = "Wassergebühr 2,00 €/m³\nSchmutzwassergebühr 3,00 €/m³\nWasserpreise zzgl. 7 % MwSt."
    found = read("Gebühren für Wasser und Abwasser", body, "sector vat_percent")
    assert found == "water 7; wastewater 0"
