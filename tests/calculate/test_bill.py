from decimal import Decimal

import pytest

from amtsblatt.model.errors import AmtsblattError
from support.sheets import base, billed, euros, nets, rate, row, said, sheet, tariffs_of, tiers

POWER = sheet("electricity", "2019-01-01", rate("30"), base("120"))


def test_a_calendar_year_names_its_rows():
    result = billed(tariffs_of(POWER), kwh="3500,5")
    assert nets(result) == ["1050.15", "120.00"]
    assert (result.vat, result.gross, result.monthly_instalment) == euros(
        "222.33", "1392.48", "116.04"
    )
    assert [line.price_ids[0] for line in result.lines] == [price.id for price in POWER.prices]
    assert result.lines[0].places == (f"{POWER.notices[0].source}, line 2",)


def test_a_monthly_price_is_shown_in_months():
    monthly = sheet("gas", "2019-01-01", rate("5"), base("7.50", "EUR/month"))
    line = billed(tariffs_of(monthly), kwh=1).lines[1]
    assert (line.quantity, line.unit, line.price, line.net) == (12, "month", 7.5, 90)


def test_a_change_of_vat_splits_the_period_unless_the_last_rate_is_asked_for():
    split = billed(tariffs_of(POWER), 2020, kwh=3660)
    assert nets(split) == ["546.00", "59.67", "552.00", "60.33"]
    assert split.vat_by_rate == {"19": Decimal("115.08"), "16": Decimal("97.97")}
    assert billed(tariffs_of(POWER), 2020, kwh=3660, vat_rule="end").vat == Decimal("194.88")


def test_a_change_of_price_splits_gas_by_degree_days():
    tariffs = tariffs_of(
        sheet("gas", "2018-01-01", rate("5")), sheet("gas", "2019-04-01", rate("10"))
    )
    assert [line.quantity for line in billed(tariffs, kwh=10000).lines] == [4500, 5500]


def test_bands_apply_to_the_consumption_scaled_to_a_year():
    half = billed(tariffs_of(tiers(best="false")), end="2019-06-30", kwh=8000)
    assert half.lines[0].price == Decimal("0.0633")
    assert said(half.assumptions, "16133 kWh a year")


def test_twelve_months_with_a_leap_day_are_one_year():
    tariffs = tariffs_of(tiers(best="false"))
    result = billed(tariffs, start="2019-07-01", end="2020-06-30", kwh=2018)
    assert result.lines[0].price == Decimal("0.0675")


def test_the_sheets_calorific_value_is_an_assumption():
    gas = sheet("gas", "2019-01-01", rate("10"), terms={"calorific_value": "11.0"})
    result = billed(tariffs_of(gas), m3=100, z="0,95")
    assert result.lines[0].quantity == 1045
    assert said(result.assumptions, "Brennwert")


def test_shares_add_up_to_the_gross_and_levies_on_top_are_billed():
    tariffs = tariffs_of(
        sheet(
            "electricity",
            "2019-01-01",
            rate("20", id="p-rate"),
            base("100"),
            row("component", "8", "ct/kWh", component="grid", part_of=["p-rate"]),
            row("component", "2.05", "ct/kWh", component="electricity_tax", conditions=["on_top"]),
        )
    )
    result = billed(tariffs, kwh=1000)
    assert nets(result) == ["200.00", "20.50", "100.00"]
    assert result.shares == {"taxes": 20.5, "grid": 80, "not_itemised": 220, "vat": result.vat}


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"start": "2018-12-31"}, "earliest hold from 2019-01-01"),
        ({"known_on": "2018-06-01"}, "None had been published"),
        ({"end": "2018-01-01"}, "before it starts"),
        ({"kwh": None}, "needs --kwh"),
        ({"m3": 5}, "--m3 does not fit"),
        ({"sector": "gas"}, "only supply prices for electricity"),
        ({"kwh_offpeak": 5}, "no off-peak rate"),
        ({"tariff": "Nacht"}, "no tariff is called 'Nacht'"),
    ],
)
def test_refusals_give_the_reason(given, reason):
    with pytest.raises(AmtsblattError, match=reason):
        billed(tariffs_of(POWER), **{"kwh": 1} | given)


def test_no_bill_after_the_last_day_that_a_sheet_names():
    ended = sheet("gas", "2019-01-01", rate("5", valid_to="2019-09-30"))
    with pytest.raises(AmtsblattError, match="ended on 2019-09-30"):
        billed(tariffs_of(ended), kwh=1)


def test_a_row_under_review_refuses_only_the_bills_that_need_it():
    tariffs = tariffs_of(tiers(best="false", status="review"))
    assert billed(tariffs, kwh=1000).net == 117
    with pytest.raises(AmtsblattError, match=r"under review.*amtsblatt review"):
        billed(tariffs, kwh=60000)


def test_documents_that_disagree_are_refused_unless_one_is_the_later():
    def both(*published):
        return tariffs_of(
            *(
                sheet("gas", "2019-01-01", rate(net), published_on=day)
                for net, day in zip("56", published, strict=True)
            )
        )

    with pytest.raises(AmtsblattError, match="disagree"):
        billed(both(None, None), kwh=100)
    corrected = billed(both("2018-11-01", "2018-12-01"), kwh=100)
    assert corrected.net == 6
    assert said(corrected.warnings, "later publication")


def test_warnings_about_what_may_be_missing():
    assert billed(tariffs_of(POWER), kwh=1).warnings == ()
    assert said(billed(tariffs_of(POWER), 2022, kwh=1).warnings, "are old")
    assert said(billed(tariffs_of(POWER), 2090, kwh=1).warnings, "VAT rates are known")
    successor = sheet("electricity", "2023-01-01", rate("33"), replaces="2019-01-01")
    assert billed(tariffs_of(POWER, successor), 2022, kwh=1).warnings == ()
    later = sheet("electricity", "2021-01-01", rate("33"), replaces="2019-07-01")
    assert said(billed(tariffs_of(POWER, later), kwh=1).warnings, "version of 2019-07-01")
    assert said(billed(tariffs_of(sheet("gas", None, rate("5"))), kwh=1).warnings, "no date")


def test_a_sheet_that_names_no_sector_is_used_with_a_warning():
    tariffs = tariffs_of(sheet("gas", "2019-01-01", rate("5", sector=None), base("9", sector=None)))
    result = billed(tariffs, sector="gas", kwh=100)
    assert result.net == 14
    assert said(result.warnings, "which sector")
