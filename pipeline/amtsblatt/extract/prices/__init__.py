"""One resolver for tables, lists and prose. Every amount ends as a price or with a reason."""

from typing import NamedTuple

from amtsblatt.extract.prices.breakdown import as_heat_prices, mark_components, with_tariff_bands
from amtsblatt.extract.prices.cutting import read_entries
from amtsblatt.extract.prices.doubts import with_doubts
from amtsblatt.extract.prices.drafting import draft_prices, is_grid_sheet
from amtsblatt.extract.prices.lines import split_lines
from amtsblatt.extract.prices.merging import merge_sides
from amtsblatt.extract.prices.misfits import with_misfits
from amtsblatt.extract.prices.pairs import likely_rates
from amtsblatt.extract.prices.records import PriceWriter
from amtsblatt.extract.prices.rows import gather_rows
from amtsblatt.extract.prices.sectors import guessed_sector, priced_sectors
from amtsblatt.extract.prices.unclaimed import unclaimed_amounts
from amtsblatt.extract.prices.vat import VatNotes
from amtsblatt.german.phrases import may_hold_price
from amtsblatt.model.records import Finding, Price
from amtsblatt.model.segments import LedgerEntry, Segment
from amtsblatt.segment.provisions import provision_of


class Extraction(NamedTuple):
    prices: list[Price]
    findings: list[Finding]
    ledger: list[LedgerEntry]


def extract_prices(segment: Segment) -> Extraction:
    if not any(may_hold_price(block.text) for block in segment.blocks):
        return Extraction([], [], [])
    gathered = gather_rows(list(split_lines(segment.blocks)))
    notes = VatNotes(gathered.lines if gathered.rows else [], gathered.rows)
    rates = likely_rates(segment.notice, notes.stated_rates)
    entries, in_columns = read_entries(gathered.rows, rates)
    notice = segment.notice.model_copy(update={"sector": priced_sectors(segment.notice, entries)})
    for_grid = is_grid_sheet(notice, entries)

    drafts, set_aside, unclaimed = draft_prices(entries, notice, notes, for_grid)
    drafts = merge_sides(drafts, rates)
    drafts = drafts if for_grid else list(with_tariff_bands(list(mark_components(drafts))))
    drafts = list(as_heat_prices(drafts)) if notice.sector == ("heat",) else drafts

    result = Extraction([], [], [])
    writer = PriceWriter(notice, notes, for_grid, guessed_sector(drafts))
    provision = provision_of(segment) if drafts else str
    drafts = list(with_doubts(drafts, gathered.lines))
    for draft in with_misfits(drafts, gathered.lines, rates):
        prices, findings = writer.write(draft, provision(draft.entry.row.line.block))
        result.prices.extend(prices)
        result.findings.extend(findings)
        ids = " ".join(price.id for price in prices)
        result.ledger.extend(LedgerEntry(f.printed, f.place, "price", ids) for f in draft.figures)
    for finding, amount in unclaimed_amounts(notice, unclaimed, gathered.lines):
        result.findings.append(finding)
        result.ledger.append(amount)
    for figure, reason in (*gathered.non_prices, *in_columns, *set_aside):
        result.ledger.append(LedgerEntry(figure.printed, figure.place, "non_price", reason))
    return result
