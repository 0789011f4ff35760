"""Splits a sheet into the tariffs that it offers side by side. BO4E wants one object for each."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from amtsblatt.model.tariffs import Charge
from amtsblatt.model.values import Condition, Group, Metering


class Variant(NamedTuple):
    group: Group | None
    metering: Metering
    uses: frozenset[Condition]
    name: str


def is_banded(charge: Charge) -> bool:
    return charge.band_from is not None or charge.band_to is not None


def is_main_rate(charge: Charge) -> bool:
    return charge.kind == "usage_rate" and "on_top" not in charge.conditions


def _metering(charge: Charge) -> Metering | None:
    by_register = charge.meter_register in ("peak", "offpeak")
    return charge.metering or ("two_rate" if by_register else None)


def _name(charge: Charge) -> str:
    """The name of a band is no tariff of its own."""
    return "" if is_banded(charge) else charge.tariff


def _belongs(charge: Charge, variant: Variant, names: set[str]) -> bool:
    if variant.group and charge.groups and variant.group not in charge.groups:
        return False
    if is_main_rate(charge):
        metering = _metering(charge) or "single_rate"
        if charge.meter_register == "offpeak" and not charge.tariff:
            return (metering, charge.special_uses) == (variant.metering, variant.uses)
        return (metering, charge.special_uses, _name(charge)) == variant[1:]
    return (
        _metering(charge) in (None, variant.metering)
        and charge.special_uses <= variant.uses
        and (_name(charge) == variant.name or _name(charge) not in names)
    )


def variants_of(charges: Sequence[Charge]) -> Iterator[tuple[Variant, list[Charge]]]:
    """Each tariff with its charges. A charge that names no tariff belongs to all that it fits."""
    rates = list(filter(is_main_rate, charges))
    leading = [rate for rate in rates if rate.meter_register != "offpeak"] or rates
    names = {_name(rate) for rate in leading} - {""}
    all_groups = dict.fromkeys(group for charge in charges for group in charge.groups)
    variants = dict.fromkeys(
        Variant(group, _metering(rate) or "single_rate", rate.special_uses, _name(rate))
        for rate in leading
        for group in rate.groups or all_groups or [None]
    )
    for variant in variants:
        members = [charge for charge in charges if _belongs(charge, variant, names)]
        ids = {charge.price_id for charge in members}
        yield variant, [c for c in members if not c.added_to or ids.intersection(c.added_to)]
