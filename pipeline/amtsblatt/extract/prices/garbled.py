"""Amounts that a conversion has damaged: those read in part, and those not read at all."""

import re
from collections.abc import Iterator

from amtsblatt.extract.prices.candidates import WORKS
from amtsblatt.extract.prices.figures import Figure
from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.german.amounts import CURRENCY, find_amounts, follows_size_word

REACH = 24
LABEL_REACH = 120

_FLAGS = re.VERBOSE | re.IGNORECASE
_DATE = re.compile(r"\d\d\.\d\d\.20\d\d$")
_SIZE = re.compile(r"\b(?:q\ ?[3n]|dn|g)[-=/]?\d?$", _FLAGS)
# What is left in front of "50" by "4O,50" and "45;50", and of "2,50" by "l2,50".
_REMAINS = re.compile(r"(?:\d[OoIl]?[,;']|\ ,|\d|\ [OIl]|\d,\d\ )$", re.VERBOSE)
_TORN_THOUSAND = re.compile(r"[^\W\d]:?\ (\d\.\ )$", _FLAGS)
_TORN_DIGIT = re.compile(r"[a-zäöüß]{4}:?\ ([1-9]\ )$", re.VERBOSE)
_GOES_ON = re.compile(r"\d|[OIl]\b|€\d\d\b(?![,.]\d)", re.VERBOSE)
_UNREAD = re.compile(
    rf"""(?<![\w,.])(?: (?=[\w.,]{{0,12}}\d)[\dOIl][\dOIlSB.,]{{0,14}}(?<![.,])
      | (?i:ein(?:en)?|zwei|drei|vier|fünf|sechs|sieben|acht|neun|zehn|zwölf
          |\w{{4,6}}(?:zehn|zig)) )
    \ ?(?i:{CURRENCY}) | (?<![\w,.])(?:\d{{1,4}},(?:\d[OI]|[OIl][\dO])|\d{{1,3}}[OIl],\d\d)\b""",
    re.VERBOSE,
)
_YEAR = re.compile(r"(?:[\d.]*\.)?(?:19|20)\d\d\b(?![,.]\d)|\d\d\.\d\d\.\d\d\b")


def clings_to_size(figure: Figure, line: Line) -> bool:
    return _SIZE.search(line.text[max(figure.start - REACH, 0) : figure.start]) is not None


def may_be_part(figure: Figure, line: Line) -> bool:
    """Whether the characters beside an amount may have belonged to it."""
    start = line.text.find(figure.printed, figure.start)
    before = line.text[max(start - REACH, 0) : start]
    before = _DATE.sub("", before)
    whole = figure.printed.partition(",")[0]
    torn = {1: _TORN_DIGIT, 3: _TORN_THOUSAND}.get(len(whole))
    gap = torn.search(before) if torn and "," in figure.printed else None
    is_after_size = before.endswith(" ") and "," in figure.printed
    return bool(
        " ," in figure.printed
        or ", " in figure.printed.rstrip(" -–—")
        or clings_to_size(figure, line)
        or (_REMAINS.search(before) and not is_after_size)
        or (gap and not follows_size_word(before[: gap.start(1)]))
        or _GOES_ON.match(line.text, start + len(figure.printed))
    )


def unread_amounts(line: Line) -> Iterator[re.Match[str]]:
    """What stands before a currency like an amount, and is none that can be read."""
    matches = list(_UNREAD.finditer(line.text))
    read = {amount.right for amount in find_amounts(line.text)} if matches else set()
    for match in matches:
        if match.end() in read or _starts_amount(line.text, match):
            continue
        label = line.text[max(match.start() - LABEL_REACH, 0) : match.start()]
        if _YEAR.match(match[0]):
            # "Arbeitspreis 2020 ct/kWh" is a header, but a connection may cost 2020 €.
            is_price = bool(WORKS.intersection(scope_of(label).kinds))
        else:
            is_price = "," in match[0] or bool(scope_of(label).kinds)
        if is_price and not label.endswith(" um "):
            yield match


def _starts_amount(text: str, match: re.Match[str]) -> bool:
    """As in "DN 25 € 12,00" and "12,00 € 14,28"."""
    return text[match.end() : match.end() + 2].strip()[:1].isdigit()
