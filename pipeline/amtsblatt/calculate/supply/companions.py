"""Finds the charges that go with a usage rate: by tariff, band, place and printed order."""

from collections.abc import Sequence

from amtsblatt.calculate.lookup import described, name_of, prefer
from amtsblatt.calculate.results import Remarks
from amtsblatt.calculate.supply.bands import Band, bands_of, is_banded
from amtsblatt.calculate.supply.rates import Choice, is_for, rates_on
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Charge


def _fits_metering(charge: Charge, choice: Choice) -> bool:
    if charge.metering in (None, choice.metering):
        return True
    # Demand metering is a way of billing on top of a meter with one or two rates.
    return choice.metering == "demand" and charge.kind in ("capacity_charge", "usage_rate")


def fitting(charges: Sequence[Charge], rate: Charge, choice: Choice) -> list[Charge]:
    """Without those that the sheet ties to another customer or to another rate."""
    rates = rates_on(choice.sheet, rate.per)
    # A night rate often has a name of its own, and its base charge with it.
    others = {r.tariff for r in rates if r.meter_register != "offpeak"} - {"", rate.tariff}
    return [
        charge
        for charge in charges
        if is_for(charge, choice.group)
        and _fits_metering(charge, choice)
        and charge.special_uses <= rate.special_uses
        and charge.tariff not in others
    ]


def closest(charges: Sequence[Charge], rate: Charge, choice: Choice) -> list[Charge]:
    """Of fitting charges, those that say most about whom they are for."""
    found = prefer(charges, lambda charge: charge.special_uses == rate.special_uses)
    found = prefer(found, lambda charge: charge.tariff == rate.tariff)
    found = prefer(found, lambda charge: rate.section and charge.section == rate.section)
    found = prefer(found, lambda charge: charge.groups)
    return prefer(found, lambda charge: charge.metering == choice.metering)


def _differ(charges: Sequence[Charge]) -> bool:
    return len({(charge.net, charge.unit) for charge in charges}) > 1


def _one(charges: Sequence[Charge], rate: Charge, choice: Choice, remarks: Remarks) -> Charge:
    found = list(charges)
    if rate.line:
        found = prefer(
            found, lambda charge: (charge.source, charge.line) == (rate.source, rate.line)
        )
    found = prefer(found, lambda charge: charge.section == rate.section)
    if not _differ(found):
        return prefer(found, lambda charge: charge.status != "review")[0]
    peers = [r for r in rates_on(choice.sheet, rate.per) if r.meter_register != "offpeak"]
    for rivals in (choice.rates, peers):
        if len(rivals) == len(charges) and rate in rivals and not any(c.meter for c in charges):
            paired = charges[rivals.index(rate)]
            remarks.assume(f"By their printed order, {described([paired, rate])} belong together.")
            return paired
    option = "--tariff" if found[0].per == rate.per else "--meter"
    raise AmtsblattError(
        f"several prices could go with '{name_of(rate)}'. Choose with {option}: {described(found)}."
    )


def one_for_each_band(
    charges: Sequence[Charge], rate: Charge, band: Band, choice: Choice, remarks: Remarks
) -> list[tuple[Charge, Band]]:
    """The one charge that goes with the rate, or several if they have bands of their own."""
    by_band: dict[Band, list[Charge]] = {}
    for charge, its_band in zip(charges, bands_of(charges), strict=True):
        by_band.setdefault(its_band, []).append(charge)
    twins = [
        charge
        for charge in charges
        if is_banded(rate) and (charge.band_from, charge.band_to) == (rate.band_from, rate.band_to)
    ] or by_band.get(band if band != Band() else Band(high=Band().low), [])
    if twins and "zoned" not in rate.conditions:
        return [(_one(twins, rate, choice, remarks), Band())]
    if len(by_band) > 1 and Band() in by_band:
        # A price for all beside prices by band: only its place can tell which is meant.
        found = _one(charges, rate, choice, remarks)
        if not is_banded(found):
            return [(found, Band())]
        del by_band[Band()]
    return [
        (_one(alike, rate, choice, remarks), its_band)
        for its_band, alike in by_band.items()
        if its_band.overlaps(band)
    ]
