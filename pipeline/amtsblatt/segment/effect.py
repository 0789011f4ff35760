"""Which of a notice's dates is the day it takes effect, and which version it replaces."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from enum import IntEnum
from itertools import chain
from typing import NamedTuple

from amtsblatt.german.dates import Mention, may_hold_date, mentions
from amtsblatt.german.lexicon import lexicon, vocabulary
from amtsblatt.german.periods import PERIOD, period_days
from amtsblatt.german.sentences import sentences
from amtsblatt.model.blocks import Place
from amtsblatt.model.values import Severity
from amtsblatt.segment.lines import LONGEST_CAPTION, LONGEST_TITLE, Line, without_asides

STALE = timedelta(days=366)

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
_AWAITS_DATE = re.compile(r"\b(?:ab|dem|zum|vom|am|stand|preisstand):?$", re.IGNORECASE)
_AWAITS_FORCE = re.compile(r"\b(?:tritt|treten)\b(?!.*kraft).*[^.]$", re.IGNORECASE)
_NEW_COLUMN = re.compile(r"[\t|]|\bneu\b", re.IGNORECASE)
_COLUMN_WORD = re.compile(r"netto|brutto|einheit\b", re.IGNORECASE)
_A_LAW = re.compile(r"gesetz|verordnung|novelle|umlage|steuer", re.IGNORECASE)
_THIS_NOTICE = re.compile(r"\bdiese|satzung|bedingung|bestimmung|preis|tarif|gebühr", re.I)
_REWORDING = re.compile(r"\bdurch\b.*\bersetzt", re.IGNORECASE)
_ORDINANCE_DATES = frozenset(vocabulary("notices")["ordinance_dates"])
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
    nearest = next(topic for topic in before[::-1] + after if topic in ("other", "prices"))
    if nearest == "other":
        return None
    return Evidence.ANNOUNCED if "change" in before + after else Evidence.LOOSE


def _evidence(mention: Mention, sentence: str, line: Line, in_head: bool) -> Evidence | None:
    lead = sentence[max(mention.start - LONGEST_TITLE, 0) : mention.start]
    tail = sentence[mention.end : mention.end + LONGEST_CAPTION]
    before = _topics(lead)
    own_words = _NEW_COLUMN.split(lead)[-1]
    if {"replacement", "former"} & {*_topics(own_words)[-2:]} or mention.role == "end":
        return None
    if mention.role == "reference" or (mention.role == "none" and mention.exact):
        # "Preisblatt vom 01.01.2031", but not "Preisblatt zur Verordnung vom …".
        if in_head and mention.exact and _DATED_SHEET.search(lead[-LONGEST_CAPTION:]):
            return Evidence.LOOSE
        if mention.role == "reference":
            return None
    if mention.role == "as_of":
        return Evidence.AS_OF if mention.exact and "other" not in before else None
    if _ENTERS_FORCE.search(f"{lead} {tail}"):
        force = _own_entry_into_force(f"{lead} {tail}")
        is_inside = force and force.start() < len(lead) < force.end()
        is_beside = mention.role != "none" and "replacement" not in _topics(tail)
        is_its_date = force and (is_inside or is_beside) and (mention.exact or is_beside)
        return Evidence.IN_FORCE if is_its_date else None
    if mention.role == "none":
        if mention.exact and not line.is_prose and _COLUMN_WORD.search(line.text[:LONGEST_TITLE]):
            return Evidence.LOOSE
        is_year = mention.end - mention.start == 4 and not mention.exact
        return Evidence.YEAR if is_year and in_head and "prices" in before else None
    if in_head and (mention.role == "effective" or "other" not in before):
        return Evidence.STATED
    after = _topics(without_asides(tail)) if mention.role == "start" else []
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


def _rejoined(lines: Sequence[Line]) -> list[Line]:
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


def _candidates(lines: Sequence[Line], head: int, published_on: date | None) -> Iterator[Candidate]:
    amounts = 0
    for index, line in enumerate(lines):
        if may_hold_date(line.text) or "kraft" in line.text.lower():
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
                    yield Candidate(
                        evidence, day, place, quote, amounts, line.is_prose, index < head
                    )
        amounts += len(line.amounts)


def _counts_from_publication(sentence: str) -> bool:
    return bool(
        "kraft" in sentence.lower()
        and _PUBLICATION.search(sentence)
        and _own_entry_into_force(sentence)
    )


def _replaced(lines: Sequence[Line], valid_from: date | None) -> date | None:
    dated = (line.text for line in reversed(lines) if "replacement" in _topics(line.text))
    for _, sentence in chain.from_iterable(map(sentences, dated)):
        topics = {*_topics(sentence)}
        is_replaced = "replacement" in topics and topics & {"version", "prices"}
        if is_replaced and not _REWORDING.search(sentence[:LONGEST_TITLE]):
            for mention in mentions(sentence):
                is_earlier = mention.exact and mention.value < (valid_from or date.max)
                if is_earlier and mention.role != "end" and mention.value not in _ORDINANCE_DATES:
                    return mention.value
    return None


def _choose(candidates: Sequence[Candidate]) -> Candidate:
    best = min(candidate.evidence for candidate in candidates)
    peers = [candidate for candidate in candidates if candidate.evidence == best]
    first = peers[0]
    if best in (Evidence.BESIDE_A_PRICE, Evidence.LOOSE):
        counts = Counter(peer.day for peer in peers)
        return max(peers, key=lambda peer: (counts[peer.day], peer.day))
    if best == Evidence.IN_FORCE:
        # A statute reprinted with its amendments keeps its first date at the end.
        titled = (c for c in candidates if c.evidence == Evidence.STATED and c.in_head)
        return max([first, *titled], key=lambda candidate: candidate.day)
    announced = (c for c in candidates if c.evidence == Evidence.ANNOUNCED and not c.amounts_before)
    if first.amounts_before and (newer := next((c for c in announced if c.day > first.day), None)):
        # The first caption with a date stands over the old prices, below the new ones.
        return newer
    if first.in_prose:
        stands = (
            c for c in candidates if c.evidence == Evidence.AS_OF and c.day > first.day + STALE
        )
        return next(stands, first) if best == Evidence.ANNOUNCED else first
    # Old and new prices side by side: the notice is that of the new ones.
    columns = [p for p in peers if p.amounts_before == first.amounts_before and not p.in_prose]
    return max([p for p in columns if p.in_head] or columns, key=lambda peer: peer.day)


def _rivals(chosen: Candidate, other: Candidate, is_reprint: bool) -> bool:
    """Whether the other date claims the same prices as firmly."""
    is_newer = other.evidence == Evidence.ANNOUNCED and other.day > chosen.day
    is_weaker = other.evidence > max(chosen.evidence, Evidence.STATED) and not is_newer
    if other.day == chosen.day or is_weaker:
        return False
    if other.evidence == Evidence.IN_FORCE:
        return not is_reprint or chosen.evidence == Evidence.IN_FORCE
    if chosen.evidence == Evidence.IN_FORCE:
        # An annex may have a date of its own, which its prices then take.
        return other.in_head
    if chosen.evidence == Evidence.LOOSE:
        return True
    return (
        chosen.evidence <= Evidence.ANNOUNCED
        and other.amounts_before == chosen.amounts_before
        and (other.in_prose or chosen.in_prose)
    )


def _is_reprint(line: Line) -> bool:
    return "consolidated" in lexicon("notices", "forms").named(line.text)


def _last_amended(lines: Sequence[Line]) -> tuple[date, Line] | None:
    """The newest date in a title such as "… in der Fassung der 3. Änderung vom …"."""
    dated = [
        (mention.value, line)
        for line in lines
        if _is_reprint(line)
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
    Evidence.LOOSE: ("date_inferred", "No date is called the first day; {} is the likeliest."),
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
    is_reprint = any(map(_is_reprint, head))
    if rival := next((c for c in candidates if _rivals(chosen, c, is_reprint)), None):
        message = f"Both {chosen.day} and {rival.day} are given as the first day. {advice}"
        yield Remark("review", "date_doubtful", message, rival.place, rival.quote)
    elif amended and amended[0] > chosen.day + STALE and chosen.evidence == Evidence.IN_FORCE:
        message = f"The text was amended on {amended[0]}, so its prices may be younger. {advice}"
        yield Remark("review", "date_doubtful", message, amended[1].place, amended[1].text)
    elif chosen.evidence in _NOTES:
        code, message = _NOTES[chosen.evidence]
        yield Remark("note", code, message.format(chosen.day), chosen.place, chosen.quote)


def effect_of(
    lines: Sequence[Line], head: Sequence[Line], margins: Sequence[str], published_on: date | None
) -> Effect:
    """The margins count only where the text is weak, since file metadata may be stale."""
    lines, head = _rejoined(lines), _rejoined(head)
    candidates = list(_candidates(lines, len(head), published_on))
    if not any(candidate.evidence <= Evidence.ANNOUNCED for candidate in candidates):
        running = [replace(lines[0], text=text) for text in margins]
        candidates += _candidates(running, 0, None)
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
