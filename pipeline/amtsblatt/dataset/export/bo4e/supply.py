"""Supply prices as a Tarifpreisblatt. Positions add up; the Staffeln of one are alternatives."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from bo4e import (
    Kundentyp,
    Preis,
    Preistyp,
    Registeranzahl,
    Tarifberechnungsparameter,
    Tarifkalkulationsmethode,
    Tarifpreisblatt,
    Tarifpreisposition,
    Tariftyp,
    Waehrungseinheit,
)

from amtsblatt.dataset.export.bo4e.common import (
    UNITS,
    Outcomes,
    attributes_of,
    obstacle,
    sheet_fields,
    staffel,
    zeitraum,
)
from amtsblatt.dataset.export.bo4e.variants import Variant, is_banded, is_main_rate, variants_of
from amtsblatt.dataset.export.periods import Period
from amtsblatt.model.tariffs import Charge
from amtsblatt.model.values import Group

_CUSTOMERS: dict[Group, Kundentyp] = {
    "household": Kundentyp.HAUSHALT,
    "agriculture": Kundentyp.LANDWIRT,
    "commercial": Kundentyp.GEWERBE,
    "shared": Kundentyp.GEMEINSCHAFT_MFH,
}
_RATES = {"peak": Preistyp.ARBEITSPREIS_HT, "offpeak": Preistyp.ARBEITSPREIS_NT}


def tariff_sheets(period: Period, outcomes: Outcomes) -> Iterator[Tarifpreisblatt]:
    """A tariff goes out whole or not at all: without one of its prices it would look cheaper."""
    charges = []
    for charge in period.state.charges:
        if charge.kind == "discount" or "surcharge" in charge.conditions:
            reason = "a discount" if charge.kind == "discount" else "an extra that not all pay"
        else:
            reason = obstacle(charge, period) or "in no tariff that BO4E can hold whole"
            charges.append(charge)
        outcomes.refused[charge.price_id] = reason
    for variant, members in variants_of(charges):
        if not _has_rival_rates(members) and not any(obstacle(c, period) for c in members):
            outcomes.exported.update(charge.price_id for charge in members)
            yield _sheet(variant, members, period)


def _has_rival_rates(charges: Sequence[Charge]) -> bool:
    """Two rates for the same use may add up or be a choice, and BO4E would have to say which."""
    rates = {(charge.slot, charge.net) for charge in charges if is_main_rate(charge)}
    return len(rates) > len({slot for slot, _ in rates})


def _sheet(variant: Variant, charges: Sequence[Charge], period: Period) -> Tarifpreisblatt:
    method = _method(charges, period)
    cap = next((charge for charge in charges if charge.kind == "price_cap"), None)
    floor = None
    if method is Tarifkalkulationsmethode.BESTABRECHNUNG_STAFFEL:
        # As a Staffel, the average price would be the cheapest for every small customer.
        floor = next((charge for charge in charges if "average_price" in charge.conditions), None)
    two_rates = any(charge.meter_register == "offpeak" for charge in charges)
    names = (period.state.versions[-1].title, variant.name, *sorted(variant.uses))
    return Tarifpreisblatt(
        bezeichnung=", ".join(filter(None, names)),
        anbietername=period.state.timeline.utility,
        kundentypen=[_CUSTOMERS[variant.group]] if variant.group else None,
        registeranzahl=Registeranzahl.ZWEITARIF if two_rates else Registeranzahl.EINTARIF,
        tariftyp=_tariff_type(variant, period),
        zeitliche_gueltigkeit=zeitraum(period),
        tarifpreise=list(_positions([c for c in charges if c not in (cap, floor)], two_rates)),
        berechnungsparameter=Tarifberechnungsparameter(
            berechnungsmethode=method,
            hoechstpreis_h_t=_limit(cap) if cap else None,
            mindestpreis=_limit(floor) if floor else None,
        ),
        **sheet_fields(period),
    )


def _method(charges: Sequence[Charge], period: Period) -> Tarifkalkulationsmethode:
    if any("zoned" in charge.conditions for charge in charges):
        return Tarifkalkulationsmethode.ZONEN
    if not any(map(is_banded, charges)):
        return Tarifkalkulationsmethode.KEINE
    if period.state.terms.get("best_price_billing") == "true":
        return Tarifkalkulationsmethode.BESTABRECHNUNG_STAFFEL
    return Tarifkalkulationsmethode.STAFFELN


def _tariff_type(variant: Variant, period: Period) -> Tariftyp | None:
    if "substitute_supply" in variant.uses:
        return Tariftyp.ERSATZVERSORGUNG
    ordinances = {name for version in period.state.versions for name in version.ordinance}
    is_default = ordinances & {"StromGVV", "GasGVV"} and not period.state.timeline.product
    return Tariftyp.GRUNDVERSORGUNG if is_default else None


def _limit(charge: Charge) -> Preis:
    return Preis(
        id=charge.price_id,
        wert=charge.net,
        einheit=Waehrungseinheit.EUR,
        bezugswert=UNITS[charge.per],
        zusatz_attribute=attributes_of(charge),
    )


def _price_types(charge: Charge, two_rates: bool) -> list[Preistyp]:
    if charge.kind == "meter_charge":
        return [Preistyp.MESSPREIS]
    if charge.per == "kW":
        return [Preistyp.LEISTUNGSPREIS]
    if not charge.per:
        return [Preistyp.GRUNDPREIS]
    if not two_rates:
        return [Preistyp.ARBEITSPREIS_EINTARIF]
    if charge.meter_register not in _RATES and "on_top" in charge.conditions:
        return list(_RATES.values())
    return [_RATES.get(charge.meter_register or "", Preistyp.ARBEITSPREIS_HT)]


def _upper_bound(charge: Charge) -> Decimal:
    return Decimal("Infinity") if charge.band_to is None else charge.band_to


def _positions(charges: Sequence[Charge], two_rates: bool) -> Iterator[Tarifpreisposition]:
    quantity = next((charge.per for charge in charges if charge.kind == "usage_rate"), "")
    positions = defaultdict(list)
    for charge in charges:
        addition = charge.label if "on_top" in charge.conditions else None
        for price_type in _price_types(charge, two_rates):
            positions[price_type, charge.per or charge.period, addition].append(charge)
    for (price_type, unit, _), steps in positions.items():
        yield Tarifpreisposition(
            preistyp=price_type,
            einheit=Waehrungseinheit.EUR,
            bezugseinheit=UNITS[unit],
            mengeneinheitstaffel=UNITS[quantity] if any(map(is_banded, steps)) else None,
            preisstaffeln=[staffel(charge) for charge in sorted(steps, key=_upper_bound)],
        )
