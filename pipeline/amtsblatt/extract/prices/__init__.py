"""One resolver for tables, lists and prose. Every amount ends as a price or with a reason."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from amtsblatt.extract.prices.breakdown import as_heat_prices, mark_components
from amtsblatt.extract.prices.doubts import with_doubts
from amtsblatt.extract.prices.drafts import Draft
from amtsblatt.extract.prices.entries import Entry, read_entries
from amtsblatt.extract.prices.figures import Figure
from amtsblatt.extract.prices.kinds import KindReader, Naming
from amtsblatt.extract.prices.lines import split_lines
from amtsblatt.extract.prices.merging import merge_sides
from amtsblatt.extract.prices.pairs import likely_rates
from amtsblatt.extract.prices.records import PriceWriter
from amtsblatt.extract.prices.rows import gather_rows
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.extract.prices.settings import band_of, term_of
from amtsblatt.extract.prices.vat import VatNotes
from amtsblatt.model.records import Finding, Notice, Price, finding_at
from amtsblatt.model.segments import LedgerEntry, Segment
from amtsblatt.segment.provisions import provision_of


class Extraction(NamedTuple):
    prices: list[Price]
    findings: list[Finding]
    ledger: list[LedgerEntry]


def extract_prices(segment: Segment) -> Extraction:
    notice = segment.notice
    gathered = gather_rows(list(split_lines(segment.blocks)))
    notes = VatNotes(gathered.lines if gathered.rows else [], gathered.rows)
    rates = likely_rates(notice, notes.stated_rates)
    read = list(read_entries(gathered.rows, rates))
    entries = [entry for entry in read if isinstance(entry, Entry)]
    non_prices = [*gathered.non_prices, *(item for item in read if not isinstance(item, Entry))]
    result = Extraction([], [], [])
    if entries:
        opening = (
            scope_of(notice.title),
            *(t.scope for t in entries[0].row.titles if t.line.role != "sentence"),
        )
        is_grid_sheet = any(scope.says("grid_sheet") for scope in opening) and not any(
            scope.says("basic") or scope.says("substitute") or scope.says("breakdown")
            for scope in opening
        )
        drafts = _drafts(entries, notice, notes, is_grid_sheet, non_prices, result)
        drafts = merge_sides(drafts, rates)
        drafts = drafts if is_grid_sheet else list(mark_components(drafts))
        drafts = list(as_heat_prices(drafts)) if notice.sector == ("heat",) else drafts
        writer = PriceWriter(notice, notes, provision_of(segment), is_grid_sheet)
        for draft in with_doubts(drafts, gathered.lines):
            written = list(writer.write(draft))
            result.prices.extend(price for price, _ in written)
            result.findings.extend(finding for _, findings in written for finding in findings)
            ids = " ".join(price.id for price, _ in written)
            result.ledger.extend(
                LedgerEntry(f.printed, f.place, "price", ids) for f in draft.figures
            )
    result.ledger.extend(LedgerEntry(f.printed, f.place, "non_price", why) for f, why in non_prices)
    return result


def _drafts(
    entries: Sequence[Entry],
    notice: Notice,
    notes: VatNotes,
    is_grid_sheet: bool,
    non_prices: list[tuple[Figure, str]],
    result: Extraction,
) -> list[Draft]:
    reader = KindReader(notice.sector, is_grid_sheet)
    has_pairs = any(len(entry.figures) == 2 for entry in entries)
    drafts = []
    for entry in entries:
        naming = reader.read(entry)
        figure = entry.first
        if figure.value is None and entry.in_prose and not _is_charge(entry, naming):
            continue
        if reason := _set_aside(entry, naming):
            non_prices += [(figure, reason) for figure in entry.figures]
        elif _is_stray(entry, naming):
            quote = entry.row.line.text[max(figure.start - 100, 0) : figure.end + 100]
            message = f"{figure.printed} may be a price, but has no currency and no known label."
            result.findings.append(
                finding_at(
                    notice.source,
                    figure.place,
                    "review",
                    "unclaimed_amount",
                    message,
                    quote=quote,
                    key=(notice.id, len(result.findings)),
                )
            )
            result.ledger.append(LedgerEntry(figure.printed, figure.place, "unclaimed", message))
        else:
            side = notes.side(entry, naming.kind, has_pairs) if len(entry.figures) == 1 else None
            drafts.append(
                Draft(
                    entry,
                    naming,
                    entry.figures,
                    side,
                    term_of(entry, notice),
                    band_of(entry, naming),
                )
            )
    return drafts


def _is_charge(entry: Entry, naming: Naming) -> bool:
    """In running text, "auf Anfrage" is mostly not about a price."""
    speaks_of_money = re.search(
        r"aufwand|kosten|preis|kalkul|angebot|berechn", entry.row.line.text[:1000], re.IGNORECASE
    )
    is_named = naming.kind in naming.scope.kinds and naming.kind != "other" and not naming.doubt
    return bool(speaks_of_money) and is_named


def _set_aside(entry: Entry, naming: Naming) -> str:
    """A title may make all below it an example or an index, but for what names itself a price."""
    if entry.first.value is None:
        return ""
    is_named = (naming.scope in entry.own and bool(naming.scope.kinds)) or len(entry.figures) == 2
    for scope in (*entry.own, *entry.near[:3]):
        for reason in scope.reasons:
            if not is_named or (
                reason == "a worked example" and scope in entry.near[:2] and len(scope.text) < 100
            ):
                return reason
    return ""


def _is_stray(entry: Entry, naming: Naming) -> bool:
    has_currency = any(u.currency for s in (*entry.own, *entry.near) for u in s.units)
    is_bare = len(entry.figures) == 1 and not entry.unit.currency and not has_currency
    return (
        is_bare and entry.first.value is not None and naming.kind == "other" and bool(naming.doubt)
    )
