from datetime import date
from decimal import Decimal

import pytest

from amtsblatt.calculate.interest import interest
from amtsblatt.model.errors import AmtsblattError
from support.sheets import said, sheet, tariffs_of

TARIFFS = tariffs_of(sheet("gas", "2013-01-01", terms={"interest_margin_business": "8"}))


def owed(year, **given):
    period = {"start": date(year, 1, 1), "end": date(year, 12, 31)}
    return interest(TARIFFS, amount=Decimal(1000), **period, **given)


def test_the_base_rate_changes_in_july_and_the_statute_fills_in_for_the_notice():
    result = owed(2023)
    assert [(p.days, str(p.percent)) for p in result.periods] == [(181, "6.62"), (184, "8.12")]
    assert result.interest == Decimal("73.76")
    assert said(result.assumptions, "§ 288 Abs. 1")


def test_the_notices_margin_holds_and_a_changed_law_is_a_warning():
    result = owed(2019, business=True)
    assert (result.margin, result.interest) == (8, Decimal("71.20"))
    assert said(result.warnings, "gives 9")


def test_days_without_a_known_base_rate_are_refused():
    with pytest.raises(AmtsblattError, match="base rate is known from 2002-01-01"):
        owed(2090)
