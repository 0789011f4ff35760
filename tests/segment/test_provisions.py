import pytest

from amtsblatt.segment.provisions import provision_of
from support.notices import only_segment

AMENDMENT = "Satzung zur Änderung der Wassergebührensatzung|Artikel 1|"


@pytest.mark.parametrize(
    ("text", "provisions"),
    [
        (
            "Wassergebührensatzung|§ 1 Gebühr|(1) Sie ist 2 €.|(2) Nach § 3 Abs. 4 sind es 3 €.|"
            "§ 1a|a) klein 4 €|Anlage 1|Zähler 5 €",
            ["§ 1 Abs. 1", "§ 1 Abs. 2", "§ 1a", "Anlage 1"],
        ),
        (
            AMENDMENT + "§ 4 wird wie folgt geändert:|1. Abs. 1 erhält folgende Fassung:|"
            "„(1) Sie ist 2 €.“|2. Absatz 3 wird wie folgt gefasst:|„(1) Sie ist 3 €.“",
            ["§ 4 Abs. 1", "§ 4 Abs. 3"],
        ),
        (
            AMENDMENT + "§ 4 erhält folgende Fassung:|„§ 4 Gebühr|(1) Sie ist 2 €.|(2) Oder 3 €.“|"
            "Artikel 2|In § 7 Abs. 2 Satz 1 wird „4 €“ durch „5 €“ ersetzt.",
            ["§ 4 Abs. 1", "§ 4 Abs. 2", "§ 7 Abs. 2"],
        ),
        (
            AMENDMENT + "§ 4 Abs. 1 und 2 erhalten folgende Fassung:|(1) Je m³ 2 €|(2) Je Jahr 3 €",
            ["§ 4 Abs. 1", "§ 4 Abs. 2"],
        ),
        (
            AMENDMENT + "Nach § 4 wird folgender § 4a eingefügt:|Der Zähler kostet 2 €.",
            ["§ 4a"],
        ),
        (
            "Satzung zur Änderung der Wassergebührensatzung|§ 1|"
            "§ 9 Abs. 2 der Satzung vom 02.05.2019 erhält folgende Fassung:|Je m³ 2 €",
            ["§ 9 Abs. 2"],
        ),
        (AMENDMENT + "Zu § 8|Absatz 2 wird wie folgt geändert:|Je m³ 2 €", ["§ 8 Abs. 2"]),
        ("Preisblatt Wasser|§ 1|Je m³ 2 €", [""]),
    ],
)
@pytest.mark.parametrize("case", [str, str.upper])
def test_each_amount_has_its_provision(text, provisions, case):
    segment = only_segment(case(text).replace("|", "\n\n"))
    provision = provision_of(segment)
    priced = [index for index, block in enumerate(segment.blocks) if "€" in block.text]
    assert [provision(index) for index in priced] == provisions
