"""Puts the unit of a price together from its scopes."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.scopes import Scope
from amtsblatt.extract.prices.words import has_words
from amtsblatt.german.phrases import refers_back
from amtsblatt.german.ranges import is_plausible, unit_forms
from amtsblatt.german.units import UnitParts
from amtsblatt.model.values import Kind, Sector

MEASURES = ("kWh", "MWh", "m3", "m2")
# A base charge up to this is likelier to be monthly, and one above it yearly.
MONTHLY_UP_TO = 25
ASIDES_SEARCHED = 6

_BARE_EURO = re.compile(r"\t(?:€|EUR|Euro)$")
_INTERVALS = re.compile(r"\thalbjährlich.*\tvierteljährlich", re.IGNORECASE)
_FIXED_PART = re.compile("grundpreis|grund- |unabhängig|messstellenbetrieb", re.IGNORECASE)
_CAPACITY = ("base_charge", "capacity_charge")
_RATES = ("usage_rate", "base_charge", "meter_charge", "component")
_METERED_IN = {"water": "m3", "wastewater": "m3", "electricity": "kWh", "gas": "kWh"}


class UnitReading(NamedTuple):
    parts: UnitParts
    known: bool
    """The document tells it, or leaves no other choice."""
    contradicts: bool = False
    """The printed unit is not one of this kind's."""
    is_inherited: bool = False
    """The price's own words do not tell its quantity or period."""


def _plain(unit: UnitParts) -> UnitParts:
    """A charge for each dwelling and month is a monthly one; a condition says the rest."""
    return unit._replace(quantity="") if unit.quantity == "dwelling" and unit.period else unit


class _Assembly:
    """The unit of one amount, supposing that it is of one kind."""

    def __init__(self, kind: Kind, entry: Entry) -> None:
        self.kind, self.entry, self.parts = kind, entry, _plain(entry.unit)

    @property
    def is_fixed_part(self) -> bool:
        return self.kind == "component" and bool(_FIXED_PART.search(self.entry.label.text))

    def is_whole(self, parts: UnitParts | None = None) -> bool:
        """A charge for each kW or m² may stand without its period, but should have one."""
        form = (parts or self.parts).form
        lacks_period = (form == "kW" and self.kind in _CAPACITY) or (form, self.kind) == (
            "m2",
            "usage_rate",
        )
        return form in unit_forms(self.kind) and not lacks_period

    def leads_on(self, parts: UnitParts) -> bool:
        told = set(parts[1:]) - {""}
        return any(told <= set(form.split("/")) for form in unit_forms(self.kind))

    def absorb(self, scope: Scope) -> None:
        """Of several units in a scope, the one in which the amount is plausible comes first."""

        def is_odd(unit: UnitParts) -> bool:
            name = self.parts.filled_from(unit).name
            return not is_plausible(self.kind, name, self.entry.first.amount)

        for unit in sorted(map(_plain, scope.units), key=is_odd):
            filled = self.parts.filled_from(unit)
            is_stray_period = unit.period and not filled.quantity and not self.is_whole(filled)
            is_stray_cent = filled == UnitParts("ct", "", filled.period) != self.parts
            is_yearly_cent = filled.currency == "ct" and filled.form in ("year", "month")
            is_stray = is_stray_period or (is_stray_cent and scope not in self.entry.own)
            is_stray = is_stray or (is_yearly_cent and len(scope.units) > 1)
            is_stray = is_stray or (
                self.is_fixed_part and (unit.quantity in MEASURES or unit.currency == "ct")
            )
            if self.parts.agrees_with(unit) and self.leads_on(filled) and not is_stray:
                self.parts = filled

    def complete_from(self, scopes: Iterable[Scope]) -> None:
        for scope in scopes:
            if not self.is_whole():
                self.absorb(scope)

    def absorb_own_words(self) -> bool:
        """Returns whether they say that the price is paid once."""
        label = self.entry.label.text
        once = (
            bool(_BARE_EURO.search(label))
            and " einheit " in f" {self.entry.stub.key} "
            and len(self.entry.label.units) == 1
        )
        if any(column.units == [UnitParts("ct")] for column in self.entry.columns[:1]):
            self.parts = self.parts.filled_from(UnitParts("ct"))
        for scope in self.entry.words:
            if scope in self.entry.columns and _heads_intervals(self.entry):
                continue
            is_done = self.parts.form and self.parts.currency and self.is_whole()
            if not (once and not self.parts.form) and not (is_done and scope in self.entry.columns):
                self.absorb(scope)
            once = once or scope.once
        return once and not self.parts.form

    def is_contradicted(self) -> bool:
        """A quantity or a full unit in the label or column counts like one beside the amount."""
        if self.entry.unit.form:
            return not self.leads_on(self.parts)
        if self.parts.currency == "ct" and self.kind in ("base_charge", "meter_charge"):
            return not any(unit.period == "day" for s in self.entry.own for unit in s.units)
        is_named = any(
            self.kind in scope.kinds for scope in (*self.entry.own, *self.entry.near[:1])
        )
        for scope in (*self.entry.words, *(() if is_named else self.entry.near[:1])):
            counted = [u for u in scope.units if u.quantity in (*MEASURES, "m", "kW")]
            if any(unit.period != "hour" for unit in counted):
                periods = [] if self.kind == "usage_rate" else [u for u in scope.units if u.period]
                return self.kind in _RATES and not any(map(self.leads_on, counted + periods))
            printed = [_plain(u) for u in scope.units if u.currency and u.form]
            if printed := [unit for unit in printed if unit.agrees_with(self.parts)]:
                is_periodic = self.kind == "usage_rate" and not any(u.quantity for u in printed)
                return is_periodic or not any(map(self.leads_on, printed))
            if any(unit.period and self.is_whole(unit) for unit in scope.units):
                break
        return False

    def as_printed(self) -> UnitReading:
        parts = self.parts
        for scope in self.entry.words:
            parts = parts.filled_from(next((u for u in scope.units if parts.agrees_with(u)), parts))
        return UnitReading(parts.filled_from(UnitParts("EUR")), known=False, contradicts=True)


def _heads_intervals(entry: Entry) -> bool:
    """Columns from "jährlich" to "monatlich" say how often a meter is read."""
    headers = (title.line.text for title in entry.row.near_titles[:2])
    return any(_INTERVALS.search(text) for text in headers) and not any(
        unit.currency for column in entry.columns for unit in column.units
    )


def unit_for(
    kind: Kind, entry: Entry, so_far: Mapping[Kind, UnitParts], sectors: Sequence[Sector]
) -> UnitReading:
    """`so_far` has the unit of the last price of each kind under the same titles."""
    earlier = so_far.get(kind)
    if entry.first.value is None:
        is_once = "" in unit_forms(kind)
        suits = is_once or not entry.in_prose
        return UnitReading(
            earlier if earlier and not is_once else UnitParts("EUR"), suits, not suits
        )
    unit = _Assembly(kind, entry)
    if unit.is_contradicted():
        return unit.as_printed()
    is_once = unit.absorb_own_words()
    lacks_quantity = kind == "usage_rate" and entry.unit.period and not unit.parts.quantity
    if lacks_quantity or (is_once and not unit.is_whole()):
        return unit.as_printed()
    own_form = unit.parts.form
    if kind == "component" and not own_form and _is_per_kwh(entry, sectors):
        unit.parts = unit.parts._replace(quantity="kWh")
    if earlier and not own_form and refers_back(entry.subject.text):
        unit.parts = unit.parts.filled_from(earlier)
    if kind == "capacity_charge" and _is_per_kw(entry, None if own_form else earlier):
        unit.parts = unit.parts.filled_from(UnitParts(quantity="kW"))
    if not is_once:
        _inherit(unit, so_far)
    if unit.is_fixed_part and not unit.parts.form:
        unit.parts = unit.parts.filled_from(UnitParts("EUR"))
    is_periodic = any(told.period for scope in entry.words[:2] for told in scope.units)
    if kind == "connection" and is_periodic and unit.parts.quantity == "kW":
        return unit.as_printed()
    if (
        kind == "usage_rate"
        and is_periodic
        and not own_form
        and not unit.parts.period
        and not any(kind in scope.kinds for scope in entry.own)
    ):
        return unit.as_printed()
    is_named = any(kind in scope.kinds for scope in (*entry.own, *entry.near))
    reading = _completed(unit.parts, kind, entry.first.amount, sectors, is_named)
    return reading._replace(is_inherited=bool(unit.parts.form) and not own_form)


def _inherit(unit: _Assembly, so_far: Mapping[Kind, UnitParts]) -> None:
    entry, earlier = unit.entry, so_far.get(unit.kind)
    for scope in (
        () if entry.in_prose or entry.before.has_subject or entry.before.kinds else _lead_in(entry)
    ):
        # A row with a unit of its own ends the list that the lead-in began.
        has_ended = any(used.form not in ("", scope.units[0].form) for used in so_far.values())
        if not unit.parts.form and not (has_ended and entry.label.has_subject):
            unit.absorb(scope)
    asides = (
        context.scope
        for context in entry.row.contexts[:ASIDES_SEARCHED]
        if unit.kind in context.scope.kinds and not context.is_title and not context.has_prices
    )
    was_whole = unit.is_whole()
    unit.complete_from((*entry.own, *entry.near, *entry.paragraph, *asides))
    if earlier and not unit.is_whole() and unit.parts.agrees_with(earlier):
        unit.parts = unit.parts.filled_from(earlier)
    unit.complete_from(entry.titles)
    if not was_whole and unit.parts.quantity:
        # "jährlich" beside the amount had to wait for its square metres.
        for scope in entry.words:
            unit.absorb(scope)
    for scope in entry.titles:
        if not unit.parts.currency:
            form = unit.parts
            unit.absorb(scope)
            unit.parts = form._replace(currency=unit.parts.currency)


def _lead_in(entry: Entry) -> list[Scope]:
    """The titles that may make a plain sum a price for each metre or day."""
    titles = enumerate(zip(entry.row.near_titles, entry.near, strict=True))
    return [
        scope
        for at, (title, scope) in titles
        if (
            title.is_ranked
            or not any(has_words(s.key) for s in entry.near[:at])
            or (at == 1 and entry.columns)
        )
        and len({u.form for u in scope.units}) == 1
        and not scope.once
        # A line in lower case is the end of some other label.
        if not scope.text[0].islower()
        or scope.units[0].currency
        or scope.text.endswith(":")
        or (
            not at and scope.text.startswith(("je ", "pro ")) and not entry.label.text[:1].isalnum()
        )
    ]


def _is_per_kw(entry: Entry, earlier: UnitParts | None) -> bool:
    """A capacity charge may be a lump sum, so its period alone does not ask for the kW."""
    titles = (scope for scope in entry.near[:1] if "capacity_charge" in scope.kinds)
    told = [*(unit for scope in titles for unit in scope.units), earlier]
    return any(unit and unit.quantity == "kW" for unit in told)


def _is_per_kwh(entry: Entry, sectors: Sequence[Sector]) -> bool:
    """Levies on energy fall on the kWh, and only such rates are printed with three decimals."""
    is_levy = bool(set(entry.label.components) - {"grid", "supply"}) and entry.prices_in_row == 1
    is_fine = len(entry.first.printed.partition(",")[2]) > 2
    is_energy = {*sectors} <= {"electricity", "gas"}
    return (is_levy or is_fine) and is_energy and entry.unit.currency != "EUR"


def _completed(
    parts: UnitParts, kind: Kind, amount: Decimal, sectors: Sequence[Sector], is_named: bool
) -> UnitReading:
    """Fills in what the document leaves out, and says whether there was a choice."""
    known = parts.form in unit_forms(kind)
    is_rate = kind in ("usage_rate", "price_cap", "component")
    if kind == "component" and parts == UnitParts("EUR") and amount > 1:
        parts = parts._replace(period="year")
    elif not known and not parts.period and is_rate:
        metered = {_METERED_IN.get(sector, "") for sector in sectors}
        parts = parts._replace(quantity="m3" if metered == {"m3"} else "kWh")
        known = (
            is_named and kind != "component" and metered == {parts.quantity}
        ) or parts.name == "ct/kWh"
    elif not known and not parts.period:
        is_monthly = amount <= MONTHLY_UP_TO and not parts.quantity
        parts = parts._replace(period="month" if is_monthly else "year")
    if not parts.currency:
        usual = ["ct", "EUR"] if parts.quantity in ("kWh", "kvarh") else ["EUR"]
        fitting = [c for c in usual if is_plausible(kind, parts._replace(currency=c).name, amount)]
        known = known and len(fitting) == 1
        parts = parts._replace(currency=(fitting or usual)[0])
    return UnitReading(parts, known)
