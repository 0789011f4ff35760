"""Checks a notice's prices by its own arithmetic, by the law of their date and for plausibility."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import pairwise

from amtsblatt.german.arithmetic import fits, gross_of
from amtsblatt.german.ranges import is_plausible, plausible_range
from amtsblatt.model.records import Finding, Price
from amtsblatt.model.segments import Segment
from amtsblatt.statutory import concession_fee_cap, levy_rates, vat_percent
from amtsblatt.validate.components import check_components
from amtsblatt.validate.verdicts import Verdicts

_BY_THE_KWH = (
    "electricity_tax",
    "energy_tax",
    "eeg_levy",
    "chp_levy",
    "grid_use_levy",
    "offshore_levy",
)
_METERED = ("usage_rate", "base_charge", "capacity_charge", "price_cap")


def check_prices(
    prices: Sequence[Price], segment: Segment, ocr_pages: Collection[int] = ()
) -> tuple[list[Price], list[Finding]]:
    verdicts = Verdicts(prices)
    on_top = check_components(verdicts)
    for price in verdicts.amounts:
        if price.id not in on_top:
            _check_net_and_gross(verdicts, price)
        _check_vat_rate(verdicts, price)
        _check_levy(verdicts, price)
        _check_range(verdicts, price)
    _check_bands(verdicts)
    _pass_on_doubts(verdicts, segment)
    _doubt_neighbours(verdicts)
    for price in verdicts.amounts:
        if price.page in ocr_pages and price.status == "unchecked":
            message = (
                "The amount was read by OCR, and no arithmetic confirms it. Compare it with the "
                "page."
            )
            verdicts.doubt(price, "ocr_unconfirmed", message)
    if unstated := [
        price for price in prices if price.printed == "unstated" and price.kind != "component"
    ]:
        message = (
            f"The notice calls {len(unstated)} of its amounts neither net nor gross. Only the "
            "likelier side is filled."
        )
        verdicts.report(unstated[0], "note", "side_unstated", message)
    return verdicts.prices, verdicts.findings


def _pass_on_doubts(verdicts: Verdicts, segment: Segment) -> None:
    """A price is no surer than its notice's subject, or the date that it takes from there."""
    codes = {finding.code for finding in segment.findings}
    for price in verdicts.amounts if "subject_unlikely" in codes else ():
        message = "The notice seems to be on another subject. Drop the row if it is no price."
        verdicts.doubt(price, "subject_unlikely", message)
    if "date_doubtful" in codes:
        for price in verdicts.amounts:
            if price.valid_from == segment.notice.valid_from:
                verdicts.doubt(
                    price,
                    "date_doubtful",
                    "The price takes its date from a notice whose date is in doubt.",
                )


def _doubt_neighbours(verdicts: Verdicts) -> None:
    """Where one amount of a line went wrong, the unconfirmed ones beside it mostly did too."""
    doubted = {(p.page, p.line, p.quote) for p in verdicts.amounts if p.status == "review"}
    for price in verdicts.amounts:
        if price.status == "unchecked" and (price.page, price.line, price.quote) in doubted:
            message = "Another amount of this line is in doubt, and nothing confirms this one."
            verdicts.doubt(price, "line_in_doubt", message)


def _check_net_and_gross(verdicts: Verdicts, price: Price) -> None:
    net, gross, percent = price.net, price.gross, price.vat_percent
    if price.printed != "both" or net is None or gross is None or percent is None:
        return
    if not fits(net, gross, percent):
        message = (
            f"{net} net with {percent} % VAT gives {gross_of(net, percent)}, but {gross} is "
            "printed. One of them may be misprinted."
        )
        verdicts.doubt(price, "net_gross_mismatch", message)
    elif percent:
        verdicts.confirm(price)


def _check_vat_rate(verdicts: Verdicts, price: Price) -> None:
    day, percent = price.valid_from, price.vat_percent
    is_printed = price.printed == "both" or price.kind != "component"
    if not day or not percent or not price.net or not is_printed:
        return
    usual = vat_percent(price.sector, day, price.kind)
    lawful = {usual, vat_percent("electricity", day), vat_percent("water", day)}
    is_energy = (
        price.sector == "electricity"
        or (price.sector == "gas" and price.kind in _METERED)
        or (price.sector == "heat" and "Wh" in price.unit)
    )
    if percent not in lawful or (is_energy and percent != usual):
        message = (
            f"The price bears {percent} % VAT, but the law had {usual} % on {day}. The date or "
            "the rate may be wrong."
        )
        verdicts.doubt(price, "vat_not_statutory", message)


def _check_levy(verdicts: Verdicts, price: Price) -> None:
    if price.component in _BY_THE_KWH and price.net and "Wh" not in price.unit:
        message = f"{price.component} is levied on each kWh, but was read as {price.unit}."
        verdicts.doubt(price, "levy_not_statutory", message)
    if price.unit != "ct/kWh" or price.net is None or {"sum", "grid_fee"} & {*price.conditions}:
        return
    cap = concession_fee_cap(price.sector) if price.component == "concession_fee" else None
    if cap is not None and price.net > cap:
        verdicts.doubt(
            price,
            "levy_not_statutory",
            f"The concession fee is above the highest lawful one, {cap} ct/kWh.",
        )
    lawful = levy_rates(price.component, price.valid_from) if price.valid_from else ()
    if (
        lawful
        and price.printed != "gross"
        and not any(fits(rate, price.net, 0 * rate) for rate in lawful)
    ):
        message = (
            f"The law set {lawful[0]} ct/kWh for {price.component} on {price.valid_from}. The "
            "amount or the date may be wrong."
        )
        verdicts.doubt(price, "levy_not_statutory", message)


def _check_range(verdicts: Verdicts, price: Price) -> None:
    amount = price.net if price.net is not None else price.gross
    if amount is None or is_plausible(price.kind, price.unit, amount):
        return
    bounds = plausible_range(price.kind, price.unit)
    expected = (
        f"Expected is {bounds[0]:f} to {bounds[1]:f}."
        if bounds
        else "The kind or the unit may be misread."
    )
    verdicts.doubt(
        price, "implausible", f"{amount} {price.unit} is unusual for {price.kind}. {expected}"
    )


def _check_bands(verdicts: Verdicts) -> None:
    ladders: dict[object, list[Price]] = defaultdict(list)
    for price in verdicts.amounts:
        if price.kind in _METERED and (price.band_from is not None or price.band_to is not None):
            ladders[
                price.sector, price.kind, price.valid_from, price.groups, price.meter_register
            ].append(price)
    for ladder in ladders.values():
        for lower, upper in pairwise(ladder):
            end, start = lower.band_to, upper.band_from
            starts_over = upper.band_to is not None and end is not None and upper.band_to <= end
            if end is None or not start or start <= 1 or starts_over or end <= start <= end + 1:
                continue
            fault = "leaves a gap after" if start > end else "overlaps"
            verdicts.doubt(
                upper, "bands_do_not_meet", f"The band from {start} {fault} the one up to {end}."
            )
