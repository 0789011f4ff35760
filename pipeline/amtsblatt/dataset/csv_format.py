"""Rows as CSV that a spreadsheet opens without running anything, and that loads back exactly."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from amtsblatt.dataset.tables import Column, Table
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Record

# Apostrophes count as part of the start, so that text which has one of its own loads back too.
_FORMULA_START = re.compile(r"'*+(?:[\t\r]|\s*+[=+\-@])")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")
_LONGEST_FIELD = 2**31 - 1
_REMEDY = "Restore the file, or have ingest write it again."


def defuse(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula."""
    if _FORMULA_START.match(text) and not _NEGATIVE_NUMBER.fullmatch(text):
        return f"'{text}"
    return text


def _restore(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA_START.match(text) else text


def cell_text(column: Column, value: Any) -> str:
    """A value as the tables spell it, before it is defused."""
    if value is None:
        return ""
    if isinstance(value, Decimal):
        return format(value, "f")
    if isinstance(value, tuple):
        items = (str(item).replace("%", "%25").replace("|", "%7C") for item in value)
        return column.separator.join(items)
    return str(value)


def _cell_value(column: Column, text: str) -> object:
    if not text and column.nullable:
        return None
    text = _restore(text)
    if column.type in ("list", "box"):
        items = text.split(column.separator) if text else ()
        return tuple(item.replace("%7C", "|").replace("%25", "%") for item in items)
    return text


class _Lines(list[str]):
    def write(self, line: str) -> None:
        self.append(line.removesuffix("\r\n") + "\n")


def write_csv(table: Table, rows: Iterable[Record]) -> bytes:
    lines = _Lines()
    # Only with its own line ending does the writer quote a lone carriage return.
    writer = csv.writer(lines)
    writer.writerow(column.name for column in table.columns)
    writer.writerows(
        [defuse(cell_text(column, getattr(row, column.name))) for column in table.columns]
        for row in rows
    )
    return "".join(lines).encode()


def read_csv(table: Table, content: bytes, path: Path) -> tuple[Any, ...]:
    """The table's records. `path` names the file in errors."""
    try:
        text = content.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise AmtsblattError(f"{path} is not UTF-8. {_REMEDY}") from None
    csv.field_size_limit(_LONGEST_FIELD)
    reader = csv.reader(io.StringIO(text, newline=""), strict=True)
    try:
        return tuple(_records(table, reader))
    except ValidationError as error:
        fault = error.errors()[0]
        cell = f"{fault['loc'][0]} is {fault['input']!r}: " if fault["loc"] else ""
        cause = f"{cell}{fault['msg']}"
    except csv.Error as error:
        cause = str(error)
    raise AmtsblattError(f"{path}, line {max(reader.line_num, 1)}: {cause}. {_REMEDY}")


def _records(table: Table, lines: Iterator[list[str]]) -> Iterator[Record]:
    """A column that the record has a default for may be absent: it is younger than the file."""
    header = next(lines, [])
    for name, info in table.record.model_fields.items():
        if info.is_required() and name not in header:
            raise csv.Error(f"the comma-separated header has no column {name}")
    places = [(header.index(c.name), c) for c in table.columns if c.name in header]
    for cells in filter(any, lines):
        if len(cells) != len(header):
            raise csv.Error(f"{len(cells)} cells under {len(header)} columns")
        yield table.record.model_validate({c.name: _cell_value(c, cells[i]) for i, c in places})
