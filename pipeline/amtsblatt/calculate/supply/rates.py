"""Chooses the sheet, and on it the usage rates, that hold for a customer."""

from collections.abc import Sequence
from dataclasses import dataclass

from amtsblatt.calculate.lookup import described, listed, matching, prefer
from amtsblatt.calculate.requests import BillRequest
from amtsblatt.calculate.results import Remarks
from amtsblatt.calculate.scales import covering
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.in_force import InForce
from amtsblatt.model.tariffs import Charge
from amtsblatt.model.values import Condition, Group, Metering

EXTRAS: frozenset[Condition] = frozenset({"surcharge", "on_top", "minimum", "maximum"})
_NOT_SUPPLY: frozenset[Condition] = frozenset({"grid_fee", "rainwater", "septic"})


@dataclass(frozen=True)
class Choice:
    """What was settled about the customer, and the rates that are left: one for each band."""

    sheet: InForce
    group: Group
    metering: Metering
    rates: list[Charge]


def rates_on(sheet: InForce, unit: str) -> list[Charge]:
    return [
        charge
        for charge in sheet.charges
        if charge.kind == "usage_rate"
        and charge.unit in (f"EUR/{unit}", f"EUR/{unit}/year")
        and charge.net is not None
        and (EXTRAS.isdisjoint(charge.conditions) or "average_price" in charge.conditions)
    ]


def is_for(charge: Charge, group: Group) -> bool:
    return not charge.groups or group in charge.groups


def _named(text: str, offers: list[tuple[InForce, Charge]]) -> list[tuple[InForce, Charge]]:
    found = matching(
        text,
        offers,
        lambda offer: offer[1].tariff,
        lambda offer: offer[0].timeline.product,
        lambda offer: " ".join(sorted(offer[1].special_uses)),
        lambda offer: offer[1].price_id,
        lambda offer: offer[1].label,
        lambda offer: offer[1].section,
        lambda offer: offer[0].version_of(offer[1]).title,
    )
    if not found:
        choices = described(rate for _, rate in offers)
        raise AmtsblattError(f"no tariff is called '{text}'. Choose from: {choices}.")
    return found


def _ordinary(offers: list[tuple[InForce, Charge]]) -> list[tuple[InForce, Charge]]:
    supply = [offer for offer in offers if not offer[1].special_uses & _NOT_SUPPLY]
    if not supply:
        uses = listed(sorted(use for _, rate in offers for use in rate.special_uses))
        raise AmtsblattError(
            f"the known rates are not for ordinary supply but for: {uses}. To bill one all the "
            f"same, choose with --tariff: {described(rate for _, rate in offers)}."
        )
    return supply


def _group(request: BillRequest, rates: Sequence[Charge], remarks: Remarks) -> Group:
    groups = sorted({group for rate in rates for group in rate.groups})
    group = request.group or "household"
    if any(is_for(rate, group) for rate in rates):
        if not request.group:
            remarks.assume("The customer is a household; --group chooses another.")
        return group
    if not request.group and len({rate.groups for rate in rates}) == 1:
        remarks.assume(f"The customer is {groups[0]}, since no price is for households.")
        return groups[0]
    raise AmtsblattError(
        f"no price is for the group {group}. Choose with --group: {listed(groups)}."
    )


def _metering(request: BillRequest, rates: Sequence[Charge]) -> Metering:
    by_demand = [rate.metering == "demand" for rate in rates]
    if all(by_demand) or (request.kw is not None and any(by_demand)):
        return "demand"
    return "single_rate" if request.kwh_offpeak is None else "two_rate"


def _for_metering(
    rates: list[Charge], metering: Metering, request: BillRequest, remarks: Remarks
) -> list[Charge]:
    main = [
        rate
        for rate in rates
        if rate.meter_register != "offpeak"
        and (rate.metering == "demand") == (metering == "demand")
    ]
    peak = [rate for rate in main if rate.meter_register == "peak" or rate.metering == "two_rate"]
    single = [rate for rate in main if rate not in peak]
    if request.kwh_offpeak is not None and (peak or single):
        return peak or single
    if not peak and not single:
        raise AmtsblattError(f"only off-peak rates fit: {described(rates)}. Name the main rate.")
    if not single:
        raise AmtsblattError(
            f"the tariff has no single rate, only {described(rates)}. Give the peak part with "
            "--kwh and the off-peak part with --kwh-offpeak."
        )
    if request.sector == "electricity":
        remarks.assume("The meter has a single rate; --kwh-offpeak bills two.")
    return single


def _for_load(rates: list[Charge], request: BillRequest) -> list[Charge]:
    """Of rates that are graded by the connected load, those for the customer's."""
    if request.kw is None:
        return rates
    found = covering(rates, request.kw)
    if not found:
        raise AmtsblattError(f"--kw {request.kw} is outside the grades of {described(rates)}.")
    return found


def _one_sheet(offers: list[tuple[InForce, Charge]], group: Group) -> InForce:
    offers = prefer(offers, lambda offer: group in offer[0].timeline.product.split("+"))
    offers = prefer(offers, lambda offer: not offer[0].timeline.product)
    products = {sheet.timeline.product: sheet for sheet, _ in offers}
    if len(products) > 1:
        raise AmtsblattError(f"several products fit. Choose with --tariff: {listed(products)}.")
    return offers[0][0]


def _mention_others(sheet: InForce, sheets: Sequence[InForce], remarks: Remarks) -> None:
    def newest(state: InForce) -> str:
        return max(str(version.valid_from or "") for version in state.versions)

    ours = sheet.timeline.product
    if ours or len(sheets) > 1:
        remarks.assume(f"The tariff is {ours or 'the general one'}; --tariff chooses another.")
    for other in sheets:
        if newest(other) > newest(sheet) and not any(c.special_uses for c in other.charges):
            name = other.timeline.product or "the general prices"
            remarks.warn(f"There is a newer sheet, of {newest(other)}, for {name}.")


def choose_rates(sheets: Sequence[InForce], request: BillRequest, remarks: Remarks) -> Choice:
    """`sheets` are the supply timelines in force that have a rate for the sector's unit."""
    offers = [(sheet, rate) for sheet in sheets for rate in rates_on(sheet, request.unit)]
    offers = _named(request.tariff, offers) if request.tariff else _ordinary(offers)
    group = _group(request, [rate for _, rate in offers], remarks)
    offers = [offer for offer in offers if is_for(offer[1], group)]
    offers = prefer(offers, lambda offer: not offer[1].special_uses)
    sheet = _one_sheet(offers, group)
    rates = [rate for state, rate in offers if state is sheet]
    if not request.tariff:
        _mention_others(sheet, sheets, remarks)
        for use in sorted({use for rate in rates for use in rate.special_uses}):
            remarks.warn(f"The only prices known are for {use.replace('_', ' ')}.")
    if graded := [rate for rate in rates if rate.scale == "kw" and rate.metering != "demand"]:
        rates = [rate for rate in rates if rate not in graded] + _for_load(graded, request)
    metering = _metering(request, rates)
    return Choice(sheet, group, metering, _for_metering(rates, metering, request, remarks))
