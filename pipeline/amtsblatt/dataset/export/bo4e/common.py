"""What tariffs and fee sheets share: BO4E's words for ours, and a charge as a Preisstaffel."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from bo4e import Mengeneinheit, Preisstaffel, Sparte, Zeitraum, ZusatzAttribut

from amtsblatt.dataset.export.periods import Period
from amtsblatt.model.tariffs import Charge
from amtsblatt.model.values import Sector

SPARTEN: dict[Sector | None, Sparte] = {
    "electricity": Sparte.STROM,
    "gas": Sparte.GAS,
    "water": Sparte.WASSER,
    "wastewater": Sparte.ABWASSER,
    "heat": Sparte.FERNWAERME,
}
UNITS = {
    "": Mengeneinheit.STUECK,
    "kWh": Mengeneinheit.KWH,
    "kvarh": Mengeneinheit.KVARH,
    "m3": Mengeneinheit.KUBIKMETER,
    "kW": Mengeneinheit.KW,
    "year": Mengeneinheit.JAHR,
    "quarter": Mengeneinheit.QUARTAL,
    "month": Mengeneinheit.MONAT,
    "week": Mengeneinheit.WOCHE,
    "day": Mengeneinheit.TAG,
    "hour": Mengeneinheit.STUNDE,
}
# What a price needs to be understood, and BO4E has no field for.
_ATTRIBUTES = {
    *("unit", "vat_percent", "printed", "status", "source", "page", "line"),
    *("meter", "conditions", "scale", "scale_from", "scale_to"),
}


@dataclass
class Outcomes:
    """What became of the prices, by their ids."""

    exported: set[str] = field(default_factory=set)
    refused: dict[str, str] = field(default_factory=dict)


def obstacle(charge: Charge, period: Period) -> str:
    """Why the charge cannot stand in any BO4E sheet; empty if it can."""
    if doubt := period.doubt_about(charge):
        return doubt
    if charge.net is None:
        return "billed at cost"
    return "" if charge.per in UNITS else f"BO4E has no unit {charge.per}"


def attributes(**values: Any) -> list[ZusatzAttribut] | None:
    return [
        ZusatzAttribut(name=f"amtsblatt.{name}", wert=value)
        for name, value in values.items()
        if value not in (None, "", [])
    ] or None


def attributes_of(charge: Charge) -> list[ZusatzAttribut] | None:
    return attributes(**charge.model_dump(mode="json", include=_ATTRIBUTES))


def staffel(charge: Charge) -> Preisstaffel:
    return Preisstaffel(
        id=charge.price_id,
        bezeichnung=", ".join(dict.fromkeys(filter(None, (charge.tariff, charge.label)))),
        preis=charge.net,
        staffelgrenze_von=charge.band_from,
        staffelgrenze_bis=charge.band_to,
        zusatz_attribute=attributes_of(charge),
    )


def sheet_fields(period: Period) -> dict[str, Any]:
    unread = sum(version.unread_amounts for version in period.state.versions)
    return {
        "sparte": SPARTEN.get(period.state.timeline.sector),
        "zusatz_attribute": attributes(unread_amounts=unread or None),
    }


def zeitraum(period: Period) -> Zeitraum:
    return Zeitraum(
        startdatum=None if period.first == date.min else period.first,
        enddatum=None if period.last == date.max else period.last,
    )
