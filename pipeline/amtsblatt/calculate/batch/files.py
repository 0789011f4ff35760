"""Customers from CSV as spreadsheets save it, and bills back in the same dialect."""

import csv
import io
import os
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from amtsblatt.calculate.batch.cells import MEASURED, SIZES, field_of
from amtsblatt.calculate.batch.frame import AMOUNTS
from amtsblatt.dataset.csv_format import defuse
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read.decoding import decode

_DELIMITERS = ";,\t|"
_LATEST_HEADER_LINE = 30
_ROWS_AT_A_TIME = 200_000


@dataclass(frozen=True)
class CustomerFile:
    customers: pd.DataFrame
    """All text, indexed by the row numbers that a spreadsheet shows."""
    overlong: list[int]
    """Rows with more cells than the header, whose values may have slipped."""
    delimiter: str
    decimal_mark: str


def _header(text: str) -> tuple[int, str, list[str]]:
    """The line that names the most known columns: its index, its delimiter and its cells."""
    lines = islice(io.StringIO(text[:100_000]), _LATEST_HEADER_LINE)
    found = [
        (at, delimiter, next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), []))
        for at, line in enumerate(lines)
        for delimiter in _DELIMITERS
    ]
    best = max(found, key=lambda line: len(set(map(field_of, line[2])) - {None}), default=None)
    if best is None or not any(map(field_of, best[2])):
        raise AmtsblattError("no header such as utility;sector;from;to;kwh was found.")
    return best


def _rows(body: str, delimiter: str, width: int) -> tuple[Any, list[int]]:
    """A table of every row in order, and the indexes of those that were too long."""
    uneven: dict[int, list[str]] = {}

    def keep_aside(row: Any) -> str:
        uneven[row.number - 1] = next(csv.reader([row.text], delimiter=delimiter), [])
        return "skip"

    names = [str(at) for at in range(width)]
    table = pyarrow.csv.read_csv(
        io.BytesIO(f"{body}\n{delimiter.join(names)}\n".encode()),
        pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=1 << 24),
        pyarrow.csv.ParseOptions(
            delimiter=delimiter,
            newlines_in_values=True,
            ignore_empty_lines=False,
            invalid_row_handler=keep_aside,
        ),
        pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
    )
    # The row that was added at the end is lost if an open quotation mark swallows it.
    if not len(table) or table[0][-1].as_py() != "0" or len(table) + len(uneven) - 1 in uneven:
        raise AmtsblattError("a quotation mark is never closed, so rows would run together.")
    table = table.slice(0, len(table) - 1)
    if uneven:
        padded = [[*cells, *[""] * width][:width] for cells in uneven.values()]
        aside = pa.table(dict(zip(names, map(list, zip(*padded, strict=True)), strict=True)))
        even = np.delete(np.arange(len(table) + len(uneven)), list(uneven))
        table = pa.concat_tables([table, aside]).take(np.argsort(np.append(even, list(uneven))))
    return table, [at for at, cells in uneven.items() if "".join(cells[width:]).strip()]


def _decimal_mark(table: Any, headers: list[str], delimiter: str) -> str:
    """Semicolons suggest a comma. Empty if the numbers that are clear do not bear one out."""
    numbers = [table[at] for at, name in enumerate(headers) if field_of(name) in MEASURED + SIZES]
    marks = [
        mark
        for mark in ",."
        if any(
            pc.any(
                pc.match_substring_regex(column, rf"[{mark}](\d\d?|\d{{4,}}) *$|\d{{4}}[{mark}]")
            ).as_py()
            for column in numbers
        )
    ]
    if delimiter == ";":
        return "" if "." in marks else ","
    return marks[0] if len(marks) == 1 else ""


def read_customers(path: Path) -> CustomerFile:
    try:
        text = decode(path.read_bytes())
        at, delimiter, headers = _header(text)
        body = "".join(text.split("\n", at + 1)[at + 1 :]).rstrip("\n")
        table, overlong = _rows(body, delimiter, len(headers))
    except (AmtsblattError, pa.ArrowInvalid, csv.Error) as error:
        raise AmtsblattError(f"{path}: {error}") from None
    headers = [header.strip() for header in headers]
    customers = table.to_pandas(types_mapper=pd.ArrowDtype).set_axis(headers, axis="columns")
    # Spreadsheets hide a first line that names the delimiter.
    first_row = at + 2 - text.startswith("sep=")
    customers.index += first_row
    filled = np.zeros(len(table), bool)
    for column in table.columns:
        if not filled.all():
            filled |= pc.not_equal(pc.utf8_trim_whitespace(column), "").to_numpy()
    if not filled.any():
        raise AmtsblattError(f"{path}: there is no customer below the header.")
    return CustomerFile(
        customers if filled.all() else customers[filled],
        [row + first_row for row in overlong],
        delimiter,
        _decimal_mark(table, headers, delimiter),
    )


def _as_cell(text: str, delimiter: str) -> str:
    text = defuse(text)
    # Any delimiter is quoted, in case the file is opened with another one than it was written in.
    is_plain = set(text).isdisjoint(f'"\n\r;\t{delimiter}') and not set(text) >= {",", "="}
    return text if is_plain else '"' + text.replace('"', '""') + '"'


def _cells(column: "pd.Series[Any]", source: CustomerFile) -> Any:
    text = pc.fill_null(pc.cast(pa.array(column), pa.string()), "")
    if isinstance(text, pa.ChunkedArray):
        text = text.combine_chunks()
    if column.name in AMOUNTS:
        is_german = source.decimal_mark == "," and source.delimiter != ","
        return pc.replace_substring(text, ".", ",") if is_german else text
    risky = pc.match_substring_regex(text, rf"""^[^\pL\pN]|["\n\r;\t={source.delimiter}]""")
    if not pc.any(risky).as_py():
        return text
    distinct = text.filter(risky).dictionary_encode()
    safe = pa.array([_as_cell(cell, source.delimiter) for cell in distinct.dictionary.to_pylist()])
    return pc.replace_with_mask(text, risky, safe.take(distinct.indices))


def write_bills(bills: pd.DataFrame, source: CustomerFile, stream: Any) -> None:
    """UTF-8, with the mark that German Excel needs to see that if the input had semicolons."""
    delimiter = source.delimiter
    header = delimiter.join(_as_cell(name, delimiter) for name in bills.columns)
    stream.write(f"{header}\n".encode("utf-8-sig" if delimiter == ";" else "utf-8"))
    for first in range(0, len(bills), _ROWS_AT_A_TIME):
        some = bills.iloc[first : first + _ROWS_AT_A_TIME]
        cells = [_cells(column, source) for _, column in some.items()]
        lines = pc.binary_join_element_wise(*cells, delimiter)
        whole = pa.ListArray.from_arrays([0, len(lines)], lines)
        stream.write(pc.binary_join(whole, "\n")[0].as_buffer())
        stream.write(b"\n")


def save_bills(bills: pd.DataFrame, source: CustomerFile, path: Path) -> None:
    """An earlier file stays until the new one is whole."""
    if path.exists() and not path.is_file():
        with path.open("wb") as device:
            write_bills(bills, source, device)
        return
    if not path.parent.is_dir():
        raise AmtsblattError(f"{path}: there is no folder {path.parent}.")
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with draft.open("wb") as stream:
            write_bills(bills, source, stream)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
