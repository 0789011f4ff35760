from datetime import date
from decimal import Decimal

import pytest

from amtsblatt.statutory import concession_fee_cap, levy_rates

LEVIES = ("eeg_levy", "chp_levy", "grid_use_levy", "offshore_levy", "interruptible_load_levy")
SUMS = "3.745 5.982 6.769 6.616 7.217 7.684 7.555 7.411 7.763 7.590 4.960 1.365 1.574 2.651 2.946"


@pytest.mark.parametrize(("year", "total"), list(enumerate(SUMS.split(), 2012)))
def test_the_levies_of_a_year_add_up(year, total):
    assert sum(levy_rates(levy, date(year, 1, 1))[0] for levy in LEVIES) == Decimal(total)


def test_nothing_is_claimed_outside_the_known_dates():
    assert levy_rates("chp_levy", date(2027, 1, 1)) == ()
    assert levy_rates("co2_cost", date(2026, 1, 1)) == ()
    assert levy_rates("grid", date(2020, 1, 1)) == ()


def test_concession_fee_cap():
    assert concession_fee_cap("electricity") == Decimal("2.39")
    assert concession_fee_cap("water") is None
