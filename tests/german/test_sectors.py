import pytest

from amtsblatt.german.sectors import implied_sectors, named_sectors, trades_of


@pytest.mark.parametrize(
    ("text", "sectors"),
    [
        ("Erdgas und Strom", "gas electricity"),
        ("Strom-, Gas- und Wasserzähler", "electricity gas water"),
        ("Gastarife", "gas"),
        ("Abwassergebühr", "wastewater"),
        ("Trink- und Abwasser", "water wastewater"),
        ("Wärmestrom für die Wärmepumpe", "electricity"),
        ("AVBFernwärmeV", "heat"),
        ("Messstellenbetrieb Gas", "gas"),
        ("Strompreise der Gas- und Wasserwerke Kleinfelde", "electricity"),
        ("Gaspreise der Energie- und Wasserversorgung Kleinfelde GmbH", "gas"),
        ("Preisblatt Strom der Netze Kleinfelde GmbH", "electricity"),
        ("Preisblatt Strom Stadtwerke Kleinfelde GmbH", "electricity"),
        ("Wasser- und Abwasserzweckverband Kleinfelde", ""),
        ("Kochen und Warmwasser", ""),
        ("Gas bei Verlegung mit dem Wasser- oder Stromanschluss", "gas"),
        ("Gaststätte in der Langen Gasse", ""),
        ("Umlage nach dem Kraft-Wärme-Kopplungsgesetz", ""),
    ],
)
@pytest.mark.parametrize("case", [str, str.upper])
def test_named_sectors(text, sectors, case):
    assert named_sectors(case(text)) == tuple(sectors.split())


def test_the_water_meter_only_measures_a_wastewater_fee():
    assert named_sectors("Wasserzähler Q3 4", within=["wastewater"]) == ()
    assert named_sectors("Wasserzähler Q3 4", within=["wastewater", "water"]) == ("water",)


def test_a_kind_of_meter_or_a_company_implies_a_sector():
    assert implied_sectors("Zweitarifzähler") == ["electricity"]
    assert trades_of("Wasserwerk Kleinfelde") == {"water"}
