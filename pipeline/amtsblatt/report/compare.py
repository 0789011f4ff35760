"""Compares two states of a sector, and a utility between two dates."""

from dataclasses import replace
from datetime import date

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Notice
from amtsblatt.normalize.subjects import subject_of_fees
from amtsblatt.report.archive import Archive, Branch, State
from amtsblatt.report.bills import compare_bills
from amtsblatt.report.changes import Cause, ClauseChange, Comparison, Report, TermChange
from amtsblatt.report.naming import clipped, spoken
from amtsblatt.report.numbers import day
from amtsblatt.report.open_items import open_items
from amtsblatt.report.price_changes import compare_versions
from amtsblatt.report.text_changes import compare_clauses, compare_terms


def between_dates(archive: Archive, utility: str, start: date, end: date) -> Report:
    if start > end:
        raise AmtsblattError(f"--from {start} lies after --to {end}; swap them")
    comparisons, remarks, sources = [], [], set()
    for branch in sorted(archive.branches, key=str):
        if branch.utility == utility:
            old, new = archive.state(branch, start), archive.state(branch, end)
            sources |= {notice.source for notice in old.notices + new.notices}
            comparisons.append(compare_states(archive, branch, old, new))
    if not sources:
        remarks.append(f"The dataset knows nothing of {utility} up to {day(end)}.")
    return Report(
        f"{utility}, from {day(start)} to {day(end)}",
        tuple(filter(None, comparisons)),
        open_items(archive.tables, sources),
        tuple(remarks),
    )


def compare_states(archive: Archive, branch: Branch, old: State, new: State) -> Comparison:
    prices = [
        change
        for subject, product in sorted(old.prices.keys() | new.prices.keys(), key=_supply_first)
        for change in compare_versions(
            old.prices.get((subject, product), ()),
            new.prices.get((subject, product), ()),
            spoken(product) or subject,
        )
    ]
    gone = [notice for notice in old.notices if notice not in new.notices]
    come = [notice for notice in new.notices if notice not in old.notices]
    terms: list[TermChange] = []
    clauses: list[ClauseChange] = []
    remarks = []
    # A grid operator's terms are no later version of the supplier's.
    for family in ("fees", "connection"):
        before, after, all_before, all_after = (
            [notice for notice in notices if subject_of_fees(notice) == family]
            for notices in (gone, come, old.notices, new.notices)
        )
        terms += compare_terms(
            [term for notice in all_before for term in archive.terms[notice.id]],
            [term for notice in all_after for term in archive.terms[notice.id]],
        )
        before = [notice for notice in before if notice.form != "amendment"]
        if before and after:
            clauses += compare_clauses(
                [clause for notice in before for clause in archive.clauses[notice.id]],
                [clause for notice in after for clause in archive.clauses[notice.id]],
            )
        elif old.notices:
            remarks += [_unpaired(notice, "New") for notice in after]
            remarks += [_unpaired(notice, "No longer in force") for notice in before]
    remarks += [
        f"Retroactive: {notice.source} appeared on {day(notice.published_on)} and holds from "
        f"{day(begins)}."
        for notice in come
        if (begins := min(filter(None, archive.starts(branch, notice)), default=None))
        and notice.published_on
        and begins < notice.published_on
    ]
    cause: Cause = "published" if old.notices or old.prices else "first"
    comparison = Comparison(
        *branch,
        cause,
        old.day,
        new.day,
        sources=tuple(dict.fromkeys(notice.source for notice in come)),
        remarks=tuple(dict.fromkeys(remarks)),
        prices=tuple(prices),
        terms=tuple(terms),
        clauses=tuple(clauses),
        notices=(*old.notices, *new.notices),
    )
    if cause == "first" and not comparison:
        return replace(comparison, remarks=tuple(_unpaired(notice, "New") for notice in come))
    return replace(comparison, bills=compare_bills(branch, old, new))


def _supply_first(key: tuple[str, str]) -> tuple[int, str]:
    return ("supply", "fees", "connection").index(key[0]), key[1]


def _unpaired(notice: Notice, what: str) -> str:
    return f"{what}: {clipped(notice.title, 140) or 'a notice without a title'}"
