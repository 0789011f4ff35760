"""Which rate of VAT a charge bears."""

from datetime import date
from decimal import Decimal

from amtsblatt.model.values import Kind, Sector
from amtsblatt.statutory.series import Series, data_file, series

VAT_RATES: tuple[Decimal, ...] = tuple(
    sorted({entry.value for name in data_file("vat") for entry in series("vat", name).values} - {0})
)

_SUPPLY_OR_CONNECTION: frozenset[Kind | None] = frozenset(
    {
        None,
        "usage_rate",
        "base_charge",
        "meter_charge",
        "capacity_charge",
        "price_cap",
        "component",
        "discount",
        "connection",
        "construction_contribution",
        "commissioning",
    }
)


def vat_series(sector: Sector | None, kind: Kind | None = None) -> Series:
    if sector == "wastewater":
        return series("vat", "sovereign")
    if sector == "water":
        return series("vat", "reduced")
    if sector in ("gas", "heat") and kind in _SUPPLY_OR_CONNECTION:
        return series("vat", "gas_and_heat")
    return series("vat", "standard")


def vat_percent(sector: Sector | None, on: date, kind: Kind | None = None) -> Decimal:
    """The usual rate on a charge that is taxed at all; past the known dates, the last one."""
    return vat_series(sector, kind).on(on).value


def vat_changes() -> set[date]:
    """The days on which any rate changed."""
    return {entry.start for name in data_file("vat") for entry in series("vat", name).values}


def vat_series_of_printed(
    sector: Sector | None, kind: Kind, percent: Decimal | None, printed_on: date | None
) -> Series | None:
    """The law that a printed rate follows when the rates change. None for a VAT-free price.

    A water utility's service may bear the standard rate, and so may sewage under private law.
    """
    usual, standard = vat_series(sector, kind), series("vat", "standard")
    if percent is None:
        return usual
    if percent == 0:
        return None
    if sector in ("water", "wastewater"):
        is_standard = percent in {entry.value for entry in standard.values}
        return standard if is_standard else series("vat", "reduced")
    if sector in ("gas", "heat") and printed_on and percent < standard.on(printed_on).value:
        return vat_series(sector)
    return usual
