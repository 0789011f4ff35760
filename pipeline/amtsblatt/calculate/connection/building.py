"""The cost of laying the connection, less the customer's own digging."""

from decimal import Decimal

from amtsblatt.calculate.connection.graded import Measure, add_graded
from amtsblatt.calculate.connection.worksheet import NOT_STANDARD, ONE, Worksheet, named_by
from amtsblatt.calculate.lookup import described
from amtsblatt.model.tariffs import Charge


def _without_digging(sheet: Worksheet, charges: list[Charge]) -> list[Charge]:
    """Some sheets have lower prices for own digging in place of a credit."""
    all_own = bool(sheet.request.own_work_m) and sheet.request.own_work_m == sheet.request.length_m
    own = [charge for charge in charges if "own_work" in charge.conditions]
    return own if own and all_own else [charge for charge in charges if charge not in own]


def add_connection(sheet: Worksheet) -> None:
    request = sheet.request
    charges = sheet.standard("connection")
    flat = _without_digging(sheet, [charge for charge in charges if not charge.per])
    by_metre = _without_digging(sheet, [charge for charge in charges if charge.per == "m"])
    if not flat and not by_metre:
        sheet.unpriced("connection", "The connection")
        return
    used = [*flat, *by_metre]
    for scale, per, measure in (
        ("kw", "kW", Measure(request.kw, "kW", "--kw")),
        ("dwellings", "dwelling", Measure(request.dwellings, "dwelling", "--dwellings")),
    ):
        graded = [charge for charge in flat if charge.scale == scale]
        each = [charge for charge in charges if charge.per == per]
        if per == "dwelling":
            each += [charge for charge in graded if "per_dwelling" in charge.conditions]
        if graded or each:
            add_graded(sheet, [charge for charge in graded if charge not in each], each, measure)
            flat, used = [charge for charge in flat if charge not in graded], used + each
    if flat or by_metre:
        add_graded(sheet, flat, by_metre, Measure(request.length_m, "m", "--length-m"))
    digging = [
        c for c in sheet.of_kind("connection") if c.per == "m" and "surcharge" in c.conditions
    ]
    if digging and not by_metre and all(c.scale != "length_m" for c in flat):
        if not any(named_by(text, digging) for text in request.variants):
            reason = f"The length is charged apart. Choose with --variant: {described(digging)}."
            sheet.remarks.leave_open("connection", reason, digging)
    elif request.length_m and not by_metre and all(c.scale != "length_m" for c in flat):
        sheet.remarks.warn("No price depends on the length; the sheet may limit it in words.")
    if rest := [c for c in charges if c not in used and c.per not in ("", "m")]:
        reason = f"{described(rest)} depends on a quantity that is not known."
        sheet.remarks.leave_open("connection", reason, rest)


def add_own_work(sheet: Worksheet) -> None:
    metres = sheet.request.own_work_m
    if not metres or any(
        "own_work" in charge.conditions and (charge.price_id,) == line.price_ids
        for charge in sheet.of_kind("connection")
        for line in sheet.lines
    ):
        return
    credits = [charge for charge in sheet.standard("discount") if "own_work" in charge.conditions]
    by_metre = [charge for charge in credits if charge.per == "m"]
    if not any(line.kind == "connection" for line in sheet.lines):
        sheet.remarks.leave_open(
            "discount", "Own digging is credited once the connection is priced."
        )
    elif by_metre:
        if all(charge.is_further for charge in by_metre):
            paid = (ln.quantity for ln in sheet.lines if (ln.kind, ln.unit) == ("connection", "m"))
            metres = min(metres, sum(paid, Decimal(0)))
            sheet.remarks.assume("Own digging is credited only on metres beyond the flat price.")
        sheet.add(by_metre, metres)
    elif credits:
        reason = f"No credit is given by the metre. --variant takes one of: {described(credits)}."
        if not any(named_by(text, credits) for text in sheet.request.variants):
            sheet.remarks.leave_open("discount", reason, credits)
    else:
        sheet.unpriced("discount", "The credit for own digging")


def add_extras(sheet: Worksheet) -> None:
    """Surcharges and flat credits: those that the request names, and a word on the others."""
    billed = {price_id for line in sheet.lines for price_id in line.price_ids}
    extras = [
        charge
        for kind in ("connection", "construction_contribution", "commissioning", "discount")
        for charge in sheet.of_kind(kind)
        if charge.net
        and not charge.period
        and charge.price_id not in billed
        and "alteration" not in charge.conditions
        and (NOT_STANDARD.intersection(charge.conditions) or kind == "discount")
    ]
    taken: list[Charge] = []
    for text in sheet.request.variants:
        found = [charge for charge in named_by(text, sheet.state.charges) if charge not in taken]
        # Words that also name an ordinary price choose among those, and order no extra.
        if not found or not all(charge in extras for charge in found):
            continue
        taken += found
        if found[0].per == "m" and sheet.request.length_m is None:
            sheet.needs("--length-m", found)
        elif found[0].per in ("", "m") and {"minimum", "maximum"}.isdisjoint(found[0].conditions):
            sheet.add(found, (sheet.request.length_m or ONE) if found[0].per else ONE)
        else:
            sheet.remarks.leave_open(found[0].kind, f"{described(found)} is not calculated.", found)
    limits = [charge for charge in extras if {"minimum", "maximum"} & set(charge.conditions)]
    if limits:
        sheet.remarks.warn(f"A lowest or highest amount is not applied: {described(limits)}.")
    if others := [charge for charge in extras if charge not in taken + limits]:
        sheet.remarks.assume(f"None of these applies; --variant adds one: {described(others)}.")
