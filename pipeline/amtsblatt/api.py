"""For programs that use a dataset: its tables as DataFrames, bills and quotes."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from amtsblatt.calculate.bill import bill
from amtsblatt.calculate.quote import quote
from amtsblatt.calculate.requests import (
    BillRequest,
    Day,
    Number,
    QuoteRequest,
    VatRule,
    request_fields,
)
from amtsblatt.calculate.results import Bill, Line, OpenItem, Quote
from amtsblatt.dataset.load import load_dataset
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Clause, Finding, Notice, Price, Record, Term
from amtsblatt.model.values import Group, Sector

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["AmtsblattError", "Bill", "Dataset", "Line", "OpenItem", "Quote", "load"]


def _frame(record: type[Record], rows: Sequence[Record]) -> "pd.DataFrame":
    import pandas as pd

    frame = pd.DataFrame([vars(row) for row in rows], columns=list(record.model_fields))
    return frame.astype({"page": "Int64", "line": "Int64"})


class Dataset:
    """A dataset as it was when it was loaded.

    Each table is a new DataFrame with the columns of its CSV file. Amounts are Decimal, days are
    `datetime.date`, and lists are tuples.
    """

    def __init__(self, folder: str | PathLike[str]) -> None:
        loaded = load_dataset(Path(folder))
        self._tables, self._tariffs = loaded.tables, loaded.tariffs

    @property
    def notices(self) -> "pd.DataFrame":
        return _frame(Notice, self._tables.notices)

    @property
    def prices(self) -> "pd.DataFrame":
        return _frame(Price, self._tables.prices)

    @property
    def clauses(self) -> "pd.DataFrame":
        return _frame(Clause, self._tables.clauses)

    @property
    def terms(self) -> "pd.DataFrame":
        return _frame(Term, self._tables.terms)

    @property
    def findings(self) -> "pd.DataFrame":
        return _frame(Finding, self._tables.findings)

    def bill(
        self,
        *,
        sector: Sector,
        start: Day,
        end: Day,
        utility: str | None = None,
        kwh: Number | None = None,
        kwh_offpeak: Number | None = None,
        m3: Number | None = None,
        calorific_value: Number | None = None,
        z: Number | None = None,
        kw: Number | None = None,
        dwellings: int | None = None,
        area_m2: Number | None = None,
        group: Group | None = None,
        meters: Sequence[str] = (),
        tariff: str | None = None,
        known_on: Day | None = None,
        vat_rule: VatRule = "split",
    ) -> Bill:
        """As `amtsblatt bill`; `end` is inclusive. Raises AmtsblattError if it is refused."""
        given = {name: value for name, value in locals().items() if name != "self"}
        return bill(self._tariffs, BillRequest(**request_fields(**given)))

    def quote(
        self,
        *,
        sector: Sector,
        on: Day,
        utility: str | None = None,
        length_m: Number | None = None,
        own_work_m: Number | None = None,
        dwellings: int | None = None,
        kw: Number | None = None,
        frontage_m: Number | None = None,
        area_m2: Number | None = None,
        variants: Sequence[str] = (),
        known_on: Day | None = None,
    ) -> Quote:
        """As `amtsblatt quote`. Raises AmtsblattError if it is refused."""
        given = {name: value for name, value in locals().items() if name != "self"}
        return quote(self._tariffs, QuoteRequest(**request_fields(**given)))

    def bills(
        self,
        customers: "pd.DataFrame | str | PathLike[str]",
        *,
        known_on: Day | None = None,
        vat_rule: VatRule = "split",
    ) -> "pd.DataFrame":
        """As `amtsblatt bill --batch`, for a DataFrame or a CSV file.

        A refused row has no amounts, and the reason in `error`. The result's `attrs` hold the
        assumptions, warnings and open items of all rows.
        """
        from amtsblatt.calculate.batch.frame import bill_frame
        from amtsblatt.calculate.batch.run import bill_file

        defaults = request_fields(known_on=known_on, vat_rule=vat_rule)
        if isinstance(customers, str | PathLike):
            bills, remarks, _ = bill_file(self._tariffs, Path(customers), defaults)
        else:
            bills, remarks = bill_frame(self._tariffs, customers, defaults)
        bills.attrs = {
            "assumptions": remarks.assumptions,
            "warnings": remarks.warnings,
            "open_items": [item.reason for item in remarks.open_items],
        }
        return bills


def load(folder: str | PathLike[str] = "extracted") -> Dataset:
    """The dataset that `amtsblatt ingest` made. Raises AmtsblattError if there is none."""
    return Dataset(folder)
