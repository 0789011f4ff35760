"""The likeliest first day of a notice in which no wording calls a date that."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from amtsblatt.german.dates import mentions, validity
from amtsblatt.german.vat import mentions_tax
from amtsblatt.segment.lines import LONGEST_CAPTION, LONGEST_TITLE, Line
from amtsblatt.segment.remarks import Effect, Remark

LIKELIEST = "No date is called the first day; {} is the likeliest."
LONGEST_LEAD = 400
LONGEST_PARAGRAPH = 2_000
OPENING_LINES = 5

_YEARLESS = re.compile(
    r"\b1\. (?:\w+uar|märz|april|mai|ju[nl]i|august|\w+ber)\b(?! \d)", re.IGNORECASE
)
_NEW_YEAR = re.compile(r"neujahr|jahres(?:wechsel|beginn|anfang)", re.IGNORECASE)


def _inferred(day: date, message: str, line: Line) -> Effect:
    remark = Remark("note", "date_inferred", message, line.place, line.text[:LONGEST_TITLE])
    return Effect(day, None, (remark,))


def _written_on(lines: Sequence[Line], published_on: date | None) -> date | None:
    dated = (mention.value for line in lines for mention in mentions(line.text) if mention.exact)
    return published_on or next(dated, None)


def _without_year(lines: Sequence[Line], written: date | None) -> Effect | None:
    """ "Zum 1. April" is the next such day after the document's own date."""
    for line in (line for line in lines if _YEARLESS.search(line.text[:LONGEST_LEAD])):
        for year in (written.year, written.year + 1) if written else ():
            start = validity(_YEARLESS.sub(rf"\g<0> {year}", line.text[:LONGEST_LEAD])).start
            if start and written and written <= start:
                message = f"The first day is printed without its year; {start} is used."
                return _inferred(start, message, line)
    return None


def _the_day_ahead(lines: Sequence[Line]) -> Effect | None:
    """The only first of a month that a dated text looks forward to, or on which VAT changes."""
    found = [(m, line) for line in lines for m in mentions(line.text[:LONGEST_LEAD]) if m.exact]
    ahead = {
        mention.value: line
        for mention, line in found
        if mention.role == "start"
        and mention.value.day == 1
        and (mention.value > found[0][0].value or mentions_tax(line.text))
    }
    if len(ahead) != 1:
        return None
    ((day, line),) = ahead.items()
    return _inferred(day, LIKELIEST.format(day), line)


def _under_the_title(lines: Sequence[Line]) -> Effect | None:
    """A lone date or a "Stand" month among the first lines, or a short line's "Stand"."""
    for at, line in enumerate(lines):
        for mention in mentions(line.text[:LONGEST_TITLE]):
            is_alone = mention.exact and mention.end - mention.start == len(line.text)
            is_stand = mention.role == "as_of" and len(line.text) < LONGEST_CAPTION
            if (at < OPENING_LINES and (is_alone or mention.role == "as_of")) or (
                is_stand and mention.exact
            ):
                message = LIKELIEST.format(mention.value)
                remark = Remark("note", "date_inferred", message, line.place, line.text)
                return Effect(mention.value, None, (remark,))
    return None


def _firsts_of_months(text: str, written: date | None) -> Iterator[date]:
    """Those that the text names, leads up to, or means by "Neujahr" and "am 1. Mai"."""
    for mention in mentions(text):
        morrow = mention.value + timedelta(days=1)
        is_month = mention.end - mention.start > len("2000")
        if mention.role == "end":
            is_eve = "ablauf" in text[max(mention.start - 12, 0) : mention.start].lower()
            if is_eve and morrow.day == 1:
                yield morrow
        elif mention.value.day == 1 and mention.role != "reference":
            is_new_year = _NEW_YEAR.search(text, max(mention.start - 16, 0), mention.start)
            if mention.exact or (is_month and mention.role not in ("none", "as_of")) or is_new_year:
                yield mention.value
    if written:
        for day in _YEARLESS.findall(_NEW_YEAR.sub("1. Januar", text)):
            this_year = mentions(f"{day} {written.year}")
            yield from (m.value.replace(written.year + (m.value < written)) for m in this_year)


def any_first_of_month(lines: Sequence[Line], published_on: date | None) -> Effect | None:
    """Prices nearly always change on such a day. That is too little to go unchecked."""
    written = _written_on(lines, published_on)
    for line in lines:
        if day := next(_firsts_of_months(line.text[:LONGEST_PARAGRAPH], written), None):
            message = f"{LIKELIEST.format(day)} If that is wrong, set the document's date."
            quote = line.text[:LONGEST_TITLE]
            return Effect(
                day, None, (Remark("review", "date_doubtful", message, line.place, quote),)
            )
    return None


def undated_effect(lines: Sequence[Line], published_on: date | None) -> Effect | None:
    written = _written_on(lines, published_on)
    return _without_year(lines, written) or _the_day_ahead(lines) or _under_the_title(lines)
