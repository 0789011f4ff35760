"""Prices that are graded by metres, kW or dwellings."""

from collections.abc import Sequence
from decimal import Decimal

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Charge

_ENDLESS = Decimal("Infinity")


def covering(flat: Sequence[Charge], size: Decimal, *, open_ended: bool = False) -> list[Charge]:
    """The flat prices of the smallest grade that takes the size.

    `open_ended` says that a price for each further unit continues the largest grade.
    """
    large_enough = [charge for charge in flat if size <= (charge.scale_to or _ENDLESS)]
    if not large_enough:
        largest = max((charge.scale_to or _ENDLESS for charge in flat), default=None)
        return [charge for charge in flat if open_ended and charge.scale_to == largest]
    smallest = min(charge.scale_to or _ENDLESS for charge in large_enough)
    found = [charge for charge in large_enough if (charge.scale_to or _ENDLESS) == smallest]
    begun = [charge.scale_from or 0 for charge in found if (charge.scale_from or 0) <= size]
    if not begun:
        # "To 20 kW" and "21 to 40 kW" leave no gap for 20.5.
        return [charge for charge in found if (charge.scale_from or 0) - size < 1]
    return [charge for charge in found if (charge.scale_from or 0) == max(begun)]


def slices(
    charges: Sequence[Charge],
    size: Decimal,
    *,
    included: Decimal = Decimal(0),
    counted: bool = False,
) -> list[tuple[list[Charge], Decimal]]:
    """Prices per unit, grouped by tier, each with the units of `size` that lie in the tier.

    A tier that names no start begins where the one before ends, the first after the `included`
    units. `counted` units are dwellings, whose tier starts with, not above, its `scale_from`.
    """
    ends = {charge.scale_to for charge in charges if charge.scale_to} | {included}
    starts = {charge.scale_from - counted for charge in charges if charge.scale_from}
    tiers: dict[tuple[Decimal, Decimal], list[Charge]] = {}
    for charge in charges:
        high = charge.scale_to or _ENDLESS
        if charge.scale_from:
            low = charge.scale_from - counted
            low = low - 1 if not counted and low not in ends and low - 1 in ends - {0} else low
        elif charge.scale_to or len(ends) == 1 or not starts:
            low = max((end for end in ends if end < high), default=Decimal(0))
        else:
            low = included
        if not charge.scale_to:
            high = min((start for start in starts if start > low + (not counted)), default=_ENDLESS)
        if high < low:
            raise AmtsblattError(
                f"'{charge.label}' ({charge.place}) ends before it begins. "
                f"Set the scale of {charge.price_id} with `amtsblatt correct`."
            )
        tiers.setdefault((low, high), []).append(charge)
    return [
        (alike, min(size, high) - low) for (low, high), alike in sorted(tiers.items()) if size > low
    ]
