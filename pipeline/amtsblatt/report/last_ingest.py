"""What an ingest changed: new documents against what they replace, others against themselves."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import partial

from amtsblatt.model.records import Notice, Tables
from amtsblatt.model.values import Sector
from amtsblatt.report.archive import Archive, Branch, first_day
from amtsblatt.report.bills import compare_bills
from amtsblatt.report.changes import Comparison, Pending, Report, in_reading_order
from amtsblatt.report.compare import compare_states
from amtsblatt.report.naming import spelt, spoken
from amtsblatt.report.numbers import counted
from amtsblatt.report.open_items import open_items
from amtsblatt.report.pairing import pair_up
from amtsblatt.report.price_changes import compare_readings
from amtsblatt.report.text_changes import compare_clauses, compare_terms

TITLE = "What the last ingest changed"
MOST_NAMED = 5
_NOTICE_FIELDS = ("utility", "valid_from", "published_on", "replaces")


def last_ingest(
    before: Tables | None, after: Archive, utility: str | None = None, limit: int | None = None
) -> Report:
    """With a limit, the most telling comparisons come first and the rest are only counted."""
    if before is None:
        remark = (
            "No ingest has changed this dataset on this machine, so there is nothing to compare."
        )
        return Report(TITLE, (), open_items(after.tables), (remark,))
    old = Archive(before)
    old_sources, new_sources = _by_source(before), _by_source(after.tables)
    own = None
    if utility:
        notices = before.notices + after.tables.notices
        own = {notice.source for notice in notices if utility in (notice.utility, notice.source)}
        old_sources, new_sources = (
            {source: its for source, its in sources.items() if source in own}
            for sources in (old_sources, new_sources)
        )
    added = [source for source in new_sources if source not in old_sources]
    removed = [source for source in old_sources if source not in new_sources]
    reread = [
        source
        for source in new_sources
        if source in old_sources
        and _rows(old, old_sources[source]) != _rows(after, new_sources[source])
    ]
    pending = [
        *(
            job
            for source in reread + removed
            for job in _readings(old, after, old_sources[source], new_sources.get(source, []))
        ),
        *_publications(after, set(added)),
    ]
    comparisons: list[Comparison] = []
    while pending and (limit is None or len(comparisons) < limit):
        comparisons += filter(None, pending.pop(0)())
    remarks = [
        f"{counted(len(sources), 'document')} with notices {what}: {_some(sources)}"
        for sources, what in (
            (added, "added"),
            (reread, "read differently after a decision, an edit or a new pipeline"),
            (removed, "removed"),
        )
        if sources
    ]
    return Report(
        TITLE,
        in_reading_order(comparisons),
        open_items(after.tables, own, first={*added, *reread}),
        tuple(remarks),
        len(pending),
    )


def _by_source(tables: Tables) -> dict[str, list[Notice]]:
    grouped: dict[str, list[Notice]] = {}
    for notice in tables.notices:
        grouped.setdefault(notice.source, []).append(notice)
    return grouped


def _rows(archive: Archive, notices: list[Notice]) -> list[object]:
    return [(n, archive.prices[n.id], archive.terms[n.id], archive.clauses[n.id]) for n in notices]


def _some(sources: list[str]) -> str:
    return ", ".join(sources[:MOST_NAMED]) + (", …" if len(sources) > MOST_NAMED else "")


def _publications(archive: Archive, added: set[str]) -> list[Pending]:
    """Each new document is set against what was known before it appeared."""
    jobs = []
    for branch, notices in archive.branches.items():
        days: dict[str, set[date | None]] = defaultdict(set)
        for notice in sorted(notices, key=lambda n: n.published_on or first_day(n) or date.min):
            days[notice.source] |= archive.starts(branch, notice)
        unknown = frozenset(added & days.keys())
        for source in [source for source in days if source in added]:
            known = {day for one in days.keys() - unknown for day in days[one]}
            own: set[date | None] = set()
            for day in sorted(days[source], key=_order):
                earlier = max(
                    (d for d in known if _order(d) <= _order(day)), key=_order, default=day
                )
                without = unknown
                if own and (earlier not in known or _order(earlier) < max(map(_order, own))):
                    earlier, without = max(own, key=_order), unknown - {source}
                job = partial(
                    _publication, archive, branch, earlier, without, day, unknown - {source}
                )
                is_first = not own and earlier not in known
                jobs.append(((is_first, -_order(day).toordinal(), str(branch)), job))
                own.add(day)
            unknown -= {source}
    return [job for _, job in sorted(jobs, key=lambda entry: entry[0])]


def _order(day: date | None) -> date:
    return day or date.min


def _publication(
    archive: Archive,
    branch: Branch,
    old_day: date | None,
    unknown_before: frozenset[str],
    new_day: date | None,
    unknown_after: frozenset[str],
) -> list[Comparison]:
    old = archive.state(branch, old_day, unknown_before)
    comparisons = compare_states(
        archive, branch, old, archive.state(branch, new_day, unknown_after)
    )
    return [replace(one, old_day=_priced_since(one) or one.old_day) for one in comparisons]


def _priced_since(comparison: Comparison) -> date | None:
    """A notice without prices may lie between the two, and its day would mislead."""
    days = [change.old.valid_from for change in comparison.prices if change.old]
    return max(filter(None, days), default=None)


def _readings(
    old: Archive, new: Archive, was: list[Notice], now: list[Notice]
) -> Iterator[Pending]:
    sectors: list[Sector | None] = [
        sector
        for archive, notices in ((new, now), (old, was))
        for notice in notices
        for sector in archive.sectors(notice)
    ]
    for sector in dict.fromkeys(sectors):
        before = [notice for notice in was if sector in old.sectors(notice)]
        after = [notice for notice in now if sector in new.sectors(notice)]
        yield partial(_reading, old, new, sector, before, after, bool(now))


def _reading(
    old: Archive,
    new: Archive,
    sector: Sector | None,
    was: list[Notice],
    now: list[Notice],
    still_there: bool,
) -> list[Comparison]:
    moved = {
        name: f"{spoken(name).capitalize()}: {spelt(values[0])} → {spelt(values[1])}"
        for before, after in pair_up(was, now, _notice_likeness)
        if before and after
        for name in _NOTICE_FIELDS
        if (values := (getattr(before, name), getattr(after, name)))[0] != values[1]
    }
    prices = compare_readings(
        [price for notice in was for price in old.prices[notice.id] if price.sector == sector],
        [price for notice in now for price in new.prices[notice.id] if price.sector == sector],
        ignored=list(moved),
    )
    terms = compare_terms(
        [term for notice in was for term in old.terms[notice.id]],
        [term for notice in now for term in new.terms[notice.id]],
    )
    clauses = compare_clauses(
        [clause for notice in was for clause in old.clauses[notice.id]],
        [clause for notice in now for clause in new.clauses[notice.id]],
    )
    first, last = (was or now)[0], (now or was)[0]
    branch = Branch(last.utility or last.source, sector)
    states = (
        old.state(Branch(first.utility or first.source, sector), first_day(first)),
        new.state(branch, first_day(last)),
    )
    bills = compare_bills(branch, *states) if prices else ()
    comparison = Comparison(
        *branch,
        "reread" if still_there else "withdrawn",
        first_day(first),
        first_day(last),
        sources=(last.source,),
        remarks=tuple(moved.values()),
        bills=tuple(bill for bill in bills if bill.difference != 0),
        prices=tuple(prices),
        terms=tuple(terms),
        clauses=tuple(clauses) if still_there else (),
        notices=(*was, *now),
    )
    return [comparison]


def _notice_likeness(old: Notice, new: Notice) -> float:
    return 4 * (old.id == new.id) + 2 * (old.title == new.title) + (old.form == new.form)
