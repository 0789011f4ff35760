"""A flat price for a size, and a price for each metre, kW or dwelling beyond it."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.calculate.connection.worksheet import Worksheet
from amtsblatt.calculate.lookup import described
from amtsblatt.calculate.scales import covering, slices
from amtsblatt.calculate.typed import plain
from amtsblatt.model.tariffs import Charge


class Measure(NamedTuple):
    """Something about a connection that prices are graded by."""

    size: Decimal | None
    unit: str
    option: str


def add_graded(
    sheet: Worksheet,
    flat: Sequence[Charge],
    per_unit: Sequence[Charge],
    measure: Measure,
    free: Decimal = Decimal(0),
) -> None:
    """`flat` are graded by the measure or not at all. The first `free` units cost nothing."""
    counted = measure.unit == "dwelling"
    size = measure.size
    per_unit = sheet.variant(per_unit)
    lowest = min((charge.net or 0 for charge in flat if charge.scale_to), default=0)
    if extras := [c for c in flat if not c.scale and (c.net or 0) < lowest]:
        # Ungraded and cheaper than every grade, so no alternative to them.
        sheet.remarks.leave_open(extras[0].kind, f"{described(extras)} may come on top.", extras)
        flat = [charge for charge in flat if charge not in extras]
    starts = [c.scale_to for c in flat] + [c.scale_from or c.scale_to for c in per_unit]
    if per_unit and all(c.is_further for c in per_unit) and not any(starts) and not free:
        reason = f"It is not known where {described(per_unit)} begins; see {per_unit[0].place}."
        if flat:
            sheet.add(flat)
        sheet.remarks.leave_open(per_unit[0].kind, reason, per_unit)
        return
    if size is None:
        limits = [charge.scale_to for charge in flat if charge.scale_to]
        limits += [charge.scale_from - counted for charge in per_unit if charge.scale_from]
        if per_unit and not limits and not free:
            sheet.needs(measure.option, per_unit)
            if flat:
                sheet.add(flat)
            return
        size = Decimal(1) if counted else min(limits, default=free)
        if limits or free:
            sheet.remarks.assume(
                f"At most {plain(size)} {measure.unit}; {measure.option} sets the size."
            )
    included = free
    if flat:
        found = covering(flat, size, open_ended=bool(per_unit))
        if not found:
            sheet.beyond(f"{plain(size)} {measure.unit}", flat)
            return
        smaller = [c for c in flat if c.scale_to and c.scale_to < size]
        if smaller and max(c.net or 0 for c in found) < min(c.net or 0 for c in smaller):
            # Cheaper than a smaller grade, so it is an addition to that and not a grade itself.
            sheet.add(covering(smaller, size, open_ended=True))
            reason = f"{described(found)} comes on top, once or for each {measure.unit}."
            sheet.remarks.leave_open(found[0].kind, reason, found)
            return
        sheet.add(found)
        included = max(sheet.variant(found)[0].scale_to or free, free)
        if size <= included:
            return
    if per_unit and size > max(charge.scale_to or size for charge in per_unit):
        sheet.beyond(f"{plain(size)} {measure.unit}", per_unit[-1:])
    tiers = slices(per_unit, size, included=included, counted=counted)
    for alike, count in tiers:
        sheet.add(alike, count, measure.unit)
    if per_unit and not tiers and not flat:
        first = min(per_unit, key=lambda charge: charge.scale_from or 0)
        sheet.add([first], Decimal(0), measure.unit)
