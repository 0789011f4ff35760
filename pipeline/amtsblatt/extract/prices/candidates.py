"""The kinds that a price's scopes offer, from the nearest to the farthest."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NamedTuple

from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.scopes import LONGEST_SCOPE, Scope, scope_of
from amtsblatt.extract.prices.units import MEASURES, UnitReading
from amtsblatt.german.phrases import is_sentence, refers_back
from amtsblatt.german.units import UnitParts
from amtsblatt.model.values import Kind

SUPPLY: frozenset[Kind] = frozenset(
    {"usage_rate", "base_charge", "meter_charge", "capacity_charge"}
)
WORKS: frozenset[Kind] = frozenset(
    {"connection", "temporary_connection", "construction_contribution"}
)
DAMAGES: frozenset[Kind] = frozenset({"dunning", "collection", "returned_payment", "disconnection"})
FEES: frozenset[Kind] = DAMAGES | {"instalment_plan", "extra_bill", "reconnection", "failed_visit"}

LONGEST_CAPTION = 30

_IT_IS = re.compile(r"(?:^|[.)] )(?:Sie|Er|Diese[r]?) (?:beträgt|beläuft)")
_RECEIVES = re.compile(r"\b(?:erh[aä]lt|bekomm)")
_CREDITED = re.compile(r"^.{0,40}\b(?:gut|gutgeschrieben|vergütet|abgezogen)\W*$")

UNKNOWN = "No known word says what this amount is charged for."
_ONE_OF_SEVERAL = "The heading names several charges, and the label does not say which this is."


class Candidate(NamedTuple):
    kind: Kind
    scope: Scope
    is_hint: bool = False
    """A hint counts only if the unit suits it."""
    doubt: str = ""


class Naming(NamedTuple):
    kind: Kind
    unit: UnitReading
    scope: Scope
    """The words that name the kind."""
    doubt: str = ""


@dataclass
class Memory:
    """The prices so far under the same titles."""

    group: int = -1
    before: Kind | None = None
    """The kind of the last price under other titles."""
    last: Naming | None = None
    first_in_row: Naming | None = None
    named: set[Kind] = field(default_factory=set)
    """The kinds that were named by a price's own words."""
    units: dict[Kind, UnitParts] = field(default_factory=dict)


def candidates(entry: Entry, memory: Memory) -> Iterator[Candidate]:
    last = memory.last if entry.place_in_row or entry.in_prose else memory.first_in_row
    is_known = last and not (last.kind == "other" and last.doubt)
    as_before = [Candidate(last.kind, last.scope, True, last.doubt)] if last and is_known else []
    subject = entry.subject
    own = list(_from_own_words(entry, as_before))
    yield from _with_credits(entry, own, last) if entry.in_prose else own
    if refers_back(subject.text):
        yield from as_before
    if any(_IT_IS.search(scope.text) for scope in (entry.label, *entry.near[:1])):
        named = next((c.scope for c in entry.row.contexts[:4] if c.scope.kinds), scope_of(""))
        yield from (Candidate(kind, named, is_hint=True) for kind in named.kinds_from_end)
    follows_stop = bool(last and last.kind == "disconnection")
    if "meter_charge" in subject.hints:
        yield from (Candidate("meter_charge", s, is_hint=True) for s in _calling_it_extra(entry))
    if "reconnection" in subject.hints and (
        follows_stop or any("disconnection" in s.kinds for s in entry.near)
    ):
        yield Candidate("reconnection", subject, is_hint=True)
    if _is_metered_use(entry, last):
        yield Candidate("usage_rate", subject, is_hint=True)
    if entry.in_prose:
        yield from _from_caption(entry)
        yield from _from_sentences(entry, entry.paragraph[:1])
    elif entry.place_in_row or not subject.has_subject:
        yield from as_before
    yield from _from_titles(entry, _current_titles(entry), memory, is_far=False)
    for scope in entry.own:
        for kind in (kind for kind in scope.hints if kind != "reconnection"):
            is_periodic = any(unit.period for unit in (entry.unit, *scope.units))
            is_guess = kind == "other" or (kind == "connection" and (entry.in_prose or is_periodic))
            yield Candidate(kind, scope, is_hint=True, doubt=UNKNOWN if is_guess else "")
    yield from _from_sentences(entry, entry.paragraph[1:3])
    if any("other" in scope.hints or scope.says("miscellany") for scope in entry.near[:2]):
        yield from _vague(entry, subject, ["other"])
    yield from _from_titles(entry, entry.titles, memory, is_far=True)
    for scope in entry.near[:3]:
        yield from _vague(entry, scope, scope.hints)
    for context in entry.row.contexts[:3]:
        yield from _vague(entry, context.scope, context.scope.kinds)


def _with_credits(
    entry: Entry, own: Sequence[Candidate], last: Naming | None
) -> Iterator[Candidate]:
    """In a sentence, the verb makes a discount, wherever it stands."""
    before, after = entry.before.text, entry.after.text
    is_deducted = "ziehen wir" in before and after.rstrip(".") == "ab"
    is_returned = after.endswith("zurück.") and _RECEIVES.search(before)
    if is_deducted or is_returned or _CREDITED.search(after):
        yield Candidate("discount", entry.after)
    is_more_work = before.startswith(", für") and own and own[0].kind == "connection"
    if is_more_work and last and last.kind == "discount":
        yield Candidate(last.kind, last.scope, is_hint=True, doubt=last.doubt)
    # What a price is lowered to is no discount.
    is_result = before.split()[-1:] == ["auf"]
    yield from (candidate for candidate in own if candidate.kind != "discount" or not is_result)


def _from_own_words(entry: Entry, as_before: Sequence[Candidate]) -> Iterator[Candidate]:
    if entry.in_prose and not entry.before.kinds and entry.place_in_row:
        # "… und monatlich 9 Euro Grundpreis"
        noun = scope_of(entry.after.text.partition(" ")[0])
        yield from (Candidate(kind, entry.after) for kind in noun.kinds if kind in SUPPLY)
    for scope in entry.own:
        if entry.has_stale_header and scope in entry.columns and scope.kinds:
            yield from (Candidate(kind, entry.near[0]) for kind in entry.near[0].kinds)
            if entry.row.near_titles[0].line.role == "heading" and scope.kinds[0] in WORKS:
                continue
        if scope is entry.label and entry.in_prose and entry.place_in_row:
            is_new = entry.before.has_name and not entry.unit.form and not entry.before.units
            doubt = UNKNOWN if is_new else ""
            yield from (
                c._replace(doubt=c.doubt or doubt) if c.kind in SUPPLY else c for c in as_before
            )
        is_aside = scope is entry.after and (
            entry.label.kinds or (scope.kinds and entry.in_prose and not entry.place_in_row)
        )
        if entry.label_follows or not is_aside:
            leads_up = entry.in_prose and scope in (entry.before, entry.label)
            kinds = scope.kinds_from_end if leads_up else scope.kinds
            yield from (Candidate(kind, scope) for kind in kinds)


def _calling_it_extra(entry: Entry) -> list[Scope]:
    """Its words or its lead-in, if they put the price on top of the base charge."""
    lead_in = [scope for scope in entry.near if scope.text][:1]
    return [scope for scope in (entry.subject, entry.after, *lead_in) if scope.says("extra")]


def _is_metered_use(entry: Entry, last: Naming | None) -> bool:
    """Whether this is "Schmutzwasser je m³" below a base charge or a loose heading."""
    subject = entry.subject
    is_metered = any(unit.quantity in MEASURES for unit in (entry.unit, *subject.units))
    is_like_last = (
        last
        and last.unit.parts.agrees_with(entry.unit)
        and (not entry.in_prose or last.kind == "construction_contribution")
        and (last.kind != "base_charge" or not entry.unit.quantity)
    )
    ranked = [s for t, s in zip(entry.row.near_titles, entry.near, strict=True) if t.is_ranked]
    heading = [scope for scope in ranked[:1] if scope.kinds == ("construction_contribution",)]
    titled = {scope.kinds[0] for scope in (*entry.near[:2], *heading) if scope.kinds} - {
        "base_charge",
        "usage_rate",
    }
    titled |= {kind for scope in entry.near[:1] for kind in scope.hints if kind in WORKS}
    is_titled = titled - {"component"} if entry.in_prose else titled
    return is_metered and "usage_rate" in subject.hints and not is_like_last and not is_titled


def _from_caption(entry: Entry) -> Iterator[Candidate]:
    """A heading that is the name of one fee outweighs what its text mentions in passing."""
    for scope in entry.near[:1]:
        if len(scope.text) < LONGEST_CAPTION and len(scope.kinds) == 1 and scope.kinds[0] in FEES:
            yield Candidate(scope.kinds[0], scope)


def _from_sentences(entry: Entry, sentences: Sequence[Scope]) -> Iterator[Candidate]:
    """A sentence that brings in a new noun may not be about the last one's charge."""
    priced = {context.scope for context in entry.row.contexts[:3] if context.has_prices}
    for scope in sentences:
        is_new = scope in priced and entry.subject.has_inner_name
        for kind in scope.kinds:
            is_service = kind not in (*SUPPLY, *WORKS, "component")
            yield Candidate(kind, scope, doubt=UNKNOWN if is_new and is_service else "")


def _current_titles(entry: Entry) -> list[Scope]:
    """The near titles, but for an earlier breakdown's, where the label hints at something else."""
    near = zip(entry.row.near_titles, entry.near, strict=True)
    return [
        scope
        for title, scope in takewhile(
            lambda pair: not pair[1].says("miscellany") or pair[1].kinds, near
        )
        if title.group == entry.row.group or not scope.components or not entry.subject.hints
    ]


def _from_titles(
    entry: Entry, titles: Sequence[Scope], memory: Memory, is_far: bool
) -> Iterator[Candidate]:
    for at, scope in enumerate(titles):
        is_list = len(FEES.intersection(scope.kinds_in_order)) > 1
        kinds = scope.kinds
        if len(WORKS.intersection(scope.kinds_in_order)) > 1 and " und " in scope.text:
            kinds = tuple(sorted(kinds, key="connection".__ne__))
        if (
            kinds == ("other",)
            and is_sentence(scope.text)
            and any(s.kinds for s in titles[at + 1 :])
        ):
            continue
        for kind in kinds:
            is_loose = kind in FEES and (is_far or at > 2 or bool(memory.named - {kind}))
            if is_loose and entry.subject.has_subject and not is_list:
                yield Candidate("other", entry.subject, doubt=UNKNOWN)
            is_overtaken = kind not in (*SUPPLY, "component") and memory.before not in (
                None,
                kind,
                "discount",
            )
            is_astray = is_far and (
                is_overtaken or (entry.in_prose and entry.subject.has_inner_name)
            )
            is_talk = entry.in_prose and not entry.unit.form and not _charges(entry)
            doubt = _ONE_OF_SEVERAL if is_list else UNKNOWN if is_astray or is_talk else ""
            yield Candidate(kind, scope, doubt=doubt)


def _charges(entry: Entry) -> bool:
    """Whether the sentence says that something is charged, and does not just tell of a sum."""
    start, reach = entry.first.start, LONGEST_SCOPE // 2
    sentence = entry.row.line.text[max(start - reach, 0) : start + reach]
    return len(entry.figures) > 1 or scope_of(sentence).says("charging")


def _vague(entry: Entry, scope: Scope, kinds: Iterable[Kind]) -> Iterator[Candidate]:
    for kind in kinds:
        is_guess = kind in FEES or (kind == "other" and entry.subject.has_subject)
        yield Candidate(kind, scope, is_hint=True, doubt=UNKNOWN if is_guess else "")
