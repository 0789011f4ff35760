"""Findings for the amounts that became no row and are not known to be no price."""

from collections.abc import Iterator, Sequence

from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.garbled import unread_amounts
from amtsblatt.extract.prices.labels import QUOTE_REACH, quote_of
from amtsblatt.extract.prices.lines import Line
from amtsblatt.model.blocks import Place
from amtsblatt.model.records import Finding, Notice, finding_at
from amtsblatt.model.segments import LedgerEntry


def unclaimed_amounts(
    notice: Notice, unnamed: Sequence[Entry], lines: Sequence[Line]
) -> Iterator[tuple[Finding, LedgerEntry]]:
    def report(
        printed: str, place: Place, why: str, quote: str, position: int
    ) -> tuple[Finding, LedgerEntry]:
        message, key = f"{printed} may be a price, but {why}.", (notice.id, printed, position)
        finding = finding_at(
            notice.source, place, "review", "unclaimed_amount", message, quote=quote, key=key
        )
        return finding, LedgerEntry(printed, place, "unclaimed", message)

    for entry in unnamed:
        why = "has no currency and no known label"
        yield report(
            entry.first.printed, entry.first.place, why, quote_of(entry), entry.place_in_row
        )
    for line in lines:
        for position, match in enumerate(unread_amounts(line)):
            start = match.start()
            quote = " ".join(line.text[max(start - QUOTE_REACH, 0) : start + QUOTE_REACH].split())
            yield report(match[0], line.place_at(start), "is no legible number", quote, position)
