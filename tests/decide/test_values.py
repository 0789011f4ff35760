from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.decide.values import PRICE_FIELDS, parse_values, spell
from amtsblatt.model.errors import AmtsblattError


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("net", "52,50", Decimal("52.50")),
        ("net", "52.50", Decimal("52.50")),
        ("net", "1.395,00", Decimal("1395.00")),
        ("net", "1\xa0395,00", Decimal("1395.00")),
        ("net", "0.280", Decimal("0.280")),
        ("net", "2,050", Decimal("2.050")),
        ("vat_percent", "19 %", Decimal(19)),
        ("gross", "", None),
        ("valid_from", "1.2.2019", date(2019, 2, 1)),
        ("valid_from", date(2019, 2, 1), date(2019, 2, 1)),
        ("unit", "€ / m³", "EUR/m3"),
        ("groups", "household+shared", ("household", "shared")),
        ("conditions", "", ()),
    ],
)
def test_reads_values_as_people_type_them(name, typed, value):
    assert repr(parse_values({name: typed}, PRICE_FIELDS)[name]) == repr(value)


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("net", "1.395", "write 1395 or 1,395"),
        ("net", "1,395.00", "no number"),
        ("net", "NaN", "no number"),
        ("valid_from", "01/02/2019", "no date"),
        ("valid_from", "01.02.19", "no date"),
        ("netto", "1", "did you mean net"),
        ("status", "checked", "no field 'status'"),
    ],
)
def test_refuses_what_is_unclear(name, typed, message):
    with pytest.raises(AmtsblattError, match=message):
        parse_values({name: typed}, PRICE_FIELDS)


@settings(derandomize=True, max_examples=100)
@given(st.integers(-(10**9), 10**9), st.integers(0, 5))
def test_a_written_amount_comes_back_with_its_digits(digits, places):
    amount = Decimal(digits).scaleb(-places)
    assert str(parse_values({"net": spell(amount)}, PRICE_FIELDS)["net"]) == str(amount)
