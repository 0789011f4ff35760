"""Puts the unit of a price together from its scopes."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.scopes import Scope
from amtsblatt.german.ranges import is_plausible, unit_forms
from amtsblatt.german.units import UnitParts
from amtsblatt.model.values import Kind, Sector

# A base charge below this is likelier to be monthly, and one above it yearly.
MONTHLY_UP_TO = 25
MEASURES = ("kWh", "MWh", "m3", "m2")
_RATES = ("usage_rate", "base_charge", "meter_charge", "component")
_METERED_IN: dict[Sector, str] = {
    "water": "m3",
    "wastewater": "m3",
    "electricity": "kWh",
    "gas": "kWh",
}


class UnitReading(NamedTuple):
    parts: UnitParts
    known: bool
    """The document tells it, or leaves no other choice."""
    contradicts: bool = False
    """The printed unit is not one of this kind's."""
    is_inherited: bool = False
    """The price's own words do not tell its quantity or period."""


def _leads_to(parts: UnitParts, kind: Kind) -> bool:
    told = set(parts[1:]) - {""}
    return any(told <= set(form.split("/")) for form in unit_forms(kind))


def _absorb(
    parts: UnitParts, scope: Scope, kind: Kind, amount: Decimal, is_own: bool = False
) -> UnitParts:
    """Adds what a scope tells. Of several units, the one in which the amount is plausible wins."""
    told = [
        unit._replace(quantity="") if unit.quantity == "dwelling" and unit.period else unit
        for unit in scope.units
    ]
    told.sort(key=lambda unit: not is_plausible(kind, parts.filled_from(unit).name, amount))
    for unit in told:
        filled = parts.filled_from(unit)
        is_stray_period = unit.period and not filled.quantity and not _is_whole(filled, kind)
        is_stray_cent = (
            unit.currency == "ct" and not unit.form and not filled.quantity and not is_own
        )
        if (
            parts.agrees_with(unit)
            and _leads_to(filled, kind)
            and not is_stray_period
            and not is_stray_cent
        ):
            parts = filled
    return parts


def _is_whole(parts: UnitParts, kind: Kind) -> bool:
    return parts.form in unit_forms(kind)


def unit_for(
    kind: Kind, entry: Entry, earlier: UnitParts | None, sectors: Sequence[Sector]
) -> UnitReading:
    """`earlier` is the unit of the last price of this kind under the same titles."""
    parts, amount = entry.unit, entry.figures[0].value
    if amount is None:
        fits = "" in unit_forms(kind) or not entry.in_prose
        return UnitReading(
            earlier if earlier and "" not in unit_forms(kind) else UnitParts("EUR"), fits, not fits
        )
    if parts.quantity == "dwelling" and parts.period:
        parts = parts._replace(quantity="")
    own = entry.phrases if entry.in_prose else entry.own
    if not _leads_to(parts, kind) or _column_contradicts(entry, kind):
        for scope in own:
            parts = parts.filled_from(next((u for u in scope.units if parts.agrees_with(u)), parts))
        return UnitReading(parts.filled_from(UnitParts("EUR")), known=False, contradicts=True)
    once = False
    for scope in own:
        is_header = scope in entry.columns
        if not (once and not parts.form) and not (
            is_header and parts.form and parts.currency and _is_whole(parts, kind)
        ):
            parts = _absorb(parts, scope, kind, amount, is_own=True)
        once = once or scope.once
    own_form = parts.form
    if kind == "component" and not own_form and _is_per_kwh(entry, sectors):
        parts = parts._replace(quantity="kWh")
    if kind == "usage_rate" and entry.unit.period and not parts.quantity:
        return UnitReading(parts, known=False, contradicts=True)
    if not once and not parts.form and not entry.in_prose:
        for scope in _lead_in(entry):
            parts = parts if parts.form else _absorb(parts, scope, kind, amount)
    is_settled = once and not parts.form
    if is_settled and not _is_whole(parts, kind):
        return UnitReading(UnitParts(parts.currency or "EUR"), known=False, contradicts=True)
    asides = [
        context.scope
        for context in entry.row.contexts[:6]
        if kind in context.scope.kinds and not context.is_title and not context.has_prices
    ]
    for scope in (*entry.own, *entry.near, *entry.paragraph, *asides):
        if not is_settled and not _is_whole(parts, kind):
            parts = _absorb(parts, scope, kind, amount)
    if earlier and not is_settled and not _is_whole(parts, kind) and parts.agrees_with(earlier):
        parts = parts.filled_from(earlier)
    for scope in entry.titles:
        if not is_settled and (not _is_whole(parts, kind) or not parts.currency):
            told = _absorb(parts, scope, kind, amount)
            parts = parts._replace(currency=told.currency) if _is_whole(parts, kind) else told
    return _completed(parts, kind, amount, sectors)._replace(
        is_inherited=bool(parts.form) and not own_form
    )


def _is_per_kwh(entry: Entry, sectors: Sequence[Sector]) -> bool:
    """Levies on energy fall on the kWh, and only such rates are printed with three decimals."""
    is_levy = bool(set(entry.label.components) - {"grid", "supply"}) and entry.prices_in_row == 1
    is_fine = len(entry.first.printed.partition(",")[2]) > 2
    return (
        (is_levy or is_fine)
        and entry.unit.currency != "EUR"
        and not {"water", "wastewater", "heat"} & {*sectors}
    )


def _lead_in(entry: Entry) -> list[Scope]:
    """The titles that may make a plain sum a price for each metre or day: the last, or a ranked one."""
    titles = zip(entry.row.near_titles, entry.near, strict=True)
    return [
        scope
        for at, (title, scope) in enumerate(titles)
        if (at < 2 or title.is_ranked)
        and len({unit.form for unit in scope.units}) == 1
        and not scope.once
        if title.is_ranked or scope.kinds or scope.units[0].currency or scope.text.endswith(":")
    ]


def _column_contradicts(entry: Entry, kind: Kind) -> bool:
    """A full unit in the label or column counts like one beside the amount."""
    if entry.unit.form:
        return False
    for scope in entry.phrases if entry.in_prose else entry.own:
        if metered := [
            unit
            for unit in scope.units
            if unit.quantity in (*MEASURES, "m", "kW") and unit.period != "hour"
        ]:
            return kind in _RATES and not any(
                _leads_to(unit, kind)
                for unit in scope.units
                if unit.quantity or (unit.period and kind != "usage_rate" and unit not in metered)
            )
        if printed := [unit for unit in scope.units if unit.currency and unit.form]:
            return not any(
                _leads_to(unit, kind)
                or unit.quantity == "dwelling"
                or not unit.agrees_with(entry.unit)
                for unit in printed
            )
    return False


def _completed(
    parts: UnitParts, kind: Kind, amount: Decimal, sectors: Sequence[Sector]
) -> UnitReading:
    """Fills in what the document leaves out, and says whether there was a choice."""
    known = _is_whole(parts, kind)
    if not known:
        metered = {_METERED_IN.get(sector, "") for sector in sectors}
        if kind in ("usage_rate", "price_cap", "component") and not parts.period:
            quantity = "m3" if metered == {"m3"} else "kWh"
            known = (
                (kind != "component"
                and metered == {quantity})
                or (parts.currency, quantity) == ("ct", "kWh")
            )
            parts = parts._replace(quantity=quantity)
            if kind == "component" and parts.currency == "EUR" and quantity == "kWh" and amount > 1:
                parts = UnitParts("EUR", period="year")
        elif not parts.period:
            monthly = kind != "component" and amount <= MONTHLY_UP_TO and not parts.quantity
            parts = parts._replace(period="month" if monthly else "year")
    if not parts.currency:
        usual = ["ct", "EUR"] if parts.quantity in ("kWh", "kvarh") else ["EUR"]
        fitting = [c for c in usual if is_plausible(kind, parts._replace(currency=c).name, amount)]
        known = known and len(fitting) == 1
        parts = parts._replace(currency=(fitting or usual)[0])
    return UnitReading(parts, known)
