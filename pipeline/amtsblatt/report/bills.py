"""What a change means for typical customers' years."""

from datetime import date
from decimal import Decimal
from typing import Any

from amtsblatt.calculate.bill import bill
from amtsblatt.calculate.compare import TYPICAL
from amtsblatt.calculate.requests import BillRequest
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Price
from amtsblatt.report.archive import Branch, State
from amtsblatt.report.changes import BillChange
from amtsblatt.report.naming import clipped
from amtsblatt.report.numbers import day, german

# Fixed and usage prices often move against each other, so one household is not enough.
SIZES = {"typical": Decimal(1), "small": Decimal("0.5"), "large": Decimal(2)}


def compare_bills(branch: Branch, old: State, new: State) -> tuple[BillChange, ...]:
    """The typical household first; the others only where they add something."""
    if branch.sector is None or not _supply(new):
        return ()
    bills = []
    for size, factor in SIZES.items():
        quantities = dict(TYPICAL[branch.sector])
        measure, unit = ("kwh", "kWh") if "kwh" in quantities else ("m3", "m³")
        quantities[measure] = (quantities[measure] * factor).to_integral()
        (before, old_doubt), (after, new_doubt) = (_year(branch, s, quantities) for s in (old, new))
        customer = f"{size} household, {german(quantities[measure])} {unit}"
        bills.append(BillChange(customer, before, after, new_doubt or old_doubt))
        unchanged = not bills[0].difference and _supply(old) == _supply(new)
        if unchanged or (after is None and not _supply(old)):
            return ()
        if before is None or after is None:
            break
    return tuple(bills if any(bill.difference for bill in bills) else bills[:1])


def _supply(state: State) -> list[Price]:
    return [
        row for (subject, _), rows in state.prices.items() if subject == "supply" for row in rows
    ]


def _year(branch: Branch, state: State, quantities: dict[str, Any]) -> tuple[Decimal | None, str]:
    """The gross amount, and what casts doubt on it or prevents it."""
    if branch.sector is None or not _supply(state):
        return None, ""
    on = state.day or date.today()
    try:
        start, end = date(on.year, 1, 1), date(on.year, 12, 31)
        request = BillRequest(
            sector=branch.sector, start=start, end=end, prices_on=on, **quantities
        )
        year = bill(state.tariffs, request)
    except AmtsblattError as refusal:
        return None, f"No bill for {day(on)}: {clipped(str(refusal).partition('. ')[0], 160)}"
    return year.gross, "" if year.complete else "Incomplete: not every charge has a price."
