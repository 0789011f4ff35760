from datetime import date
from decimal import Decimal

import pytest

from amtsblatt.statutory import VAT_RATES, vat_percent
from amtsblatt.statutory.vat import vat_series_of_printed


@pytest.mark.parametrize(
    ("sector", "day", "kind", "percent"),
    [
        ("electricity", "2006-12-31", None, 16),
        ("electricity", "2020-07-01", None, 16),
        ("electricity", "2023-01-01", None, 19),
        ("gas", "2022-09-30", None, 19),
        ("gas", "2022-10-01", "connection", 7),
        ("gas", "2022-10-01", "reconnection", 19),
        ("heat", "2024-03-31", None, 7),
        ("heat", "2024-04-01", None, 19),
        ("water", "2020-12-31", None, 5),
        ("wastewater", "2020-12-31", None, 0),
        (None, "2040-01-01", None, 19),
    ],
)
def test_rate_on_a_day(sector, day, kind, percent):
    assert vat_percent(sector, date.fromisoformat(day), kind) == percent


def test_all_rates():
    assert VAT_RATES == (5, 7, 15, 16, 19)


@pytest.mark.parametrize(("printed", "in_late_2020"), [(19, 16), (7, 5)])
def test_a_water_service_follows_the_rate_that_it_was_printed_with(printed, in_late_2020):
    law = vat_series_of_printed("water", "reconnection", Decimal(printed), date(2019, 1, 1))
    assert law.on(date(2020, 8, 1)).value == in_late_2020
