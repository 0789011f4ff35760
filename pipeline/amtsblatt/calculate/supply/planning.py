"""Puts the rates chosen for a customer and their companions together into a plan."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import combinations

from amtsblatt.calculate.lookup import described, matching, name_of, prefer
from amtsblatt.calculate.requests import BillRequest
from amtsblatt.calculate.results import Remarks
from amtsblatt.calculate.supply.bands import UNLIMITED, Band, bands_of
from amtsblatt.calculate.supply.companions import closest, fitting, one_for_each_band
from amtsblatt.calculate.supply.fixed import FixedCharges, is_base
from amtsblatt.calculate.supply.plan import Item, Plan, Step
from amtsblatt.calculate.supply.rates import Choice, choose_rates, is_for, rates_on
from amtsblatt.calculate.trust import objection, vat_on
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.in_force import InForce
from amtsblatt.model.tariffs import Charge


def _offpeak(rate: Charge, band: Band, choice: Choice, remarks: Remarks) -> list[Item]:
    night = [r for r in rates_on(choice.sheet, rate.per) if r.meter_register == "offpeak"]
    as_two_rate = replace(choice, metering="two_rate")
    found = fitting(night, rate, choice) or fitting(night, rate, as_two_rate)
    if not found:
        raise AmtsblattError(
            f"'{name_of(rate)}' has no off-peak rate. Give the whole consumption with --kwh."
        )
    chosen = one_for_each_band(closest(found, rate, choice), rate, band, choice, remarks)
    return [Item(charge, "offpeak", band=its_band) for charge, its_band in chosen]


def _cap(rate: Charge, band: Band, choice: Choice, remarks: Remarks) -> list[Item]:
    caps = [
        charge
        for charge in choice.sheet.charges
        if charge.kind == "price_cap"
        and charge.unit == rate.unit
        and charge.meter_register != "offpeak"
        and charge.net is not None
    ]
    found = closest(fitting(caps, rate, choice), rate, choice)
    chosen = one_for_each_band(found, rate, band, choice, remarks)
    return [Item(charge, "main", under_cap="applies") for charge, _ in chosen[:1]]


def _on_top(item: Item, rate: Charge, choice: Choice) -> Iterator[Item]:
    """Levies and emission prices that the printed net price does not contain."""
    extras = [
        charge
        for charge in choice.sheet.charges
        if "on_top" in charge.conditions and charge.unit == item.charge.unit and charge.net
    ]
    register = item.basis == "offpeak"
    found = [charge for charge in extras if item.charge.price_id in charge.added_to] or [
        charge
        for charge in fitting(extras, rate, choice)
        if not charge.added_to
        and charge.kind in ("component", "usage_rate")
        and (charge.meter_register is None or (charge.meter_register == "offpeak") == register)
        and (charge.band_to is None or charge.band_to == item.charge.band_to)
    ]
    for charge in {(charge.label, charge.net): charge for charge in found}.values():
        yield replace(item, charge=charge)


def _rainwater(choice: Choice, request: BillRequest, remarks: Remarks) -> list[Item]:
    by_area = [
        charge
        for charge in choice.sheet.charges
        if charge.kind == "usage_rate" and charge.per == "m2" and charge.net is not None
    ]
    if request.area_m2 is None:
        if by_area:
            remarks.assume("No rainwater is drained; --area-m2 adds its fee.")
        return []
    if not by_area:
        raise AmtsblattError("no price per square metre is known; leave out --area-m2.")
    for text in filter(None, [request.tariff, *request.meters]):
        by_area = matching(text, by_area, lambda c: c.price_id, lambda c: c.label) or by_area
    if len({charge.net for charge in by_area}) > 1:
        reason = f"Several prices per square metre could apply: {described(by_area)}."
        remarks.leave_open("usage_rate", reason, by_area)
        return []
    return [Item(by_area[0], "year", request.area_m2)]


def _step(main: list[Item], band: Band, choice: Choice, request: BillRequest) -> Step:
    """`main` is one rate, or the zones of one."""
    rate, remarks = main[0].charge, Remarks()
    items = [replace(item, under_cap="falls_away") for item in main]
    items += _cap(rate, band, choice, remarks)
    if request.kwh_offpeak is not None:
        items += _offpeak(rate, band, choice, remarks)
    items += FixedCharges(rate, band, choice, request, remarks).items()
    items = [each for item in items for each in (item, *_on_top(item, rate, choice))]
    items += _rainwater(choice, request, remarks)
    return Step(band, tuple(items), "average_price" in rate.conditions, remarks)


def _amounts(step: Step) -> object:
    return step.band, [(item.charge.net, item.basis, item.count, item.band) for item in step.items]


def _has_fixed(step: Step) -> bool:
    return any(item.basis in ("year", "day") and item.charge.per != "m2" for item in step.items)


def _refuse_rivals(steps: Sequence[Step]) -> None:
    rivals = [
        step.items[0].charge
        for pair in combinations(steps, 2)
        if pair[0].band.overlaps(pair[1].band)
        for step in pair
    ]
    if rivals:
        raise AmtsblattError(f"several tariffs fit. Choose with --tariff: {described(rivals)}.")


def _steps(choice: Choice, request: BillRequest, best_price: bool) -> list[Step]:
    rates = choice.rates
    bands = dict(zip(rates, bands_of(rates), strict=True))
    rates = [
        rate
        for rate in rates
        if rate.groups or not any(r.groups and bands[r] == bands[rate] for r in rates)
    ]
    if any("zoned" in rate.conditions for rate in rates):
        zones = [Item(rate, "main", band=bands[rate], is_zone=True) for rate in rates]
        _refuse_rivals([Step(zone.band, (zone,)) for zone in zones])
        reach = Band(high=max(zone.band.high for zone in zones))
        return [_step(zones, reach, choice, request)]
    distinct: list[Step] = []
    for rate in prefer(rates, lambda rate: rate.status != "review") + rates:
        try:
            step = _step([Item(rate, "main")], bands[rate], choice, request)
        except AmtsblattError:
            # Where the rate itself is in doubt, that is the first thing to ask.
            if not best_price:
                unpaired = {(r.net, bands[r]): Step(bands[r], (Item(r, "main"),)) for r in rates}
                _refuse_rivals(list(unpaired.values()))
            raise
        if all(_amounts(step) != _amounts(other) for other in distinct):
            distinct.append(step)
    return sorted(distinct, key=lambda step: step.band)


def _with_floor(steps: list[Step]) -> list[Step]:
    """A top band that alone has no base charge is an average price, even if not called so."""
    *lower, top = steps
    if lower and top.band.low > 0 and not _has_fixed(top) and all(map(_has_fixed, lower)):
        return [*lower, replace(top, is_floor=True)]
    return steps


def _mention_gaps(steps: Sequence[Step], choice: Choice, remarks: Remarks) -> None:
    sheet = choice.sheet
    for step in steps:
        unused = [charge for charge in sheet.charges if is_base(charge)]
        # A step for small consumers has a Messpreis of its own in place of the base charge.
        stand_ins = [
            item
            for item in step.items
            if item.basis in ("year", "day")
            and (item.under_cap == "falls_away" or item.charge.tariff or item.charge.band_to)
        ]
        if stand_ins or step.is_floor or (_has_fixed(step) and not unused):
            continue
        if unused:
            reason = f"No base charge was found for this rate. The sheet has {described(unused)}."
            step.remarks.leave_open("base_charge", reason, unused)
        elif sheet.timeline.sector == "wastewater" and any(v.complete for v in sheet.versions):
            step.remarks.warn("The sheet has no base charge, so none is billed.")
        else:
            step.remarks.leave_open("base_charge", "No notice in the dataset sets a base charge.")
    discounts = [c for c in sheet.charges if c.kind == "discount" and is_for(c, choice.group)]
    if discounts:
        remarks.assume(f"No discount applies; the sheet has {described(discounts)}.")
    billed = {item.charge.price_id for step in steps for item in step.items}
    caps = [c for c in sheet.charges if c.kind == "price_cap" and is_for(c, choice.group)]
    if caps and billed.isdisjoint(cap.price_id for cap in caps):
        remarks.warn(
            f"The sheet ties its cap to other rates, so none is applied: {described(caps)}."
        )
    extras = [
        charge
        for charge in sheet.charges
        if charge.kind in ("usage_rate", "component")
        and {"surcharge", "on_top", "minimum", "maximum"} & set(charge.conditions)
        and charge.price_id not in billed
        and not charge.added_to
        and charge.net
    ]
    if extras:
        remarks.assume(f"These do not apply: {described(extras)}.")


def make_plan(sheets: Sequence[InForce], request: BillRequest, vat_day: date) -> Plan:
    """Of the request it reads who the customer is, but neither the period nor the amounts."""
    remarks = Remarks()
    choice = choose_rates(sheets, request, remarks)
    sheet = choice.sheet
    best_price = sheet.terms.get("best_price_billing") == "true"
    steps = _with_floor(_steps(choice, request, best_price))
    regular = [step for step in steps if not step.is_floor]
    best_price &= len(regular) > 1
    if not best_price or any(step.band.high < UNLIMITED for step in regular):
        _refuse_rivals(regular)
    _mention_gaps(steps, choice, remarks)

    def finished(item: Item) -> Item:
        return replace(
            item,
            vat_percent=int(vat_on(item.charge, request.sector, vat_day)),
            objection=objection(item.charge, sheet) or item.objection,
        )

    steps = [replace(step, items=tuple(map(finished, step.items))) for step in steps]
    # What decides between prices is needed even by a bill that does not show it.
    for step in steps:
        has_cap = any(item.under_cap == "applies" for item in step.items)
        for item in step.items:
            decides = (
                best_price or (has_cap and len(steps) == 1) or (step.is_floor and step.band.low < 0)
            )
            if decides and item.objection and item.band == Band():
                raise AmtsblattError(item.objection)
    return Plan(tuple(steps), best_price, sheet, remarks)
