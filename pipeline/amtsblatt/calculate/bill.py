"""One customer's bill for a period."""

from collections.abc import Iterator
from decimal import Decimal

from amtsblatt.calculate.lookup import find_utility, name_of
from amtsblatt.calculate.requests import BillRequest
from amtsblatt.calculate.results import Bill, Line, Remarks, totals
from amtsblatt.calculate.shares import shares_of
from amtsblatt.calculate.supply.arithmetic import (
    MILLI,
    NO_STEP,
    Consumption,
    Entry,
    choose_step,
    entries,
    gas_energy,
    scaled,
)
from amtsblatt.calculate.supply.bands import Band
from amtsblatt.calculate.supply.clock import YEAR, clock
from amtsblatt.calculate.supply.plan import Plan
from amtsblatt.calculate.supply.spans import (
    ONE_DAY,
    Span,
    outside_bands,
    printed_calorific_value,
    spans_of,
)
from amtsblatt.calculate.trust import vat_warnings, warnings_about
from amtsblatt.calculate.typed import plain
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Charge, Tariffs


def _milli(number: Decimal | None) -> int:
    return int((number or 0) * MILLI)


def _consumption(
    tariffs: Tariffs, utility: str, request: BillRequest, remarks: Remarks
) -> Consumption:
    main = _milli(request.m3 if request.kwh is None else request.kwh)
    if request.z is not None:
        value = request.calorific_value
        if value is None:
            value = printed_calorific_value(tariffs, utility, request)
            remarks.assume(
                f"The Brennwert is the sheet's {plain(value)}; --calorific-value sets it."
            )
        main = gas_energy(main, int(request.z * 10_000), _milli(value), scaled)
        remarks.assume(
            f"{request.m3} m3 x {request.z} x {plain(value)} kWh/m3 are {main // MILLI} whole kWh."
        )
    return Consumption(
        main,
        _milli(request.kwh_offpeak),
        clock(request.start),
        clock(request.end + ONE_DAY),
        request.by_degree_days,
    )


def _line(entry: Entry, span: Span) -> Line:
    item, charge = entry.item, entry.item.charge
    price = charge.net or Decimal(0)
    if item.basis in ("year", "day"):
        time, period = (
            Decimal(entry.quantity) / (YEAR if item.basis == "year" else 1),
            str(item.basis),
        )
        if charge.is_monthly:
            time, period, price = time * 12, "month", price / 12
        quantity = round(time * item.count, 6)
        unit = f"{charge.per} x {period}" if charge.per else period
    else:
        quantity, unit = Decimal(entry.quantity) / MILLI, charge.per
    label = name_of(charge)
    if item.basis == "offpeak" and "off-peak" not in label:
        label += " (off-peak)"
    return Line(
        kind=charge.kind,
        label=label,
        quantity=Decimal(plain(quantity)),
        unit=unit,
        price=price,
        net=Decimal(entry.cents).scaleb(-2),
        vat_percent=Decimal(item.vat_percent),
        price_ids=(charge.price_id,),
        places=(charge.place,),
        start=span.first,
        end=span.last,
    )


def _explain(plan: Plan, billed: list[Entry], used: Consumption, remarks: Remarks) -> None:
    step, rate = billed[0].step, billed[0].item.charge
    year = used.in_a_year()
    if plan.best_price and not step.is_floor:
        remarks.assume(f"Bestabrechnung: '{rate.tariff or name_of(rate)}' is the cheapest step.")
    has_bands = step.band != Band() or any(item.band != Band() for item in step.items)
    if used.length != YEAR and (has_bands or plan.best_price):
        yearly = round((year.main + year.offpeak) / Decimal(MILLI))
        remarks.assume(f"Scaled by days, the consumption is {yearly} {rate.per} a year.")
    kinds = {entry.item.charge.kind for entry in billed}
    if "price_cap" in kinds and "meter_charge" not in kinds:
        remarks.warn(
            "The Durchschnittshöchstpreis applies. A meter charge usually comes on top of it, "
            "but the sheet shows none apart from the base charge."
        )


def _span_lines(
    span: Span, used: Consumption, request: BillRequest, remarks: Remarks
) -> Iterator[tuple[Charge, Line]]:
    plan = span.plan
    if isinstance(plan, AmtsblattError):
        raise plan
    year = used.in_a_year()
    chosen = choose_step(plan, year, scaled)
    if chosen[0] == NO_STEP:
        raise AmtsblattError(outside_bands(plan, request.unit))
    priced = entries(plan, chosen, used.between(*span.clocks), year, scaled)
    billed = [entry for entry in priced if entry.applies]
    for entry in billed:
        if entry.item.objection:
            raise AmtsblattError(entry.item.objection)
        yield entry.item.charge, _line(entry, span)
    remarks.add(plan.remarks)
    remarks.add(billed[0].step.remarks)
    _explain(plan, billed, used, remarks)
    charges = [entry.item.charge for entry in billed]
    day = request.prices_on or span.last
    remarks.warn(*warnings_about(charges, plan.sheet, day, request.known_on))


def bill(tariffs: Tariffs, request: BillRequest) -> Bill:
    """Raises AmtsblattError if a day has no prices, a choice is open, or a row is under review."""
    utility = find_utility(tariffs, request.utility, request.sector)
    remarks = Remarks()
    used = _consumption(tariffs, utility, request, remarks)
    spans = spans_of(tariffs, utility, request)
    billed = [pair for span in spans for pair in _span_lines(span, used, request, remarks)]
    if len(spans) > 1:
        days = ", ".join(str(span.first) for span in spans[1:])
        weight = "degree days" if used.by_degree_days else "days"
        remarks.assume(f"Prices or VAT change on {days}; the consumption is split by {weight}.")
    if request.vat_rule == "end":
        remarks.assume(f"The VAT rate of {request.end} holds for the whole period.")
    remarks.warn(*vat_warnings(request.sector, request.prices_on or request.end))
    sums = totals((line for _, line in billed), remarks)
    return Bill(
        utility=utility,
        sector=request.sector,
        start=request.start,
        end=request.end,
        monthly_instalment=Decimal(used.monthly(int(sums["gross"] * 100))).scaleb(-2),
        shares=shares_of(billed, sums["vat"]),
        **sums,
    )
