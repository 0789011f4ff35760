"""The columns of a customer table as arrays. A cell that cannot be read spoils only its row."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from amtsblatt.calculate.requests import BOUNDS, DECIMALS, USUAL_DECIMALS, as_number
from amtsblatt.model.errors import AmtsblattError

Array = NDArray[np.int64]
MISSING = -1

MEASURED = ("kwh", "kwh_offpeak", "m3", "z", "calorific_value")
SIZES = ("kw", "dwellings", "area_m2")
WORDS = ("utility", "sector", "group", "meters", "tariff")
_OTHER_NAMES = {
    "start": ("from", "von", "beginn"),
    "end": ("to", "bis", "ende"),
    "meters": ("meter", "zähler"),
    "utility": ("versorger",),
    "sector": ("sparte",),
    "group": ("kundengruppe",),
    "tariff": ("tarif",),
    "kwh": ("kwh_ht", "ht", "ht_kwh", "verbrauch_kwh", "verbrauch_ht"),
    "kwh_offpeak": ("kwh_nt", "nt", "nt_kwh", "verbrauch_nt"),
    "m3": ("m³", "verbrauch_m3", "verbrauch_m³"),
    "z": ("zustandszahl",),
    "calorific_value": ("brennwert",),
    "dwellings": ("wohneinheiten",),
}
_FIELD_OF = {name: name for name in ("start", "end", *MEASURED, *SIZES, *WORDS)} | {
    other: name for name, others in _OTHER_NAMES.items() for other in others
}
# With one or two decimals, a mark cannot be one for thousands.
_CLEAR_NUMBER = r"^[0-9]{1,10}([.,][0-9]{1,2})?$"


def field_of(header: object) -> str | None:
    """The field of a request that a column holds; None for a column that is only copied."""
    return _FIELD_OF.get("_".join(re.findall(r"[^\W_]+", str(header).casefold())))


@dataclass
class Faults:
    """The first thing that is wrong with each row."""

    codes: Array
    messages: dict[str, int] = field(default_factory=lambda: {"": 0})

    def code(self, message: object) -> int:
        return self.messages.setdefault(str(message), len(self.messages))

    def add(self, rows: Array, message: object) -> None:
        if len(rows):
            self.codes[rows[self.codes[rows] == 0]] = self.code(message)


@dataclass(frozen=True)
class Cells:
    """Reads the columns. `defaults` stand in for an empty cell or a missing column."""

    columns: Mapping[str, "pd.Series[Any]"]
    defaults: Mapping[str, Any]
    faults: Faults
    decimal_mark: str = ""

    def header(self, name: str) -> str:
        return str(self.columns[name].name) if name in self.columns else name

    def coded(
        self, name: str, parse: Callable[[Any], Any], rows: Array | None = None
    ) -> tuple[Array, list[Any]]:
        """For each row the index of its value, and the values. Each is parsed only once."""
        rows = np.arange(len(self.faults.codes)) if rows is None else rows
        default = self.defaults.get(name)
        codes, cells = np.zeros(len(rows), np.int64), [None]
        if name in self.columns:
            column = self.columns[name]
            found, distinct = pd.factorize(
                column if len(rows) == len(column) else column.iloc[rows]
            )
            codes, cells = found + 1, [None, *distinct.tolist()]
        values, faults = [], np.zeros(len(cells), np.int64)
        for index, cell in enumerate(cells):
            given = default if cell is None or not str(cell).strip() else cell
            try:
                values.append(None if given is None else parse(given))
            except AmtsblattError as fault:
                values.append(None)
                faults[index] = self.faults.code(f"{self.header(name)}: {fault}")
            except (AttributeError, ArithmeticError, TypeError):
                values.append(None)
                faults[index] = self.faults.code(
                    f"{self.header(name)}: {cell!r} does not belong here."
                )
        if faults.any():
            earlier = self.faults.codes[rows]
            self.faults.codes[rows] = np.where(earlier == 0, faults[codes], earlier)
        return codes, values

    def _clear_numbers(self, name: str) -> NDArray[np.float64]:
        column = self.columns.get(name)
        if column is not None and column.dtype.kind in "iuf":
            return column.to_numpy(np.float64, na_value=np.nan)
        if column is not None and isinstance(column.dtype, pd.ArrowDtype | pd.StringDtype):
            text = pc.cast(pa.array(column), pa.string())
            clear = pc.if_else(pc.match_substring_regex(text, _CLEAR_NUMBER), text, None)
            numbers = pc.cast(pc.replace_substring(clear, ",", "."), pa.float64())
            return np.asarray(numbers.to_numpy(zero_copy_only=False))
        return np.full(len(self.faults.codes), np.nan)

    def measured(self, name: str) -> Array:
        """In units of the last decimal that the quantity may have, or `MISSING`."""
        if name not in self.columns and name not in self.defaults:
            return np.full(len(self.faults.codes), MISSING)
        one = 10 ** DECIMALS.get(name, USUAL_DECIMALS)
        low, high = map(float, BOUNDS[name])
        numbers = self._clear_numbers(name)
        whole = np.rint(numbers * one)
        is_clear = (numbers >= low) & (numbers <= high) & (whole / one == numbers)
        result = np.where(is_clear, whole, MISSING).astype(np.int64)
        rest = np.flatnonzero(~is_clear)
        codes, values = self.coded(
            name, lambda cell: as_number(name, cell, self.decimal_mark), rest
        )
        result[rest] = np.array([MISSING if v is None else int(v * one) for v in values])[codes]
        return result
