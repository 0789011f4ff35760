from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.german.arithmetic import fits, gross_of, net_of

RATE = Decimal(19)


@pytest.mark.parametrize(
    ("net", "gross", "expected"),
    [
        ("52.50", "62.48", True),  # 62.475 goes up
        ("52.50", "62.47", True),  # and 62.47 / 1.19 gives 52.50
        ("52.50", "62.46", False),
        ("6.7200", "8.00", True),
        ("84.03", "100.00", True),
    ],
)
def test_either_side_may_have_been_computed(net, gross, expected):
    assert fits(Decimal(net), Decimal(gross), RATE) is expected


@settings(derandomize=True)
@given(st.integers(1, 10**6))
def test_the_computed_net_gives_the_printed_gross_back(cents):
    gross = Decimal(cents).scaleb(-2)
    assert abs(gross_of(net_of(gross, RATE), RATE) - gross) < Decimal("0.005")
