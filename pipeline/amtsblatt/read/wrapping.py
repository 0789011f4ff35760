"""Tells a line that goes on in the next from one that ends."""

import re

from amtsblatt.german.amounts import CURRENCY, find_amounts
from amtsblatt.german.phrases import is_sentence
from amtsblatt.german.sentences import sentences

FULL_LINE = 58
LOOK_BACK = 400
_ROW_TAIL = 14

_OPEN_END = re.compile(
    r"(?:,|\b(?:und|oder|bzw\.|sowie|der|die|das|des|dem|den|ein(?:e[mnrs]?)?|für|mit|nach|zur"
    r"|zum|im|in|bei|beim|vom|durch|gemäß|gem\.|je|pro"
    r"|einschließlich|einschl\.|inkl\.|tatsächliche[mn]))$",
    re.IGNORECASE,
)
_SENTENCE_WORD = re.compile(
    r"\b(?:die|der|das|des|dem|den|ein\w{0,2}|ist|sind|wird|werden|wir|sich|nicht|nach|von)\b",
    re.IGNORECASE,
)
_STARTS_WITH_CURRENCY = re.compile(rf"{CURRENCY}(?! ?\d)", re.IGNORECASE)
_AWAITS_AMOUNT = re.compile(r"[=:] (?:EUR|€)$")
_STARTS_WITH_MEASURE = re.compile(r"(?:kWh|kW|m³) \S")
_BARE_END = re.compile(r"\d,\d+$")
_ADJECTIVE_END = re.compile(r" [a-zäöüß]{4,}(?:t|ig|lich|isch)e[rms]$")
_CONJUNCTION = re.compile(r"(?:und|oder|bzw|sowie|u)\b", re.IGNORECASE)
_OWN_LINE = re.compile(
    r"[*¹²³⁴⁵⁶⁷⁸⁹]|\d{1,2}(?:\.\d{1,2})*[.)]?$|\d{1,2}(?:\.\d{1,2})+\.? |§ ?\d+$"
)


def is_hyphenated(before: str, after: str) -> bool:
    """Whether a word is cut between the two. "Grund- / und Ersatz…" is not."""
    if before[-1:] != "-" or not before[-2:-1].isalpha() or _CONJUNCTION.match(after):
        return False
    return after[:1].islower() or (before[-5:].isupper() and after[:3].isupper())


def _ends_in_amount(line: str) -> bool:
    amounts = find_amounts(line[-60:])
    tail = line[-60:][amounts[-1].right :] if amounts else ""
    is_row = len(tail) <= _ROW_TAIL and not tail.startswith(". ")
    return bool(amounts) and is_row and not tail.rstrip("“").endswith((".", ","))


def continues(before: str, after: str) -> bool:
    """Whether `after` carries on the sentence or the label of `before`."""
    if is_hyphenated(before, after):
        return True
    if (
        before[-1:].isdigit()
        and _STARTS_WITH_CURRENCY.match(after)
        and _BARE_END.search(before[-12:])
        and find_amounts(before[-24:])
    ):
        return True
    if before[-1:].isdigit() and _STARTS_WITH_MEASURE.match(after) and before.count(" ") > 2:
        return True
    if _AWAITS_AMOUNT.search(before[-8:]) and after[:1].isdigit():
        return True
    if not before or not after or _OWN_LINE.match(after):
        return False
    sentence = [text for _, text in sentences(before[-LOOK_BACK:])][-1]
    is_open = is_sentence(sentence) and not before.endswith((".", ":", "!", "?", ";", "“"))
    if is_open and not _ends_in_amount(after) and (after[0].islower() or after.endswith(".")):
        is_its_end = len(before) >= FULL_LINE and (sentence != before or not is_sentence(after))
        return not _ends_in_amount(before) or after[0].islower() or is_its_end
    if _ends_in_amount(before):
        return False
    if is_open and _ADJECTIVE_END.search(before[-40:]) and not find_amounts(after):
        return True
    if _OPEN_END.search(before[-12:]) or "(" in before[-60:].rpartition(")")[2]:
        return True
    is_prose = len(before) >= FULL_LINE and len(_SENTENCE_WORD.findall(before[-200:])) >= 2
    is_title = after[0].isupper() and len(after) < FULL_LINE - 16 and after[-1] not in ".,:;-"
    return (
        is_prose
        and not is_title
        and not before.endswith((".", ":", "!", "?"))
        and not _ends_in_amount(after)
    )
