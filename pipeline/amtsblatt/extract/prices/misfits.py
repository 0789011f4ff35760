"""Doubts a price that is fine by itself, and does not fit in with the others of its notice."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from amtsblatt.extract.prices.candidates import SUPPLY
from amtsblatt.extract.prices.drafts import Doubt, Draft
from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.pairs import Rates, is_vat_apart
from amtsblatt.extract.prices.scopes import scope_of

REACH = 4

_UNJOINED = Doubt(
    "sides_unjoined",
    "An amount nearby is a VAT rate away. They may be the net and the gross of one price.",
)
_ONE_SIDED = Doubt(
    "side_missing",
    "The other prices have their net and their gross, and this has one amount. Check whether it "
    "bears VAT, or has lost its other side.",
)
_TWIN = Doubt(
    "labels_lost", "Another amount has the very same words. Check what tells the two apart."
)
_NO_BAND = Doubt(
    "band_unread", "The notice has bands of consumption, and none was found for this price."
)
_NO_SUCCESSOR = Doubt(
    "date_doubtful",
    "The price was given a last day, and no price follows it. The date may mean something else.",
)


def _amount(draft: Draft) -> Decimal:
    return abs(draft.figures[0].amount)


def _wording(draft: Draft) -> object:
    words = tuple(scope.text for scope in draft.entry.own)
    naming = draft.naming
    return naming.kind, naming.unit.parts, words, draft.entry.row.group, draft.term, draft.band


class _Company:
    """What the prices of a notice have in common."""

    def __init__(self, drafts: Sequence[Draft], lines: Sequence[Line], rates: Rates) -> None:
        self.rates = rates
        self.amounts: dict[object, set[Decimal]] = defaultdict(set)
        for draft in drafts:
            self.amounts[_wording(draft)].add(_amount(draft))
        self.is_mostly_pairs = 2 * sum(len(draft.figures) == 2 for draft in drafts) > len(drafts)
        self.banded = {draft.naming.kind for draft in drafts if draft.band}
        self.lasting = {d.naming.kind for d in drafts if d.term.start or not d.term.end}
        has_rates = any(draft.naming.kind == "usage_rate" for draft in drafts)
        self.has_unread_bands = (
            has_rates and not self.banded and sum(bool(scope_of(x.text).band) for x in lines) > 1
        )

    def is_other_side(self, draft: Draft, other: Draft) -> bool:
        is_alike = other.naming.kind == draft.naming.kind or other.naming.doubt
        if not (other.is_lone and is_alike and other.term == draft.term):
            return False
        low, high = sorted((_amount(draft), _amount(other)))
        return low > 1 and is_vat_apart(low, high, self.rates, in_cents=False)

    def lacks_a_side(self, draft: Draft, beside: Sequence[Draft]) -> bool:
        entry = draft.entry
        is_told = draft.side == "free" or (entry.in_prose and entry.side)
        is_rate = draft.naming.kind in SUPPLY and not (entry.in_prose or entry.row.above)
        is_amid_pairs = draft.side or any(len(other.figures) == 2 for other in beside)
        return bool(self.is_mostly_pairs and is_amid_pairs and not is_told and not is_rate)

    def lacks_its_band(self, draft: Draft) -> bool:
        entry, kind = draft.entry, draft.naming.kind
        if self.has_unread_bands:
            return kind in ("usage_rate", "base_charge")
        is_outside = entry.label.cues("registers") or entry.label.says("beyond")
        is_restated = draft.term.end or entry.row.above
        is_open = kind == "usage_rate" and kind in self.banded and not draft.band
        return bool(is_open and is_restated and not is_outside)

    def doubts(
        self, draft: Draft, beside: Sequence[Draft], near: Sequence[Draft]
    ) -> Iterator[Doubt]:
        entry, kind = draft.entry, draft.naming.kind
        if draft.is_lone and kind != "component":
            if any(self.is_other_side(draft, other) for other in near):
                yield _UNJOINED
            elif self.lacks_a_side(draft, beside):
                yield _ONE_SIDED
        if entry.row.above and not draft.doubts and len(self.amounts[_wording(draft)]) > 1:
            yield _TWIN
        if self.lacks_its_band(draft):
            yield _NO_BAND
        if kind not in self.lasting and not draft.term.is_former:
            yield _NO_SUCCESSOR


def with_misfits(drafts: Sequence[Draft], lines: Sequence[Line], rates: Rates) -> Iterator[Draft]:
    company = _Company(drafts, lines, rates)
    for at, draft in enumerate(drafts):
        before, after = drafts[max(at - REACH, 0) : at], drafts[at + 1 : at + 1 + REACH]
        beside, near = [*before[-1:], *after[:1]], [*before, *after]
        found = company.doubts(draft, beside, near) if draft.figures[0].value is not None else ()
        yield replace(draft, doubts=(*draft.doubts, *found))
