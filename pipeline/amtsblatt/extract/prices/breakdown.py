"""Tells the breakdown of a price from the price: both say "Arbeitspreis" and "Grundpreis"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from amtsblatt.extract.prices.candidates import SUPPLY
from amtsblatt.extract.prices.drafts import Draft
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.german.bands import Range
from amtsblatt.german.ranges import unit_forms
from amtsblatt.german.units import UnitParts
from amtsblatt.model.values import Component

# No part of a usage rate is nearly as high as all of it.
LARGEST_SHARE = Decimal("0.9")

_STEP = re.compile(r"\b(?:\w*stufe|\w*zone|tarif) (?:\d|[A-Z]|[IV]+)\b", re.IGNORECASE)


def _under_breakdown(draft: Draft, last_price: Draft) -> bool:
    """Whether a title since the last price announces its parts."""
    earlier = {id(title) for title in last_price.entry.row.titles}
    if draft.entry.in_prose:
        is_small = (
            draft.naming.kind == last_price.naming.kind
            and draft.figures[0].amount * 3 < last_price.figures[0].amount
        )
        is_part = draft.naming.kind == "meter_charge" or is_small
        return is_part and (
            draft.entry.label.says("breakdown") or " enthalten " in draft.entry.label.text
        )
    for title, scope in zip(draft.entry.row.titles, draft.entry.titles, strict=True):
        if id(title) in earlier:
            return False
        if scope.says("substitute") and not scope.says("basic") and not scope.says("breakdown"):
            return False
        if scope.says("breakdown") or (
            (
                scope.components
                and not scope.kinds_in_order[1:]
                and "other_levy" not in scope.components[:1]
            )
            or (
                "other_levy" in scope.components[:1]
                and last_price.naming.unit.parts.quantity != "m3"
            )
        ):
            return True
        if scope.kinds[:1] in (("base_charge",), ("usage_rate",)) and title.is_ranked:
            return False
    return draft.entry.label.text.lower().lstrip("-–• ").startswith(("davon", "darin"))


def mark_components(drafts: Sequence[Draft]) -> Iterator[Draft]:
    last_price: Draft | None = None
    parts_in_a_row = 0
    usage_rates: dict[UnitParts, Decimal] = {}
    for draft in drafts:
        naming = draft.naming
        is_amid_parts = (
            naming.kind == "meter_charge" and parts_in_a_row > 1 and not draft.entry.in_prose
        )
        is_part = naming.kind == "component" and not draft.entry.in_prose
        parts_in_a_row = parts_in_a_row + 1 if is_part else parts_in_a_row * is_amid_parts
        may_be_part = naming.kind in SUPPLY or (naming.kind == "other" and naming.doubt)
        is_net = draft.is_lone and draft.entry.side != "gross"
        fits = may_be_part and is_net and naming.unit.parts.form in unit_forms("component")
        whole = usage_rates.get(naming.unit.parts) if naming.kind == "usage_rate" else None
        if whole and naming.scope is draft.entry.label:
            fits = fits and draft.figures[0].amount < whole * LARGEST_SHARE
        if fits and last_price and (is_amid_parts or _under_breakdown(draft, last_price)):
            unit = naming.unit
            if not unit.known and unit.parts.period:
                unit = unit._replace(
                    parts=unit.parts._replace(period=last_price.naming.unit.parts.period or "year")
                )
            yield replace(
                draft,
                naming=naming._replace(kind="component", unit=unit, doubt=""),
                side=None if draft.side == "gross" else draft.side,
            )
            continue
        if naming.kind in SUPPLY:
            last_price = draft
        if naming.kind == "usage_rate":
            usage_rates[naming.unit.parts] = draft.figures[0].amount
        yield draft


def with_tariff_bands(drafts: Sequence[Draft]) -> Iterator[Draft]:
    """A price under the name of a step has the band that was printed with that name."""
    bands: dict[str, Range] = {}
    for draft in drafts:
        steps = [step.lower() for scope in draft.entry.own for step in _STEP.findall(scope.text)]
        if draft.band and draft.naming.kind in SUPPLY:
            bands[scope_of(draft.entry.label.text.partition("\t")[0]).key] = draft.band
            if len(steps) == 1:
                bands[steps[0]] = draft.band
        is_part = draft.naming.kind == "component"
        names = [*(column.key for column in draft.entry.columns if is_part), *steps]
        named = (bands[name] for name in names if name.strip() and name in bands)
        is_open = (is_part or draft.naming.kind in SUPPLY) and not draft.band
        yield replace(draft, band=next(named, None)) if is_open else draft


def as_heat_prices(drafts: Sequence[Draft]) -> Iterator[Draft]:
    """Heat is billed with a "CO2-Preis" or "Umlagenpreis" of its own, beside the usage rate."""
    for draft in drafts:
        entry, naming = draft.entry, draft.naming
        is_billed = len(draft.figures) == 2 or "preis" in naming.scope.key
        is_contained = (
            any(scope.says("breakdown") for scope in (*entry.own, *entry.near[:1]))
            or (entry.in_prose and "enthalten" in entry.tail.text)
        ) and (len(draft.figures) == 1)
        if (
            naming.kind == "component"
            and naming.unit.parts.quantity in ("kWh", "MWh")
            and is_billed
            and not is_contained
        ):
            yield replace(draft, naming=naming._replace(kind="usage_rate"))
        else:
            yield draft


def component_of(draft: Draft) -> Component | None:
    entry = draft.entry
    if draft.naming.kind != "component":
        return None
    for scope in (draft.naming.scope, *entry.own):
        if scope.components:
            return scope.components[-1 if entry.in_prose and scope is entry.before else 0]
    if any("meter_charge" in (*scope.kinds, *scope.hints) for scope in entry.own[:1]):
        return "metering"
    return next(
        (scope.components[0] for scope in entry.titles if scope.components),
        "grid" if entry.label.hints else None,
    )
