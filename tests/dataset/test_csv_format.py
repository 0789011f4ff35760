import csv
import io
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.dataset.csv_format import read_csv, write_csv
from amtsblatt.dataset.tables import TABLES
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Clause
from support.store_rows import price

PRICES, CLAUSES = (next(t for t in TABLES if t.name == name) for name in ("prices", "clauses"))
PATH = Path("prices.csv")
AWKWARD = st.text("'=+-@ \t\r\n\",|%7C25ä\x00\u2028", max_size=8)


def cells(*rows):
    return list(csv.DictReader(io.StringIO(write_csv(PRICES, rows).decode(), newline="")))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(AWKWARD, st.lists(AWKWARD.filter(bool), max_size=3))
def test_any_text_loads_back_exactly(text, citations):
    clause = Clause(id="c", notice_id="n", number=text, text=text, citations=tuple(citations))
    assert read_csv(CLAUSES, write_csv(CLAUSES, [clause]), PATH) == (clause,)


@pytest.mark.parametrize("text", ["=1+1", "+49 30", "- Mahnung", "@SUM(A1)", "\t1", " =A1", "-1+1"])
def test_text_is_no_formula(text):
    assert cells(price(label=text))[0]["label"] == f"'{text}"


def test_amounts_stay_numbers_with_their_digits():
    (row,) = cells(price(net=Decimal("-2.50"), gross=Decimal("1E+3")))
    assert (row["net"], row["gross"], row["groups"]) == ("-2.50", "1000", "household+agriculture")


def test_a_very_long_cell_loads():
    row = price(quote="x" * 200_000)
    assert read_csv(PRICES, write_csv(PRICES, [row]), PATH) == (row,)


def test_a_byte_order_mark_and_empty_rows_do_no_harm():
    content = b"\xef\xbb\xbf" + write_csv(PRICES, [price()]) + b"\r\n,,,\r\n"
    assert read_csv(PRICES, content, PATH) == (price(),)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b",10.00,", b",zehn,", "line 2: net is 'zehn'"),
        (b",10.00,", b",10,00,", "line 2: .* cells under"),
        (b",10.00,", b",,", "line 2: .*that amount is missing"),
        (b",", b";", "line 1: .*no column id"),
        (b"Gas", b"G\xe4s", "is not UTF-8"),
    ],
)
def test_a_damaged_table_is_refused_with_place_and_cause(old, new, message):
    content = write_csv(PRICES, [price(quote="Gas")]).replace(old, new)
    with pytest.raises(AmtsblattError, match=f"prices.csv.*{message}"):
        read_csv(PRICES, content, PATH)
