"""What a reminder, a disconnection or another service costs on a day."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import get_args

from amtsblatt.calculate.lookup import find_utility, listed, name_of
from amtsblatt.calculate.results import Remarks, to_cent
from amtsblatt.calculate.trust import objection, vat_on, vat_warnings, warnings_about
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.in_force import InForce, in_force
from amtsblatt.model.tariffs import Charge, Tariffs
from amtsblatt.model.values import Condition, Kind, Ordinance, Sector

_QUOTED: tuple[Kind, ...] = ("connection", "construction_contribution", "discount")


@dataclass(frozen=True, kw_only=True)
class Fee:
    """Without amounts if it is billed at cost or under review; `note` then says which."""

    sector: Sector | None
    kind: Kind
    label: str
    conditions: tuple[Condition, ...]
    net: Decimal | None
    vat_percent: Decimal | None
    gross: Decimal | None
    unit: str
    ordinance: tuple[Ordinance, ...]
    valid_from: date | None
    note: str
    price_ids: tuple[str, ...]
    places: tuple[str, ...]


@dataclass(frozen=True)
class Fees:
    utility: str
    on: date
    fees: tuple[Fee, ...]
    warnings: tuple[str, ...]


def _fee(charge: Charge, state: InForce, day: date) -> Fee:
    note = objection(charge, state) or ("at cost" if charge.net is None else "")
    net = percent = gross = None
    if not note and charge.net is not None:
        net, percent = charge.net, vat_on(charge, state.timeline.sector, day)
        is_as_printed = charge.gross is not None and charge.vat_percent in (percent, None)
        gross = charge.gross if is_as_printed else to_cent(net * (100 + percent) / 100)
    return Fee(
        sector=state.timeline.sector,
        kind=charge.kind,
        label=name_of(charge),
        conditions=charge.conditions,
        net=net,
        vat_percent=percent,
        gross=gross,
        unit=charge.unit,
        ordinance=state.version_of(charge).ordinance,
        valid_from=charge.valid_from,
        note=note,
        price_ids=(charge.price_id,),
        places=(charge.place,),
    )


def fees(
    tariffs: Tariffs,
    *,
    on: date,
    utility: str | None = None,
    sector: Sector | None = None,
    kind: Kind | None = None,
    known_on: date | None = None,
) -> Fees:
    """The supplier's fees and the grid operator's side by side, since both can be due."""
    name = find_utility(tariffs, utility, sector)
    timelines = [
        timeline
        for timeline in tariffs.timelines
        if timeline.utility == name
        and timeline.subject != "supply"
        and (sector is None or timeline.sector in (sector, None))
    ]
    states = [state for timeline in timelines if (state := in_force(timeline, on, known_on))]
    known = [(charge, state) for state in states for charge in state.charges]
    wanted = [
        (charge, state)
        for charge, state in known
        if (charge.kind == kind if kind else charge.kind not in _QUOTED)
    ]
    if not wanted:
        starts = sorted(str(v.valid_from) for t in timelines for v in t.versions if v.valid_from)
        if known:
            hint = f"--kind can be: {listed(charge.kind for charge, _ in known)}."
        else:
            hint = f"Fees are known from {starts[0]}." if starts else "Ingest its terms first."
        raise AmtsblattError(f"no such fees of {name} are known for {on}. {hint}")
    objections = [objection(charge, state) for charge, state in wanted if charge.net is not None]
    if objections and all(objections):
        raise AmtsblattError(objections[0])
    remarks = Remarks()
    for charge, state in wanted:
        remarks.warn(*warnings_about([charge], state, on, known_on))
    remarks.warn(*vat_warnings(sector, on))
    rows = [_fee(charge, state, on) for charge, state in wanted]
    rows.sort(key=lambda fee: (fee.sector or "", fee.ordinance, get_args(Kind).index(fee.kind)))
    return Fees(name, on, tuple(rows), tuple(remarks.warnings))
