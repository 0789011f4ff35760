"""Whether two price rows are for the same thing, whatever their wording or position."""

import re
from decimal import Decimal

from rapidfuzz.fuzz import ratio, token_set_ratio

from amtsblatt.german.lexicon import fold
from amtsblatt.model.records import Price
from amtsblatt.normalize import in_common_units

SIMILAR = 0.6
SAME_METER = 0.75
BAND_OVERLAP = Decimal("0.5")

# Qn 10 and Q3 10 are different meters.
_METER_SIZE = re.compile(r"(q3|qn|qp|dn|g)[/=:-]?(\d+(?:,\d+)?)")

# These kinds hold many different services, which only their words tell apart.
BROAD_KINDS = {"other", "meter_service", "connection", "temporary_connection", "discount"}
_STANDING_CHARGES = {"base_charge", "meter_charge"}
# One version often says these and the next leaves them to be understood.
_OFTEN_UNSAID = {"business_hours", "minimum", "maximum", "zoned", "per_dwelling", "average_price"}


def likeness(old: Price, new: Price) -> float | None:
    """Higher for a likelier successor; None if the two cannot be the same price."""
    if not (_same_kind(old, new) and _same_customers(old, new) and _same_conditions(old, new)):
        return None
    (old_net, old_unit), (new_net, new_unit) = in_common_units(old), in_common_units(new)
    if old_unit != new_unit and None not in (old_net, new_net):
        return None
    band = _band_likeness(old, new)
    if band is None or not _same_meter(old.meter, new.meter):
        return None
    words = _similarity(old.label, new.label)
    same_amount = old_net == new_net
    broad = old.kind in BROAD_KINDS or (old.kind == "component" and not old.component)
    scaled = old.scale is not None and old.scale == new.scale
    if (broad or old.component == "other_levy") and words < SIMILAR and not (same_amount or scaled):
        return None
    agreements = (
        old.kind == new.kind,
        old.groups == new.groups,
        old.metering == new.metering,
        old.conditions == new.conditions,
        (old.scale_from, old.scale_to) == (new.scale_from, new.scale_to),
        (old_net is None) == (new_net is None),
        _figures(old.label) == _figures(new.label),
    )
    names = _similarity(old.tariff, new.tariff) + _similarity(old.meter, new.meter)
    context = _similarity(old.section, new.section) + same_amount
    return 4 * band + sum(agreements) + 2 * (words + names) + context / 2


def same_words(one: str, other: str) -> bool:
    return _figures(one) == _figures(other) and _similarity(one, other) >= SIMILAR


def _same_customers(old: Price, new: Price) -> bool:
    return not (old.groups and new.groups and set(old.groups).isdisjoint(new.groups))


def _same_kind(old: Price, new: Price) -> bool:
    if old.kind == new.kind:
        return old.component == new.component
    # The smallest gas tariff has a "Messpreis" in one year and a "Grundpreis" in the next.
    same_band = old.band_to is not None and old.band_to == new.band_to
    return same_band and {old.kind, new.kind} == _STANDING_CHARGES


def _same_conditions(old: Price, new: Price) -> bool:
    registers = {old.meter_register or "single", new.meter_register or "single"}
    meterings = {old.metering or "single_rate", new.metering or "single_rate"}
    implied = registers != {"single"} and None in (old.metering, new.metering)
    differing = (set(old.conditions) ^ set(new.conditions)) - _OFTEN_UNSAID
    if "review" in (old.status, new.status):
        differing = set()  # a garbled row has often picked up its neighbours' conditions
    return len(registers) == 1 and (len(meterings) == 1 or implied) and not differing


def _same_meter(old: str, new: str) -> bool:
    if not (old and new):
        return True
    old_sizes, new_sizes = (set(_METER_SIZE.findall(_compact(meter))) for meter in (old, new))
    if old_sizes and new_sizes:
        return not old_sizes.isdisjoint(new_sizes)
    if _figures(old) or _figures(new):
        return _figures(old) == _figures(new)
    return ratio(fold(old), fold(new)) / 100 >= SAME_METER


def _compact(name: str) -> str:
    return "".join(name.casefold().replace("₃", "3").split())


def _band_likeness(old: Price, new: Price) -> float | None:
    bands = [(price.band_from, price.band_to) for price in (old, new)]
    if (None, None) in bands:
        return 1 if bands[0] == bands[1] else 0
    if old.band_to == new.band_to:
        return 1
    if old.band_to is None or new.band_to is None:
        return 0 if old.band_from == new.band_from else None
    shared = min(old.band_to, new.band_to) - max(old.band_from or 0, new.band_from or 0)
    whole = max(old.band_to, new.band_to) - min(old.band_from or 0, new.band_from or 0)
    overlap = shared / whole if whole > 0 else Decimal(0)
    same_name = bool(old.tariff) and _compact(old.tariff) == _compact(new.tariff)
    return max(float(overlap), 0) if overlap >= BAND_OVERLAP or same_name else None


def _figures(text: str) -> list[str]:
    return re.findall(r"\d+(?:[.,]\d+)*", text)


def _similarity(old: str, new: str) -> float:
    if old == new:
        return 1
    return (token_set_ratio(fold(old), fold(new)) + ratio(fold(old), fold(new))) / 200
