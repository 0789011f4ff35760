"""Which meters a customer has: those named, or else the usual one."""

from collections.abc import Sequence

from amtsblatt.calculate.lookup import described, matching, name_of, prefer
from amtsblatt.calculate.results import Remarks
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Charge


def is_accessory(charge: Charge) -> bool:
    """A device beside the meter, or a further meter."""
    return charge.meter_type in ("switch", "accessory") or "surcharge" in charge.conditions


def named_meters(texts: Sequence[str], charges: Sequence[Charge], remarks: Remarks) -> list[Charge]:
    """The charges for the meters that the texts name. One meter may have several bands."""
    devices = [c for c in charges if c.meter or c.kind == "meter_charge"]
    named = []
    for text in texts:
        found = [
            charge
            for kind in ("base_charge", "meter_charge")
            for charge in matching(
                text,
                [charge for charge in charges if charge.kind == kind],
                lambda charge: charge.meter,
                lambda charge: charge.label,
                lambda charge: charge.price_id,
            )
        ]
        if not found and devices:
            raise AmtsblattError(f"no meter is called '{text}'. Choose from: {described(devices)}.")
        if not found:
            remarks.warn(f"No price depends on the meter, so --meter '{text}' changes nothing.")
        for kind in ("base_charge", "meter_charge"):
            alike = [charge for charge in found if charge.kind == kind]
            if len({c.meter or c.label for c in alike}) > 1 and len({c.net for c in alike}) > 1:
                if (
                    any(charge.band_to for charge in alike)
                    and len({c.meter_type for c in alike}) == 1
                ):
                    continue
                raise AmtsblattError(f"several meters fit '{text}': {described(alike)}.")
        named += found
    return named


def usual_meter(charges: Sequence[Charge], by_demand: bool, remarks: Remarks) -> list[Charge]:
    """Of charges that differ by meter, those for the meter that a house usually has."""
    if by_demand:
        found = prefer(charges, lambda charge: charge.meter_type == "smart")
    else:
        found = prefer(charges, lambda charge: charge.meter_type != "smart")
        found = prefer(found, lambda charge: charge.meter_type != "modern")
        found = prefer(found, lambda charge: charge.meter_type == "usual")
    # Sizes on two scales (Qn, Q3) do not compare, but on each the smallest is the cheapest.
    if sized := [charge for charge in found if charge.size is not None]:
        cheapest = min(sized, key=lambda charge: (charge.net or 0, charge.size or 0))
        # Dearer rows further down that name no meter are larger ones.
        above = found[: found.index(cheapest)]
        unnamed = [charge for charge in found if not charge.meter_type]
        if not any(c in above or (c.net or 0) < (cheapest.net or 0) for c in unnamed):
            found = [charge for charge in sized if charge.size == cheapest.size]
            if unnamed:
                remarks.warn(f"These are taken to be for larger meters: {described(unnamed)}.")
    if len(found) < len(charges) or any(charge.meter for charge in found):
        name = found[0].meter or name_of(found[0])
        remarks.assume(f"The meter is '{name}'; --meter chooses another.")
    return found
