"""German dates, and what the words around each say about it."""

import re
from calendar import monthrange
from collections.abc import Iterator
from datetime import date
from typing import Literal, NamedTuple, cast

from amtsblatt.german.lexicon import fold, lexicon, vocabulary

Role = Literal["effective", "start", "end", "as_of", "reference", "none"]
"""`effective` says outright that something takes effect; `start` is a bare "ab" or "zum"."""

CUE_REACH = 60
LAST_SHORT_YEAR = 69

_MONTHS = {
    name: number for number, names in enumerate(vocabulary("dates")["months"], 1) for name in names
}
_FILLERS = frozenset(fold(" ".join(vocabulary("dates")["fillers"])).split())

_MONTH = "|".join(sorted(_MONTHS, key=len, reverse=True))
# A flattened table may glue an amount to the year: "ab 01.01.20226,50 €".
_YEAR = r"(?:19|20)\d\d(?!,\d)(?:(?!\d)|(?=\d{1,3},\d))"
_GAP = r"\s{0,2}"
_FULL_DATE = re.compile(
    rf"""(?=\d)(?<!\d)(?<!\d[.,])(?:
        (?P<day>\d\d?){_GAP}(?:
            \.{_GAP}(?P<month>\d\d?){_GAP}\.{_GAP}
            | \.?{_GAP}(?P<name>{_MONTH})\.?{_GAP}
        )(?P<year>{_YEAR})
        # With a short year, only zeros or a cue tell a date from the clause number "1.2.24".
        | (?P<short>\d\d\.\d\d\.\d\d | (?:(?<=ab\s)|(?<=[deuo]m\s))\d\d?\.\d\d?\.\d\d)(?![.,]?\d)
        | (?P<iso>(?:19|20)\d\d-\d\d-\d\d)(?!\d)
    )""",
    re.VERBOSE | re.IGNORECASE,
)
_MONTH_OR_YEAR = re.compile(
    rf"""(?<![\w.,/])(?:
        (?P<name>{_MONTH})\.?{_GAP} | (?P<month>[01]?\d)[/.] | (?P<quarter>[1-4])\.{_GAP}Quartal\s
    )?(?P<year>20\d\d)
    # "ab 2001 kWh" and "ab 2001 bis 5000" are quantities.
    (?![.,/]?\d|\s?(?:[km]wh?\b|m[³²23]?\b|cbm|qm|€|eur|stunden|h\b|l\b|liter|einw|(?:-|–|bis)\s?\d{{4}}))
    """,
    re.VERBOSE | re.IGNORECASE,
)
_TO = r"\s{0,3}(?:-|–|—|bis(?:\s(?:zum|einschl\w*\.?))?)\s{0,3}"
_RANGE = re.compile(_TO, re.IGNORECASE)
_YEARLESS_START = re.compile(
    rf"(?<![\d.])(\d\d?)\.{_GAP}(?:(\d\d?)\.?|({_MONTH})\.?){_TO}$", re.IGNORECASE
)
_ANY_YEAR = re.compile(r"(?:19|20|\d\.\d\d?\.)\d\d")


class DateHit(NamedTuple):
    start: int
    end: int
    value: date


class Mention(NamedTuple):
    start: int
    end: int
    value: date
    role: Role
    exact: bool = True
    """False where only a month or a year is printed."""


class Validity(NamedTuple):
    start: date | None = None
    end: date | None = None


def _day(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day)
    except ValueError:
        return None


def _month(number: str | None, name: str | None) -> int:
    return int(number) if number else _MONTHS.get((name or "").lower(), 0)


def find_dates(text: str) -> list[DateHit]:
    """The full dates that exist in the calendar, in reading order."""
    hits = []
    for match in _FULL_DATE.finditer(text):
        if match["iso"]:
            year, month, day = map(int, match["iso"].split("-"))
        elif match["short"]:
            day, month, year = map(int, match["short"].split("."))
            year += 2000 if year <= LAST_SHORT_YEAR else 1900
        else:
            year, day = int(match["year"]), int(match["day"])
            month = _month(match["month"], match["name"])
        if value := _day(year, month, day):
            hits.append(DateHit(match.start(), match.end(), value))
    return hits


def _role(text: str, start: int, end: int) -> Role:
    words = fold(text[max(start - CUE_REACH, 0) : start]).split()
    while words and words[-1] in _FILLERS:
        words.pop()
    lead = " ".join(words[-4:])
    cues = lexicon("dates", "before").find(lead)
    before = next((cue.meaning for cue in cues if cue.end == len(fold(lead)) - 1), "none")
    cues = lexicon("dates", "after").find(text[end : end + CUE_REACH].split("\n")[0])
    after = next((cue.meaning for cue in cues if cue.start == 1), "none")
    if after == "start":
        # "vom 1. Mai 2024 an", but not "Schreiben vom 1. Mai 2024 an alle Kunden".
        is_start = words[-1:] in (["vom"], ["von"]) and before != "effective"
        follows = re.match(r"\W*an\s+(?:alle|die|den|das)\b", text[end : end + 20], re.IGNORECASE)
        return cast(Role, "start" if is_start and not follows else before)
    # "Die Satzung vom 1. Mai 2010 außer Kraft" dates the statute, not its end.
    keeps_cue = after == "none" or (before == "reference" and after == "end")
    return cast(Role, before if keeps_cue else after)


def _full_mentions(text: str) -> list[Mention]:
    found: list[Mention] = []
    for start, end, value in find_dates(text):
        reach = max(start - CUE_REACH, found[-1].end if found else 0)
        if opening := _YEARLESS_START.search(text, reach, start):
            month = _month(opening[2], opening[3])
            if first := _day(value.year - (month > value.month), month, int(opening[1])):
                stop = max(opening.end(2), opening.end(3))
                found.append(Mention(opening.start(), stop, first, _role(text, *opening.span())))
            role: Role = "end"
        elif found and found[-1].value < value and _RANGE.fullmatch(text, found[-1].end, start):
            role = "end"
        else:
            found.append(Mention(start, end, value, _role(text, start, end)))
            continue
        if found and found[-1].role in ("reference", "none"):
            found[-1] = found[-1]._replace(role="start")
        found.append(Mention(start, end, value, role))
    return found


def _partial_mentions(text: str, full: list[Mention]) -> Iterator[Mention]:
    ends = {mention.end for mention in full} | {mention.start + 4 for mention in full}
    for match in _MONTH_OR_YEAR.finditer(text):
        if match.end() in ends:
            continue
        year, first, last = int(match["year"]), 1, 12
        if match["quarter"]:
            last = int(match["quarter"]) * 3
            first = last - 2
        elif match["month"] or match["name"]:
            first = last = _month(match["month"], match["name"])
        elif year < 2005 or year > 2040:
            continue
        if 1 <= first <= 12:
            role = _role(text, *match.span())
            closing = date(year, last, monthrange(year, last)[1])
            value = closing if role == "end" else date(year, first, 1)
            yield Mention(*match.span(), value, role, exact=False)


def may_hold_date(text: str) -> bool:
    """A cheap test that spares most texts the search."""
    return _ANY_YEAR.search(text) is not None


def mentions(text: str) -> list[Mention]:
    """Every date, month and year with its role, in reading order."""
    if not may_hold_date(text):
        return []
    full = _full_mentions(text)
    return sorted([*full, *_partial_mentions(text, full)])


def validity(text: str) -> Validity:
    """What a heading, label or sentence says about when something holds."""
    found = mentions(text)
    starts = [mention for mention in found if mention.role in ("effective", "start")]
    best = min(starts, key=lambda start: (not start.exact, start.role != "effective"), default=None)
    ends = (
        mention.value
        for mention in found
        if mention.role == "end" and (best is None or mention.value >= best.value)
    )
    return Validity(best.value if best else None, next(ends, None))
