"""What the exports of whole tables share."""

from collections.abc import Iterator, Sequence

from amtsblatt.dataset.csv_format import cell_text
from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.tables import DOCUMENTS, ROW_TABLES, Column, Table
from amtsblatt.model.records import Record


def tables_with_rows(dataset: Dataset) -> Iterator[tuple[Table, Sequence[Record]]]:
    yield DOCUMENTS, dataset.documents
    for table in ROW_TABLES:
        yield table, getattr(dataset.tables, table.name)


def flat_value(row: Record, column: Column) -> object:
    """The value for a format that has no lists: they are joined as in the CSV files."""
    value = getattr(row, column.name)
    return cell_text(column, value) if isinstance(value, tuple) else value


def review_remarks(dataset: Dataset, treatment: str) -> list[str]:
    count = sum(price.status == "review" for price in dataset.tables.prices)
    prices = "1 price is" if count == 1 else f"{count} prices are"
    return [f"{prices} under review and {treatment}. See `amtsblatt review`."] if count else []
