"""A folder with one Parquet file for each table."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from amtsblatt.dataset.export.rows import review_remarks, tables_with_rows
from amtsblatt.dataset.layout import FORMAT_VERSION, VERSION_KEY
from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.tables import Column

_PRECISION = 38
_USUAL_PLACES = 6
_TYPES = {
    "string": pa.string(),
    "integer": pa.int64(),
    "date": pa.date32(),
    "list": pa.list_(pa.string()),
    "box": pa.list_(pa.float64()),
}


def write(dataset: Dataset, path: Path) -> list[str]:
    path.mkdir()
    for table, rows in tables_with_rows(dataset):
        values = {c.name: [getattr(row, c.name) for row in rows] for c in table.columns}
        schema = pa.schema(
            [_field(column, values[column.name]) for column in table.columns],
            metadata={VERSION_KEY: str(FORMAT_VERSION)},
        )
        pq.write_table(pa.table(values, schema=schema), path / f"{table.name}.parquet")
    return review_remarks(dataset, "marked by status = 'review'")


def _field(column: Column, values: Sequence[Any]) -> Any:
    kind = _decimal_type(values) if column.type == "number" else _TYPES[column.type]
    return pa.field(column.name, kind, column.nullable, {"description": column.description})


def _decimal_type(values: Sequence[Decimal | None]) -> Any:
    """The same type from one export to the next, unless it would cost a printed digit."""
    places = (-int(value.as_tuple().exponent) for value in values if value is not None)
    return pa.decimal128(_PRECISION, max([_USUAL_PLACES, *places]))
