from datetime import date
from decimal import Decimal

from amtsblatt.calculate.compare import compare
from amtsblatt.calculate.overview import overview
from amtsblatt.calculate.requests import BillRequest
from support.sheets import base, rate, sheet, tariffs_of

TARIFFS = tariffs_of(
    sheet("gas", "2018-01-01", rate("5"), base("100")),
    sheet("gas", "2019-01-01", rate("7"), base("100")),
    sheet("gas", "2019-01-01", rate("6"), base("100"), utility="Gaswerk Birkenau"),
)
REQUEST = BillRequest(sector="gas", start=date(2020, 1, 1), end=date(2020, 1, 1), kwh=Decimal(1000))


def compared(utilities=(), years=()):
    rows = compare(TARIFFS, REQUEST, utilities, years)
    return [(row.year, row.utility[:3], row.bill and row.bill.net) for row in rows]


def test_across_utilities_the_cheapest_comes_first():
    assert compared() == [(2019, "Gas", 160), (2019, "Sta", 170)]


def test_across_years():
    assert compared(["erlen"]) == [(2018, "Sta", 150), (2019, "Sta", 170)]


def test_a_utility_without_prices_is_listed_last():
    assert compared(years=[2018]) == [(2018, "Sta", 150), (2018, "Gas", None)]


def test_the_overview_ends_a_period_where_the_next_begins():
    periods = [(str(p.start), str(p.end)) for p in overview(TARIFFS, utility="erlen")]
    assert periods == [("2018-01-01", "2018-12-31"), ("2019-01-01", "None")]
