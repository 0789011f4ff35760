"""Compares two states of a sector, and a utility between two dates."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Notice
from amtsblatt.normalize.subjects import subject_of_fees
from amtsblatt.report.archive import Archive, Branch, State
from amtsblatt.report.bills import compare_bills
from amtsblatt.report.changes import ClauseChange, Comparison, Report, in_reading_order
from amtsblatt.report.naming import clipped, spoken
from amtsblatt.report.numbers import day
from amtsblatt.report.open_items import open_items
from amtsblatt.report.price_changes import compare_versions
from amtsblatt.report.text_changes import compare_clauses, compare_terms


def between_dates(archive: Archive, utility: str, start: date, end: date) -> Report:
    if start > end:
        raise AmtsblattError(f"--from {start} lies after --to {end}; swap them")
    comparisons: list[Comparison] = []
    remarks, sources = [], set()
    for branch in sorted(archive.branches, key=str):
        if branch.utility == utility:
            old, new = archive.state(branch, start), archive.state(branch, end)
            sources |= {notice.source for notice in old.notices + new.notices}
            comparisons += compare_states(archive, branch, old, new)
    if not sources:
        remarks.append(f"The dataset knows nothing of {utility} up to {day(end)}.")
    return Report(
        f"{utility}, from {day(start)} to {day(end)}",
        in_reading_order(comparisons),
        open_items(archive.tables, sources),
        tuple(remarks),
    )


def compare_states(archive: Archive, branch: Branch, old: State, new: State) -> list[Comparison]:
    """A grid operator's terms are no later version of the supplier's, so they stand apart."""
    comparisons = []
    for grid in (False, True):
        before, after = (_of_role(state, branch, grid) for state in (old, new))
        comparison = _compare(archive, branch, before, after)
        # With the same prices, a new VAT rate still changes the bill.
        bills = () if grid else compare_bills(branch, old, new)
        comparisons.append(replace(comparison, grid=grid, bills=bills))
    return [comparison for comparison in comparisons if comparison]


def _of_role(state: State, branch: Branch, grid: bool) -> State:
    if branch.sector not in ("electricity", "gas"):
        return replace(state, prices={}, notices=[]) if grid else state
    subjects: dict[str, set[str]] = defaultdict(set)
    for timeline in state.tariffs.timelines:
        for version in timeline.versions:
            subjects[version.notice_id].add(timeline.subject)
    return replace(
        state,
        prices={
            key: rows for key, rows in state.prices.items() if (key[0] == "connection") == grid
        },
        notices=[
            notice
            for notice in state.notices
            if ((subjects[notice.id] or {subject_of_fees(notice)}) == {"connection"}) == grid
        ],
    )


def _compare(archive: Archive, branch: Branch, old: State, new: State) -> Comparison:
    prices = [
        change
        for subject, product in sorted(old.prices.keys() | new.prices.keys(), key=_supply_first)
        for change in compare_versions(
            old.prices.get((subject, product), ()),
            new.prices.get((subject, product), ()),
            spoken(product),
        )
    ]
    terms = compare_terms(
        [term for notice in old.notices for term in archive.terms[notice.id]],
        [term for notice in new.notices for term in archive.terms[notice.id]],
    )
    # An amendment that a later one has overtaken is not repealed wording.
    gone = [n for n in old.notices if n not in new.notices and n.form != "amendment"]
    come = [notice for notice in new.notices if notice not in old.notices]
    clauses: list[ClauseChange] = []
    remarks = list(_retroactive(archive, branch, come))
    if gone and come:
        clauses = compare_clauses(
            [clause for notice in gone for clause in archive.clauses[notice.id]],
            [clause for notice in come for clause in archive.clauses[notice.id]],
            archive.figures(gone + come),
        )
    else:
        remarks += [_unpaired(notice, "New") for notice in come]
        remarks += [_unpaired(notice, "No longer in force") for notice in gone]
    return Comparison(
        *branch,
        "published" if old.notices or old.prices else "first",
        old.day,
        new.day,
        sources=tuple(dict.fromkeys(notice.source for notice in come)),
        remarks=tuple(dict.fromkeys(remarks)),
        prices=tuple(prices),
        terms=tuple(terms),
        clauses=tuple(clauses),
        notices=(*old.notices, *new.notices),
    )


def _retroactive(archive: Archive, branch: Branch, notices: list[Notice]) -> Iterator[str]:
    for notice in notices:
        begins = min(filter(None, archive.starts(branch, notice)), default=None)
        if begins and notice.published_on and begins < notice.published_on:
            appeared = f"{notice.source} appeared on {day(notice.published_on)}"
            yield f"Retroactive: {appeared} and holds from {day(begins)}."


def _supply_first(key: tuple[str, str]) -> tuple[int, str]:
    return ("supply", "fees", "connection").index(key[0]), key[1]


def _unpaired(notice: Notice, what: str) -> str:
    return f"{what}: {clipped(notice.title, 140) or 'a notice without a title'}"
