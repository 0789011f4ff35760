"""A timeline cut into the stretches of days in which its charges stay the same."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from amtsblatt.model.in_force import InForce, change_days, in_force
from amtsblatt.model.tariffs import Charge, Timeline


class Period(NamedTuple):
    first: date
    """`date.min` if the notice has no date."""
    last: date
    """Inclusive; `date.max` if nothing is known to follow."""
    state: InForce

    def doubt_about(self, charge: Charge) -> str:
        """Why the charge is not settled; empty if it is."""
        if charge.status == "review":
            return "under review"
        return "disputed by another document" if charge.price_id in self.state.disputed else ""


def periods_of(timeline: Timeline) -> Iterator[Period]:
    firsts = sorted(change_days([timeline]) | {date.min})
    lasts = [*(day - timedelta(1) for day in firsts[1:]), date.max]
    for first, last in zip(firsts, lasts, strict=True):
        if (state := in_force(timeline, first)) and state.charges:
            yield Period(first, last, state)
