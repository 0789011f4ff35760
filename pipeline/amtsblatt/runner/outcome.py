"""What an ingest tells its caller, while it runs and at its end."""

from dataclasses import dataclass
from typing import NamedTuple, Self

from amtsblatt.model.records import Tables

ROWS_KEPT = " Its last good rows are kept."


class Counts(NamedTuple):
    """The size of a dataset."""

    notices: int
    utilities: int
    prices: int
    checked: int
    prices_to_review: int
    findings_to_review: int
    unread_pages: int

    @classmethod
    def of(cls, tables: Tables) -> Self:
        return cls(
            notices=len(tables.notices),
            utilities=len({notice.utility for notice in tables.notices} - {""}),
            prices=len(tables.prices),
            checked=sum(price.status == "checked" for price in tables.prices),
            prices_to_review=sum(price.status == "review" for price in tables.prices),
            findings_to_review=sum(finding.severity == "review" for finding in tables.findings),
            unread_pages=sum(f.severity == "error" and f.page is not None for f in tables.findings),
        )


@dataclass(frozen=True)
class Outcome:
    counts: Counts
    documents: int
    """In the dataset, without duplicates and those that were never read."""
    processed: int
    """Read successfully in this run, because they were new or something changed."""
    changed: bool
    """Whether any row differs from before."""
    errors: tuple[str, ...]
    """One line for each path or document that was refused."""
    duplicates: tuple[tuple[str, str], ...]
    """A copy, and the document that counts."""
    absent: tuple[str, ...]
    """Sources that are kept though their files were not found."""
    removed: tuple[str, ...]
    skipped: int
    """Files in the folders that are of no document type."""


class Observer:
    """Told how an ingest is getting on. This one ignores it all."""

    def waiting(self) -> None:
        """Another ingest is writing the dataset."""

    def reading(self, total: int) -> None:
        """This many documents are to be read."""

    def read_one(self) -> None:
        """Called from any thread."""
