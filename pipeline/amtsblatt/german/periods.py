"""Counts and lengths of time such as "zwei Wochen" or "14 Tage"."""

from amtsblatt.german.lexicon import vocabulary

_COUNTS: dict[str, int] = vocabulary("dates")["counts"]
_DAYS = {"tag": 1, "woche": 7, "monat": 30}

# Both patterns are to be compiled without regard to case.
NUMBER = rf"\b(?:\d{{1,3}}|{'|'.join(_COUNTS)})"
PERIOD = rf"{NUMBER}\s(?:Kalender)?(?:Tag(?:en?|es)?|Wochen?|Monat(?:en?|s)?)\b"


def count_of(number: str) -> int:
    """The value of a match of `NUMBER`."""
    return int(number) if number.isdecimal() else _COUNTS.get(number.casefold(), 1)


def period_days(period: str) -> int:
    """The days in a match of `PERIOD`. A month counts as 30."""
    count, unit = period.casefold().split()
    return count_of(count) * next((days for name, days in _DAYS.items() if name in unit), 1)
