import pytest

from amtsblatt.normalize import unify_utilities
from amtsblatt.normalize.utilities import usual_spellings
from support.sheets import joined, rate, sheet

NAME = "Stadtwerke Erlenstetten GmbH"


@pytest.mark.parametrize(
    "spelling",
    ["STADTWERKE ERLENSTETEN GMBH", "Stadtwerke Erlenstetten", "Stadtwerke Erlnstetten GmbH (SWE)"],
)
def test_spellings_of_one_utility(spelling):
    for names in ([NAME, NAME, spelling], [spelling, NAME, NAME]):
        assert usual_spellings(names)[spelling] == NAME


@pytest.mark.parametrize(
    "other",
    ["Stadtwerke Ellenstätten GmbH", "Stadtwerke Erlenstetten Netz GmbH", "Gaswerk Erlenstetten"],
)
def test_other_utilities_stay_apart(other):
    assert usual_spellings([NAME, other])[other] == other


def test_rows_take_the_usual_name_and_keep_it():
    sheets = [sheet("gas", "2019-01-01", rate("5"), utility=n) for n in (NAME.upper(), NAME)]
    unified = unify_utilities(joined(*sheets))
    assert {row.utility for row in unified.notices + unified.prices} == {NAME}
    assert unify_utilities(unified) == unified


@pytest.mark.parametrize(("other", "notes"), [(NAME.upper(), 0), (NAME.replace("tt", "t"), 1)])
def test_a_slip_is_noted_but_another_case_is_not(other, notes):
    sheets = [sheet("gas", "2019-01-01", rate("5"), utility=name) for name in (NAME, other)]
    assert [f.code for f in unify_utilities(joined(*sheets)).findings] == [
        "utility_respelt"
    ] * notes
