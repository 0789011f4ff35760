"""Price rows in common units, each with the components that it contains."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from amtsblatt.german.lexicon import lexicon
from amtsblatt.model.records import Notice, Price
from amtsblatt.model.tariffs import Charge, Part
from amtsblatt.model.values import Kind
from amtsblatt.statutory import vat_percent

SUPPLY_KINDS: frozenset[Kind] = frozenset(
    {"usage_rate", "base_charge", "meter_charge", "capacity_charge", "price_cap", "component"}
)
_COMMON = {
    "ct": ("EUR", Decimal("0.01")),
    "MWh": ("kWh", Decimal("0.001")),
    "km": ("m", Decimal("0.001")),
}
_YEARLY = {"month": ("year", Decimal(12)), "quarter": ("year", Decimal(4))}
# Twelve monthly amounts, each rounded twice, can miss the yearly price by this much.
_MONTHLY_ROUNDING = Decimal("0.12")
_ROUNDED_PARTS = Decimal("0.002")
_SIZE = re.compile(r"\b(?:Q\s?[3₃]|Q\s?n|G|DN)\W{0,3}(?:bis )?(\d+(?:[.,]\d+)?)", re.IGNORECASE)
_FITTED_WITH = re.compile(
    r" (?:einschl|inkl|mit)\S* (?:\w+ und )?(?:\w*schalt|rundsteuer).*", re.IGNORECASE
)
_COPIED = (Charge.model_fields.keys() & Price.model_fields.keys()) - {
    "net",
    "gross",
    "unit",
    "valid_from",
}


def in_common_units(price: Price) -> tuple[Decimal | None, str]:
    """The net amount in euros, and its unit. Prices in different wordings compare by this."""
    net = price.net
    if net is None and price.gross is not None:
        percent = price.vat_percent
        if percent is None:
            percent = vat_percent(price.sector, price.valid_from or date.max, price.kind)
        net = (price.gross * 100 / (100 + percent)).quantize(Decimal("0.0001"), ROUND_HALF_UP)
    conversions = _COMMON | _YEARLY if price.kind in SUPPLY_KINDS else _COMMON
    words = []
    for word in price.unit.split("/"):
        common, factor = conversions.get(word, (word, Decimal(1)))
        words.append(common)
        net = None if net is None else net * factor
    return net, "/".join(words)


def _size(name: str) -> Decimal | None:
    size = _SIZE.search(name)
    return Decimal(size[1].replace(",", ".")) if size else None


def _meter_of(price: Price, above: Charge | None) -> dict[str, object]:
    if price.kind not in ("meter_charge", "base_charge"):
        return {"size": _size(price.meter or price.label)}
    meter = price.meter
    # The bands of one meter stand in rows of which only the first names it.
    if above and not meter and price.band_from and above.band_to and above.kind == price.kind:
        meter = above.meter if 0 <= price.band_from - above.band_to <= 1 else ""
    name = meter or (price.label if price.kind == "meter_charge" else "")
    types = lexicon("tariffs", "meter_type")
    named = types.named(_FITTED_WITH.sub("", name))
    meter_type = next((meaning for meaning in types.meanings if meaning in named), "plain")
    return {"meter": meter, "meter_type": meter_type if name else None, "size": _size(name)}


def _fits(component: Price, price: Price) -> bool:
    """For a component that the document ties to no price, such as a tax in the small print."""
    same_register = (component.meter_register == "offpeak") == (price.meter_register == "offpeak")
    any_register = component.meter_register is None and component.component != "concession_fee"
    return (
        price.kind == "usage_rate"
        and (same_register or any_register)
        and component.valid_from in (None, price.valid_from)
        and component.tariff in ("", price.tariff)
        and (component.band_from, component.band_to) == (None, None)
        and (not component.groups or not set(component.groups).isdisjoint(price.groups))
    )


def _parts(price: Price, components: Sequence[Price]) -> tuple[Part, ...]:
    own, unit = in_common_units(price)
    if price.kind == "component" and own is not None:
        return (Part(price_id=price.id, component=price.component, net=own),)
    tied = [row for row in components if price.id in row.part_of]
    parts = []
    for row in tied or [row for row in components if not row.part_of and _fits(row, price)]:
        net, its_unit = in_common_units(row)
        if net is not None and its_unit in (unit, unit.removesuffix("/year")):
            parts.append(Part(price_id=row.id, component=row.component, net=net))
    if own is not None and abs(sum(part.net for part in parts) - own) <= own * _ROUNDED_PARTS:
        return tuple(parts)
    # Of several values for one component, such as the concession fee by town size, none is sure.
    distinct = {(part.component, part.net): part for part in parts if part.component}
    values = Counter(part.component for part in distinct.values())
    return tuple(part for part in distinct.values() if values[part.component] == 1)


def _is_billed(price: Price, notice: Notice) -> bool:
    if "former" in price.conditions:
        # An amendment that names a past period sets the price for it.
        return notice.form == "amendment" and None not in (price.valid_from, price.valid_to)
    return "sum" not in price.conditions and (
        price.kind != "component" or "on_top" in price.conditions
    )


def _restates(monthly: Charge, yearly: Charge) -> bool:
    return (
        monthly.net is not None
        and yearly.net is not None
        and (monthly.slot, monthly.valid_from) == (yearly.slot, yearly.valid_from)
        and abs(monthly.net - yearly.net) <= _MONTHLY_ROUNDING
    )


def charges_of(notice: Notice, prices: Sequence[Price]) -> list[Charge]:
    """The charges of one notice in one sector, in the order of its rows."""
    contained = [
        price
        for price in prices
        if price.kind == "component"
        and price.status != "review"
        and {"on_top", "sum", "former"}.isdisjoint(price.conditions)
    ]
    charges: list[tuple[Price, Charge]] = []
    for price in prices:
        if _is_billed(price, notice):
            net, unit = in_common_units(price)
            fields = {name: getattr(price, name) for name in _COPIED}
            fields |= _meter_of(price, charges[-1][1] if charges else None)
            if price.sector != "electricity":
                fields |= {"meter_register": None, "metering": None}
            is_printed_fee = (
                price.kind not in SUPPLY_KINDS and price.printed != "net" and unit == price.unit
            )
            charge = Charge(
                price_id=price.id,
                net=net,
                gross=price.gross if is_printed_fee else None,
                unit=unit,
                valid_from=price.valid_from or notice.valid_from or notice.published_on,
                is_further=unit != "EUR" and bool(lexicon("tariffs", "units").named(price.label)),
                is_monthly=price.unit.endswith("/month"),
                added_to=price.part_of,
                parts=_parts(price, contained),
                **fields,
            )
            charges.append((price, charge))
    yearly = [charge for price, charge in charges if price.unit.endswith("/year")]
    return [
        charge
        for price, charge in charges
        if not (charge.is_monthly and any(_restates(charge, y) for y in yearly))
    ]
