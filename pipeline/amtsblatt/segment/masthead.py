"""A gazette's front matter: its name, number, date, publisher and contents list."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from amtsblatt.german.dates import mentions
from amtsblatt.german.lexicon import lexicon
from amtsblatt.segment.lines import LONGEST_CAPTION, Line, unspaced
from amtsblatt.segment.titles import DOCUMENTS, title_kind

FRONT_LINES = 25
LONGEST_WRAP = 5
"""Lines that one entry of a contents list may run to before its page number."""

_ISSUE = re.compile(
    r"\b(?:Nr\.?|Nummer|Ausgabe)[\s:]{0,3}(?:Nr\.\s?)?(\d{1,3}(?:/\d{2,4})?)\b(?!\.\s?\w)", re.I
)
_PAGE_NUMBER = re.compile(r"(?:\t|\.{3}\s?|\s)(?:S\.\s?)?\d{1,3}(?:\s?[-–]\s?\d{1,3})?(?:\t|$)")
_PROVISION = re.compile(r"\W*(?:§|Art\b|Artikel|Anlage)", re.IGNORECASE)
_PUBLISHER = re.compile(
    r"Herausge(?:ber(?:in)?|geben vo[nm])\b[^:]{0,40}:\s*([^,•;\t]{3,120})", re.I
)
_OWNER = re.compile(r"\b(?:für (?:den|die|das)|der|des)\s+([^,•|\t]{3,120})", re.IGNORECASE)
_OWNER_END = re.compile(r"\s[-–]\s|\s(?:Nr\b|Jahrgang|Ausgabe|vom\b|\d)", re.IGNORECASE)


class Masthead(NamedTuple):
    is_gazette: bool = False
    length: int = 0
    """The number of lines of front matter."""
    publisher: str = ""
    issue: str = ""
    published_on: date | None = None
    contents: tuple[str, ...] = ()


def _signs(text: str) -> list[str]:
    """The masthead's words, where they open the text or the text is short."""
    hits = lexicon("notices", "masthead").find(unspaced(text[:LONGEST_CAPTION]))
    return [hit.meaning for hit in hits if hit.start < 30 or hit.meaning == "issue"]


def _names_gazette(text: str) -> bool:
    cited = re.match(r"\W*(?:veröffentlicht|bekannt ?gemacht|im|siehe|vgl)\b", text, re.IGNORECASE)
    return len(text) <= LONGEST_CAPTION and not cited and bool({"name", "issue"} & {*_signs(text)})


def _contents_start(lines: Sequence[Line], first: int) -> int:
    """The line after the contents list's heading; 0 if a notice begins before any."""
    for index, line in enumerate(lines[first : first + FRONT_LINES], first):
        signs = _signs(line.text)
        if not line.is_prose and ("contents" in signs or line.text.lower().endswith("\tseite")):
            return index + 1
        if (line.amounts or title_kind(line) in DOCUMENTS) and not signs:
            break
    return 0


def _front_length(lines: Sequence[Line], first: int) -> tuple[int, int]:
    """Where the contents list begins, and where the front matter ends."""
    contents = _contents_start(lines, first)
    end = contents or first + 1
    for index in range(end, len(lines)):
        line = lines[index]
        signs = _signs(line.text)
        is_entry = contents and not line.is_prose and not _PROVISION.match(line.text)
        if line.kind == "heading" and end > contents > 0 and not signs:
            break
        if is_entry and not line.amounts and _PAGE_NUMBER.search(line.text[-LONGEST_CAPTION:]):
            end = index + 1
        elif not contents and title_kind(line) and not signs:
            break
        elif signs and (not line.amounts or "imprint" in signs):
            end = index + 1

        elif line.amounts or line.is_prose or index >= end + LONGEST_WRAP:
            break
        elif not contents and (_ISSUE.search(line.text) or _dates(line.text)):
            end = index + 1
        if line.place.page != lines[end - 1].place.page:
            break
    page = lines[first].place.page
    if contents and page:
        # In a PDF, a first page with no amount and no sentence of its own is all contents.
        rest = list(takewhile(lambda line: line.place.page == page, lines[end:]))
        is_plain = (not (line.amounts or line.is_prose) or _signs(line.text) for line in rest)
        end += len(rest) if all(is_plain) else 0
    return contents or end, end


def _dates(text: str) -> list[date]:
    said = mentions(text[: 2 * LONGEST_CAPTION])
    return [m.value for m in said if m.exact and m.role in ("none", "reference", "as_of")]


def _publisher(head: Sequence[str], front: Sequence[str]) -> str:
    owner = _OWNER.search(" ".join(head[:3]))
    imprints = (match for text in front if (match := _PUBLISHER.search(text)))
    named = owner or next(imprints, None)
    return _OWNER_END.split(named[1])[0].strip(" .") if named else ""


def read_masthead(lines: Sequence[Line], margins: Sequence[str]) -> Masthead:
    """Running headers stand in for a masthead that is a picture or was cut off."""
    running = [text for text in margins if _names_gazette(text)]
    first = contents = end = 0
    for index, line in enumerate(lines[:FRONT_LINES]):
        if not line.is_prose and _names_gazette(line.text):
            first = index
            contents, end = _front_length(lines, first)
            break
        if line.amounts or title_kind(line):
            break
    if not end and not running:
        return Masthead()
    head = [line.text for line in lines[first:contents]]
    hints = [*head, *(line.text for line in lines[:first]), *running]
    return Masthead(
        is_gazette=True,
        length=end,
        publisher=_publisher(head or running[:1], [line.text for line in lines[:end]]),
        issue=next((match[1] for text in hints if (match := _ISSUE.search(text))), ""),
        published_on=next((day for text in hints for day in _dates(text)), None),
        contents=tuple(line.text for line in lines[contents:end]),
    )
