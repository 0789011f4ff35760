"""Which of a notice's dates is the day it takes effect, and which version it replaces."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from enum import IntEnum
from typing import NamedTuple

from amtsblatt.german.dates import Mention, mentions
from amtsblatt.german.lexicon import lexicon
from amtsblatt.german.periods import PERIOD, period_days
from amtsblatt.german.sentences import sentences
from amtsblatt.model.blocks import Place
from amtsblatt.model.values import Severity
from amtsblatt.segment.lines import LONGEST_CAPTION, LONGEST_TITLE, Line

STALE = timedelta(days=366)

_ENTERS_FORCE = re.compile(r"\b(?:tritt|treten)\b.{0,250}?\bin\s?kraft\b", re.IGNORECASE)
_AFTER_PUBLICATION = re.compile(
    rf"""(?: (?P<period>{PERIOD})\snach | (?P<next>Tage?\snach|(?:folgenden|nächsten)\sTag)
           | (?P<month>(?:Ersten|1\.)\s(?:Tag\s)?des) | (?:Tage?|mit)\s(?:der|ihrer|seiner) )""",
    re.IGNORECASE | re.VERBOSE,
)
_PUBLICATION = re.compile(r"bekanntmachung|bekanntgabe|veröffentlichung|verkünd", re.IGNORECASE)


class Evidence(IntEnum):
    """Strongest first."""

    IN_FORCE = 0
    STATED = 1
    ANNOUNCED = 2
    AS_OF = 3
    BESIDE_A_PRICE = 4
    YEAR = 5


class Candidate(NamedTuple):
    evidence: Evidence
    day: date
    place: Place
    quote: str
    amounts_before: int
    """Two dates with no amount between them claim the same prices."""
    in_prose: bool


class Remark(NamedTuple):
    severity: Severity
    code: str
    message: str
    place: Place
    quote: str = ""


class Effect(NamedTuple):
    valid_from: date | None
    replaces: date | None
    remarks: tuple[Remark, ...] = ()


def _topics(text: str) -> list[str]:
    return lexicon("notices", "dated").named(text)


def _after_publication(sentence: str, published_on: date) -> date | None:
    delay = _AFTER_PUBLICATION.search(sentence)
    if not delay:
        return None
    if delay["month"]:
        return (published_on.replace(day=28) + timedelta(days=4)).replace(day=1)
    days = period_days(delay["period"]) if delay["period"] else bool(delay["next"])
    return published_on + timedelta(days=days)


def _evidence(mention: Mention, sentence: str, line: Line, in_head: bool) -> Evidence | None:
    before = sentence[max(mention.start - LONGEST_TITLE, 0) : mention.start]
    after = sentence[mention.end : mention.end + LONGEST_CAPTION]
    said_before = _topics(before)
    if {"replacement", "former"} & {*said_before[-2:]}:
        return None
    if mention.role == "as_of":
        return Evidence.AS_OF if mention.exact and "other" not in said_before else None
    if mention.role not in ("effective", "start"):
        is_year = not mention.exact and mention.value.month == 1 and mention.role == "none"
        return Evidence.YEAR if is_year and in_head and "prices" in said_before else None
    if mention.exact and _ENTERS_FORCE.search(before + " " + after):
        return Evidence.IN_FORCE
    if in_head and (mention.role == "effective" or "other" not in said_before):
        return Evidence.STATED
    said = [*said_before, *(_topics(after) if mention.role == "start" else ())]
    if "other" in said:
        return None
    opens_line = line.text[: mention.start].lower().lstrip("(–- ").startswith("gültig")
    if line.amounts and len(line.text) <= LONGEST_TITLE and not opens_line:
        return Evidence.BESIDE_A_PRICE
    if mention.role == "effective":
        return Evidence.STATED
    is_history = re.search(r"\bseit\b", before[-15:], re.IGNORECASE) or not mention.exact
    if line.is_prose and (is_history or "prices" not in said):
        return None
    return Evidence.ANNOUNCED


def _candidates(lines: Sequence[Line], head: int, published_on: date | None) -> Iterator[Candidate]:
    amounts = 0
    for index, line in enumerate(lines):
        if mentions(line.text) or _ENTERS_FORCE.search(line.text):
            for offset, sentence in sentences(line.text):
                found = [
                    (evidence, mention.value, mention.start)
                    for mention in mentions(sentence)
                    if (evidence := _evidence(mention, sentence, line, index < head)) is not None
                ]
                if not found and published_on and _counts_from_publication(sentence):
                    day = _after_publication(sentence, published_on)
                    found = [(Evidence.IN_FORCE, day, 0)] if day else []
                for evidence, day, start in found:
                    quote = sentence[max(start - LONGEST_CAPTION, 0) : start + LONGEST_CAPTION]
                    place = line.place_at(offset + start)
                    yield Candidate(evidence, day, place, quote, amounts, line.is_prose)
        amounts += len(line.amounts)


def _counts_from_publication(sentence: str) -> bool:
    return bool(_PUBLICATION.search(sentence) and _ENTERS_FORCE.search(sentence))


def _replaced(lines: Sequence[Line], valid_from: date | None) -> date | None:
    for line in lines:
        if not line.is_prose or not mentions(line.text):
            continue
        for _, sentence in sentences(line.text):
            if "replacement" not in _topics(sentence):
                continue
            earlier = [
                mention
                for mention in mentions(sentence)
                if mention.exact
                and mention.role != "end"
                and mention.value < (valid_from or date.max)
                and not re.search(
                    r"(?:verordnung|gesetz\w*|GVV|AV|[rn]V)\W{0,3}\svom\s$",
                    sentence[max(mention.start - 30, 0) : mention.start],
                    re.I,
                )
            ]
            if earlier and not re.search(r"\bdurch\b.*\bersetzt", sentence[:LONGEST_TITLE], re.I):
                return earlier[0].value
    return None


def _choose(candidates: Sequence[Candidate]) -> Candidate:
    best = min(candidate.evidence for candidate in candidates)
    peers = [candidate for candidate in candidates if candidate.evidence == best]
    if best == Evidence.BESIDE_A_PRICE:
        counts = Counter(peer.day for peer in peers)
        return max(peers, key=lambda peer: (counts[peer.day], peer.day))
    if best == Evidence.IN_FORCE:
        # A statute reprinted with its amendments keeps its first date at the end.
        later = [c for c in candidates if c.evidence == Evidence.STATED and not c.amounts_before]
        return later[0] if later and later[0].day > peers[0].day else peers[0]
    # Old and new prices side by side: the notice is that of the new ones.
    side_by_side = [p for p in peers if p.amounts_before == peers[0].amounts_before]
    chosen = peers[0] if peers[0].in_prose else max(side_by_side, key=lambda peer: peer.day)
    dated = (c for c in candidates if c.evidence == Evidence.AS_OF and c.day > chosen.day + STALE)
    return next(dated, chosen) if best == Evidence.ANNOUNCED and chosen.in_prose else chosen


def _rival(chosen: Candidate, candidates: Sequence[Candidate]) -> Candidate | None:
    """Another date that claims the same prices as firmly."""
    for other in candidates:
        if other.day == chosen.day or other.evidence > max(chosen.evidence, Evidence.STATED):
            continue
        if Evidence.IN_FORCE in (chosen.evidence, other.evidence):
            # An annex may have a date of its own, which its prices then take.
            if other.evidence == Evidence.IN_FORCE or (
                not other.amounts_before and other.day < chosen.day
            ):
                return other
        elif (
            chosen.evidence <= Evidence.ANNOUNCED
            and other.amounts_before == chosen.amounts_before
            and (other.in_prose or chosen.in_prose)
        ):
            return other
    return None


def _last_amended(lines: Sequence[Line]) -> tuple[date, Line] | None:
    """The newest date in a title such as "… in der Fassung der 3. Änderung vom …"."""
    dated = [
        (mention.value, line)
        for line in lines
        if "consolidated" in lexicon("notices", "forms").named(line.text)
        for mention in mentions(line.text)
        if mention.exact
    ]
    return max(dated, key=lambda pair: pair[0], default=None)


_NOTES = {
    Evidence.AS_OF: (
        "date_from_stand",
        'The notice names no first day, so its "Stand" date, {}, is used.',
    ),
    Evidence.BESIDE_A_PRICE: (
        "date_inferred",
        "Only some prices are dated; {} is used for the others too.",
    ),
    Evidence.YEAR: (
        "date_inferred",
        "The title names only a year, so {} is used as the first day.",
    ),
}


def _remarks(
    chosen: Candidate, candidates: Sequence[Candidate], head: Sequence[Line]
) -> Iterator[Remark]:
    advice = f"{chosen.day} is used; if that is wrong, set the document's date."
    amended = _last_amended(head)
    if rival := _rival(chosen, candidates):
        message = f"Both {chosen.day} and {rival.day} are given as the first day. {advice}"
        yield Remark("review", "date_doubtful", message, rival.place, rival.quote)
    elif amended and amended[0] > chosen.day + STALE and chosen.evidence == Evidence.IN_FORCE:
        message = f"The text was amended on {amended[0]}, so its prices may be younger. {advice}"
        yield Remark("review", "date_doubtful", message, amended[1].place, amended[1].text)
    elif chosen.evidence in _NOTES:
        code, message = _NOTES[chosen.evidence]
        yield Remark("note", code, message.format(chosen.day), chosen.place, chosen.quote)


def effect_of(lines: Sequence[Line], head: Sequence[Line], published_on: date | None) -> Effect:
    candidates = list(_candidates(lines, len(head), published_on))
    pending = next((line for line in lines if _counts_from_publication(line.text)), None)
    if pending and not any(c.evidence <= Evidence.STATED for c in candidates):
        message = (
            "The notice counts its first day from its publication, whose date the document "
            "does not give. Set the document's date."
        )
        remark = Remark(
            "note", "date_missing", message, pending.place, pending.text[:LONGEST_TITLE]
        )
        return Effect(None, _replaced(lines, None), (remark,))
    if not candidates:
        return Effect(None, _replaced(lines, None))
    chosen = _choose(candidates)
    return Effect(
        chosen.day, _replaced(lines, chosen.day), tuple(_remarks(chosen, candidates, head))
    )
