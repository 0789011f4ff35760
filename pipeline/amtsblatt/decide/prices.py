"""Builds the row that a person asked for, and checks it as any other row is checked."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from amtsblatt.decide.values import explain, spell
from amtsblatt.german.arithmetic import fits, gross_of, net_of
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Price
from amtsblatt.statutory import VAT_RATES

_MONEY = {"net", "gross", "vat_percent", "printed"}


def approved_price(row: Mapping[str, Any], changes: Mapping[str, Any]) -> Price:
    """A side that is printed is never overwritten by a computed one: the two must agree."""
    values = {"net": None, "gross": None, "vat_percent": None, **row, **changes}
    if _MONEY & changes.keys():
        _settle_amounts(values, changes)
    try:
        price = Price.model_validate({**values, "status": "approved"})
    except ValidationError as error:
        raise AmtsblattError(explain(error)) from error
    if price.sector is None:
        raise AmtsblattError("the row has no sector; give one, such as sector=water")
    for low, high in (
        ("valid_from", "valid_to"),
        ("band_from", "band_to"),
        ("scale_from", "scale_to"),
    ):
        bounds = getattr(price, low), getattr(price, high)
        if None not in bounds and bounds[0] > bounds[1]:
            raise AmtsblattError(f"{low} {bounds[0]} lies beyond {high} {bounds[1]}")
    if price.kind != "component" and min(price.net or 0, price.gross or 0) < 0:
        raise AmtsblattError("only a component may be negative; a discount is positive")
    return price


def _settle_amounts(values: dict[str, Any], changes: Mapping[str, Any]) -> None:
    was = values.get("printed")
    if changes.get("printed") == "at_cost":
        values.update(net=None, gross=None)
        return
    if was == "unstated" and changes.get("printed") != "unstated":
        given = [side for side in ("net", "gross") if changes.get(side) is not None]
        sides = given or [side for side in ("net", "gross") if values[side] is not None]
    else:
        sides = [
            side
            for side in ("net", "gross")
            if values[side] is not None and (side in changes or was in (side, "both", "unstated"))
        ]
    if not sides:
        raise AmtsblattError("the row has no amount; give net=, gross= or printed=at_cost")
    vat = values["vat_percent"]
    if vat is None:
        raise AmtsblattError("the VAT rate is unknown; give vat_percent=, 0 if free of VAT")
    if "vat_percent" in changes and vat and vat not in VAT_RATES:
        raise AmtsblattError(f"{vat} % is no German VAT rate")
    net, gross = values["net"], values["gross"]
    if sides == ["net"]:
        values.update(printed="net", gross=gross_of(net, vat))
    elif sides == ["gross"]:
        values.update(printed="gross", net=net_of(gross, vat))
    elif fits(net, gross, vat):
        values["printed"] = "both"
    else:
        raise AmtsblattError(
            f"net {net} with {vat} % VAT is {gross_of(net, vat)}, not {gross}; correct the other "
            "side too, or leave it empty (gross= or net=) to have it computed"
        )


def oddity(price: Price) -> str:
    """A person may know better than the usual range, so this warns and does not refuse."""
    from amtsblatt.german.ranges import is_plausible  # loads the vocabulary's libraries

    if price.net is None or is_plausible(price.kind, price.unit, price.net):
        return ""
    return f"{spell(price.net)} {price.unit} is unusual for {price.kind}."
