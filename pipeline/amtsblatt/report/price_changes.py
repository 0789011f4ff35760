"""The changes between two lists of prices."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from amtsblatt.model.records import Price
from amtsblatt.normalize import in_common_units
from amtsblatt.report.changes import PriceChange
from amtsblatt.report.likeness import likeness, same_words
from amtsblatt.report.naming import amount, clipped, price_name, qualifiers, spelt, spoken
from amtsblatt.report.pairing import pair_up

# Between two versions of a sheet. A row that is read again is compared in all that it means.
_TERMS_OF_A_PRICE = ("vat_percent", "band_to", "scale_from", "scale_to")
_SCOPE = ("band_to", "meter", "scale_from", "scale_to")
_MEANING = tuple(
    name
    for name in Price.model_fields
    if name not in ("id", "notice_id", "source", "page", "line", "box", "quote", "section")
    and name not in ("net", "part_of", "utility")
)


def compare_versions(
    old: Sequence[Price], new: Sequence[Price], product: str = ""
) -> list[PriceChange]:
    """One sheet may print a row for each customer group, and the next one row for several."""
    pairs = pair_up(_distinct(old), _distinct(new), likeness)
    garbled = any(price.status == "review" for price in new)
    doubt = "It may only be misread: the new version has rows under review." if garbled else ""
    changes: dict[object, PriceChange] = {}
    for before, after in pairs:
        if before and not after:
            after = _stand_in(before, new)
        elif after and not before:
            before = _stand_in(after, old)
        details = tuple(_details(before, after, _TERMS_OF_A_PRICE)) if before and after else ()
        if not (before and after) or details or _value(before) != _value(after):
            key = (_value(before), after.id) if before and after else (before or after)
            changes.setdefault(
                key, PriceChange(before, after, product, details, "" if after else doubt)
            )
    return _with_moved_meter_charges(_for_all_their_groups(changes.values()))


def compare_readings(
    old: Sequence[Price], new: Sequence[Price], ignored: Sequence[str] = ()
) -> list[PriceChange]:
    """The rows of one document, before and after a correction, an edit or a new pipeline."""
    earlier = {price.id: price for price in old}
    pairs: list[tuple[Price | None, Price | None]] = [
        (earlier.pop(price.id), price) for price in new if price.id in earlier
    ]
    kept = {after.id for _, after in pairs if after}
    rest = pair_up(list(earlier.values()), [p for p in new if p.id not in kept], _reread_likeness)
    fields = [name for name in _MEANING if name not in ignored]
    changes = []
    for before, after in pairs + rest:
        details = tuple(_details(before, after, fields)) if before and after else ()
        if not (before and after) or details or before.net != after.net:
            changes.append(PriceChange(before, after, details=details))
    return _with_moved_meter_charges(changes)


def _reread_likeness(old: Price, new: Price) -> float | None:
    score = likeness(old, new)
    same_spot = (old.page, old.line) == (new.page, new.line)
    if same_spot and {old.net, old.gross} & {new.net, new.gross}:
        return (score or 0) + 100
    return score


def _value(price: Price) -> tuple[Decimal | None, str]:
    net, unit = in_common_units(price)
    return net, "" if net is None else unit


def _for_all_their_groups(changes: Iterable[PriceChange]) -> list[PriceChange]:
    """The same change for three customer groups is one line."""
    merged: dict[object, PriceChange] = {}
    for change in changes:
        sides = [side and _value(side) for side in (change.old, change.new)]
        row = change.row
        spot = (row.source, row.page, row.line, row.kind, row.status) if row.groups else row.id
        key = (*sides, spot, qualifiers(row.model_copy(update={"groups": ()})), change.details)
        if first := merged.get(key):
            groups = tuple(dict.fromkeys(first.row.groups + row.groups))
            wider = first.row.model_copy(update={"groups": groups})
            change = replace(first, new=wider) if first.new else replace(first, old=wider)
        merged[key] = change
    return list(merged.values())


def _distinct(prices: Sequence[Price]) -> list[Price]:
    """A fee often stands in the price sheet and again in the annex of the terms."""
    kept: list[Price] = []
    for price in prices:
        if not any(_repeats(price, other) for other in kept):
            kept.append(price)
    return kept


def _repeats(price: Price, other: Price) -> bool:
    return (
        (price.kind, price.net, price.unit) == (other.kind, other.net, other.unit)
        and all(
            getattr(price, name) == getattr(other, name) for name in (*_SCOPE, "groups", "tariff")
        )
        and same_words(price.label, other.label)
        and likeness(price, other) is not None
    )


def _stand_in(lone: Price, others: Sequence[Price]) -> Price | None:
    """A row that already has a partner, but holds for this one's customers too."""
    scores = [
        (score, index)
        for index, other in enumerate(others)
        if lone.groups
        and (not other.groups or set(lone.groups) < set(other.groups))
        and all(getattr(lone, name) == getattr(other, name) for name in _SCOPE)
        and (score := likeness(lone, other)) is not None
    ]
    return others[max(scores)[1]] if scores else None


def _details(old: Price, new: Price, fields: Sequence[str]) -> Iterator[str]:
    for name in fields:
        before, after = getattr(old, name), getattr(new, name)
        follows_net = name == "gross" and old.net != new.net
        unsaid = fields is _TERMS_OF_A_PRICE and None in (before, after)
        if before != after and not (follows_net or unsaid):
            title = "VAT %" if name == "vat_percent" else spoken(name)
            yield f"{title}: {clipped(spelt(before), 40)} → {clipped(spelt(after), 40)}"


def _with_moved_meter_charges(changes: list[PriceChange]) -> list[PriceChange]:
    """A base charge that takes in or gives up the meter charge only seems to change that much."""
    for index, base in enumerate(changes):
        if base.row.kind != "base_charge" or base.new is None:
            continue
        (old, unit), (new, _) = in_common_units(base.old or base.new), in_common_units(base.new)
        if old is None or new is None or (base.old and old == new):
            continue
        step = new - old if base.old else new
        meters = {
            position: net
            for position, meter in enumerate(changes)
            if meter.row.kind == "meter_charge"
            and meter.change == ("removed" if step > 0 else "added")
            and "surcharge" not in meter.row.conditions
            and _value(meter.row)[1] == unit
            and (net := _value(meter.row)[0])
        }
        exact = next((position for position, net in meters.items() if net == abs(step)), None)
        if exact is not None:
            meter = changes[exact]
            changes[index] = replace(base, note=_moved_note(base, meter), offset=bool(base.old))
            if base.old:
                note = f"{'Now' if step > 0 else 'Formerly'} part of the base charge."
                changes[exact] = replace(meter, note=note, offset=True)
        elif meters and base.old:
            state = "no longer" if step > 0 else "now"
            note = f"Meter charges are {state} listed apart, so compare the bills, not this figure."
            changes[index] = replace(base, note=note)
    return changes


def _moved_note(base: PriceChange, meter: PriceChange) -> str:
    charge = f"{price_name(meter.row).lower()} of {amount(meter.row)}"
    if base.old is None:
        return f"Equals the former {charge}."
    if meter.change == "removed":
        return f"No real rise: it has only absorbed the {charge}."
    return f"No real fall: the {charge} is now listed apart."
