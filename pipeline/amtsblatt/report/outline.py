"""The report as headings, tables and lines, which the terminal and Markdown only have to set."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from amtsblatt.report import cells
from amtsblatt.report.cells import Cells
from amtsblatt.report.changes import (
    ClauseChange,
    Comparison,
    OpenItem,
    PriceChange,
    Report,
    TermChange,
)
from amtsblatt.report.likeness import BROAD_KINDS
from amtsblatt.report.naming import clipped, describe_row, place_name, short_place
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
    remark: str
    """The title of the last column, which holds the text that comes with each row."""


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
    if rows := [row for one in report.comparisons for row in _bill_rows(one)]:
        yield Heading(2, "Typical yearly bills")
        yield Grid(("Customer", *cells.BILL_COLUMNS), rows, "Prices of")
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
        hidden["renumbered, respelt or repriced clause"] = len(noise)
        clauses, noise = clauses[:MOST_CLAUSES], []
    for title, changes in (("Price", prices), ("Component", parts)):
        if changes:
            yield from _grid(
                comparison, (title, *cells.PRICE_COLUMNS), _price_rows(changes), changes
            )
    if terms:
        yield from _grid(
            comparison, ("Term", "Old", "New"), list(map(cells.term_cells, terms)), terms
        )
    for title, group in (("Clauses", clauses), ("Only renumbered, respelt or repriced", noise)):
        if group:
            yield Heading(3, title)
            yield from (_wording(comparison, change, complete) for change in group)
    if counts := [counted(count, noun) for noun, count in hidden.items() if count]:
        yield f"Not shown: {', '.join(counts)}. --all shows them."


def _bill_rows(comparison: Comparison) -> Iterator[tuple[Cells, str]]:
    for index, bill in enumerate(comparison.bills):
        row = cells.bill_cells(bill)
        if index == 0:
            name = f"{cells.heading(comparison)}: {row.name}"
            yield row._replace(name=name), cells.period(comparison)
        else:
            yield row._replace(name=f"… {row.name}"), ""


def _price_rows(changes: list[PriceChange]) -> list[Cells]:
    """With the source's own label where our words do not tell the rows apart."""
    rows = [cells.price_cells(change) for change in changes]
    names = Counter(row.name for row in rows)
    return [
        row._replace(name=f"{row.name} „{clipped(change.row.label, 60)}“")
        if names[row.name] > 1 or change.row.kind in BROAD_KINDS
        else row
        for row, change in zip(rows, changes, strict=True)
    ]


def _grid(
    comparison: Comparison,
    columns: tuple[str, ...],
    rows: list[Cells],
    changes: Sequence[PriceChange | TermChange],
) -> Iterator[Element]:
    """Where each side has one document, it is named once and the rows give only their places."""
    sides = [change.old for change in changes], [change.new for change in changes]
    sources = [{comparison.source_of(row) for row in side if row} for side in sides]
    places = [cells.places(comparison, change) for change in changes]
    if all(len(names) <= 1 for names in sources):
        yield "Source: " + " → ".join(dict.fromkeys(name for names in sources for name in names))
        places = [
            " → ".join(dict.fromkeys(short_place(row) for row in (one.old, one.new) if row))
            for one in changes
        ]
    yield Grid(columns, list(zip(rows, places, strict=True)), "Where")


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
    lines = item.messages
    if quote := item.price.quote if item.price else first.quote:
        lines.append(f"Source: „{clipped(quote, 240)}“")
    if item.price:
        lines.append(f"Read as: {describe_row(item.price)}")
    title = f"{place_name(first.source, first)} ({first.severity}: {first.code})"
    return Task(title, lines, [command for _, command in item.commands])
