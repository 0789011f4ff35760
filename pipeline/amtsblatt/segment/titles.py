"""Lines that open a document, and the full title that such a line begins."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import takewhile
from typing import Literal, cast

from amtsblatt.german.lexicon import fold, lexicon
from amtsblatt.segment.lines import LONGEST_CAPTION, LONGEST_TITLE, Line, has_verb, unspaced

TitleKind = Literal[
    "announcement",
    "statute",
    "terms",
    "tariff",
    "price_sheet",
    "annex",
    "other_business",
    "resolutions",
    "imprint",
]

DOCUMENTS = ("terms", "statute", "tariff", "price_sheet")
"""The kinds that may set a utility's prices."""

WORDS_BEFORE_KIND = 5
TITLE_LINES = 7

_LEADING_NUMBER = re.compile(r"\W*(?:(?:\d{1,3}|[IVX]{1,5})\b[.)/ ]{0,3}){0,3}")
# A line that begins so goes on from the line before, or refers to a document without being one.
_GOES_ON = re.compile(
    r"\W*(?:zu[rm]?|de[rsnm]|für|über|vo[nm]|mit|und|oder|nach|gemäß|gem|laut|lt|i[nm]|aus|auf|an"
    r"|diese[rs]?|die|das|siehe|vgl)\b",
    re.IGNORECASE,
)
_CITING = re.compile(r" (?:dieser|dieses|gemas|laut|siehe|aufgrund|entgegen) ")
_OPEN_END = re.compile(r"(?:\b(?:de[rsnm]|die|zu[rm]?|für|über|und|mit|vo[nm]|durch)|[-,])$", re.I)
_SENTENCE_END = re.compile(r"[^\W\d]{4}[.?]$")
_ANNEX = re.compile(r"\W*(?:Anlagen?|Anhang)\b\s?(?:Nr\.\s?)?(\d{1,2}|[IVX]{1,4}|[A-H])?\b", re.I)
_ANNEX_REST = re.compile(r"\s*(?:$|[:–(-]|zu[rm]?\b|Preis|Gebühr|Tarif|Entgelt|Kosten)", re.I)
_FIRST_CLAUSE = re.compile(r"\W*(?:§\s?1|Art(?:ikel|\.)\s?[1I]|1\.?1?|I\.|A\.)\.?(?:\s|$)", re.I)


def annex_number(text: str) -> str | None:
    """Empty for an annex without a number; None for "Anlagen des Kunden"."""
    match = _ANNEX.match(text)
    if match and (match[1] or _ANNEX_REST.match(text, match.end())):
        return match[1] or ""
    return None


@lru_cache(maxsize=4096)
def _kinds_named(opening: str) -> tuple[str, ...]:
    if has_verb(opening) or opening.startswith(("§", "- ", "•")):
        return ()
    words = unspaced(_LEADING_NUMBER.sub("", opening, count=1))
    if _GOES_ON.match(words):
        return ()
    return tuple(
        hit.meaning
        for hit in lexicon("notices", "titles").find(words)
        if fold(words).count(" ", 1, hit.start) <= WORDS_BEFORE_KIND
        and not _CITING.search(fold(words), 0, hit.start)
    )


def title_kind(line: Line) -> TitleKind | None:
    """What kind of document the line would open, judged by the line alone."""
    text = line.text
    if len(line.cells) > 2 or not (kinds := _kinds_named(text[:LONGEST_CAPTION])):
        return None
    is_sentence = line.kind != "heading" and _SENTENCE_END.search(text[-6:])
    if len(text) <= LONGEST_TITLE and (is_sentence or line.amounts):
        return None
    if annex_number(text) is not None:
        return None if line.is_prose else "annex"
    return next((cast(TitleKind, kind) for kind in kinds if kind not in ("annex", "none")), None)


def is_numbered(line: Line) -> bool:
    return bool(re.match(r"\W*(?:\d{1,2}|[IVX]{1,5}|[A-Za-z])[.)]", line.text))


def opens_body(line: Line) -> bool:
    """Whether the line is a document's first clause or a statute's preamble."""
    preamble = "preamble" in lexicon("notices", "formulas").named(line.text[:LONGEST_TITLE])
    return preamble or (bool(_FIRST_CLAUSE.match(line.text)) and not title_kind(line))


def leads_to_body(lines: Sequence[Line], as_statute: bool) -> bool:
    """Whether a preamble or a first clause comes before any other sentence.

    A mere "1." may begin terms, but inside a statute it begins a list.
    """
    first = next((line for line in lines if opens_body(line) or line.is_prose), None)
    return first is not None and opens_body(first) and not (as_statute and is_numbered(first))


def head_of(lines: Sequence[Line]) -> Sequence[Line]:
    """The lines above the first amount, and above the first sentence or clause after the title.

    A remark or a cover page may stand above the title.
    """
    opening = list(takewhile(lambda line: not line.amounts, lines[: 3 * TITLE_LINES]))
    title = next((i for i, line in enumerate(opening) if title_kind(line) in DOCUMENTS), 0)
    if sum(line.is_prose for line in opening[:title]) > 1:
        title = 0
    for index, line in enumerate(opening[title:], title):
        if not title_kind(line) and (line.is_prose or opens_body(line)):
            return opening[:index]
    return opening or [line for line in lines[:1] if title_kind(line)]


def title_from(lines: Sequence[Line]) -> str:
    """The first line, with the lines that finish its phrase."""
    title = lines[0].text
    for line in lines[1:TITLE_LINES]:
        goes_on = _GOES_ON.match(line.text) or _OPEN_END.search(title[-10:])
        if (
            not goes_on
            or _SENTENCE_END.search(line.text[-6:])
            or line.is_prose
            or line.amounts
            or len(line.cells) > 1
            or opens_body(line)
        ):
            break
        title += " " + line.text
    return " ".join(unspaced(title[:LONGEST_TITLE]).split())


def mentions_prices(title: str) -> bool:
    return "prices" in lexicon("notices", "dated").named(title)


def is_bare(line: Line) -> bool:
    """Whether an announcement's heading leaves the subject to the next line."""
    return len(re.findall(r"[^\W\d]+", unspaced(line.text[:LONGEST_CAPTION]))) <= 2


def title_of(head: Sequence[Line]) -> tuple[TitleKind | None, str]:
    """The title among a notice's first lines. One of no known kind is the first heading."""
    rest = [line for line in head if not (title_kind(line) == "announcement" and is_bare(line))]
    kinds = [title_kind(line) for line in rest]
    for passed_over in ((None, "annex", "announcement"), (None, "annex")):
        for index, kind in enumerate(kinds):
            if kind not in passed_over:
                return kind, title_from(rest[index:])
    plain = [
        index for index, line in enumerate(rest) if len(line.cells) == 1 and len(line.text) > 3
    ]
    headings = [index for index in plain if rest[index].kind == "heading"]
    priced = [index for index in plain if mentions_prices(rest[index].text)]
    return None, title_from(rest[(headings or priced or plain)[0] :]) if plain else ""
