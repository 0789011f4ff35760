"""A price while it is being worked out."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from amtsblatt.extract.prices.candidates import Naming
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.figures import Figure
from amtsblatt.german.bands import Range
from amtsblatt.german.vat import Side


class Doubt(NamedTuple):
    code: str
    message: str


class Term(NamedTuple):
    """When a price holds."""

    start: date | None
    end: date | None = None
    is_former: bool = False


@dataclass(frozen=True)
class Draft:
    entry: Entry
    naming: Naming
    figures: tuple[Figure, ...]
    """One figure, or the net and the gross, which may come from two entries."""
    side: Side | None
    term: Term
    band: Range | None
    doubts: tuple[Doubt, ...] = ()

    @property
    def is_lone(self) -> bool:
        return len(self.figures) == 1 and self.figures[0].value is not None
