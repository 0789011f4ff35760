"""What a report says, whatever its format."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Generic, Literal, TypeVar

from amtsblatt.model.records import Clause, Finding, Notice, Price, Term
from amtsblatt.model.values import Sector
from amtsblatt.normalize import in_common_units
from amtsblatt.report.numbers import percent_change
from amtsblatt.report.wording import Passage

Row = TypeVar("Row")
Cause = Literal["published", "first", "reread", "withdrawn"]
"""A later version; the first that we have; the same document read again; a document removed."""


@dataclass(frozen=True)
class Change(Generic[Row]):
    old: Row | None
    new: Row | None

    @property
    def change(self) -> Literal["changed", "added", "removed"]:
        return "added" if self.old is None else "removed" if self.new is None else "changed"

    @property
    def row(self) -> Row:
        row = self.old if self.new is None else self.new
        assert row is not None
        return row


@dataclass(frozen=True)
class PriceChange(Change[Price]):
    product: str = ""
    """Empty for the general prices."""
    details: tuple[str, ...] = ()
    """The changes beside that of the net amount."""
    note: str = ""
    """What a reader must know lest the figures mislead."""
    offset: bool = False
    """Another change in the same report makes up for this one."""

    @property
    def old_in_new_unit(self) -> Decimal | None:
        if self.old is None or self.new is None or self.new.net is None:
            return None
        if self.old.unit == self.new.unit:
            return self.old.net
        old, old_unit = in_common_units(self.old)
        one, new_unit = in_common_units(self.new.model_copy(update={"net": Decimal(1)}))
        if old is None or not one or old_unit != new_unit:
            return None
        return round(old / one, max(-int(self.new.net.as_tuple().exponent), 2))

    @property
    def difference(self) -> Decimal | None:
        old, new = self.old_in_new_unit, self.row.net
        if old is None or new is None:
            return None
        cents = (new - old).quantize(Decimal("0.01"))
        return cents if cents == new - old else (new - old).normalize()

    @property
    def percent(self) -> Decimal | None:
        old, new = self.old_in_new_unit, self.row.net
        return None if old is None or new is None else percent_change(old, new)


@dataclass(frozen=True)
class TermChange(Change[Term]):
    pass


@dataclass(frozen=True)
class ClauseChange(Change[Clause]):
    passages: tuple[Passage, ...] = ()
    noise: Literal["", "renumbered", "spelling", "repriced"] = ""
    """Why the change needs no reading. `repriced`: only prices and dates that are listed anyway."""


@dataclass(frozen=True)
class BillChange:
    """A typical customer's year, with VAT."""

    customer: str
    old: Decimal | None
    new: Decimal | None
    note: str = ""
    """Why a side is missing or incomplete."""

    @property
    def difference(self) -> Decimal | None:
        return None if self.old is None or self.new is None else self.new - self.old

    @property
    def percent(self) -> Decimal | None:
        return None if self.old is None or self.new is None else percent_change(self.old, self.new)


@dataclass(frozen=True)
class Comparison:
    """Two states of one sector of one utility."""

    utility: str
    sector: Sector | None
    cause: Cause
    old_day: date | None
    new_day: date | None
    sources: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    bills: tuple[BillChange, ...] = ()
    prices: tuple[PriceChange, ...] = ()
    terms: tuple[TermChange, ...] = ()
    clauses: tuple[ClauseChange, ...] = ()
    notices: tuple[Notice, ...] = ()
    """Those of both sides, for the source of a term or clause."""
    grid: bool = False
    """About the grid operator's connection terms, not the supplier's."""

    def __bool__(self) -> bool:
        bills = any(bill.difference for bill in self.bills)
        return bool(self.prices or self.terms or self.clauses or self.remarks or bills)

    def source_of(self, row: Price | Term | Clause) -> str:
        if isinstance(row, Price):
            return row.source
        return next((notice.source for notice in self.notices if notice.id == row.notice_id), "")


Pending = Callable[[], list[Comparison]]
"""A first ingest of a large archive has thousands, of which a person is shown a few."""


@dataclass(frozen=True)
class OpenItem:
    """The findings that one decision settles."""

    findings: tuple[Finding, ...]
    price: Price | None
    commands: tuple[tuple[str, str], ...]
    """What each is for, and the command."""

    @property
    def messages(self) -> list[str]:
        counts = Counter(finding.message for finding in self.findings)
        return [text if count == 1 else f"{text} ({count} rows)" for text, count in counts.items()]


@dataclass(frozen=True)
class Report:
    title: str
    comparisons: tuple[Comparison, ...]
    open_items: tuple[OpenItem, ...] = ()
    remarks: tuple[str, ...] = ()
    omitted: int = 0
    """Comparisons that were left out for length."""


def in_reading_order(comparisons: Iterable[Comparison]) -> tuple[Comparison, ...]:
    """First versions go last, and a clause of terms for two sectors is shown with the first."""
    ordered, seen = [], set[ClauseChange]()
    for comparison in sorted(comparisons, key=lambda one: one.cause == "first"):
        clauses = tuple(change for change in comparison.clauses if change not in seen)
        seen.update(clauses)
        ordered.append(replace(comparison, clauses=clauses))
    return tuple(filter(None, ordered))
