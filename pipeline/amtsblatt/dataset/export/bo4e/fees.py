"""Fees as a Preisblatt."""

from collections.abc import Iterator

from bo4e import (
    Geschaeftspartner,
    Leistungstyp,
    Marktteilnehmer,
    Preisblatt,
    Preisposition,
    Waehrungseinheit,
)

from amtsblatt.dataset.export.bo4e.common import (
    UNITS,
    Outcomes,
    obstacle,
    sheet_fields,
    staffel,
    zeitraum,
)
from amtsblatt.dataset.export.periods import Period
from amtsblatt.model.tariffs import Charge
from amtsblatt.model.values import Kind

_TYPES: dict[Kind, Leistungstyp] = {
    "dunning": Leistungstyp.MAHNKOSTEN,
    "collection": Leistungstyp.INKASSOKOSTEN,
    "extra_bill": Leistungstyp.ABRECHNUNG_ZUSAETZLICH,
    "disconnection": Leistungstyp.SPERRUNG,
    "reconnection": Leistungstyp.ENTSPERRUNG,
    "commissioning": Leistungstyp.DIENSTLEISTUNG,
    "meter_service": Leistungstyp.DIENSTLEISTUNG,
    "temporary_connection": Leistungstyp.DIENSTLEISTUNG,
}
# A connection's flat price without its price for each metre would pass for the whole cost.
_NO_FIT: dict[Kind, str] = {
    "connection": "BO4E has no connection costs",
    "construction_contribution": "BO4E has no connection costs",
    "discount": "a discount",
}


def fee_sheets(period: Period, outcomes: Outcomes) -> Iterator[Preisblatt]:
    """One sheet, or none if no fee is left for it."""
    positions = []
    for charge in period.state.charges:
        if reason := _NO_FIT.get(charge.kind) or obstacle(charge, period):
            outcomes.refused[charge.price_id] = reason
        else:
            outcomes.exported.add(charge.price_id)
            positions.append(_position(charge))
    if positions:
        utility = Geschaeftspartner(organisationsname=period.state.timeline.utility)
        yield Preisblatt(
            bezeichnung=period.state.versions[-1].title,
            herausgeber=Marktteilnehmer(geschaeftspartner=utility),
            gueltigkeit=zeitraum(period),
            preispositionen=positions,
            **sheet_fields(period),
        )


def _position(charge: Charge) -> Preisposition:
    return Preisposition(
        leistungstyp=_TYPES.get(charge.kind, Leistungstyp.SONSTIGER_PREIS),
        leistungsbezeichnung=charge.label,
        preiseinheit=Waehrungseinheit.EUR,
        bezugsgroesse=UNITS[charge.per],
        zeitbasis=UNITS[charge.period] if charge.period else None,
        preisstaffeln=[staffel(charge)],
    )
