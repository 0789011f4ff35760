"""What a change means for typical customers' years."""

from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from amtsblatt.calculate.bill import bill
from amtsblatt.calculate.compare import TYPICAL
from amtsblatt.calculate.requests import BillRequest
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Price
from amtsblatt.report.archive import Branch, State
from amtsblatt.report.changes import BillChange
from amtsblatt.report.naming import clipped, spoken
from amtsblatt.report.numbers import day, german

# Fixed and usage prices often move against each other, so one household is not enough.
SIZES = {"typical": Decimal(1), "small": Decimal("0.5"), "large": Decimal(2)}


class _Year(NamedTuple):
    gross: Decimal | None = None
    lacking: frozenset[str] = frozenset()
    """The kinds of charge that have no known price."""
    refusal: str = ""


def compare_bills(branch: Branch, old: State, new: State) -> tuple[BillChange, ...]:
    """The typical household first; the others only where they add something."""
    if branch.sector is None or not _supply(new):
        return ()
    bills = []
    for size, factor in SIZES.items():
        quantities = dict(TYPICAL[branch.sector])
        measure, unit = ("kwh", "kWh") if "kwh" in quantities else ("m3", "m³")
        quantities[measure] = (quantities[measure] * factor).to_integral()
        before, after = (_year(branch, state, quantities) for state in (old, new))
        bills.append(
            _change(f"{size} household, {german(quantities[measure])} {unit}", before, after)
        )
        unchanged = not bills[0].difference and _supply(old) == _supply(new)
        if unchanged or (after.gross is None and not _supply(old)):
            return ()
        if bills[0].difference is None:
            break
    return tuple(bills if any(bill.difference for bill in bills) else bills[:1])


def _change(customer: str, old: _Year, new: _Year) -> BillChange:
    """A charge whose price only one side knows would pass for a rise or a fall."""
    if old.gross is not None and new.gross is not None and old.lacking != new.lacking:
        unknown = ", ".join(sorted(old.lacking ^ new.lacking))
        return BillChange(
            customer, None, new.gross, f"No comparison: one side lacks the {unknown}."
        )
    without = f"Without the {', '.join(sorted(new.lacking))}." if new.lacking else ""
    return BillChange(customer, old.gross, new.gross, new.refusal or old.refusal or without)


def _supply(state: State) -> list[Price]:
    return [
        row for (subject, _), rows in state.prices.items() if subject == "supply" for row in rows
    ]


def _year(branch: Branch, state: State, quantities: dict[str, Any]) -> _Year:
    if branch.sector is None or not _supply(state):
        return _Year()
    on = state.day or date.today()
    try:
        start, end = date(on.year, 1, 1), date(on.year, 12, 31)
        request = BillRequest(
            sector=branch.sector, start=start, end=end, prices_on=on, **quantities
        )
        year = bill(state.tariffs, request)
    except AmtsblattError as refusal:
        reason = clipped(str(refusal).partition(". ")[0], 160)
        return _Year(refusal=f"No bill for {day(on)}: {reason}")
    return _Year(year.gross, frozenset(spoken(item.kind) for item in year.open_items))
