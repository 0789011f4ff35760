import pytest

from amtsblatt.german.sentences import sentences


@pytest.mark.parametrize("case", [str, str.upper])
def test_dates_and_abbreviations_end_no_sentence(case):
    first, second = "Ab 1. Mai gilt gem. Ziff. 2.1. Satz 2 z. B. der Preis vom 01.05.2031.", "Gut."
    found = list(sentences(case(f"{first} {second}")))
    assert found == [(0, case(first)), (len(first) + 1, case(second))]
