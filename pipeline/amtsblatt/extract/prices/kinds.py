"""Decides what a price is charged for. The nearest scope whose kind suits the unit wins."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.extract.prices.units import MEASURES, UnitReading, unit_for
from amtsblatt.german.phrases import is_sentence
from amtsblatt.german.units import UnitParts
from amtsblatt.model.values import Kind, Sector

LEVY_SIZED = 3

SUPPLY: frozenset[Kind] = frozenset(
    {"usage_rate", "base_charge", "meter_charge", "capacity_charge"}
)
WORKS: frozenset[Kind] = frozenset(
    {"connection", "temporary_connection", "construction_contribution"}
)
FEES: frozenset[Kind] = frozenset(
    {
        "dunning",
        "collection",
        "returned_payment",
        "instalment_plan",
        "extra_bill",
        "disconnection",
        "reconnection",
        "failed_visit",
    }
)


class Candidate(NamedTuple):
    kind: Kind
    scope: Scope
    is_hint: bool = False
    doubt: str = ""


class Naming(NamedTuple):
    kind: Kind
    unit: UnitReading
    scope: Scope
    """The words that name the kind."""
    doubt: str = ""


@dataclass
class Memory:
    """What the prices so far under the same titles were."""

    group: int = -1
    named: list[Naming] = field(default_factory=list)
    """Those that their own words name."""
    last: Naming | None = None
    units: dict[Kind, UnitParts] = field(default_factory=dict)


class KindReader:
    def __init__(self, sectors: Sequence[Sector], is_grid_sheet: bool) -> None:
        self._sectors, self._is_grid_sheet = sectors, is_grid_sheet
        self._memory = Memory()

    def read(self, entry: Entry) -> Naming:
        if entry.row.group != self._memory.group:
            self._memory = Memory(entry.row.group)
        naming = self._choose(entry)
        if entry.first.value is not None or not entry.in_prose:
            self._memory.last = naming
            if naming.unit.known:
                self._memory.units[naming.kind] = naming.unit.parts
            if naming.scope in entry.own and naming.scope.kinds:
                self._memory.named = [*self._memory.named[-7:], naming]
        return naming

    def _unit(self, kind: Kind, entry: Entry) -> UnitReading:
        return unit_for(kind, entry, self._memory.units.get(kind), self._sectors)

    def _choose(self, entry: Entry) -> Naming:
        unsettled: Naming | None = None
        for kind, scope, is_hint, doubt in self._candidates(entry):
            if self._is_grid_sheet and kind == "component" and scope.components[:1] == ("grid",):
                continue
            if unsettled and scope is not unsettled.scope and (kind not in WORKS or is_hint):
                continue
            unit = self._unit(kind, entry)
            if unit.known:
                if (
                    entry.in_prose
                    and unit.is_inherited
                    and scope not in (*entry.own, *entry.paragraph)
                    and not is_sentence(scope.text)
                ):
                    doubt = doubt or _ONLY_TITLE
                return self._in_its_setting(Naming(kind, unit, scope, doubt), entry)
            if not (unit.contradicts or is_hint or unsettled):
                unsettled = Naming(kind, unit, scope, doubt)
        return unsettled or self._by_unit(entry)

    def _in_its_setting(self, naming: Naming, entry: Entry) -> Naming:
        """The base charge of a standpipe is no base charge, nor is the grid's share a usage rate."""
        if naming.kind not in SUPPLY and naming.kind not in ("connection", "other"):
            return naming
        setting = next((scope for scope in entry.near if scope.kinds), None)
        if setting and setting.kinds == ("temporary_connection",) and naming.kind != "usage_rate":
            unit = self._unit("temporary_connection", entry)
            return Naming("temporary_connection", unit, naming.scope) if unit.known else naming
        if setting and naming.kind == "connection" and "connection" not in setting.kinds:
            kind, unit = setting.kinds[0], self._unit(setting.kinds[0], entry)
            is_credit = kind == "discount" and "anschlus " not in f"{entry.label.key} "
            is_variant = kind == "construction_contribution" and not entry.label.has_subject
            if unit.known and (
                is_credit or is_variant or (kind in SUPPLY and naming.unit.parts.period)
            ):
                return Naming(kind, unit, setting)
        in_column = any(column.kinds[:1] == ("component",) for column in entry.columns)
        if (
            naming.kind in SUPPLY
            and naming.scope is entry.label
            and in_column
            and not self._is_grid_sheet
        ):
            return naming._replace(kind="component")
        return naming

    def _candidates(self, entry: Entry) -> Iterator[Candidate]:
        last = self._memory.last
        last = None if last and last.kind == "other" and last.doubt else last
        for scope in entry.own:
            if entry.has_stale_header and entry.columns[:1] == (scope,):
                yield from (Candidate(kind, entry.near[0]) for kind in entry.near[0].kinds)
            if scope is entry.label and entry.in_prose and entry.place_in_row and last:
                yield Candidate(last.kind, last.scope, True, last.doubt)
            leads_up = entry.in_prose and scope in (entry.before, entry.label)
            if scope is entry.after and not entry.label_follows and entry.label.kinds:
                continue
            for kind in scope.kinds_from_end if leads_up else scope.kinds:
                yield Candidate(kind, scope)
        subject = entry.before if entry.before.text else entry.label
        is_metered = any(unit.quantity in MEASURES for unit in (entry.unit, *subject.units))
        if (
            is_metered
            and "usage_rate" in subject.hints
            and not (last and last.unit.parts.agrees_with(entry.unit) and not entry.in_prose)
        ):
            if not any(
                scope.kinds
                and scope.kinds[0] != "base_charge"
                and not (entry.in_prose and scope.components)
                for scope in entry.near[:2]
            ):
                yield Candidate("usage_rate", subject, is_hint=True)
        if last and (not subject.has_subject or entry.place_in_row) and not entry.in_prose:
            yield Candidate(last.kind, last.scope, True, last.doubt)
        if entry.in_prose:
            for scope in entry.paragraph[:1]:
                yield from (Candidate(kind, scope) for kind in scope.kinds)
        near = zip(entry.row.near_titles, entry.near, strict=True)
        current = [
            scope
            for title, scope in near
            if title.group == entry.row.group or not scope.components or not subject.hints
        ]
        yield from self._inherited(entry, current, subject, is_far=False)
        for scope in entry.own:
            yield from (Candidate(kind, scope, is_hint=True) for kind in scope.hints)
        for scope in entry.paragraph[1:3]:
            yield from (Candidate(kind, scope) for kind in scope.kinds)
        if any("other" in scope.hints for scope in entry.near[:2]):
            yield Candidate("other", subject, True, _vague("other", subject))
        yield from self._inherited(entry, entry.titles, subject, is_far=True)
        for scope in entry.near[:3]:
            yield from (Candidate(kind, scope, True, _vague(kind, subject)) for kind in scope.hints)
        for context in entry.row.contexts[:3]:
            for kind in context.scope.kinds:
                yield Candidate(kind, context.scope, True, _vague(kind, subject))

    def _inherited(
        self, entry: Entry, titles: Sequence[Scope], subject: Scope, is_far: bool
    ) -> Iterator[Candidate]:
        for scope in titles:
            # Several kinds in one title are a list, and its order is no ranking.
            is_list = len(FEES.intersection(scope.kinds)) > 1
            for kind in scope.kinds:
                is_mixed = any(named.kind != kind for named in self._memory.named)
                is_loose = kind in FEES and subject.has_subject and (is_mixed or is_far)
                if is_loose and not is_list:
                    yield Candidate("other", subject, doubt=_UNKNOWN)
                yield Candidate(
                    kind,
                    scope,
                    doubt=_FROM_TITLE if is_list and len(scope.kinds_in_order) > 1 else "",
                )

    def _by_unit(self, entry: Entry) -> Naming:
        """With no word for it, a price for each kWh or m³ can only be a usage rate."""
        for kind in ("usage_rate", "base_charge", "other"):
            unit = self._unit(kind, entry)
            is_printed = (
                any(
                    part.form == unit.parts.form
                    for s in (*entry.own, *entry.near)
                    for part in s.units
                )
                or entry.unit.form == unit.parts.form
            )
            if unit.known and is_printed and unit.parts.form:
                is_levy_sized = unit.parts.name == "ct/kWh" and entry.first.amount < LEVY_SIZED
                is_plain = (
                    kind == "usage_rate"
                    or unit.parts.period == "hour"
                    or not entry.label.has_subject
                )
                return Naming(
                    kind, unit, scope_of(""), "" if is_plain and not is_levy_sized else _UNKNOWN
                )
        return Naming("other", self._unit("other", entry), scope_of(""), _UNKNOWN)


_UNKNOWN = "No known word says what this amount is charged for."
_ONLY_TITLE = "The sentence names neither a charge nor a unit; both come from a heading."
_FROM_TITLE = "The heading names several charges, and the label does not say which this is."


def _vague(kind: Kind, subject: Scope) -> str:
    return _UNKNOWN if kind in FEES or (kind == "other" and subject.has_subject) else ""
