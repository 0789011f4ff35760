"""A document cut into notices, and the account of its amounts."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from amtsblatt.model.blocks import Block, Place
from amtsblatt.model.records import Finding, Notice


@dataclass(frozen=True, slots=True)
class Segment:
    """A notice with its blocks, from its heading to the end of its annexes."""

    notice: Notice
    blocks: tuple[Block, ...]
    about_utility: bool
    """False for a masthead, a budget or a dog tax, which give no rows."""
    findings: tuple[Finding, ...] = ()


class LedgerEntry(NamedTuple):
    """What became of one printed amount."""

    printed: str
    place: Place
    fate: Literal["price", "non_price", "unclaimed"]
    detail: str
    """The ids of its prices, or the reason why it is none."""
