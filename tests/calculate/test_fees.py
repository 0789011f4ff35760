from datetime import date
from decimal import Decimal

import pytest

from amtsblatt.calculate.fees import fees
from amtsblatt.model.errors import AmtsblattError
from support.sheets import row, sheet, tariffs_of

TARIFFS = tariffs_of(
    sheet(
        "gas",
        "2019-01-01",
        row("dunning", "3", vat_percent=0),
        row("disconnection", "40", status="review"),
        row("reconnection", "12.61", gross="15.00", printed="gross", vat_percent=19),
        row("reconnection", None, conditions=["out_of_hours"]),
        ordinance=["GasGVV"],
    ),
    sheet("gas", "2019-06-01", row("dunning", "5", vat_percent=0), ordinance=["NDAV"]),
)


def test_the_suppliers_fee_stands_beside_the_grid_operators():
    found = fees(TARIFFS, on=date(2019, 6, 1), kind="dunning").fees
    assert [(fee.ordinance, fee.gross) for fee in found] == [(("GasGVV",), 3), (("NDAV",), 5)]


@pytest.mark.parametrize(
    ("day", "gross"), [(date(2019, 1, 1), "15.00"), (date(2020, 8, 1), "14.63")]
)
def test_the_gross_is_as_printed_until_vat_changes(day, gross):
    usual, at_night = fees(TARIFFS, on=day, kind="reconnection").fees
    assert (usual.gross, at_night.gross, at_night.note) == (Decimal(gross), None, "at cost")


def test_a_fee_under_review_shows_no_amount_and_is_refused_when_asked_for():
    listed = {fee.kind: fee for fee in fees(TARIFFS, on=date(2019, 1, 1)).fees}
    assert listed["disconnection"].net is None
    with pytest.raises(AmtsblattError, match="under review"):
        fees(TARIFFS, on=date(2019, 1, 1), kind="disconnection")


def test_a_day_before_the_first_terms_is_refused():
    with pytest.raises(AmtsblattError, match="known from 2019-01-01"):
        fees(TARIFFS, on=date(2018, 1, 1))
