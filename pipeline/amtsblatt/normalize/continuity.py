"""What only a timeline shows: a missing predecessor, and two documents that disagree."""

from collections.abc import Iterator, Mapping
from itertools import combinations

from amtsblatt.model.blocks import Place
from amtsblatt.model.records import Finding, Notice, finding_at
from amtsblatt.model.tariffs import Timeline, Version, disagreements

FINDING_CODES = frozenset({"conflicting_prices", "missing_predecessor"})


def _conflicts(earlier: Version, later: Version) -> Iterator[Finding]:
    amends = later.is_law and earlier.published_on != later.published_on
    if earlier.source == later.source or amends:
        return
    for day in sorted({charge.valid_from for charge in later.charges if charge.valid_from}):
        pairs = disagreements(
            (charge for charge in later.charges if charge.valid_from == day),
            (charge for charge in earlier.charges if charge.valid_from == day),
        )
        for ours, theirs in pairs:
            yield finding_at(
                later.source,
                Place(ours.page, ours.line),
                "review",
                "conflicting_prices",
                f"From {day}, '{ours.label}' is {ours.net} {ours.unit} net here but {theirs.net} "
                f"in {theirs.place}. Remove the document that does not hold, or correct the row.",
                quote=ours.label,
                key=(ours.price_id, theirs.price_id),
            )


def check_timeline(timeline: Timeline, notices: Mapping[str, Notice]) -> Iterator[Finding]:
    for earlier, later in combinations(timeline.versions, 2):
        yield from _conflicts(earlier, later)
    for version in timeline.versions:
        if timeline.lacks_predecessor(version):
            notice = notices[version.notice_id]
            yield finding_at(
                notice.source,
                Place(notice.page, notice.line),
                "note",
                "missing_predecessor",
                f"The notice replaces the version of {version.replaces}, which is not in the "
                "dataset. Ingest it to calculate for the time before this one.",
                key=notice.id,
            )
