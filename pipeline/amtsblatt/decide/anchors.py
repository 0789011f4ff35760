"""Finds the row, finding or notice that a decision was about, although ids may have changed.

While the document's bytes are the same, only the pipeline can have changed, so place and amount
are enough. Once they differ, the words and the reading must be exactly those that were decided on.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from hashlib import sha256
from typing import TypeVar

from amtsblatt.decide.decision import Decision
from amtsblatt.decide.values import PRICE_FIELDS, parse_values, spell
from amtsblatt.model.blocks import Document, Place
from amtsblatt.model.records import Finding, Notice, Price, Tables, stable_id

VOUCHED_FOR = ("sector", "kind", "net", "gross", "printed", "unit", "vat_percent")
TELLING_APART = ("groups", "band_to", "meter_register", "metering", "tariff", "meter", "section")
SIMILAR_WORDS = 70

_FIGURE = re.compile(r"\d+[.,]\d+")

Row = TypeVar("Row", Price, Finding, Notice)


@dataclass(frozen=True)
class Original:
    """A document as the pipeline read it, before any decision."""

    source: str
    tables: Tables
    content: bytes = b""
    document: Document | None = None

    @cached_property
    def checksum(self) -> str:
        return sha256(self.content).hexdigest()[:16] if self.content else ""

    def unchanged_since(self, decision: Decision) -> bool:
        return bool(self.checksum) and decision.checksum == self.checksum

    def places_of(self, quote: str) -> list[Place]:
        """Where the document says these words, with no digit more or less in their amounts."""
        wanted = f" {words(quote)} "
        rows: list[Price | Finding] = [*self.tables.findings, *self.tables.prices]
        found = [Place(r.page, r.line, r.box) for r in rows if wanted == f" {words(r.quote)} "]
        for block in self.document.blocks if self.document and not found else ():
            if wanted in f" {words(block.text)} ":
                texts = ((row, " ".join(cell.text for cell in row)) for row in block.rows)
                hits = [row[0].place_at(0) for row, text in texts if wanted in f" {words(text)} "]
                found += hits or [block.place]
        return found


def words(text: str) -> str:
    """Without the spacing and markup that depend on how a file was saved or read."""
    kept = re.findall(r"[^\W\d_]+|-?\d+(?:[.,]\d+)*", text.casefold())
    return " ".join(kept)


def reading(price: Price) -> dict[str, object]:
    """The fields that a person vouches for, and those that tell the row from its neighbours."""
    values = {name: getattr(price, name) for name in VOUCHED_FOR + TELLING_APART}
    return {name: spell(value) for name, value in values.items() if value not in (None, "", ())}


def fingerprint(tables: Tables, notices: Sequence[Notice]) -> str:
    """Differs for next year's sheet under the same file name, but not for a mended typo."""
    ids = {notice.id for notice in notices}
    amounts = [(price.net, price.gross) for price in tables.prices if price.notice_id in ids]
    return stable_id("a", [notice.valid_from for notice in notices], amounts)


def find_price(decision: Decision, original: Original) -> Price | None:
    seen = parse_values(decision.read, PRICE_FIELDS)

    def agreement(price: Price, fields: Sequence[str]) -> int:
        return sum(getattr(price, name) == seen[name] for name in fields if name in seen)

    prices = original.tables.prices
    if original.unchanged_since(decision) and seen:
        amounts = _amounts(seen.get("net"), seen.get("gross"))
        candidates = [
            price
            for price in prices
            if _amounts(price.net, price.gross) & amounts
            and (price.id == decision.id or _at_the_spot(decision, price))
            and (price.sector == seen.get("sector") or None in (price.sector, seen.get("sector")))
        ]
    else:
        vouched = sum(name in seen for name in VOUCHED_FOR)
        candidates = [
            price
            for price in prices
            if _same_words(decision, price) and agreement(price, VOUCHED_FOR) == vouched
        ]
    found = _best(candidates, decision, lambda price: agreement(price, tuple(seen)))
    return found if found and (not seen or lookalikes(found, prices) == decision.alike) else None


def lookalikes(price: Price, prices: Sequence[Price]) -> int:
    return sum(
        other.id != price.id
        and other.sector == price.sector
        and bool(_amounts(other.net, other.gross) & _amounts(price.net, price.gross))
        and (words(other.quote) == words(price.quote) or _at_the_spot(price, other))
        for other in prices
    )


def find_finding(decision: Decision, findings: Sequence[Finding], intact: bool) -> Finding | None:
    code, message = decision.read.get("code"), decision.read.get("message")
    figures = _FIGURE.findall(str(message))
    candidates = [
        finding
        for finding in findings
        if code in (None, finding.code)
        and (message is None or _FIGURE.findall(finding.message) == figures)
        and (_same_words(decision, finding) or (intact and _at_the_spot(decision, finding)))
    ]
    return _best(candidates, decision, lambda finding: finding.message == message)


def find_notices(decision: Decision, original: Original) -> Sequence[Notice]:
    """The one that the decision names, or else all of the document's."""
    notices: Sequence[Notice] = original.tables.notices
    intact = original.unchanged_since(decision)
    if decision.id or decision.quote:
        candidates = [
            notice
            for notice in notices
            if notice.id == decision.id
            or (decision.quote and words(notice.title) == words(decision.quote))
            or (intact and (notice.page, notice.line) == (decision.page, decision.line))
        ]
        best = _best(candidates, decision, lambda notice: notice.title == decision.quote)
        notices = [best] if best else []
    expected = decision.read.get("fingerprint")
    return notices if intact or expected in (None, fingerprint(original.tables, notices)) else []


def find_place(decision: Decision, original: Original) -> Place | None:
    """Where the quote of an added price stands now; lines above it may have come or gone."""
    places = original.places_of(decision.quote)
    if original.unchanged_since(decision) and any(decision.place):
        return next((at for at in places if at[:2] == decision.place[:2]), decision.place)
    was = decision.page or decision.line or 0
    return min(places, key=lambda at: abs((at.page or at.line or 0) - was), default=None)


def notices_above(place: Place, notices: Iterable[Notice]) -> list[Notice]:
    """Those that begin at or before the place; the last is the one that it stands in."""
    position = place.page or place.line or 0
    above = [notice for notice in notices if (notice.page or notice.line or 0) <= position]
    return sorted(above, key=lambda notice: notice.page or notice.line or 0)


def notice_of(finding: Finding, notices: Sequence[Notice]) -> Notice | None:
    """A date in a masthead or a table of contents stands above the first notice."""
    above = notices_above(Place(finding.page, finding.line), notices)
    return above[-1] if above else next(iter(notices), None)


def _amounts(net: Decimal | None, gross: Decimal | None) -> set[Decimal | None]:
    return {amount for amount in (net, gross) if amount is not None} or {None}


def _same_words(decision: Decision, row: Price | Finding) -> bool:
    return words(row.quote) == words(decision.quote) if decision.quote else row.id == decision.id


def _at_the_spot(decision: Decision | Price, row: Price | Finding) -> bool:
    from rapidfuzz.fuzz import partial_ratio  # an ingest with nothing to do must start quickly

    if (row.page, row.line) != (decision.page, decision.line):
        return False
    return bool(row.line) or partial_ratio(words(row.quote), words(decision.quote)) >= SIMILAR_WORDS


def _best(candidates: list[Row], decision: Decision, likeness: Callable[[Row], int]) -> Row | None:
    """None if two fit equally well: a decision is never applied on a guess."""

    def rank(row: Row) -> tuple[int, bool, bool]:
        in_place = (row.page, row.line) == (decision.page, decision.line)
        return likeness(row), row.id == decision.id, in_place

    ranked = sorted(candidates, key=rank, reverse=True)
    if not ranked or (len(ranked) > 1 and rank(ranked[0]) == rank(ranked[1])):
        return None
    return ranked[0]
