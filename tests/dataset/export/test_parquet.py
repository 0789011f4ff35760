from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq

from amtsblatt.model.blocks import Box
from amtsblatt.model.records import Price
from support.exporting import exported
from support.review_rows import notice, price

SHEET = notice()


def test_rows_come_back_equal_with_their_types(tmp_path):
    prices = [
        price(SHEET, "usage_rate", "28.40", "ct/kWh", groups=("household",), box=Box(1, 2, 3, 4.5)),
        price(SHEET, "reconnection", None, status="review"),
    ]

    table = pq.read_table(exported(tmp_path, "parquet", SHEET, *prices) / "prices.parquet")

    assert [Price(**row) for row in table.to_pylist()] == prices
    assert table.schema.field("net").type == pa.decimal128(38, 6)
    assert table.schema.field("valid_to").type == pa.date32()


def test_no_printed_digit_is_lost(tmp_path):
    out = exported(tmp_path, "parquet", SHEET, price(SHEET, "usage_rate", "6.1232374", "ct/kWh"))

    assert pq.read_table(out / "prices.parquet")["net"].to_pylist() == [Decimal("6.1232374")]


def test_an_empty_table_has_its_columns(tmp_path):
    terms = pq.read_table(exported(tmp_path, "parquet", SHEET) / "terms.parquet")

    assert (terms.num_rows, terms.schema.field("line").type) == (0, pa.int64())
