"""Printed bands as intervals that meet: "to 1,938" and "from 1,939" leave no gap."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.model.tariffs import Charge

UNLIMITED = Decimal(10**12)
_SMALLEST = Decimal("0.001")


class Band(NamedTuple):
    """Above `low`, up to and including `high`."""

    low: Decimal = -_SMALLEST
    high: Decimal = UNLIMITED

    def __str__(self) -> str:
        low = max(round(self.low), 0)
        return f"above {low}" if self.high == UNLIMITED else f"{low} to {round(self.high)}"

    def overlaps(self, other: "Band") -> bool:
        return self.low < other.high and other.low < self.high


def is_banded(charge: Charge) -> bool:
    return bool(charge.band_from) or charge.band_to is not None


def _band(charge: Charge, siblings: Sequence[Charge]) -> Band:
    start, high = charge.band_from or Decimal(0), charge.band_to
    if high is None:
        later = [c.band_from for c in siblings if c.band_from and c.band_from > start]
        high = _below(min(later)) if later else UNLIMITED
    ends = [c.band_to for c in siblings if c.band_to is not None and c.band_to < high]
    if not start:
        return Band(max(ends), high) if ends and charge.band_from is None else Band(high=high)
    met = [end for end in ends if start - 1 <= end <= start]
    return Band(max(met) if met else _below(start), high)


def _below(start: Decimal) -> Decimal:
    """A band "from 4,001" takes all above 4,000; one "from 4,000" takes 4,000 too."""
    return start - 1 if start % 10 == 1 else start - _SMALLEST


def bands_of(charges: Sequence[Charge]) -> list[Band]:
    """The band of each of the charges, which are alternatives in printed order."""
    banded = [charge for charge in charges if is_banded(charge)]
    top = max((charge.band_to or UNLIMITED for charge in banded), default=UNLIMITED)
    bands = []
    for at, charge in enumerate(charges):
        if is_banded(charge) or (charge.band_from == 0 and banded):
            bands.append(_band(charge, banded))
        elif len(banded) > 1 and at and charges[at - 1].band_to == top:
            bands.append(Band(low=top))  # "above that", printed without a figure
        else:
            bands.append(Band())
    return bands
