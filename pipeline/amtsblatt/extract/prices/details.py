"""To whom and how a price applies: tariff, groups, register, meter, conditions and scale."""

import re
from collections.abc import Sequence
from typing import Any

from amtsblatt.extract.prices.drafts import Draft
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.kinds import SUPPLY, WORKS
from amtsblatt.extract.prices.outline import without_numbering
from amtsblatt.extract.prices.rows import has_words
from amtsblatt.extract.prices.scopes import Scope
from amtsblatt.german import bands
from amtsblatt.german.phrases import without_marks
from amtsblatt.german.units import without_units

LONGEST_LABEL = 200
LONGEST_NAME = 80

# Of the conditions, only these pass from a title to the prices below it.
_INHERITED = frozenset(
    {
        "business_hours",
        "out_of_hours",
        "own_work",
        "shared_trench",
        "alteration",
        "heating",
        "rainwater",
        "septic",
        "surcharge",
    }
)
_ONLY_FOR = {
    "own_work": {*WORKS, "discount"},
    "shared_trench": {*WORKS, "discount"},
    "alteration": WORKS,
    "average_price": {"usage_rate"},
    "zoned": SUPPLY,
    "on_top": {"usage_rate"},
    "sum": {"component", *SUPPLY, "connection"},
    "heating": {*SUPPLY, "component", "discount"},
    "rainwater": {*SUPPLY, *WORKS},
    "septic": SUPPLY,
}
_RIVALS = ({"business_hours", "out_of_hours"}, {"rainwater", "septic"})
_TRAILING = re.compile(
    r"(?:\s(?:in|von|auf|mit|beträgt|betragen|in Höhe von|netto|brutto))+$", re.IGNORECASE
)
_VARIANT = re.compile(r"(?<=\w)[:,]? (?:-|innerhalb|außerhalb|während|bis|für|bei|in €|\()")
_BAND_TALK = re.compile(r"\s(?:bei|bis|ab|über|von|für)\s(?=.{0,40}\d)")
_BEFORE_LEVIES = re.compile(
    r"ohne (?:strom|energie|erdgas)?(?:steuer|umlage|abgabe)", re.IGNORECASE
)
_EMPTY_BRACKETS = re.compile(r"\(\W*\)")
_BRACKETS = re.compile(r"\s?\([^()]*\)")


def tidy(text: str) -> str:
    words = " ".join(without_units(without_marks(without_numbering(text.strip()))).split())
    return (
        _TRAILING.sub("", _EMPTY_BRACKETS.sub("", words).strip(" :;,-–—=(/")).lstrip(") ").strip()
    )


def label_of(draft: Draft) -> str:
    """The price's own words, after those that name its kind if these stand elsewhere."""
    entry, named_by = draft.entry, draft.naming.scope
    if entry.in_prose:
        sentence = entry.row.line.text
        own = [entry.before.text, entry.after.text] if entry.first.value is not None else [sentence]
    else:
        own = [entry.row.carried, entry.label.text, *(phrase.text for phrase in entry.phrases)]
    if named_by not in (*entry.phrases, entry.label) and len(named_by.text) <= LONGEST_NAME:
        is_title = named_by in (*entry.titles, *entry.columns)
        own.insert(0, named_by.text if is_title else _VARIANT.split(named_by.text, maxsplit=1)[0])
    if entry.prices_in_row > 1:
        own += [column.text for column in reversed(entry.columns) if column.key and not column.side]
    parts = dict.fromkeys(part for part in map(tidy, own) if has_words(part))
    label = (
        (" … " if entry.in_prose else ", ").join(parts)
        or tidy(named_by.text)
        or entry.first.printed
    )
    return label if len(label) <= LONGEST_LABEL else "…" + label[-LONGEST_LABEL:].partition(" ")[2]


def section_of(entry: Entry) -> str:
    titles = [
        tidy(scope.text)
        for title, scope in zip(entry.row.near_titles, entry.near, strict=True)
        if scope.key and (title.line.role != "sentence" or scope is entry.near[0])
    ]
    short = [
        title
        for title in dict.fromkeys(titles)
        if has_words(title) and len(title) <= 2 * LONGEST_NAME
    ]
    return " > ".join(reversed(short[:4]))


def _nearest(scopes: Sequence[Scope], table: str) -> list[str]:
    return next((scope.cues(table) for scope in scopes if scope.cues(table)), [])


def _short_titles(entry: Entry) -> list[Scope]:
    return [scope for scope in entry.near if len(scope.text) <= 2 * LONGEST_NAME]


def _conditions(draft: Draft) -> list[str]:
    entry, kind = draft.entry, draft.naming.kind
    own = entry.phrases if entry.in_prose else entry.own
    found = [cue for scope in own for cue in scope.cues("conditions")]
    inherited = _short_titles(entry)[:2]
    if not entry.label.has_subject and not entry.in_prose:
        inherited.insert(0, draft.naming.scope)
    for scope in inherited:
        cues = scope.cues("conditions")
        for cue in cues:
            is_rivalled = any(
                cue in rivals and rivals & {*found, *cues} - {cue} for rivals in _RIVALS
            )
            is_listing = cue == "alteration" and "herstell" in scope.key
            if cue in _INHERITED and not is_rivalled and not is_listing:
                found.append(cue)
    if (
        entry.in_prose
        and entry.place_in_row
        and "sum" in entry.label.cues("conditions")
        and not entry.before.kinds
    ):
        found.append("sum")
    if kind == "usage_rate" and draft.naming.scope.kinds[:1] == ("component",):
        found.append("on_top")
    is_untaxed = any(_BEFORE_LEVIES.search(scope.text) for scope in own)
    if is_untaxed and draft.is_lone and entry.prices_in_row > 1:
        found.append("sum")
    return [cue for cue in found if kind in _ONLY_FOR.get(cue, {kind})]


def _tariff(draft: Draft) -> str:
    entry = draft.entry
    if draft.naming.kind not in (*SUPPLY, "component", "price_cap") or entry.in_prose:
        return ""
    for scope in (*entry.own, *_short_titles(entry)):
        name = tidy(_BAND_TALK.split(_BRACKETS.sub("", scope.text), maxsplit=1)[0])
        is_variant = (
            bands.names_meter_size(scope.text)
            or scope.cues("registers")
            or scope.cues("metering")
            or "meter_charge" in scope.hints
        )
        is_product = scope in entry.own and scope.has_name and not scope.kinds and not scope.side
        if (scope.says("tariff") or is_product) and not is_variant and not scope.cues("groups"):
            if len(name) <= LONGEST_NAME and (scope in entry.own or not scope.says("basic")):
                if not scope.kinds or scope.band or scope not in entry.own:
                    return name
    return ""


def _meter(draft: Draft) -> str:
    if draft.naming.kind not in ("base_charge", "meter_charge"):
        return ""
    for scope in draft.entry.own:
        is_device = draft.naming.kind == "meter_charge" and scope is draft.entry.label
        if (
            bands.names_meter_size(scope.text)
            or "meter_charge" in scope.hints
            or (is_device and not scope.key.startswith(("mespreis", "verechnungspreis")))
        ):
            return tidy(scope.text)[-LONGEST_NAME:]
    return ""


def _scale(draft: Draft) -> dict[str, Any]:
    entry = draft.entry
    if draft.naming.kind not in (*WORKS, *SUPPLY, "discount"):
        return {}
    dwellings = bands.dwelling_range(entry.label.text, entry.stub.text)
    scopes = entry.phrases if entry.in_prose else (*entry.own, *entry.near[:1])
    wanted = "length_m" if draft.naming.kind == "connection" else None
    ranges = (bands.scale_range(scope.text, wanted) for scope in scopes if scope.scale)
    found = ("dwellings", dwellings) if dwellings else next(ranges, None)
    return (
        {"scale": found[0], "scale_from": found[1].low, "scale_to": found[1].high} if found else {}
    )


def details_of(draft: Draft, is_grid_sheet: bool) -> dict[str, Any]:
    """The columns of a price beyond the fixed ones."""
    entry, kind = draft.entry, draft.naming.kind
    scopes = (*(entry.phrases if entry.in_prose else entry.own), *_short_titles(entry))
    is_supply = kind in (*SUPPLY, "component", "price_cap")
    registers = _nearest(scopes, "registers") if draft.naming.unit.parts.quantity == "kWh" else []
    metering = _nearest(scopes, "metering") if is_supply else []
    conditions = _conditions(draft) + ["former"] * draft.term.is_former
    if is_grid_sheet and is_supply:
        conditions.append("grid_fee")
    if (
        is_supply
        and any(s.says("substitute") for s in entry.titles)
        and not any(s.says("basic") for s in entry.titles)
    ):
        conditions.append("substitute_supply")
    if kind == "base_charge" and any(u.quantity == "dwelling" for s in scopes[:3] for u in s.units):
        conditions.append("per_dwelling")
    return {
        "section": section_of(entry),
        "tariff": _tariff(draft),
        "groups": tuple(_nearest(scopes, "groups")) if is_supply or kind in WORKS else (),
        "meter_register": registers[0] if len(registers) == 1 else None,
        "metering": metering[0] if len(metering) == 1 else None,
        "meter": _meter(draft),
        "conditions": tuple(dict.fromkeys(conditions)),
        **_scale(draft),
    }
