"""Figures from published invoices and sheets, as far as they follow our rounding.

The invoices are the XRechnung test cases 03.01a, 03.04a and 03.05a of KoSIT, and bills whose
issuers published them. Where the invoice is a cent above half-up rounding, the test says so.
"""

from datetime import date
from decimal import Decimal

import pytest

from amtsblatt.calculate.interest import years_between
from amtsblatt.calculate.results import to_cent
from support.sheets import base, billed, capped, euros, nets, rate, row, sheet, tariffs_of, tiers


@pytest.mark.parametrize(("kwh", "cap_bites"), [(200, True), (273, True), (274, False)])
def test_the_durchschnittshoechstpreis_bites_up_to_its_break_even(kwh, cap_bites):
    kinds = [line.kind for line in billed(tariffs_of(capped()), kwh=kwh).lines]
    assert kinds == [
        *(["price_cap"] if cap_bites else ["usage_rate", "base_charge"]),
        "meter_charge",
    ]


def test_the_meter_comes_on_top_of_the_cap():
    assert nets(billed(tariffs_of(capped()), kwh=200)) == ["91.08", "25.76"]


@pytest.mark.parametrize("top", [{}, {"band_from": None, "conditions": ["average_price"]}])
@pytest.mark.parametrize(("kwh", "net"), [(1000, "117.00"), (20000, "1401.84"), (60000, "3960.00")])
def test_the_average_price_is_a_floor_and_no_candidate(top, kwh, net):
    assert billed(tariffs_of(tiers(**top)), kwh=kwh).net == Decimal(net)


@pytest.mark.parametrize(
    ("sector", "prices", "start", "end", "used", "lines"),
    [
        ("electricity", ("21.85", "37.32"), "2018-05-01", "2018-12-31", 935, "204.30 25.05"),
        ("electricity", ("21.85", "37.32"), "2019-01-01", "2019-01-31", 119, "26.00 3.17"),
        ("gas", ("4.05", "105.05"), "2018-05-01", "2018-07-03", 328, "13.28 18.42"),
        ("gas", ("4.05", "105.05"), "2018-07-04", "2018-12-31", 3875, "156.94 52.09"),
        ("water", ("186", "72.00"), "2018-05-01", "2018-12-31", 25, "46.50 48.33"),
        ("water", ("186", "72.00"), "2019-01-01", "2019-01-31", 4, "7.44 6.12"),
        ("gas", ("3.60", "120"), "2005-01-27", "2005-06-30", 8741, "314.68 50.96"),
        ("gas", ("4.08", "120"), "2005-07-01", "2005-12-31", 17322, "706.74 60.49"),
        ("gas", ("4.46", "120"), "2006-01-01", "2006-01-28", 3965, "176.84 9.21"),
    ],
)
def test_lines_of_invoices(sector, prices, start, end, used, lines):
    unit, quantity = ("ct/m3", "m3") if sector == "water" else ("ct/kWh", "kwh")
    tariffs = tariffs_of(sheet(sector, start, rate(prices[0], unit), base(prices[1])))
    assert nets(billed(tariffs, start=start, end=end, **{quantity: used})) == lines.split()


def test_levies_on_a_large_quantity():
    on_top = [rate(net, conditions=["on_top"], label=net) for net in ("1.146", "0.03", "0.55")]
    result = billed(
        tariffs_of(sheet("gas", "2016-01-01", rate("2.58"), *on_top)), 2016, kwh="804878,94"
    )
    assert nets(result) == ["20765.88", "9223.91", "241.46", "4426.83"]  # printed: .92 and .47


def test_a_month_of_a_leap_year_with_demand():
    rows = (rate("6.1232374"), base("386.52"))
    tariffs = tariffs_of(sheet("electricity", "2016-01-01", *rows))
    assert nets(billed(tariffs, 2016, end="2016-01-31", kwh=616290)) == ["37736.90", "32.74"]


@pytest.mark.parametrize(
    ("sector", "year", "net", "vat"),
    [
        ("electricity", 2015, "325.79", "61.90"),
        ("gas", 2015, "913.35", "173.54"),
        ("water", 2015, "239.40", "16.76"),
        ("wastewater", 2015, "209.44", "0"),
        ("gas", 2005, "1318.92", "211.03"),
        ("gas", 2016, "35156.82", "6679.80"),
    ],
)
def test_vat_of_invoices(sector, year, net, vat):
    unit, quantity = ("EUR/m3", "m3") if "water" in sector else ("EUR/kWh", "kwh")
    tariffs = tariffs_of(sheet(sector, None, row("usage_rate", net, unit)))
    result = billed(tariffs, year, **{quantity: 1})
    assert (result.net, result.vat) == euros(net, vat)


def test_gas_from_cubic_metres():
    tariffs = tariffs_of(sheet("gas", None, rate("5")))
    result = billed(tariffs, m3=1874, z="0.9427", calorific_value="11.316")
    assert result.lines[0].quantity == 19991


@pytest.mark.parametrize(
    ("day_count", "owed"), [("act/act", "248.19"), ("act/365", "248.63"), ("30/360", "250.00")]
)
def test_day_counts(day_count, owed):
    years = years_between(date(2011, 11, 19), date(2012, 3, 19), day_count)
    assert to_cent(Decimal(750) * years.numerator / years.denominator) == Decimal(owed)
