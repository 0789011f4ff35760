"""In a table without cells, a row that lacks an amount no longer lines up with the header."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from amtsblatt.extract.prices.entries import Entry

FARTHEST_ROW = 8


def _ratio(a: Entry, b: Entry) -> Decimal:
    low, high = sorted(abs(entry.first.amount) + Decimal("0.01") for entry in (a, b))
    return high / low


def under_like_amounts(entries: Sequence[Entry], above: Sequence[Entry]) -> Sequence[Entry]:
    """Each price of a short row takes the column whose amount in the row above is most like it."""
    if not 0 < len(entries) < len(above):
        return entries
    row, full = entries[0].row, above[0].row
    headed = {scope.kinds for entry in above for scope in entry.columns if scope.kinds}
    is_headed = any(scope.kinds for entry in entries for scope in entry.own)
    is_same_table = (
        row.line.role == full.line.role == "plain"
        and row.position - full.position <= FARTHEST_ROW
        and any(map(str.isdigit, row.label))
    )
    if len(headed) < 2 or is_headed or not is_same_table or entries[0].first.value is None:
        return entries
    return [
        replace(entry, columns=min(above, key=lambda other: _ratio(entry, other)).columns)
        for entry in entries
    ]
