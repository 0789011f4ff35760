"""How much of a bill is taxes, levies, grid and supply, as far as the sheet says."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from amtsblatt.calculate.results import Line, to_cent
from amtsblatt.model.tariffs import Charge
from amtsblatt.model.values import Component

_SHARES = ("taxes", "levies", "grid", "supply")
_NOT_LEVIES: dict[Component, str] = {
    "electricity_tax": "taxes",
    "energy_tax": "taxes",
    "grid": "grid",
    "metering": "grid",
    "supply": "supply",
}


def shares_of(billed: Iterable[tuple[Charge, Line]], vat: Decimal) -> dict[str, Decimal]:
    """They add up to the gross. Empty if the sheet names no component."""
    amounts: dict[str, Decimal] = defaultdict(Decimal)
    net = Decimal(0)
    for charge, line in billed:
        net += line.net
        for part in charge.parts:
            if part.component and charge.net:
                amounts[_NOT_LEVIES.get(part.component, "levies")] += (
                    line.net * part.net / charge.net
                )
    if not amounts:
        return {}
    shares = {name: to_cent(amounts[name]) for name in _SHARES if name in amounts}
    rest = net - sum(shares.values())
    # Where the components make up the whole price, what is left is their rounding.
    if "supply" in shares and abs(rest) <= net / 1000:
        shares["supply"] += rest
    elif rest:
        shares["not_itemised"] = rest
    return shares | {"vat": vat}
