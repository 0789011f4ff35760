"""The changes between the terms and the clauses of two versions."""

from collections.abc import Collection, Sequence
from datetime import date
from decimal import Decimal, InvalidOperation

from rapidfuzz.fuzz import ratio, token_set_ratio

from amtsblatt.german.amounts import find_amounts
from amtsblatt.german.dates import find_dates
from amtsblatt.german.lexicon import fold
from amtsblatt.model.records import Clause, Term
from amtsblatt.report.changes import ClauseChange, TermChange
from amtsblatt.report.pairing import pair_up
from amtsblatt.report.wording import Passage, compare_wording, is_real_change

SAME_TEXT = 0.72
SAME_TEXT_ON_ONE_TOPIC = 0.52


def compare_terms(old: Sequence[Term], new: Sequence[Term]) -> list[TermChange]:
    """A fact that a version states twice counts once."""
    before, after = ({_fact(term): term for term in reversed(terms)} for terms in (old, new))
    gone = [term for fact, term in reversed(before.items()) if fact not in after]
    come = [term for fact, term in reversed(after.items()) if fact not in before]
    pairs = pair_up(gone, come, lambda one, other: 1 if one.name == other.name else None)
    return [TermChange(*pair) for pair in pairs]


def compare_clauses(
    old: Sequence[Clause], new: Sequence[Clause], listed: Collection[Decimal | date | None] = ()
) -> list[ClauseChange]:
    """`listed` are the prices and dates of both versions, which the report shows anyway."""
    changes = []
    for before, after in _pairs([c for c in old if c.text], [c for c in new if c.text]):
        if before and after:
            same = before.text == after.text
            passages = () if same else compare_wording(before.text, after.text)
            if is_real_change(passages):
                rest = compare_wording(_without(before.text, listed), _without(after.text, listed))
                changes.append(
                    ClauseChange(
                        before, after, passages, "" if is_real_change(rest) else "repriced"
                    )
                )
            elif any(passage.mark == "noise" for passage in passages):
                changes.append(ClauseChange(before, after, passages, "spelling"))
            elif before.number != after.number:
                changes.append(ClauseChange(before, after, (), "renumbered"))
        elif after:
            changes.append(ClauseChange(None, after, (Passage("added", after.text),)))
        elif before:
            changes.append(ClauseChange(before, None, (Passage("removed", before.text),)))
    return changes


def _without(text: str, listed: Collection[Decimal | date | None]) -> str:
    spans = [(hit.start, hit.end) for hit in find_amounts(text) if hit.value in listed]
    spans += [(hit.start, hit.end) for hit in find_dates(text) if hit.value in listed]
    for start, end in sorted(spans, reverse=True):
        text = f"{text[:start]}X{text[end:]}"
    return text


def _fact(term: Term) -> tuple[str, object]:
    try:
        return term.name, (Decimal(term.value), term.unit)
    except InvalidOperation:
        return term.name, frozenset(term.value.split("+"))


def _pairs(old: list[Clause], new: list[Clause]) -> list[tuple[Clause | None, Clause | None]]:
    # Most clauses stay as they were; taking those out first keeps long statutes quick.
    kept = {(c.number, c.text) for c in old} & {(c.number, c.text) for c in new}
    old, new = ([c for c in side if (c.number, c.text) not in kept] for side in (old, new))
    folded = {clause.text: fold(clause.text) for clause in old + new}

    def likeness(before: Clause, after: Clause) -> float | None:
        texts = folded[before.text], folded[after.text]
        headed = bool(before.heading) and ratio(fold(before.heading), fold(after.heading)) >= 85
        on_topic = headed or (bool(before.topic) and before.topic == after.topic)
        score = (ratio(*texts) + token_set_ratio(*texts)) / 200
        if score < (SAME_TEXT_ON_ONE_TOPIC if on_topic else SAME_TEXT):
            return None
        return score + on_topic / 10 + (before.number == after.number) / 20

    return pair_up(old, new, likeness)
