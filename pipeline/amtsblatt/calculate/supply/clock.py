"""Time as whole numbers that count up, so that a period's length is a difference."""

from calendar import isleap, monthrange
from datetime import date
from fractions import Fraction
from functools import cache
from math import lcm
from typing import Any, NamedTuple, TypeAlias

from amtsblatt.statutory.series import data_file

Ints: TypeAlias = Any
"""A whole number for one bill, or an array of them for a batch."""

YEAR = 365 * 366
CALENDAR_YEAR = 12 * 31


class Clock(NamedTuple):
    """The beginning of a day, on four scales."""

    days: Ints
    years: Ints
    """Every calendar year is `YEAR` long, so a day of a leap year is a little shorter."""
    heating: Ints
    """A day counts its share of its month's degree days."""
    calendar: Ints
    """Every month has 31 places, so the same date a year on is `CALENDAR_YEAR` further."""


@cache
def _month_weights() -> tuple[int, ...]:
    shares = [Fraction(share) for share in data_file("degree_days")["per_mille"]]
    whole = lcm(*(share.denominator for share in shares)) * lcm(28, 29, 30, 31)
    return tuple(int(share * whole) for share in shares)


def clock(day: date) -> Clock:
    weights, month = _month_weights(), day.month - 1
    into_year = (day - date(day.year, 1, 1)).days * YEAR // (365 + isleap(day.year))
    into_month = weights[month] * (day.day - 1) // monthrange(day.year, day.month)[1]
    return Clock(
        days=day.toordinal(),
        years=day.year * YEAR + into_year,
        heating=day.year * sum(weights) + sum(weights[:month]) + into_month,
        calendar=day.year * CALENDAR_YEAR + month * 31 + day.day,
    )
