"""Which of a notice's dates is the day it takes effect, and which version it replaces."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import chain

from amtsblatt.german.dates import mentions, validity
from amtsblatt.german.lexicon import lexicon, vocabulary
from amtsblatt.german.sentences import sentences
from amtsblatt.segment.date_evidence import (
    Candidate,
    Evidence,
    counts_from_publication,
    find_candidates,
    rejoined,
    topics_of_date,
)
from amtsblatt.segment.lines import LONGEST_TITLE, Line
from amtsblatt.segment.remarks import Effect, Remark
from amtsblatt.segment.undated import LIKELIEST, undated_effect

STALE = timedelta(days=366)

_REWORDING = re.compile(r"\bdurch\b.*\bersetzt", re.IGNORECASE)
_ORDINANCE_DATES = frozenset(vocabulary("notices")["ordinance_dates"])


def _replaced(lines: Sequence[Line], valid_from: date | None) -> date | None:
    dated = (line.text for line in reversed(lines) if "replacement" in topics_of_date(line.text))
    for _, sentence in chain.from_iterable(map(sentences, dated)):
        topics = {*topics_of_date(sentence)}
        is_replaced = "replacement" in topics and topics & {"version", "prices"}
        if is_replaced and not _REWORDING.search(sentence[:LONGEST_TITLE]):
            for mention in mentions(sentence):
                is_earlier = mention.exact and mention.value < (valid_from or date.max)
                if is_earlier and mention.role != "end" and mention.value not in _ORDINANCE_DATES:
                    return mention.value
    return None


def _not_superseded(candidates: Sequence[Candidate]) -> list[Candidate]:
    """A period that ends where another candidate begins belongs to the archive."""
    eves = {candidate.day - timedelta(days=1) for candidate in candidates}
    periods = ((c, validity(c.quote)) for c in candidates)
    return [
        c
        for c, (start, end) in periods
        if c.in_head or start != c.day or not c.amounts_before or end not in eves
    ]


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
    Evidence.LOOSE: ("date_inferred", LIKELIEST),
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
    lines, head = rejoined(lines), rejoined(head)
    candidates = list(find_candidates(lines, len(head), published_on))
    if not any(candidate.evidence <= Evidence.ANNOUNCED for candidate in candidates):
        running = [replace(lines[0], text=text) for text in margins]
        candidates += find_candidates(running, 0, None)
    pending = next((line for line in lines if counts_from_publication(line.text)), None)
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
        return undated_effect(lines, published_on) or Effect(None, _replaced(lines, None))
    candidates = _not_superseded(candidates)
    chosen = _choose(candidates)
    return Effect(
        chosen.day, _replaced(lines, chosen.day), tuple(_remarks(chosen, candidates, head))
    )
