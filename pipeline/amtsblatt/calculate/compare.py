"""One consumption, billed by several utilities or in several years."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any

from amtsblatt.calculate.bill import bill
from amtsblatt.calculate.lookup import find_utility
from amtsblatt.calculate.requests import BillRequest
from amtsblatt.calculate.results import Bill
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Tariffs
from amtsblatt.model.values import Sector

TYPICAL: Mapping[Sector, Mapping[str, Any]] = {
    "electricity": {"kwh": Decimal(3500)},
    "gas": {"kwh": Decimal(20000)},
    "water": {"m3": Decimal(120)},
    "wastewater": {"m3": Decimal(120)},
    "heat": {"kwh": Decimal(18000), "kw": Decimal(15)},
}
"""A household's year, for comparisons."""


@dataclass(frozen=True)
class Compared:
    """The bill of one utility in one year, or why there is none."""

    utility: str
    year: int
    bill: Bill | None
    refusal: str = ""


def compare(
    tariffs: Tariffs, request: BillRequest, utilities: Sequence[str], years: Sequence[int]
) -> list[Compared]:
    """By year, cheapest first. By default all utilities, in the years in which prices began."""
    supply = [t for t in tariffs.timelines if (t.sector, t.subject) == (request.sector, "supply")]
    names = [find_utility(tariffs, text, request.sector) for text in utilities]
    names = sorted(set(names or (timeline.utility for timeline in supply)))
    if not names:
        raise AmtsblattError(f"the dataset has no supply prices for {request.sector}.")
    starts = {
        charge.valid_from
        for timeline in supply
        for version in timeline.versions
        for charge in version.charges
        if charge.valid_from and timeline.utility in names
    }
    # The first whole year of each price; across utilities, only the latest of these.
    whole = sorted({start.year + ((start.month, start.day) != (1, 1)) for start in starts})
    rows = []
    for year in (
        sorted(set(years)) or (whole[-1:] if len(names) > 1 else whole) or [request.end.year]
    ):
        for name in names:
            try:
                period = replace(
                    request, utility=name, start=date(year, 1, 1), end=date(year, 12, 31)
                )
                rows.append(Compared(name, year, bill(tariffs, period)))
            except AmtsblattError as refusal:
                rows.append(Compared(name, year, None, str(refusal)))
    return sorted(
        rows,
        key=lambda row: (
            row.year,
            not (row.bill and row.bill.complete),
            row.bill.gross if row.bill else Decimal("Infinity"),
        ),
    )
