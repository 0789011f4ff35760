"""The dataset's rows as the page's searchable tables."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.model.records import Price, Tables
from amtsblatt.report import naming
from amtsblatt.report.numbers import day, german, unit_name
from amtsblatt.report.page.evidence import Evidence


class Listing(NamedTuple):
    name: str
    columns: tuple[str, ...]
    """A row's last cell is HTML; all others are text."""
    rows: list[list[str]]


def _side(price: Price, name: str, amount: Decimal | None) -> str:
    if amount is None:
        return ""
    remark = {name: "", "both": "", "unstated": "assumed"}.get(price.printed, "computed")
    return f"{german(amount)}\n{remark}"


def listings(tables: Tables, evidence: Evidence) -> Iterator[Listing]:
    notices = {notice.id: notice for notice in tables.notices}
    yield Listing(
        "Prices",
        ("Utility", "Price", "Net", "Gross", "Unit", "From", "Status", "Evidence"),
        [
            [
                f"{price.utility}\n{price.sector or 'no sector'}",
                f"{naming.full_name(price)}\n{naming.clipped(price.label)}",
                "at cost" if price.printed == "at_cost" else _side(price, "net", price.net),
                _side(price, "gross", price.gross),
                unit_name(price.unit),
                day(price.valid_from),
                f"{price.status}\n{price.id}",
                evidence.of_price(price),
            ]
            for price in tables.prices
        ],
    )
    yield Listing(
        "Findings",
        ("Severity", "Finding", "Document", "Evidence"),
        [
            [
                f"{one.severity}\n{one.id}",
                f"{one.message}\n{one.code}",
                one.source,
                evidence.of_finding(one),
            ]
            for one in tables.findings
        ],
    )
    yield Listing(
        "Terms",
        ("Utility", "Term", "Value", "From", "Evidence"),
        [
            [
                f"{notice.utility}\n{', '.join(notice.sector)}",
                naming.term_name(term),
                naming.term_value(term),
                day(notice.valid_from),
                evidence.of_term(term, notice.source),
            ]
            for term in tables.terms
            if (notice := notices.get(term.notice_id))
        ],
    )
    yield Listing(
        "Clauses",
        ("Utility", "Clause", "Wording", "From", "Place"),
        [
            [
                f"{notice.utility}\n{', '.join(notice.sector)}",
                f"{clause.number} {naming.clipped(clause.heading)}\n{naming.spoken(clause.topic)}",
                " ".join(clause.text.split()),
                day(notice.valid_from),
                evidence.of_place(clause, notice.source),
            ]
            for clause in tables.clauses
            if clause.text and (notice := notices.get(clause.notice_id))
        ],
    )
    yield Listing(
        "Notices",
        ("Utility", "Title", "Published", "From", "Form", "Place"),
        [
            [
                f"{notice.utility}\n{', '.join(notice.sector)}",
                f"{naming.clipped(notice.title, 240)}\n{', '.join(notice.ordinance)}",
                day(notice.published_on),
                day(notice.valid_from),
                f"{naming.spoken(notice.form)}\n{notice.id}",
                evidence.of_place(notice, notice.source),
            ]
            for notice in tables.notices
        ],
    )
