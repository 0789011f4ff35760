"""Finds money amounts in their German spellings."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

Currency = Literal["EUR", "ct"]

CURRENCY = (
    r"(?:€|(?<![a-zäöü])(?:euro-?cents?|euro?s?|cents?|ct\.?)(?![a-zäöü])|(?<=\d)eur(?:o|\b))"
)

_NUMBER = re.compile(
    r"""
    (?<!\d)(?<!\d[.,])
    (?P<whole> \d{1,3}(?:[.'’]\d{3}){1,3}(?!\d) | \d{1,3},\d{3}(?=\.\d\d(?![\d.]))
      | (?:\d{1,2}\ \d{3}|\d{3}\ 000)(?=,[\d-]|\ ?(?:€|EUR|Euro)) | \d{1,9}(?!\d) )
    (?: (?:,|(?:,\ |\ ,)(?=\d\d\ ?(?:€|EUR|Euro|[Cc]t|Cent)))(?P<decimals>\d{1,6})(?!\d)
      | (?P<dash>[,.]\ ?[-–—]{1,2})(?!\d)
      | \.(?P<point>\d{1,2}|\d{4})(?![\d]|\.\d) )?
    """,
    re.VERBOSE,
)
_CURRENCY_AFTER = re.compile(rf"[*¹²³⁴⁵⁾]{{0,3}} ?({CURRENCY})", re.IGNORECASE)
_CURRENCY_AFTER_BRACKET = re.compile(rf"\) ?({CURRENCY})(?=/)", re.IGNORECASE)
_CURRENCY_BEFORE = re.compile(rf"({CURRENCY}) ?-?$", re.IGNORECASE)
# "€/m33,24" is 3,24 after a cubic metre.
_GLUED_POWER = re.compile(r"(?<=/m)[23](?=\d)", re.IGNORECASE)
_GLUED_DATE = re.compile(r"\d\d\.\d\d\.20\d\d(?=\d{1,3},\d)")
_GLUED = re.compile(
    r"\d{1,4}(?:\.\d{3})?(?:,\d{3,6}(?:\.\d{3})?){1,11},\d\d(?![\d,])"
    r"|\d\d?(?:,\d{4,5}){1,11},\d{3}(?![\d,])"
)
_POWER = re.compile(r"/m[23](?![\d,])", re.IGNORECASE)
_NUMBER_NEXT = re.compile(r" ?\d")
_MINUS = re.compile(r"(?:^|[^\d\w)] |[a-zäöü:] |[(\t\n]|[€h] )[-–]$", re.IGNORECASE)
# What follows a measure, a date or a reference, and never a price.
_NOT_MONEY = re.compile(
    r"""[.,:]\d | \ ?(?: % | ‰ | ° | (?<!\d\ )["″“] | [x×]\ ?\d
      | (?: k?wh? | mwh? | kva | kv | [ckm]?m[²³23]? | cbm | qm | [kmµ]?g | t | m?l | ppm | dh
        | mmol | m?bar | [km]i?b | uhr | prozent
        | v\.\ ?h | mio | mrd | millionen | meter | liter | zoll | std | h | fach
        )(?![a-zäöü]) )""",
    re.VERBOSE | re.IGNORECASE,
)
# What stands before a size or an ordinal: "DN 50 108,52" is not 50 108,52.
_SIZE_BEFORE = re.compile(
    r"(?:\b(?:dn|da|d|qp|q ?[3₃]|g|nr|ziff|ziffer|abs|bis|typ|pos)\.?|qn|stufe|zone|gruppe|tarif"
    r"|größe|klasse|anlage|modul|[=§]|(?<=\w)/)[ =:-]{0,3}$",
    re.IGNORECASE,
)


class Amount(NamedTuple):
    """`start` and `end` enclose the number; `left` and `right` take in its currency."""

    start: int
    end: int
    value: Decimal
    currency: Currency | None
    left: int
    right: int


def currency_of(word: str) -> Currency:
    return "ct" if "c" in word.lower() else "EUR"


def parse_number(text: str) -> Decimal:
    """A number with points or spaces between thousands and a decimal comma."""
    return Decimal(re.sub(r"[. '’]", "", text).replace(",", "."))


def follows_size_word(before: str) -> bool:
    return _SIZE_BEFORE.search(before) is not None


def _is_year(whole: str) -> bool:
    return len(whole) == 4 and 1990 < int(whole) < 2050 and whole != "2000"


def _is_reference(before: str, decimals: str | None) -> bool:
    """Whether a bare number is a size, as in "Qn 2,5", or a list, as in "§§ 13,14"."""
    is_size = len(decimals or "") == 1 and _SIZE_BEFORE.search(before)
    return bool(is_size) or before.rstrip().endswith("§")


def _glued_amounts(match: re.Match[str]) -> Iterator[Amount]:
    """Cells that lost their gaps: "58,9370,13" is 58,93 and 70,13."""
    text, start = match.string, match.start()
    while start < match.end():
        comma = text.index(",", start)
        following = text.find(",", comma + 1, match.end())
        end = comma + 3
        if match[0][-4] == ",":
            end += 1
        elif following > comma + 4 and text[comma + 4].isdigit():
            # A third decimal is likelier where it leaves two neighbours of one size.
            own, other = parse_number(text[start:comma]), parse_number(text[comma + 4 : following])
            end += (
                own * 4 <= other * 5
                and other * 4 <= own * 5 + 4
                and text[comma + 4] != "0"
                and own > 0
            )
        yield Amount(start, end, parse_number(text[start:end]), None, start, end)
        start = end


def find_amounts(text: str) -> list[Amount]:
    """The numbers that have a currency, and the bare ones with a decimal comma."""
    text = _GLUED_POWER.sub("³", text) if _POWER.search(text) else text
    text = _GLUED_DATE.sub(" " * 10, text) if ".20" in text else text
    amounts: list[Amount] = []
    position = 0
    while match := _NUMBER.search(text, position):
        if glued := _GLUED.match(text, match.start()):
            *others, last = _glued_amounts(glued)
            suffix = _CURRENCY_AFTER.match(text, glued.end())
            if suffix:
                last = last._replace(currency=currency_of(suffix[1]), right=suffix.end())
            amounts += [*others, last]
            position = glued.end()
            continue
        start, end = match.span()
        taken = amounts[-1].right if amounts else 0
        before = text[max(start - 16, taken) : start]
        whole = match["whole"].replace(",", ".")
        is_spaced = " " in match[0] and not match["dash"]
        if (is_spaced or " " in whole) and (_SIZE_BEFORE.search(before) or before[-1:].isupper()):
            position = start + match[0].index(" ")
            continue
        position = end
        prefix, suffix = _CURRENCY_BEFORE.search(before), _CURRENCY_AFTER.match(text, end)
        if not suffix and before.endswith("("):
            suffix = _CURRENCY_AFTER_BRACKET.match(text, end)
        if prefix and suffix and _NUMBER_NEXT.match(text, suffix.end()):
            suffix = None
        if not suffix and _NOT_MONEY.match(text, end):
            continue
        if not (match["decimals"] or match["dash"]):
            is_label = before[-1:].isalpha() and not prefix and "." not in whole
            is_ordinal = not suffix and text[end : end + 1] in (".", ")") and end + 1 < len(text)
            if not (prefix or suffix) or is_label or _is_year(whole):
                continue
            if (is_ordinal and int(parse_number(whole)) < 10) or (
                _SIZE_BEFORE.search(before) and "/" in text[end : end + 8] and not match["point"]
            ):
                continue
        elif not (prefix or suffix) and _is_reference(before, match["decimals"]):
            continue
        decimals = match["decimals"] or match["point"] or ("00" if match["dash"] else "")
        value = parse_number(f"{whole},{decimals}" if decimals else whole)
        if _MINUS.search(text[max(start - 4, 0) : start]):
            value, start = -value, start - 1
        word = suffix or prefix
        amounts.append(
            Amount(
                start,
                end,
                value,
                currency_of(word[1]) if word else None,
                min(start, match.start() - len(prefix[0])) if prefix and not suffix else start,
                suffix.end() if suffix else end,
            )
        )
    return amounts
