from datetime import date, timedelta
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.calculate.batch.arrays import scaled_arrays
from amtsblatt.calculate.batch.frame import AMOUNTS, bill_frame
from amtsblatt.calculate.supply.arithmetic import scaled
from amtsblatt.model.errors import AmtsblattError
from support.sheets import base, billed, capped, rate, row, sheet, tariffs_of, tiers, zones

TARIFFS = tariffs_of(
    capped(),
    sheet("electricity", "2021-03-01", rate("31.123", band_to=90000), base("9.99", "EUR/month")),
    tiers(),
    tiers("2020-02-15", best="false", status="review"),
    sheet(
        "gas", "2023-01-01", rate("14.5"), base("0.5", "EUR/day"), terms={"calorific_value": "11"}
    ),
    zones(),
    sheet(
        "heat",
        "2019-01-01",
        rate("79.58", "EUR/MWh"),
        rate("-0.051", conditions=["on_top"]),
        row("capacity_charge", "49.31", "EUR/kW/year"),
    ),
)
QUANTITY = st.one_of(st.decimals(0, top, places=3) for top in (400, 60_000, 10**7))


def wishes(sector, optional=None, **quantities):
    return st.fixed_dictionaries({"sector": st.just(sector), **quantities}, optional=optional)


@st.composite
def customers(draw):
    start = draw(st.dates(date(2018, 11, 1), date(2024, 6, 1)))
    factors = {"calorific_value": st.decimals(8, 13, places=3)}
    wish = st.one_of(
        wishes(
            "electricity", {"kwh_offpeak": QUANTITY, "meters": st.just("wechsel")}, kwh=QUANTITY
        ),
        wishes("gas", kwh=QUANTITY),
        wishes("gas", factors, m3=QUANTITY, z=st.decimals("0.8", "1.1", places=4)),
        wishes("water", m3=QUANTITY),
        wishes("heat", kwh=QUANTITY, kw=st.decimals(0, 500, places=1)),
    )
    return {"start": start, "end": start + timedelta(draw(st.integers(0, 900))), **draw(wish)}


@settings(max_examples=30, derandomize=True, deadline=None, database=None)
@given(st.lists(customers(), min_size=4, max_size=16), st.sampled_from(["split", "end"]))
def test_a_batch_equals_the_single_bills_to_the_cent(rows, vat_rule):
    bills, _ = bill_frame(TARIFFS, pd.DataFrame(rows), {"vat_rule": vat_rule})
    for customer, (_, in_batch) in zip(rows, bills.iterrows(), strict=True):
        try:
            single = billed(TARIFFS, **customer, vat_rule=vat_rule)
        except AmtsblattError:
            assert in_batch["error"]
            assert pd.isna(in_batch["gross"])
        else:
            assert [in_batch[name] for name in AMOUNTS] == [getattr(single, n) for n in AMOUNTS]
            assert (in_batch["complete"], in_batch["error"]) == (single.complete, "")


@settings(derandomize=True, database=None)
@given(st.integers(0, 10**13), st.integers(0, 10**12), st.integers(10**9, 10**14))
def test_scaling_is_exact_where_the_product_passes_64_bits(value, times, over):
    assert scaled_arrays(np.array([value]), times, over)[0] == scaled(value, times, over)


def test_columns_as_pandas_makes_them():
    frame = pd.DataFrame(
        {"from": pd.Timestamp("2019-01-01"), "to": "31.12.2019", "kwh": [1000.1 + 0.2, np.nan, -1]},
        index=["a", "b", "c"],
    )
    bills, _ = bill_frame(TARIFFS, frame, {"sector": "gas"})
    assert bills["net"]["a"] == Decimal("117.03")
    assert "needs --kwh" in bills["error"]["b"]
    assert "between 0 and" in bills["error"]["c"]
    assert "net" not in frame


def test_no_customers_give_no_bills():
    bills, _ = bill_frame(TARIFFS, pd.DataFrame(columns=["sector", "from", "to", "kwh"]), {})
    assert (len(bills), "gross" in bills) == (0, True)


@pytest.mark.parametrize(
    ("columns", "reason"),
    [("sector from to", "kwh or m3"), ("sector from von", "two columns"), ("net", "'net'")],
)
def test_a_wrong_header_is_refused(columns, reason):
    with pytest.raises(AmtsblattError, match=reason):
        bill_frame(TARIFFS, pd.DataFrame(columns=columns.split()), {})
