"""Whether a sentence such as "Die Beträge nach Ziffer 2 bis 4 …" points at a price."""

import re
from collections.abc import Iterator

from amtsblatt.extract.prices.entries import Entry

Number = tuple[int | str, ...]

_NUMBER = r"(?:\d{1,2}(?:\.\d{1,2}){0,3}(?![\d,%]|\ ?%)|[a-z](?=\))|[IVX]{1,4}\b)"
_CITED = re.compile(
    rf"""\b(?i:ziffern?|ziff\.|nrn?\.|nummern?|punkte?n?|pos\.|position(?:en)?|abschnitte?n?
        |buchst\.|buchstaben?|lit\.|unter|nach|gemäß|zu)
    \ ({_NUMBER}[.)]?(?:(?:,|\ und|\ sowie|\ bis|\ ?[-–])\ ?{_NUMBER}[.)]?){{0,8}})""",
    re.VERBOSE,
)
_ITEM = re.compile(rf"(bis|[-–])?\ ?({_NUMBER})")
_OPENING = re.compile(rf"(?:[-–•] )?\(?({_NUMBER})[.)]?(?:\s|$)")


def _parsed(number: str) -> Number:
    return tuple(int(part) if part.isdigit() else part for part in number.split("."))


def _cited_ranges(text: str) -> list[tuple[Number, Number]]:
    ranges: list[tuple[Number, Number]] = []
    for listed in _CITED.findall(text):
        for until, number in _ITEM.findall(listed):
            first = ranges.pop()[0] if until and ranges else _parsed(number)
            ranges.append((first, _parsed(number)))
    return ranges


def _numbers(entry: Entry) -> Iterator[Number]:
    for line in (entry.row.line, *(c.line for c in entry.row.contexts if c.numbering.ordinal)):
        if opening := _OPENING.match(line.text):
            yield _parsed(opening[1])


def cites_clauses(text: str) -> bool:
    return bool(_cited_ranges(text))


def is_cited(entry: Entry, text: str) -> bool:
    return any(
        {*map(type, (*first, *number, *last))} in ({int}, {str})
        and first <= number
        and number[: len(last)] <= last
        for first, last in _cited_ranges(text)
        for number in _numbers(entry)
    )
