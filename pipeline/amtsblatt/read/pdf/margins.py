"""Tells running headers, footers and page numbers from content, by the pages around."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from amtsblatt.read.hints import bears_on_prices
from amtsblatt.read.pdf.layout import Sheet, body_size
from amtsblatt.read.pdf.pieces import Line, lines_of
from amtsblatt.read.wording import HEADER_WORD, SECTION_MARK

_ZONE = 0.14
_MOST_LINES = 5
_DRIFT = 6.0
_LABEL_WIDTH = 200.0
_PAGE_NUMBER = re.compile(
    r"\b(?:Seite|S\.|Blatt):? ?\d+(?: ?(?:von|/) ?\d+)?"
    r"|^[-–]? ?\d{1,4}(?: ?(?:/|von) ?\d{1,3})? ?[-–]?$|^\d{1,4} \||\| \d{1,4}$",
    re.IGNORECASE,
)


class Edges(NamedTuple):
    """The outermost lines at the top and at the foot of a page, from the outside in."""

    top: list[Line]
    foot: list[Line]


def edges_of(sheet: Sheet) -> Edges:
    height = sheet.frame.size[1]
    top = lines_of(phrase for phrase in sheet.phrases if phrase.base < _ZONE * height)
    foot = lines_of(phrase for phrase in sheet.phrases if phrase.base > (1 - _ZONE) * height)
    return Edges(top[:_MOST_LINES], foot[::-1][:_MOST_LINES])


def running_lines(
    sheet: Sheet, own: Edges, earlier: Sequence[Edges], later: Sequence[Edges]
) -> Iterator[Line]:
    for side, lines in enumerate(own):
        before = [line for edges in earlier for line in edges[side]]
        after = [line for edges in later for line in edges[side]]
        for line in lines:
            is_repeat = _repeats(line, before)
            if not (is_repeat or _is_page_number(line) or _repeats(line, after)):
                break
            if _is_table_row(line) or SECTION_MARK.match(line.text):
                break
            is_title = side == 0 and not is_repeat and line.size > 1.25 * body_size(sheet.phrases)
            if not is_title and not bears_on_prices(line.text):
                yield line


def without_page_number(line: Line) -> str:
    return " ".join(" ".join(_PAGE_NUMBER.sub("", p.text) for p in line.phrases).split())


def _is_page_number(line: Line) -> bool:
    numbers = [_PAGE_NUMBER.search(phrase.text) for phrase in line.phrases]
    return all(found and len(found.string) < len(found[0]) + 3 for found in numbers)


def _repeats(line: Line, others: list[Line]) -> bool:
    """Whether most of its text stands at the same height on another page."""
    there = {
        _PAGE_NUMBER.sub("#", phrase.text)
        for other in others
        if abs(other.base - line.base) < _DRIFT
        for phrase in other.phrases
    }
    same = [p.text for p in line.phrases if there and _PAGE_NUMBER.sub("#", p.text) in there]
    return sum(map(len, same)) >= 0.45 * len(line.text)


def _is_table_row(line: Line) -> bool:
    """The header of a long table also stands at the top of every page."""
    last = line.phrases[-1]
    is_header = last.left > _LABEL_WIDTH and len(last.text) < 25 and HEADER_WORD.search(last.text)
    return line.prices or bool(is_header)
