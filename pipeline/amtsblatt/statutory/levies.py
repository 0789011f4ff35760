"""Taxes, levies and the concession fee, in ct/kWh."""

from datetime import date
from decimal import Decimal

from amtsblatt.model.values import Component, Sector
from amtsblatt.statutory.series import data_file, series


def levy_rates(component: Component | None, on: date) -> tuple[Decimal, ...]:
    """The lawful values for a household; empty where the law or our table has none."""
    if component is None or component not in data_file("levies"):
        return ()
    levy = series("levies", component)
    return (levy.on(on).value, *levy.on(on).also) if levy.covers(on) else ()


def concession_fee_cap(sector: Sector | None) -> Decimal | None:
    """The highest fee that a town of any size may take."""
    name = f"concession_fee_{sector}"
    return series("limits", name).values[-1].value if name in data_file("limits") else None
