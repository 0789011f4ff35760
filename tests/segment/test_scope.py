import pytest

from support.notices import only_segment


@pytest.mark.parametrize(
    ("text", "sectors"),
    [
        ("Preisblatt Gas\n\nWir liefern auch Strom.\n\nGrundpreis 9,00 €", "gas"),
        ("Strom | Gas | Wasser\n\nPreise\n\nArbeitspreis für Erdgas 9,10 ct/kWh", "gas"),
        ("Preisblatt der Gas- und Wasserwerke Aue\n\nHT Arbeitspreis 31,10 ct/kWh", "electricity"),
        ("Gebühren\n\nTrinkwasser\n\nje m³ 2,10 €\n\nAbwasser\n\nje m³ 3,10 €", "water wastewater"),
        ("Wassergebühr 2,10 €\n\nSchmutzwassergebühr 3,10 €", "water wastewater"),
        (
            "Die Gebühr für Abwasser richtet sich nach dem Zähler:\n\n"
            "Wasserzähler Q3 4\t9,00 €\nWasserzähler Q3 10\t19,00 €",
            "wastewater",
        ),
        ("Wärmepreis 12,10 ct/kWh\n\nErdgas\n\n3,90\n\nHeizwasser 9,00 €", "heat"),
        ("Arbeitspreis 9,10 ct/kWh\n\nDer Brennwert steht auf der Rechnung.", "gas"),
        (
            "Entgelte\n\nA. Wasser (mit 7 % USt)\n\nm³ 2,10 €\n\nB. Abwasser\n\nm³ 3,10 €",
            "water wastewater",
        ),
        (
            "Wasserzins 2,10 €\n\nKanalgebühr Abwasser 3,10 €\n\nRegenwasser 0,30 €",
            "water wastewater",
        ),
        ("Mahnung 2,00 €\n\nSperrung 45,00 €", ""),
    ],
)
def test_sectors(text, sectors):
    assert only_segment(text).notice.sector == tuple(sectors.split())


@pytest.mark.parametrize(
    ("title", "form"),
    [
        ("Preisblatt zu den Ergänzenden Bedingungen zur AVBWasserV", "price_sheet"),
        ("Ergänzende Bestimmungen zur AVBWasserV", "terms"),
        ("Wassergebührensatzung", "statute"),
        ("Wassergebührensatzung in der Fassung der 3. Änderungssatzung", "statute"),
        ("Dritte Satzung zur Änderung der Wassergebührensatzung", "amendment"),
        ("III. Nachtrag zur Wassergebührensatzung", "amendment"),
        ("Änderung der Wasserpreise", "price_sheet"),
    ],
)
def test_forms(title, form):
    assert only_segment(f"{title}\n\n§ 1\n\nDer Wasserpreis ist 2,10 €.").notice.form == form
