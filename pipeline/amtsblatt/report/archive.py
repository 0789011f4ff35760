"""The dataset's rows by utility and sector, and which of them held on a day."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple, TypeVar

from rapidfuzz.fuzz import ratio

from amtsblatt.german.lexicon import fold
from amtsblatt.model.in_force import in_force
from amtsblatt.model.records import Clause, Notice, Price, Tables, Term
from amtsblatt.model.tariffs import Tariffs, Timeline
from amtsblatt.model.values import Sector
from amtsblatt.normalize import build_tariffs
from amtsblatt.normalize.subjects import ordinances_for, subject_of_fees

SAME_TITLE = 85

InNotice = TypeVar("InNotice", Price, Clause, Term)


class Branch(NamedTuple):
    """One sector of one utility. A document that names no utility stands for it."""

    utility: str
    sector: Sector | None


@dataclass(frozen=True)
class State:
    day: date | None
    tariffs: Tariffs
    prices: dict[tuple[str, str], list[Price]]
    """By subject and product."""
    notices: list[Notice]


def first_day(notice: Notice) -> date | None:
    return notice.valid_from or notice.published_on


def by_notice(rows: Iterable[InNotice]) -> dict[str, list[InNotice]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row.notice_id].append(row)
    return grouped


class Archive:
    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.price = {price.id: price for price in tables.prices}
        self.prices = by_notice(tables.prices)
        self.clauses = by_notice(tables.clauses)
        self.terms = by_notice(tables.terms)
        self.branches: dict[Branch, list[Notice]] = defaultdict(list)
        for notice in tables.notices:
            for sector in self.sectors(notice):
                self.branches[Branch(notice.utility or notice.source, sector)].append(notice)

    @cached_property
    def tariffs(self) -> Tariffs:
        return build_tariffs(self.tables)[0]

    @cached_property
    def timelines(self) -> dict[Branch, list[Timeline]]:
        grouped = defaultdict(list)
        for timeline in self.tariffs.timelines:
            grouped[Branch(timeline.utility, timeline.sector)].append(timeline)
        return grouped

    def sectors(self, notice: Notice) -> list[Sector | None]:
        named = [*(price.sector for price in self.prices[notice.id]), *notice.sector]
        return list(dict.fromkeys(named)) or [None]

    def starts(self, branch: Branch, notice: Notice) -> set[date | None]:
        """The days on which something in the notice takes effect."""
        days = {
            price.valid_from or first_day(notice)
            for price in self.prices[notice.id]
            if price.sector == branch.sector
            and price.kind != "component"
            and ("former" not in price.conditions or notice.form == "amendment")
        }
        return days or {first_day(notice)}

    def figures(self, notices: list[Notice]) -> set[Decimal | date | None]:
        """The amounts and dates that the notices' rows hold."""
        prices = [price for notice in notices for price in self.prices[notice.id]]
        return {
            *(figure for p in prices for figure in (p.net, p.gross, p.valid_from, p.valid_to)),
            *(day for n in notices for day in (n.valid_from, n.published_on, n.replaces)),
        }

    def state(self, branch: Branch, day: date | None, without: Collection[str] = ()) -> State:
        """As if the documents `without` had never been ingested."""
        timelines = []
        prices: dict[tuple[str, str], list[Price]] = {}
        priced, holding = set(), set()
        for timeline in self.timelines[branch]:
            versions = tuple(one for one in timeline.versions if one.source not in without)
            if not versions:
                continue
            timelines.append(timeline.model_copy(update={"versions": versions}))
            priced |= {version.notice_id for version in versions}
            if now := in_force(timelines[-1], day or date.max):
                holding |= {version.notice_id for version in now.versions}
                rows = [self.price[charge.price_id] for charge in now.charges]
                prices[timeline.subject, timeline.product] = rows + self._components(rows)
        begun = [
            notice
            for notice in self.branches.get(branch, ())
            if notice.source not in without
            and (notice.id in holding or (first_day(notice) or date.min) <= (day or date.max))
        ]
        notices = [
            notice
            for notice in begun
            if (notice.id in holding or notice.id not in priced or notice.form == "statute")
            and not any(_replaces(other, notice, branch.sector) for other in begun)
        ]
        return State(day, Tariffs(timelines=tuple(timelines)), prices, notices)

    def _components(self, rows: list[Price]) -> list[Price]:
        ids = {row.id for row in rows}
        sheets = {(row.notice_id, row.sector): None for row in rows if row.kind == "usage_rate"}
        return [
            price
            for notice_id, sector in sheets
            for price in self.prices[notice_id]
            if (price.kind, price.sector) == ("component", sector)
            and price.id not in ids
            and {"former", "sum"}.isdisjoint(price.conditions)
            and (not price.part_of or ids.intersection(price.part_of))
        ]


def _replaces(later: Notice, earlier: Notice, sector: Sector | None) -> bool:
    """For the wording, which also notices without a price have."""
    if (first_day(later) or date.min) <= (first_day(earlier) or date.min):
        return False
    if later.form != earlier.form or later.form in ("amendment", "price_sheet"):
        return False
    ordinances = ordinances_for(later, sector)
    if later.form == "terms" and ordinances and ordinances == ordinances_for(earlier, sector):
        return True
    same_title = ratio(fold(later.title), fold(earlier.title)) >= SAME_TITLE
    return same_title and subject_of_fees(later) == subject_of_fees(earlier)
