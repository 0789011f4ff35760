"""A change in the words and figures that every format shows."""

from decimal import Decimal
from typing import NamedTuple

from amtsblatt.report import naming
from amtsblatt.report.changes import (
    BillChange,
    ClauseChange,
    Comparison,
    PriceChange,
    Report,
    TermChange,
)
from amtsblatt.report.numbers import counted, day, german, signed

NOTHING = "–"
PRICE_COLUMNS = ("Old, net", "New, net", "Difference", "%")
BILL_COLUMNS = ("Old, gross", "New, gross", "Difference", "%")

_ORDER = ("changed", "added", "removed")


class Cells(NamedTuple):
    name: str
    old: str
    new: str
    difference: str = ""
    percent: str = ""
    notes: tuple[str, ...] = ()
    trend: str = ""
    """`up`, `down`, `added` or `removed`; empty where a colour would mislead."""


def heading(comparison: Comparison) -> str:
    role = " grid connection" if comparison.grid else ""
    return f"{comparison.utility}, {comparison.sector or 'no sector'}{role}"


def period(comparison: Comparison) -> str:
    old, new = day(comparison.old_day), day(comparison.new_day)
    return {
        "published": f"{old} → {new}" if old != new else f"revised version, {new}",
        "first": f"first known version, {new}",
        "reread": f"{new}, read differently",
        "withdrawn": "document removed",
    }[comparison.cause]


def occasion(comparison: Comparison) -> str:
    sources = ", ".join(comparison.sources)
    return f"{period(comparison)} ({sources})" if sources else period(comparison)


def places(comparison: Comparison, change: PriceChange | TermChange | ClauseChange) -> str:
    sides = [side for side in (change.old, change.new) if side]
    names = (naming.place_name(comparison.source_of(side), side) for side in sides)
    return " → ".join(dict.fromkeys(names))


def verdict(report: Report) -> str:
    count = len(report.open_items)
    return f"{counted(count, 'item')} to decide" if count else "Nothing to decide"


def split_prices(comparison: Comparison) -> tuple[list[PriceChange], list[PriceChange]]:
    """What is charged, and what is only a part of it."""
    prices: list[PriceChange] = []
    parts: list[PriceChange] = []
    for change in sorted(comparison.prices, key=lambda change: _ORDER.index(change.change)):
        is_part = change.row.kind == "component" and "on_top" not in change.row.conditions
        (parts if is_part else prices).append(change)
    return prices, parts


def split_clauses(comparison: Comparison) -> tuple[list[ClauseChange], list[ClauseChange]]:
    """Real changes, and noise."""
    clauses = sorted(comparison.clauses, key=lambda change: _ORDER.index(change.change))
    return [c for c in clauses if not c.noise], [c for c in clauses if c.noise]


def bill_cells(bill: BillChange) -> Cells:
    old, new = (NOTHING if side is None else f"{german(side)} €" for side in (bill.old, bill.new))
    notes = (bill.note,) if bill.note else ()
    return Cells(bill.customer, old, new, *_steps(bill), notes, _trend(bill.difference))


def price_cells(change: PriceChange) -> Cells:
    row = change.row
    old, new = (naming.amount(side) if side else NOTHING for side in (change.old, change.new))
    name = naming.full_name(row)
    if change.product not in name:
        name += f", {change.product}"
    notes = [change.note, *change.details]
    if row.status == "review":
        notes.append("Under review: do not rely on it yet.")
    elif change.old and change.old.status == "review" and change.old.source != row.source:
        notes.append("The old price is under review.")
    difference, percent = _steps(change)
    trend = _trend(change.difference)
    if change.change != "changed":
        difference, trend = ("new" if change.new else "removed"), change.change
    if change.offset:
        percent, trend = "", ""
        difference = f"({difference})" if change.change == "changed" else "moved"
    return Cells(name, old, new, difference, percent, tuple(filter(None, notes)), trend)


def term_cells(change: TermChange) -> Cells:
    old, new = (naming.term_value(side) if side else NOTHING for side in (change.old, change.new))
    return Cells(naming.term_name(change.row), old, new)


def clause_title(change: ClauseChange) -> str:
    numbers = dict.fromkeys(side.number for side in (change.old, change.new) if side)
    about = naming.clipped(change.row.heading, 70) or naming.spoken(change.row.topic)
    return f"{' → '.join(filter(None, numbers))} {about}".strip()


def _steps(change: PriceChange | BillChange) -> tuple[str, str]:
    difference, percent = change.difference, change.percent
    return (
        "" if difference is None else signed(difference),
        f"{signed(percent)} %" if difference and percent is not None else "",
    )


def _trend(difference: Decimal | None) -> str:
    return "" if not difference else "up" if difference > 0 else "down"
