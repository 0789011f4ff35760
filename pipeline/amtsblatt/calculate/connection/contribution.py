"""The Baukostenzuschuss: by dwellings, by kW, by street frontage or by area."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from amtsblatt.calculate.connection.graded import Measure, add_graded
from amtsblatt.calculate.connection.worksheet import Worksheet
from amtsblatt.calculate.lookup import described
from amtsblatt.calculate.typed import plain
from amtsblatt.model.tariffs import Charge
from amtsblatt.statutory.series import series

_MEASURE_OF_UNIT = {"kW": "kw", "dwelling": "dwellings", "m": "frontage_m", "m2": "area_m2"}
_UNIT_OF_MEASURE = {measure: unit for unit, measure in _MEASURE_OF_UNIT.items()}


def _measure_of(charge: Charge) -> str:
    """The field of the request that the price depends on; empty for a flat one."""
    if "per_dwelling" in charge.conditions:
        return "dwellings"
    if charge.per:
        return _MEASURE_OF_UNIT.get(charge.per, charge.per)
    return "frontage_m" if charge.scale == "length_m" else charge.scale or ""


def _free_kw(sheet: Worksheet) -> Decimal:
    if "bkz_free_kw" in sheet.state.terms:
        return Decimal(sheet.state.terms["bkz_free_kw"])
    law = series("limits", "contribution_free_kw")
    applies = sheet.request.sector == "electricity" and sheet.request.on >= law.values[0].start
    return law.on(sheet.request.on).value if applies else Decimal(0)


def _are_single_dwellings(rows: Sequence[Charge]) -> bool:
    """Rows for the 4th, 5th, … dwelling add up. Rows that only ever rise are totals."""
    single = [row for row in rows if row.scale_from and row.scale_from == row.scale_to]
    paid = [row.net for row in sorted(single, key=lambda row: row.scale_from or 0) if row.net]
    are_totals = len(paid) > 2 and all(low < high for low, high in pairwise(paid))
    return bool(single) and not are_totals


def _choose_measure(sheet: Worksheet, measures: Sequence[str]) -> str:
    given = [name for name in measures if getattr(sheet.request, name, None) is not None]
    order = [*_UNIT_OF_MEASURE, *measures]
    chosen = min(given or measures, key=lambda name: (name != "dwellings", order.index(name)))
    others = [name.replace("_", "-") for name in measures if name != chosen]
    if others and len(given) != 1:
        sheet.remarks.assume(
            f"The Baukostenzuschuss goes by --{chosen.replace('_', '-')} alone; "
            f"the sheet also has prices by {' and '.join(others)}."
        )
    return chosen


def add_contribution(sheet: Worksheet) -> None:
    request = sheet.request
    charges = sheet.variant(sheet.standard("construction_contribution"))
    measures = sorted({_measure_of(charge) for charge in charges} - {""})
    free_kw = _free_kw(sheet)
    if not charges:
        if request.kw is not None and request.kw <= free_kw and free_kw:
            sheet.remarks.assume(f"Up to {plain(free_kw)} kW no Baukostenzuschuss is due.")
        else:
            sheet.unpriced("construction_contribution", "The Baukostenzuschuss")
        return
    if not measures:
        sheet.add(charges)
        return
    name = _choose_measure(sheet, measures)
    rows = [charge for charge in charges if _measure_of(charge) == name]
    if name not in _UNIT_OF_MEASURE:
        reason = f"{described(rows)} depends on a quantity that is not known."
        sheet.remarks.leave_open("construction_contribution", reason, rows)
        return
    each = [row for row in rows if row.per or "per_dwelling" in row.conditions]
    if name == "dwellings" and _are_single_dwellings([row for row in rows if row not in each]):
        each = rows
    flat = [row for row in rows if row not in each]
    flat = flat or [charge for charge in charges if not _measure_of(charge)]
    free = Decimal(0)
    if name == "kw":
        each = [row for row in each if row.scale_from] if _has_threshold(each, free_kw) else each
        free = Decimal(0) if flat or any(row.scale_from for row in each) else free_kw
    measure = Measure(getattr(request, name), _UNIT_OF_MEASURE[name], f"--{name.replace('_', '-')}")
    if name == "kw" and request.kw is None and (request.dwellings or 1) > 1:
        sheet.needs("--kw", rows)
    else:
        add_graded(sheet, flat, each, measure, free)


def _has_threshold(rows: Sequence[Charge], free_kw: Decimal) -> bool:
    """Only low voltage has free kW, so beside such a row the others are for higher voltages."""
    return bool(free_kw) and any(row.scale_from == free_kw for row in rows)
