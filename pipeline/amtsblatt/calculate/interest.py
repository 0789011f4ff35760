"""Default interest: the base rate of each day plus the notice's margin, without compounding."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from amtsblatt.calculate.lookup import find_utility, listed
from amtsblatt.calculate.requests import DayCount, check_period
from amtsblatt.calculate.results import Remarks, to_cent
from amtsblatt.calculate.supply.clock import YEAR, clock
from amtsblatt.calculate.typed import plain
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.in_force import in_force
from amtsblatt.model.tariffs import Tariffs
from amtsblatt.model.values import Sector, TermName
from amtsblatt.statutory.series import series


@dataclass(frozen=True)
class InterestPeriod:
    start: date
    end: date
    days: int
    base_rate: Decimal
    percent: Decimal
    interest: Decimal
    """To four decimals, since only the total is rounded to the cent."""


@dataclass(frozen=True)
class Interest:
    amount: Decimal
    margin: Decimal
    periods: tuple[InterestPeriod, ...]
    interest: Decimal
    notice_ids: tuple[str, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]


def years_between(start: date, stop: date, day_count: DayCount) -> Fraction:
    """From the beginning of `start` to the beginning of `stop`."""
    if day_count == "act/act":
        return Fraction(clock(stop).years - clock(start).years, YEAR)
    if day_count == "act/365":
        return Fraction((stop - start).days, 365)
    months = 12 * (stop.year - start.year) + stop.month - start.month
    return Fraction(30 * months + stop.day - start.day, 360)


def _printed_margin(
    tariffs: Tariffs, utility: str, sector: Sector | None, term: TermName, day: date
) -> tuple[Decimal | None, dict[str, str]]:
    """The margin in the terms that hold on the day, and the sources by their notices' ids."""
    margins: dict[Decimal, dict[str, str]] = {}
    for timeline in tariffs.timelines:
        if timeline.utility == utility and sector in (None, timeline.sector):
            state = in_force(timeline, day)
            for version in [v for v in (state.versions if state else ()) if term in v.terms][-1:]:
                notices = margins.setdefault(Decimal(version.terms[term]), {})
                notices[version.notice_id] = version.source
    if len(margins) > 1:
        choices = listed(f"{m} in {', '.join(set(n.values()))}" for m, n in margins.items())
        raise AmtsblattError(
            f"the terms name several margins: {choices}. Give --sector or --margin."
        )
    return next(iter(margins.items()), (None, {}))


def interest(
    tariffs: Tariffs,
    *,
    amount: Decimal,
    start: date,
    end: date,
    utility: str | None = None,
    sector: Sector | None = None,
    business: bool = False,
    margin: Decimal | None = None,
    day_count: DayCount = "act/act",
) -> Interest:
    """`start` is the first day of default, and `end` the last."""
    check_period(start, end)
    base = series("interest", "base_rate")
    if not base.covers(start) or not base.covers(end):
        raise AmtsblattError(
            f"the base rate is known from {base.values[0].start} to {base.known_until}. "
            "Keep the period within those days, or add the rate to statutory/data/interest.toml."
        )
    remarks = Remarks()
    notices: dict[str, str] = {}
    debtor = "business" if business else "consumer"
    law = series("interest", f"margin_{debtor}").on(start)
    remarks.assume(f"Days are counted {day_count}, the first and the last included.")
    if not business:
        remarks.assume("The debtor is a consumer; --business sets the other margin.")
    elif (flat := series("interest", "flat_sum_business").on(start)).value:
        remarks.assume(f"The flat sum of {flat.value} EUR ({flat.statute}) is not included.")
    if margin is None:
        term: TermName = "interest_margin_business" if business else "interest_margin_consumer"
        name = find_utility(tariffs, utility, sector)
        margin, notices = _printed_margin(tariffs, name, sector, term, start)
        if margin is None:
            margin = law.value
            remarks.assume(f"No notice of {name} names a margin for {start}; {law.statute} does.")
        else:
            remarks.assume(f"The margin is that in {listed(notices.values())}.")
    if margin != law.value:
        remarks.warn(f"The margin is {plain(margin)} points, but {law.statute} gives {law.value}.")

    firsts = [start, *base.changes(start, end)]
    periods, total = [], Decimal(0)
    for first, stop in zip(firsts, [*firsts[1:], end + timedelta(1)], strict=True):
        rate, years = base.on(first).value, years_between(first, stop, day_count)
        percent = max(rate + margin, Decimal(0))
        owed = amount * percent * years.numerator / (100 * years.denominator)
        total += owed
        last = stop - timedelta(1)
        periods.append(
            InterestPeriod(first, last, (stop - first).days, rate, percent, round(owed, 4))
        )
    return Interest(
        amount,
        margin,
        tuple(periods),
        to_cent(total),
        tuple(notices),
        tuple(remarks.assumptions),
        tuple(remarks.warnings),
    )
