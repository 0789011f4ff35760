"""An SQLite database with keys, and with views of the prices that hold on a day."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from datetime import date
from decimal import Decimal
from pathlib import Path

from amtsblatt.dataset.export.periods import periods_of
from amtsblatt.dataset.export.rows import flat_value, review_remarks, tables_with_rows
from amtsblatt.dataset.layout import FORMAT_VERSION
from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.tables import Column, Table
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Record
from amtsblatt.model.tariffs import Tariffs

# As text, amounts would keep their digits, but '9.00' would be greater than '10.00'.
_TYPES = {"integer": "INTEGER", "number": "REAL"}

_PERIODS = """
CREATE TABLE periods (
    price_id TEXT NOT NULL REFERENCES prices (id),
    holds_from TEXT NOT NULL,
    holds_to TEXT NOT NULL,
    settled INTEGER NOT NULL,
    PRIMARY KEY (price_id, holds_from)
);
CREATE VIEW price_history AS
    SELECT holds_from, holds_to, prices.* FROM periods JOIN prices ON id = price_id WHERE settled;
CREATE VIEW current_prices AS
    SELECT * FROM price_history WHERE date('now', 'localtime') BETWEEN holds_from AND holds_to;
"""


def write(dataset: Dataset, path: Path) -> list[str]:
    try:
        with closing(sqlite3.connect(path)) as database:
            _fill(database, dataset)
    except sqlite3.IntegrityError as error:
        raise AmtsblattError(
            f"the dataset is broken ({error}). Run `amtsblatt validate`."
        ) from None
    except sqlite3.OperationalError as error:
        raise OSError(str(error)) from error
    return review_remarks(dataset, "left out of the views")


def _fill(database: sqlite3.Connection, dataset: Dataset) -> None:
    database.execute("PRAGMA foreign_keys = ON")
    database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
    for table, rows in tables_with_rows(dataset):
        definitions = ",\n".join(f"    {_definition(table, column)}" for column in table.columns)
        database.execute(f"CREATE TABLE {table.name} (\n{definitions}\n)")
        database.executemany(
            f"INSERT INTO {table.name} VALUES ({', '.join('?' for _ in table.columns)})",
            ([_value(table, row, column) for column in table.columns] for row in rows),
        )
        for name in table.references:
            database.execute(f'CREATE INDEX {table.name}_{name} ON {table.name} ("{name}")')
    database.executescript(_PERIODS)
    database.executemany("INSERT INTO periods VALUES (?, ?, ?, ?)", _periods(dataset.tariffs))
    database.commit()


def _definition(table: Table, column: Column) -> str:
    words = [f'"{column.name}"', _TYPES.get(column.type, "TEXT")]
    if column.never_empty:
        words.append("NOT NULL")
    if column.name == table.key:
        words.append("PRIMARY KEY")
    if reference := table.references.get(column.name):
        words.append("REFERENCES {} ({})".format(*reference))
    return " ".join(words)


def _value(table: Table, row: Record, column: Column) -> object:
    value = flat_value(row, column)
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, date):
        return value.isoformat()
    # An empty reference would point at a row that does not exist.
    return None if value == "" and column.name in table.references else value


def _periods(tariffs: Tariffs) -> Iterator[tuple[str, str, str, bool]]:
    for timeline in tariffs.timelines:
        for period in periods_of(timeline):
            days = period.first.isoformat(), period.last.isoformat()
            for charge in period.state.charges:
                yield charge.price_id, *days, not period.doubt_about(charge)
