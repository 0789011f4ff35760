"""What is known, and when it holds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from amtsblatt.calculate.lookup import find_utility
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.in_force import InForce, change_days, in_force
from amtsblatt.model.tariffs import Charge, Subject, Tariffs, Timeline
from amtsblatt.model.values import Sector


@dataclass(frozen=True)
class Period:
    """Days on which the same prices hold. A day is empty where no document names it."""

    utility: str
    sector: Sector | None
    subject: Subject
    product: str
    start: date | None
    end: date | None
    sources: tuple[str, ...]
    notes: tuple[str, ...]
    charges: tuple[Charge, ...]


def _notes(state: InForce) -> Iterator[str]:
    if count := sum(charge.status == "review" for charge in state.charges):
        yield f"{count} under review"
    if state.disputed or state.overruled:
        yield "documents disagree"
    if state.timeline.lacks_predecessor(state.versions[-1]):
        yield f"version of {state.versions[-1].replaces} is missing"


def _periods(timeline: Timeline, known_on: date | None) -> list[Period]:
    periods: list[Period] = []
    for day in sorted({date.min, *change_days([timeline])}):
        state = in_force(timeline, day, known_on)
        if periods and periods[-1].end is None:
            if state and state.charges == periods[-1].charges:
                continue
            periods[-1] = replace(periods[-1], end=day - timedelta(1))
        if state and state.charges:
            periods.append(
                Period(
                    timeline.utility,
                    timeline.sector,
                    timeline.subject,
                    timeline.product,
                    start=None if day == date.min else day,
                    end=None,
                    sources=tuple(dict.fromkeys(charge.source for charge in state.charges)),
                    notes=tuple(_notes(state)),
                    charges=state.charges,
                )
            )
    return periods


def overview(
    tariffs: Tariffs,
    *,
    utility: str | None = None,
    sector: Sector | None = None,
    on: date | None = None,
    known_on: date | None = None,
) -> list[Period]:
    name = find_utility(tariffs, utility, sector) if utility else None
    periods = [
        period
        for timeline in tariffs.timelines
        if name in (None, timeline.utility) and sector in (None, timeline.sector)
        for period in _periods(timeline, known_on)
        if on is None or (period.start or date.min) <= on <= (period.end or date.max)
    ]
    if not periods:
        hint = "`amtsblatt tariffs` alone lists all." if tariffs.timelines else "Ingest a sheet."
        raise AmtsblattError(f"no such prices are known. {hint}")
    return periods
