"""The little that layout has to know about words: values, units, list marks and open ends."""

import re
from functools import lru_cache

from amtsblatt.german.amounts import CURRENCY, find_amounts

_LONGEST_VALUE = 60

MAYBE_MONEY = re.compile(r",[\d–-](?<=\d..)|€|EUR\b|Eur[o\b]|EURO|Cent\b|[cC]t(?<![a-z]..)\b")
STARTS_WITH_CURRENCY = re.compile(rf"\(?{CURRENCY}", re.IGNORECASE)
SIDE_WORD = re.compile(r"netto|brutto|[uw]st\b|(?:umsatz|mehrwert)steuer", re.IGNORECASE)
HEADER_WORD = re.compile(
    rf"{SIDE_WORD.pattern}|preis(?!blatt|stand|liste|info)|gebühr|entgelt|betrag|{CURRENCY}",
    re.IGNORECASE,
)
BULLET = r"[-–—•▪●·◦■□➢➤►▶✓✔→»>]"
_NUMBER = r"\d{1,2}(?:\.\d{1,2}){0,3}[.)]{1,2}|\d{1,2}(?:\.\d{1,2}){1,3}|[IVX]{1,4}\.(?:\d\.?)?"
_LETTER = r"[a-z]{1,2}\.?\)|[A-H][.)]|[a-h]\.(?! \w\.)|\((?:\d{1,2}[a-z]?|[a-z]{1,2})\)"
_FOOTNOTE = r"\*{1,4}\)?|[⁰¹²³⁴-⁹]{1,2}⁾?"
LIST_MARK = re.compile(rf"[„“”\"]?(?:{BULLET}|{_NUMBER}|{_LETTER}|{_FOOTNOTE})(?= |$)")
SECTION_MARK = re.compile(r"[„“”\"]?(?:§ ?\d+ ?[a-z]?|Art(?:ikel|\.) ?(?:\d+|[IVX]+))(?= |$)")

STATEMENT = re.compile(r"\b(?:ist|sind|wird|werden|beträgt|betragen|gilt|gelten|tritt|enthalten)\b")

_WORD = re.compile(r"[^\W\d_¹²³]{3,}")
_COMPANION = re.compile(
    r"euro?|cent|netto|brutto|[kmg]wh|kva(?:rh)?|kwp|jahr|monat|mon|tag|stunde|std|stück|stk|pro"
    r"|meter|lfd|lfm|cbm|inkl|incl|zzgl|mwst|ust|mtl|jährlich|monatlich|pauschal",
    re.IGNORECASE,
)
_IN_PLACE_OF_AMOUNT = re.compile(
    r"[-–—]{1,3}|(?:nach|auf|gem\S*) (?:\S+ )?(?:Aufwand|Anfrage|Angebot|Vereinbarung)\W{0,3}"
    r"|(?:kosten|gebühren|entgelt)?frei|kostenlos|unentgeltlich|entfällt"
)
_OPEN_END = re.compile(
    r"(?:[,/(&+]|\w-|\b(?:und|oder|bzw\.|sowie|de[mnrs]|die|das|ein(?:e[mnrs]?)?|für|mit|ohne|nach"
    r"|zu[mr]?|i[mn]|beim?|vo[mn]|durch|gemäß|gem\.|je|pro|a[bmn]|auf|aus|bis|über|inkl\.|zzgl\.))$"
)


def is_label(text: str) -> bool:
    """Whether it says more than a number, a unit, or net or gross."""
    return any(not _COMPANION.fullmatch(word[0]) for word in _WORD.finditer(text))


def is_value(text: str) -> bool:
    """Whether it is what a price column holds."""
    return len(text) <= _LONGEST_VALUE and _is_short_value(text)


@lru_cache(maxsize=4096)
def _is_short_value(text: str) -> bool:
    if _IN_PLACE_OF_AMOUNT.fullmatch(text):
        return True
    if not MAYBE_MONEY.search(text) or not (amounts := find_amounts(text)):
        return False
    first = amounts[0]
    if is_label(text[: first.left]):
        return False
    return not is_label(text) or (first.currency is not None and len(text.split()) <= 6)


def ends_open(text: str) -> bool:
    """Whether the line cannot be the last of its sentence or label."""
    return bool(_OPEN_END.search(text, max(len(text) - 8, 0))) or text.count("(") > text.count(")")
