"""A table of customers into a table of bills."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from amtsblatt.calculate.batch.arrays import Ledger
from amtsblatt.calculate.batch.cells import (
    MEASURED,
    MISSING,
    SIZES,
    WORDS,
    Array,
    Cells,
    Faults,
    field_of,
)
from amtsblatt.calculate.requests import BOUNDS, BillRequest, as_day, as_number, request_fields
from amtsblatt.calculate.results import Remarks
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Tariffs
from amtsblatt.statutory.vat import vat_changes

AMOUNTS = ("net", "vat", "gross", "monthly_instalment")
ADDED_COLUMNS = (*AMOUNTS, "complete", "error")


def _columns(customers: pd.DataFrame, defaults: Mapping[str, Any]) -> dict[str, "pd.Series[Any]"]:
    columns = {}
    for at, header in enumerate(customers.columns):
        if header in ADDED_COLUMNS:
            raise AmtsblattError(f"the customers have a column '{header}', which the bills need.")
        if (name := field_of(header)) in columns:
            raise AmtsblattError(f"two columns hold {name}; remove or rename '{header}'.")
        if name:
            columns[name] = customers.iloc[:, at]
    known = columns.keys() | defaults.keys()
    for names, called in (
        ({"sector"}, "sector"),
        ({"start"}, "from"),
        ({"end"}, "to"),
        ({"kwh", "m3"}, "kwh or m3"),
    ):
        if not names & known:
            has = ", ".join(map(str, customers.columns))
            raise AmtsblattError(f"no column is called {called}. The columns are: {has}.")
    return columns


def _word(name: str, cell: Any) -> Any:
    if name == "meters":
        cell = [part.strip() for part in cell.split("|")] if isinstance(cell, str) else cell
        return tuple(cell)
    return request_fields(**{name: str(cell).strip()})[name]


def _days(cells: Cells, name: str) -> Array:
    codes, days = cells.coded(name, as_day)
    ordinals: Array = np.array([day.toordinal() if day else MISSING for day in days])[codes]
    cells.faults.add(
        np.flatnonzero(ordinals == MISSING), f"{cells.header(name)}: the day is missing."
    )
    return ordinals


def _alike(rows: Array, keys: Sequence[Any]) -> Iterator[Array]:
    """The rows that agree in every key."""
    joint = np.zeros(len(rows), np.int64)
    for key in keys:
        if len(rows) and key.any():
            joint = pd.factorize(joint * (int(key.max()) + 1) + key[rows])[0]
    order = np.argsort(joint.astype(np.min_scalar_type(joint.max(initial=0))), kind="stable")
    edges = np.flatnonzero(np.diff(joint[order])) + 1
    yield from np.split(rows[order], edges) if len(rows) else ()


def _euros(cents: Array, refused: Any) -> Any:
    whole = pa.array(cents, mask=refused).cast(pa.decimal128(19, 0))
    return pd.arrays.ArrowExtensionArray(whole.view(pa.decimal128(19, 2)))


def bill_frame(
    tariffs: Tariffs, customers: pd.DataFrame, defaults: Mapping[str, Any], decimal_mark: str = ""
) -> tuple[pd.DataFrame, Remarks]:
    """The customers with `ADDED_COLUMNS`. `defaults` are fields of a request that hold for all."""
    size = len(customers)
    faults = Faults(np.zeros(size, np.int64))
    cells = Cells(_columns(customers, defaults), defaults, faults, decimal_mark)
    start, end = _days(cells, "start"), _days(cells, "end")
    faults.add(np.flatnonzero(end < start), "the period ends before it starts.")
    measured = {name: cells.measured(name) for name in MEASURED}
    described = {name: cells.coded(name, partial(_word, name)) for name in WORDS} | {
        name: cells.coded(name, partial(as_number, name, decimal_mark=decimal_mark))
        for name in SIZES
    }
    cents = {name: np.zeros(size, np.int64) for name in AMOUNTS}
    ledger = Ledger(tariffs, start, end, measured, faults, Remarks(), cents, np.zeros(size, bool))
    if copied := [str(header) for header in customers.columns if not field_of(header)]:
        ledger.remarks.assume(f"These columns are only copied: {', '.join(copied)}.")

    keys = [codes for codes, _ in described.values()] + [v != MISSING for v in measured.values()]
    if defaults.get("vat_rule") == "end":
        keys.append(np.searchsorted(sorted(map(date.toordinal, vat_changes())), end, "right"))
    shared = {name: defaults[name] for name in ("known_on", "vat_rule") if name in defaults}
    for rows in _alike(np.flatnonzero(faults.codes == 0), keys):
        fields = {name: values[codes[rows[0]]] for name, (codes, values) in described.items()}
        if fields["sector"] is None:
            faults.add(rows, "sector: the cell is empty.")
            continue
        # A plan depends on which quantities are given, not on how large they are.
        given: dict[str, Any] = {
            name: BOUNDS[name][0] for name in MEASURED if measured[name][rows[0]] != MISSING
        }
        try:
            request = BillRequest(
                start=date.fromordinal(int(start[rows].min())),
                end=date.fromordinal(int(end[rows].max())),
                **{name: value for name, value in fields.items() if value is not None},
                **given,
                **shared,
            )
            ledger.bill_alike(rows, request)
        except AmtsblattError as refusal:
            faults.add(rows, refusal)

    refused = faults.codes != 0
    bills = customers.assign(
        **{name: _euros(amounts, refused) for name, amounts in cents.items()},
        complete=~(ledger.incomplete | refused),
        error=pd.Categorical.from_codes(faults.codes, pd.Index(list(faults.messages))),
    )
    return bills, ledger.remarks
