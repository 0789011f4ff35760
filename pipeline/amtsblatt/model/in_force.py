"""Which charges of a timeline hold on a day."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, timedelta

from amtsblatt.model.tariffs import Charge, Subject, Tariffs, Timeline, Version, disagreements
from amtsblatt.model.values import Sector, TermName

_PARAGRAPH = re.compile(r"\D*(\d+ ?[a-z]?\b)(?:\W*Abs\w*\W*(\d+[a-z]?))?")


@dataclass
class InForce:
    """The state of a timeline on one day."""

    timeline: Timeline
    charges: tuple[Charge, ...] = ()
    versions: tuple[Version, ...] = ()
    """The notices that were applied, in order."""
    terms: dict[TermName, str] = field(default_factory=dict)
    overruled: dict[str, Charge] = field(default_factory=dict)
    """By price id, what a document published earlier says about the same day."""
    disputed: dict[str, Charge] = field(default_factory=dict)
    """The same, where nothing tells which document came last."""

    def version_of(self, charge: Charge) -> Version:
        return next(version for version in self.versions if charge in version.charges)


def _is_known(version: Version, known_on: date | None) -> bool:
    return known_on is None or (version.published_on or version.valid_from or date.min) <= known_on


def _start(version: Version, day: date) -> date | None:
    """When the version last set a price, as seen on `day`. None if it has not begun."""
    starts = [charge.valid_from for charge in version.charges] or [version.valid_from]
    return max((start or date.min for start in starts if (start or date.min) <= day), default=None)


def _current(version: Version, day: date) -> list[Charge]:
    """A notice may print a price for several dates, of which the latest that has begun holds."""

    def family(charge: Charge) -> tuple[object, ...]:
        kind, unit, name, *rest = charge.slot
        return (kind, unit, name if charge.band_to is charge.band_from is None else None, *rest)

    begun = [
        charge
        for charge in version.charges
        if (charge.valid_from or date.min) <= day <= (charge.valid_to or date.max)
    ]
    latest: dict[object, date] = {}
    for charge in begun:
        start = charge.valid_from or date.min
        latest[family(charge)] = max(start, latest.get(family(charge), start))
    return [charge for charge in begun if (charge.valid_from or date.min) == latest[family(charge)]]


def _is_replaced(old: Charge, new: Charge) -> bool:
    """By its provision where both name one; otherwise by what it charges for."""
    same_sort = (old.kind, old.per, old.special_uses) == (new.kind, new.per, new.special_uses)
    ours, theirs = _PARAGRAPH.match(old.provision), _PARAGRAPH.match(new.provision)
    if not ours or not theirs:
        extras = ("surcharge", "alteration", "on_top")
        return same_sort and all((c in old.conditions) == (c in new.conditions) for c in extras)
    if ours[1] != theirs[1]:
        return False
    # A section may be named without its paragraph because that was not recognised.
    return ours[2] == theirs[2] or (None in (ours[2], theirs[2]) and same_sort)


def _join(state: InForce, version: Version, charges: list[Charge]) -> None:
    """Add a notice of the same day: it supplements the others, and wins where they overlap."""
    others = [charge for charge in state.charges if charge.source != version.source]
    for ours, theirs in disagreements(charges, others):
        earlier = state.version_of(theirs).published_on
        is_later = earlier and version.published_on and earlier < version.published_on
        for charge in charges:
            if charge.slot == ours.slot:
                (state.overruled if is_later else state.disputed)[charge.price_id] = theirs
    slots = {charge.slot for charge in charges}
    amounts = {(charge.kind, charge.unit, charge.net) for charge in charges}
    kept = [
        charge
        for charge in state.charges
        if charge.slot not in slots
        or (
            charge.source == version.source
            and (charge.kind, charge.unit, charge.net) not in amounts
        )
    ]
    state.charges = (*kept, *charges)


def in_force(timeline: Timeline, day: date, known_on: date | None = None) -> InForce | None:
    """None before the first version. `known_on` leaves out what was published after it."""
    begun = []
    for version in timeline.versions:
        if _is_known(version, known_on) and (start := _start(version, day)):
            published = version.published_on or date.min
            # A retroactive statute overrides all that took effect before it was published.
            begun.append((max(start, published) if version.is_law else start, start, version))
    begun.sort(key=lambda entry: (*entry[:2], entry[2].published_on or date.min))
    state, previous = InForce(timeline), None
    for _, start, version in begun:
        charges = _current(version, day)
        amends = version.is_law and any(
            other.published_on != version.published_on for other in state.versions
        )
        if start == previous and not amends:
            _join(state, version, charges)
        elif version.complete:
            state = InForce(timeline, tuple(charges), terms=state.terms)
        else:
            setting = [c for c in version.charges if (c.valid_from or date.min) <= day]
            kept = [c for c in state.charges if not any(_is_replaced(c, new) for new in setting)]
            state.charges = (*kept, *charges)
        state.versions += (version,)
        state.terms = (state.terms if timeline.subject != "supply" else {}) | _terms(state)
        previous = start
    return state if begun else None


def _terms(state: InForce) -> dict[TermName, str]:
    return {name: value for version in state.versions for name, value in version.terms.items()}


def timelines_of(
    tariffs: Tariffs, utility: str, sector: Sector | None, subject: Subject
) -> list[Timeline]:
    """Failing those of the sector, those of documents that do not say what they are about."""
    its = [t for t in tariffs.timelines if (t.utility, t.subject) == (utility, subject)]
    return [t for t in its if t.sector == sector] or [t for t in its if t.sector is None]


def change_days(timelines: Iterable[Timeline]) -> set[date]:
    """The days on which a charge begins, or has just ended."""
    charges = [c for timeline in timelines for v in timeline.versions for c in v.charges]
    return {c.valid_from for c in charges if c.valid_from} | {
        c.valid_to + timedelta(1) for c in charges if c.valid_to and c.valid_to < date.max
    }
