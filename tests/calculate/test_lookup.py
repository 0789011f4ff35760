import pytest

from amtsblatt.calculate.lookup import described, find_utility, matching
from amtsblatt.model.errors import AmtsblattError
from support.sheets import rate, sheet, tariffs_of

NAMES = ["Drehstromzähler", "Drehstromzähler mit Wandler", "Q3=10", "Q3=100", "Stufe I", "Stufe II"]
TARIFFS = tariffs_of(
    sheet("gas", None, rate("5"), utility="Stadtwerke Mühlau"),
    sheet("heat", None, rate("5"), utility="Stadtwerke Erlenfurt"),
    sheet("heat", None, rate("5"), utility="EVB GmbH", source="birkenau.pdf"),
)


@pytest.mark.parametrize(
    ("text", "found"),
    [("drehstromzaehler", [0]), ("dreh", [0, 1]), ("Q3/10", [2]), ("Q3/1", []), ("Stufe I", [4])],
)
def test_an_exact_name_wins(text, found):
    assert matching(text, NAMES, str) == [NAMES[at] for at in found]


def test_a_utility_by_part_of_its_name_by_its_sector_or_by_its_file():
    assert find_utility(TARIFFS, "muehl") == "Stadtwerke Mühlau"
    assert find_utility(TARIFFS, None, "gas") == "Stadtwerke Mühlau"
    assert find_utility(TARIFFS, "birkenau") == "EVB GmbH"


def test_a_named_utility_goes_before_a_file_that_names_none():
    nameless = sheet("gas", None, rate("5"), utility="", source="mühlau.pdf")
    named = sheet("gas", None, rate("5"), utility="Stadtwerke Mühlau")
    assert find_utility(tariffs_of(nameless, named), "mühlau") == "Stadtwerke Mühlau"


@pytest.mark.parametrize("text", ["stadtwerke", "nirgends", None])
def test_a_refusal_lists_the_choices(text):
    with pytest.raises(AmtsblattError, match="Stadtwerke Erlenfurt; Stadtwerke Mühlau"):
        find_utility(TARIFFS, text)


def test_long_choices_show_where_they_differ():
    filler = "für Grundstücke am öffentlichen Kanal " * 3
    rows = [rate("2", label=f"{filler}{word} Beitrag {filler}") for word in ("mit", "ohne")]
    choices = described(tariffs_of(sheet("gas", None, *rows)).timelines[0].versions[0].charges)
    assert "mit Beitrag" in choices
    assert "ohne Beitrag" in choices
