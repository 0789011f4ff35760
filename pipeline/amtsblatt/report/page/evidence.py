"""What stands beside a value: the source's lines with the amount marked, or a cut-out."""

import re
from collections.abc import Collection, Mapping
from decimal import Decimal
from functools import lru_cache
from hashlib import sha256
from html import escape
from pathlib import Path

from markupsafe import Markup
from pypdfium2 import PdfiumError

from amtsblatt.german.amounts import find_amounts
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Clause, Finding, Notice, Price, Tables, Term
from amtsblatt.read.decoding import decode
from amtsblatt.read.formats import detect_format
from amtsblatt.read.markup import strip_markup
from amtsblatt.report.naming import place_name
from amtsblatt.report.page.pictures import Pictures, Reach

LINES_ABOVE, LINES_BELOW = 3, 2
PASSAGE, ROW = Reach(70, 30, 560), Reach(18, 8, 470)
BEFORE_A_MARK, AFTER_A_MARK = 150, 60


class Evidence:
    """A source that is missing or has changed since the ingest is stood in for by the quote."""

    def __init__(
        self, tables: Tables, paths: Mapping[str, Path], digests: Mapping[str, str]
    ) -> None:
        self.pictures = Pictures()
        self._paths, self._digests = paths, digests
        self._current = {(price.id, price.page, price.line) for price in tables.prices}
        self._content = lru_cache(maxsize=8)(self._read)
        self._lines = lru_cache(maxsize=64)(self._split)

    def of_price(self, price: Price, wide: bool = False) -> Markup:
        sides = {"net": price.net, "gross": price.gross}
        printed = {v for side, v in sides.items() if price.printed in (side, "both", "unstated")}
        is_current = (price.id, price.page, price.line) in self._current
        shown = self._from_source(price, printed, wide) if is_current else None
        return _figure(price.source, price, shown or _line(price.quote, printed))

    def of_finding(self, finding: Finding, wide: bool = False) -> Markup:
        amounts = {amount.value for amount in find_amounts(finding.message)}
        is_past = finding.code == "stale_decision"
        try:
            shown = None if is_past else self._from_source(finding, amounts, wide)
        except (AmtsblattError, PdfiumError):
            shown = None  # the finding may be that this very page is damaged
        if not (shown or finding.quote):
            return Markup()
        return _figure(finding.source, finding, shown or _line(finding.quote, amounts))

    def of_term(self, term: Term, source: str) -> Markup:
        figure = re.escape(term.value).replace("\\.", "[.,]")
        match = re.search(rf"(?<![\d,.]){figure}(?!\d)", term.quote)
        return _figure(source, term, _marked(term.quote, [match.span()] if match else []))

    def of_place(self, row: Clause | Notice, source: str) -> Markup:
        return _figure(source, row, Markup())

    def _from_source(
        self, row: Price | Finding, amounts: Collection[Decimal | None], wide: bool
    ) -> Markup | None:
        if row.page and (row.box or wide) and self.pictures.has_room_for(row.source, row.page):
            content, reach = self._content(row.source), PASSAGE if wide else ROW
            if content:
                return self.pictures.cut_out(content, row.source, row.page, row.box, reach)
        lines = self._lines(row.source) if row.line else []
        if not row.line or row.line > len(lines):
            return None
        if not wide:
            # A line of bare figures says less than the quote, which has their label.
            own = _line(lines[row.line - 1], amounts)
            return (
                own if "<mark>" in own and re.search(r"[^\W\d]{5}", lines[row.line - 1]) else None
            )
        near = range(
            max(row.line - 3 * LINES_ABOVE, 1), min(row.line + 3 * LINES_BELOW, len(lines)) + 1
        )
        filled = [number for number in near if lines[number - 1].strip(" \t|:-")]
        above = [number for number in filled if number < row.line][-LINES_ABOVE:]
        below = [number for number in filled if number > row.line][:LINES_BELOW]
        return Markup("").join(
            Markup('<div class="numbered{}"><span>{}</span>{}</div>').format(
                " own" if number == row.line else "",
                number,
                _line(lines[number - 1], amounts if number == row.line else ()),
            )
            for number in (*above, row.line, *below)
        )

    def _read(self, source: str) -> bytes:
        try:
            content = self._paths[source].read_bytes()
        except (KeyError, OSError):
            return b""
        return content if sha256(content).hexdigest() == self._digests.get(source) else b""

    def _split(self, source: str) -> list[str]:
        content = self._content(source)
        try:
            return decode(content).split("\n") if detect_format(content, source) == "text" else []
        except AmtsblattError:
            return []


def _figure(source: str, row: Price | Finding | Term | Clause | Notice, shown: Markup) -> Markup:
    # Markup.format would do, but takes a third of the time of a large page.
    caption = escape(place_name(source, row))
    return Markup(f'<figure class="evidence">{shown}<figcaption>{caption}</figcaption></figure>')


def _spans(text: str, amounts: Collection[Decimal | None]) -> list[tuple[int, int]]:
    found = find_amounts(text) if amounts else []
    return [(one.start, one.end) for one in found if one.value in amounts or -one.value in amounts]


def _line(text: str, amounts: Collection[Decimal | None]) -> Markup:
    plain = "   ".join(filter(None, map(strip_markup, re.split(r"[\t|]", text))))
    return _marked(plain, _spans(plain, amounts))


def _marked(text: str, spans: list[tuple[int, int]]) -> Markup:
    """A long line is cut down to the words round its marks."""
    start = max(spans[0][0] - BEFORE_A_MARK, 0) if spans else 0
    spans = [span for span in spans if span[0] < start + 3 * BEFORE_A_MARK]
    end = (spans[-1][1] if spans else BEFORE_A_MARK) + AFTER_A_MARK
    html, position = "…" if start else "", start
    for left, right in spans:
        html += f"{escape(text[position:left])}<mark>{escape(text[left:right])}</mark>"
        position = right
    html += f"{escape(text[position:end])}{'…' if end < len(text) else ''}"
    return Markup(f'<q lang="de">{html}</q>')
