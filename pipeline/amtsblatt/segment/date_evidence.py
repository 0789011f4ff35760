"""The dates that may be a notice's first day, each with the strength of its wording."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from enum import IntEnum
from typing import NamedTuple

from amtsblatt.german.dates import Mention, may_hold_date, mentions
from amtsblatt.german.lexicon import lexicon
from amtsblatt.german.periods import PERIOD, period_days
from amtsblatt.german.sentences import sentences
from amtsblatt.model.blocks import Place
from amtsblatt.segment.lines import LONGEST_CAPTION, LONGEST_TITLE, Line, without_asides

_ENTERS_FORCE = re.compile(
    r"\b(?:tritt|treten)\b.{0,250}?\b(?:in\s?kraft\b(?!\sgetreten)|an\s(?:die\s)?stelle)",
    re.IGNORECASE,
)
_AFTER_PUBLICATION = re.compile(
    rf"""(?: (?P<period>{PERIOD})\snach | (?P<next>Tage?\snach|(?:folgenden|nächsten)\sTag)
           | (?P<month>(?:Ersten|1\.)\s(?:Tag\s)?des) | (?:Tage?|mit)\s(?:der|ihrer|seiner) )""",
    re.IGNORECASE | re.VERBOSE,
)
_DATED_SHEET = re.compile(
    r"(?:preis|tarif|gebühren|entgelt)(?!\w*(?:ung|gesetz))\w*(?: \w+)?\W*(?:vom )?$", re.I
)
_REPLACES_FROM = re.compile(
    r"\b(?:ersetz(?:t|en)|lös(?:t|en)) (?:mit wirkung \w+|zum|ab(?: dem)?) $", re.I
)
_AWAITS_DATE = re.compile(r"\b(?:ab|dem|zum|vom|am|stand|preisstand):?$", re.IGNORECASE)
_AWAITS_FORCE = re.compile(r"\b(?:tritt|treten)\b(?!.*kraft).*[^.]$", re.IGNORECASE)
_NEW_COLUMN = re.compile(r"[\t|]|\bneu\b", re.IGNORECASE)
_COLUMN_WORD = re.compile(r"netto|brutto|einheit\b", re.IGNORECASE)
_A_LAW = re.compile(r"gesetz|verordnung|novelle|umlage|steuer", re.IGNORECASE)
_THIS_NOTICE = re.compile(r"\bdiese|satzung|bedingung|bestimmung|preis|tarif|gebühr", re.I)
_PUBLICATION = re.compile(r"bekanntmachung|bekanntgabe|veröffentlichung|verkünd", re.IGNORECASE)


class Evidence(IntEnum):
    """Strongest first."""

    IN_FORCE = 0
    STATED = 1
    ANNOUNCED = 2
    AS_OF = 3
    BESIDE_A_PRICE = 4
    LOOSE = 5
    YEAR = 6


class Candidate(NamedTuple):
    evidence: Evidence
    day: date
    place: Place
    quote: str
    amounts_before: int
    """Two dates with no amount between them claim the same prices."""
    in_prose: bool
    in_head: bool


def topics_of_date(text: str) -> list[str]:
    return [hit.meaning for hit in lexicon("notices", "dated").find(text)]


def _after_publication(sentence: str, published_on: date) -> date | None:
    delay = _AFTER_PUBLICATION.search(sentence)
    if not delay:
        return None
    if delay["month"]:
        return (published_on.replace(day=28) + timedelta(days=4)).replace(day=1)
    days = period_days(delay["period"]) if delay["period"] else bool(delay["next"])
    return published_on + timedelta(days=days)


def _own_entry_into_force(sentence: str) -> re.Match[str] | None:
    """Not that of a law, which a notice may mention as the reason for its prices."""
    match = _ENTERS_FORCE.search(sentence)
    subject = sentence[max(match.start() - LONGEST_CAPTION, 0) : match.end()] if match else ""
    return None if _A_LAW.search(subject) and not _THIS_NOTICE.search(subject) else match


def _shared_evidence(before: list[str], after: list[str]) -> Evidence | None:
    """For a sentence that also names a levy or the like, which may own the date."""
    if before[-1:] == ["change"] and after[:1] == ["prices"]:
        return Evidence.ANNOUNCED
    nearest = next(topic for topic in before[::-1] + after if topic in ("other", "prices"))
    if nearest == "other":
        return None
    return Evidence.ANNOUNCED if "change" in before + after else Evidence.LOOSE


def _evidence(mention: Mention, sentence: str, line: Line, in_head: bool) -> Evidence | None:
    lead = sentence[max(mention.start - LONGEST_TITLE, 0) : mention.start]
    tail = sentence[mention.end : mention.end + LONGEST_CAPTION]
    before = topics_of_date(lead)
    own_words = _NEW_COLUMN.split(lead)[-1]
    if _REPLACES_FROM.search(lead[-40:]):
        return Evidence.STATED
    if {"replacement", "former"} & {*topics_of_date(own_words)[-2:]} or mention.role == "end":
        return None
    if mention.role == "reference" or (mention.role == "none" and mention.exact):
        # "Preisblatt vom 01.01.2031", but not "Preisblatt zur Verordnung vom …".
        is_version = lead.lower() == "fassung vom "
        if (
            in_head
            and mention.exact
            and (is_version or _DATED_SHEET.search(lead[-LONGEST_CAPTION:]))
        ):
            return Evidence.LOOSE
        if mention.role == "reference":
            return None
    if mention.role == "as_of":
        return Evidence.AS_OF if mention.exact and "other" not in before else None
    if _ENTERS_FORCE.search(f"{lead} {tail}"):
        force = _own_entry_into_force(f"{lead} {tail}")
        is_inside = force and force.start() < len(lead) < force.end()
        is_beside = mention.role != "none" and "replacement" not in topics_of_date(tail)
        is_its_date = force and (is_inside or is_beside) and (mention.exact or is_beside)
        return Evidence.IN_FORCE if is_its_date else None
    if mention.role == "none":
        if mention.exact and not line.is_prose and _COLUMN_WORD.search(line.text[:LONGEST_TITLE]):
            return Evidence.LOOSE
        is_year = mention.end - mention.start == 4 and not mention.exact
        return Evidence.YEAR if is_year and in_head and "prices" in before else None
    if not mention.exact and lead.lower().endswith("seit ") and "prices" not in before:
        return None
    if in_head and (mention.role == "effective" or "other" not in before):
        return Evidence.STATED
    after = topics_of_date(without_asides(tail)) if mention.role == "start" else []
    if "other" in before + after:
        return _shared_evidence(before, after)
    opens_line = lead.lower().lstrip("(–- ").startswith("gültig")
    if line.amounts and len(line.text) <= LONGEST_TITLE and not opens_line:
        return Evidence.BESIDE_A_PRICE
    if mention.role == "effective":
        return Evidence.STATED
    is_history = "seit" in lead[-15:].lower().split() or not mention.exact
    if line.is_prose and (is_history or "prices" not in before + after):
        return Evidence.LOOSE if mention.exact or "prices" in before + after else None
    return Evidence.ANNOUNCED


def rejoined(lines: Sequence[Line]) -> list[Line]:
    """A line break may part a date from its cue, or "tritt" from "in Kraft"."""
    joined: list[Line] = []
    for line in lines:
        last = joined[-1] if joined and len(joined[-1].text) < LONGEST_TITLE else None
        awaits_date = last and line.text[:1].isdigit() and _AWAITS_DATE.search(last.text[-12:])
        if last and (awaits_date or (last.is_prose and _AWAITS_FORCE.search(last.text))):
            text = f"{last.text} {line.text}"
            joined[-1] = replace(last, text=text, cells=last.cells + line.cells)
        else:
            joined.append(line)
    return joined


def find_candidates(
    lines: Sequence[Line], head: int, published_on: date | None
) -> Iterator[Candidate]:
    amounts = 0
    for index, line in enumerate(lines):
        if may_hold_date(line.text) or "kraft" in line.text.lower():
            for offset, sentence in sentences(line.text):
                found = [
                    (evidence, mention.value, mention.start)
                    for mention in mentions(sentence)
                    if (evidence := _evidence(mention, sentence, line, index < head)) is not None
                ]
                if not found and published_on and counts_from_publication(sentence):
                    day = _after_publication(sentence, published_on)
                    found = [(Evidence.IN_FORCE, day, 0)] if day else []
                for evidence, day, start in found:
                    quote = sentence[max(start - LONGEST_CAPTION, 0) : start + LONGEST_CAPTION]
                    place = line.place_at(offset + start)
                    yield Candidate(
                        evidence, day, place, quote, amounts, line.is_prose, index < head
                    )
        amounts += len(line.amounts)


def counts_from_publication(sentence: str) -> bool:
    return bool(
        "kraft" in sentence.lower()
        and _PUBLICATION.search(sentence)
        and _own_entry_into_force(sentence)
    )
