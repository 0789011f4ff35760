"""To whom and how a price applies: groups, register, meter, conditions and scale."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from amtsblatt.extract.prices.candidates import SUPPLY, WORKS
from amtsblatt.extract.prices.drafts import Draft
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.labels import LONGEST_NAME, short_titles, tariff_of, tidy
from amtsblatt.extract.prices.scopes import Scope
from amtsblatt.german import bands

_TARIFF_KINDS = (*SUPPLY, "component", "price_cap")
# Of the conditions, only these pass from a title to the prices below it.
_INHERITED = (
    *("business_hours", "out_of_hours", "own_work", "shared_trench", "alteration"),
    *("heating", "rainwater", "septic", "surcharge"),
)
_ONLY_FOR = {
    "own_work": {*WORKS, "discount"},
    "shared_trench": {*WORKS, "discount"},
    "alteration": WORKS,
    "average_price": {"usage_rate"},
    "zoned": SUPPLY,
    "on_top": {"usage_rate"},
    "reduced": {"usage_rate"},
    "sum": {"component", *SUPPLY, "connection"},
    "heating": {*SUPPLY, "component", "discount"},
    "rainwater": {*SUPPLY, *WORKS},
    "septic": SUPPLY,
}
_RIVALS = ({"business_hours", "out_of_hours"}, {"rainwater", "septic"})
_BEFORE_LEVIES = re.compile(r"ohne (?:strom|energie|erdgas)?(?:steuer|umlage|abgabe)", re.I)
_SMART_METER = re.compile(r"intelligente\w? Messsystem\w?|iMSys", re.IGNORECASE)
_PLAIN_METER_CHARGE = re.compile(r"\W*(?:mess|verrechnungs)preis", re.IGNORECASE)


def _nearest(scopes: Sequence[Scope], table: str) -> list[str]:
    return next((scope.cues(table) for scope in scopes if scope.cues(table)), [])


def _stated_conditions(draft: Draft) -> list[str]:
    """Those that the price's own words or its titles name. Of two rivals, the nearer holds."""
    entry = draft.entry
    titles = short_titles(entry)[:2]
    if not entry.label.has_subject and not entry.in_prose:
        titles.insert(0, draft.naming.scope)
    if entry.in_prose and not entry.row.line.opens_block:
        titles[:0] = [c.scope for c in entry.row.contexts[:1] if not c.has_prices]
    found: list[str] = []
    for scope in (*entry.words, *titles):
        # A price that includes a wall opening is no extra.
        is_extra = "surcharge" in scope.without_companions.cues("conditions")
        cues = [cue for cue in scope.cues("conditions") if cue != "surcharge" or is_extra]
        # "Herstellung oder Änderung" heads the prices of new connections too.
        passing = [c for c in _INHERITED if c != "alteration" or "herstel" not in scope.key]
        ruled_out = {cue for pair in _RIVALS for cue in pair if pair & {*found, *cues} - {cue}}
        found += [c for c in cues if c not in ruled_out and (scope in entry.words or c in passing)]
    if len(entry.figures) == 2 and entry.in_prose and "sum" not in entry.before.cues("conditions"):
        found = [cue for cue in found if cue != "sum"]  # "… zuzüglich Steuer, zusammen …"
    return [cue for cue in found if draft.naming.kind in _ONLY_FOR.get(cue, {draft.naming.kind})]


def _implied_conditions(draft: Draft, for_grid: bool) -> Iterator[str]:
    entry, kind = draft.entry, draft.naming.kind
    goes_on = entry.in_prose and entry.place_in_row and not entry.before.kinds
    is_before_levies = any(_BEFORE_LEVIES.search(scope.text) for scope in entry.words)
    if (goes_on and "sum" in entry.label.cues("conditions")) or (
        is_before_levies and draft.is_lone and entry.prices_in_row > 1
    ):
        yield "sum"
    if kind == "usage_rate" and draft.naming.scope.kinds[:1] == ("component",):
        yield "on_top"
    if kind == "base_charge" and any(u.quantity == "dwelling" for s in entry.own for u in s.units):
        yield "per_dwelling"
    if draft.term.is_former:
        yield "former"
    if kind in _TARIFF_KINDS and for_grid:
        yield "grid_fee"
    cues = {cue for scope in entry.titles for cue in scope.cues("context")}
    if kind in _TARIFF_KINDS and "substitute" in cues and "basic" not in cues:
        yield "substitute_supply"


def _bare_size(entry: Entry) -> str:
    """A meter's size as a bare number, whose "Q3" heads its column or its row."""
    in_label = (
        bands.sizes_in_columns(entry.label.text, s.text) for s in (entry.stub, *entry.near[:2])
    )
    in_header = (
        bands.sizes_in_columns(part.text, title.line.slices[0].text)
        for title in reversed(entry.row.near_titles[:3])
        for part in title.line.slices[1:]
        if part.cell.column == entry.first.column
    )
    return next(filter(None, in_label), "") or ", ".join(filter(None, in_header))


def _meter(draft: Draft) -> str:
    entry, kind = draft.entry, draft.naming.kind
    if kind in ("base_charge", "meter_charge") and (size := _bare_size(entry)):
        return size
    if kind in ("base_charge", "meter_charge") and draft.band and not entry.subject.hints:
        # The bands of a smart meter stand under its name.
        titled = (_SMART_METER.search(scope.text) for scope in entry.near[:2])
        if smart := next(filter(None, titled), None):
            return f"{smart[0]}, {tidy(entry.label.text)}"[:LONGEST_NAME]
    for scope in entry.own if kind in ("base_charge", "meter_charge") else ():
        is_device = kind == "meter_charge" and scope is entry.label
        is_device = is_device and not _PLAIN_METER_CHARGE.match(scope.text)
        if is_device or bands.names_meter_size(scope.text) or "meter_charge" in scope.hints:
            return tidy(scope.text)[-LONGEST_NAME:]
    return ""


def _scale(draft: Draft) -> dict[str, Any]:
    entry, kind = draft.entry, draft.naming.kind
    if kind not in (*WORKS, *SUPPLY, "discount"):
        return {}
    dwellings = bands.dwelling_range(entry.label.text, entry.stub.text)
    scopes = entry.phrases if entry.in_prose else (*entry.own, *entry.near[:1])
    if entry.in_prose and draft.naming.unit.parts.quantity == "kW":
        scopes += tuple(
            context.scope for context in entry.row.contexts[:1] if not context.has_prices
        )
    preferred = "length_m" if kind == "connection" else None
    ranges = (bands.scale_range(scope.text, preferred) for scope in scopes if scope.scale)
    found = ("dwellings", dwellings) if dwellings else next(ranges, None)
    if not found:
        return {}
    scale, (low, high) = found
    is_further = entry.subject.says("extra") and not any(scope.scale for scope in entry.words)
    if is_further and draft.naming.unit.parts.quantity and not low:
        low, high = high, None  # the bound is that of the flat price before it
    return {"scale": scale, "scale_from": low, "scale_to": high}


def details_of(draft: Draft, for_grid: bool) -> dict[str, Any]:
    """The columns of a price beyond the fixed ones."""
    entry, kind = draft.entry, draft.naming.kind
    scopes = (*entry.words, *short_titles(entry))
    is_tariff = kind in _TARIFF_KINDS
    registers = _nearest(scopes, "registers") if draft.naming.unit.parts.quantity == "kWh" else []
    metering = _nearest(scopes, "metering") if is_tariff else []
    if registers == ["peak"] and _nearest(entry.columns, "metering") == ["single_rate"]:
        registers = ["single"]  # one row for "HT bzw. Eintarif"
    conditions = (*_stated_conditions(draft), *_implied_conditions(draft, for_grid))
    return {
        "tariff": tariff_of(entry) if is_tariff else "",
        "groups": tuple(_nearest(scopes, "groups")) if is_tariff or kind in WORKS else (),
        "meter_register": registers[0] if len(registers) == 1 else None,
        "metering": metering[0] if len(metering) == 1 else None,
        "meter": _meter(draft),
        "conditions": tuple(dict.fromkeys(conditions)),
        **_scale(draft),
    }
