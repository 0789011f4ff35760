"""The report as headings, tables and lines, which the terminal and Markdown only have to set."""

from collections.abc import Iterator
from typing import NamedTuple

from amtsblatt.report import cells
from amtsblatt.report.cells import Cells
from amtsblatt.report.changes import ClauseChange, Comparison, OpenItem, PriceChange, Report
from amtsblatt.report.naming import clipped, describe_row, place_name
from amtsblatt.report.numbers import counted
from amtsblatt.report.wording import Passage, shortened

MOST_OPEN_ITEMS = 20
MOST_CLAUSES = 6
LONGEST_PASSAGE = 200


class Heading(NamedTuple):
    level: int
    text: str


class Grid(NamedTuple):
    columns: tuple[str, ...]
    """The name's, then those of the figures."""
    rows: list[tuple[Cells, str]]
    """Each with its evidence."""


class Wording(NamedTuple):
    title: str
    passages: tuple[Passage, ...]


class Task(NamedTuple):
    title: str
    lines: list[str]
    commands: list[str]


Element = Heading | Grid | Wording | Task | str


def outline(report: Report, complete: bool) -> Iterator[Element]:
    yield Heading(1, report.title)
    yield from report.remarks
    billed = [
        (cells.bill_cells(bill)._replace(name=f"{cells.heading(one)}: {bill.customer}"), one)
        for one in report.comparisons
        for bill in one.bills
    ]
    if billed:
        rows = [(row, cells.occasion(one)) for row, one in billed]
        yield Heading(2, "Typical yearly bills")
        yield Grid(("Customer", *cells.BILL_COLUMNS), rows)
    for comparison in report.comparisons:
        yield from _comparison(comparison, complete)
    if not report.comparisons:
        yield "No price, term or clause changed."
    if report.omitted:
        yield f"… and up to {counted(report.omitted, 'more comparison')}; --all shows them."
    yield Heading(2, cells.verdict(report))
    shown = report.open_items if complete else report.open_items[:MOST_OPEN_ITEMS]
    yield from map(_task, shown)
    if rest := len(report.open_items) - len(shown):
        yield f"… and {counted(rest, 'more item')}; --all shows them."


def _comparison(comparison: Comparison, complete: bool) -> Iterator[Element]:
    yield Heading(2, f"{cells.heading(comparison)}: {cells.occasion(comparison)}")
    yield from comparison.remarks
    prices, parts = cells.split_prices(comparison)
    clauses, noise = cells.split_clauses(comparison)
    terms = list(comparison.terms)
    hidden = {}
    if not complete:
        if comparison.cause in ("first", "withdrawn"):
            hidden = {"price": len(prices), "term": len(terms)}
            prices, terms = [], []
        if comparison.cause != "reread":
            hidden["price component"], parts = len(parts), []
        hidden["more clause"] = len(clauses[MOST_CLAUSES:])
        hidden["renumbered or respelt clause"] = len(noise)
        clauses, noise = sorted(clauses, key=lambda c: c.change != "changed")[:MOST_CLAUSES], []
    for title, changes in (("Price", prices), ("Component", parts)):
        if changes:
            rows = [
                (cells.price_cells(change), _evidence(comparison, change)) for change in changes
            ]
            yield Grid((title, *cells.PRICE_COLUMNS), rows)
    if terms:
        rows = [(cells.term_cells(t), cells.places(comparison, t)) for t in terms]
        yield Grid(("Term", "Old", "New"), rows)
    for title, group in (("Clauses", clauses), ("Only renumbered or spelt differently", noise)):
        if group:
            yield Heading(3, title)
            yield from (_wording(comparison, change, complete) for change in group)
    if counts := [counted(count, noun) for noun, count in hidden.items() if count]:
        yield f"Not shown: {', '.join(counts)}. --all shows them."


def _evidence(comparison: Comparison, change: PriceChange) -> str:
    return f"„{clipped(change.row.label, 48)}“ {cells.places(comparison, change)}"


def _wording(comparison: Comparison, change: ClauseChange, complete: bool) -> Wording:
    passages = shortened(change.passages)
    if not complete:
        passages = tuple(Passage(mark, clipped(text, LONGEST_PASSAGE)) for mark, text in passages)
    places = cells.places(comparison, change)
    return Wording(
        f"{cells.clause_title(change)} ({change.noise or change.change}; {places})", passages
    )


def _task(item: OpenItem) -> Task:
    first = item.findings[0]
    lines = [finding.message for finding in item.findings]
    if quote := item.price.quote if item.price else first.quote:
        lines.append(f"Source: „{clipped(quote, 240)}“")
    if item.price:
        lines.append(f"Read as: {describe_row(item.price)}")
    title = f"{place_name(first.source, first)} ({first.severity}: {first.code})"
    return Task(title, lines, [command for _, command in item.commands])
