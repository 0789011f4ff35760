"""An Excel workbook with a sheet for each table."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from amtsblatt.dataset.csv_format import defuse
from amtsblatt.dataset.export.rows import flat_value, review_remarks, tables_with_rows
from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.tables import Column, Table
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Finding, Price, Record

_MOST_ROWS = 1_048_575
_LONGEST_TEXT = 32_767
_CUT_MARK = " [cut]"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_WIDEST_COLUMN = 50
_ROWS_MEASURED = 200
_BOLD = Font(name="Calibri", size=11, bold=True)
_MARKED = PatternFill("solid", fgColor="FFFFE699")


def write(dataset: Dataset, path: Path) -> list[str]:
    tables = sorted(tables_with_rows(dataset), key=lambda pair: pair[0].record is not Price)
    for table, rows in tables:
        if len(rows) > _MOST_ROWS:
            raise AmtsblattError(
                f"{table.file} has more rows than an Excel sheet holds. Use parquet or sqlite."
            )
    book = Workbook(write_only=True)
    for table, rows in tables:
        _fill(book.create_sheet(table.name), table, rows)
    book.save(path)
    return review_remarks(dataset, "marked yellow")


def _fill(sheet: Any, table: Table, rows: Sequence[Record]) -> None:
    for number, column in enumerate(table.columns, 1):
        sheet.column_dimensions[get_column_letter(number)].width = _width(column, rows)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(table.columns))}{len(rows) + 1}"
    sheet.append([_header(sheet, column) for column in table.columns])
    for row in rows:
        marked = _needs_a_person(row)
        sheet.append([_cell(sheet, flat_value(row, c), marked) for c in table.columns])


def _width(column: Column, rows: Sequence[Record]) -> int:
    lengths = (len(str(flat_value(row, column) or "")) for row in rows[:_ROWS_MEASURED])
    header_with_filter_button = len(column.name) + 3
    return min(max([header_with_filter_button, *lengths]) + 2, _WIDEST_COLUMN)


def _needs_a_person(row: Record) -> bool:
    if isinstance(row, Finding):
        return row.severity != "note"
    return isinstance(row, Price) and row.status == "review"


def _header(sheet: Any, column: Column) -> object:
    cell = WriteOnlyCell(sheet, column.name)
    cell.font = _BOLD
    if column.description:
        cell.comment = Comment(column.description, "amtsblatt", width=300)
    return cell


def _cell(sheet: Any, value: Any, marked: bool) -> object:
    if value in (None, "") and not marked:
        return None
    cell = WriteOnlyCell(sheet, _storable(value) if isinstance(value, str) else value)
    if isinstance(value, str) and value:
        cell.data_type = "s"  # else "=…" is a formula and "#N/A" an error
        if defuse(value) != value:
            cell.quotePrefix = True  # stays text when someone edits the cell
    elif isinstance(value, Decimal):
        places = -int(value.as_tuple().exponent)
        cell.number_format = f"0.{'0' * places}" if places > 0 else "0"
    elif isinstance(value, date):
        cell.number_format = "yyyy-mm-dd"
    if marked:
        cell.fill = _MARKED
    return cell


def _storable(text: str) -> str | None:
    if len(text) > _LONGEST_TEXT:
        text = text[: _LONGEST_TEXT - len(_CUT_MARK)] + _CUT_MARK
    return _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text) or None
