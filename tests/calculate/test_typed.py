from datetime import date
from decimal import Decimal

import pytest

from amtsblatt.calculate.typed import parse_date, parse_number
from amtsblatt.model.errors import AmtsblattError


@pytest.mark.parametrize("text", ["3500,5", "3500.5", "3.500,50", "3,500.5", "3 500,5", "3500,500"])
def test_numbers_as_people_type_them(text):
    assert parse_number(text) == Decimal("3500.5")


@pytest.mark.parametrize("text", ["3.500", "3,500", "-5", "", "1e3", "nan", "1.2.3", "35 kWh"])
def test_what_is_no_clear_number_is_refused(text):
    with pytest.raises(AmtsblattError):
        parse_number(text)


def test_what_lifts_the_doubt():
    assert parse_number("11,316", small=True) == Decimal("11.316")
    assert parse_number("0,943") == Decimal("0.943")
    assert parse_number("3.500", decimal_mark=",") == 3500
    assert parse_number("3,500", decimal_mark=",") == Decimal("3.5")


@pytest.mark.parametrize("text", ["2019-02-01", "01.02.2019", "1.2.2019", "2019-02-01 00:00:00"])
def test_dates(text):
    assert parse_date(text) == date(2019, 2, 1)


@pytest.mark.parametrize("text", ["01/02/2019", "01.02.19", "30.02.2019", "2019"])
def test_what_is_no_clear_date_is_refused(text):
    with pytest.raises(AmtsblattError, match=text):
        parse_date(text)
