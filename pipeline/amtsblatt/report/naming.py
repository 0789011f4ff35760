"""The words by which reports name rows."""

from datetime import date
from decimal import Decimal

from amtsblatt.model.records import Clause, Finding, Notice, Price, Term
from amtsblatt.report.numbers import day, german, unit_name

LONGEST_LABEL = 90

_TERMS = {
    "payment_due_days": "Payment due after",
    "notice_period_days": "Notice period",
    "interest_margin_consumer": "Default interest above the base rate, consumers",
    "interest_margin_business": "Default interest above the base rate, businesses",
    "best_price_billing": "Bestabrechnung",
    "bkz_share_percent": "Baukostenzuschuss, share of the costs",
    "bkz_free_kw": "Baukostenzuschuss, free up to",
}
_COMPONENTS = {
    "eeg_levy": "EEG levy",
    "chp_levy": "CHP levy",
    "co2_cost": "CO₂ cost",
    "grid": "Grid fee",
    "supply": "Procurement and sales",
}
_SCALES = {"length_m": "m", "frontage_m": "m frontage", "kw": "kW", "dwellings": "dwellings"}


def spoken(value: str) -> str:
    return value.replace("_", " ")


def spelt(value: object) -> str:
    """Any field's value."""
    if isinstance(value, Decimal):
        return german(value)
    if isinstance(value, date):
        return day(value)
    return ("+".join(value) if isinstance(value, tuple) else str(value or "")) or "none"


def clipped(text: str, length: int = LONGEST_LABEL) -> str:
    flat = " ".join(text.split())
    return flat if len(flat) <= length else flat[: length - 1].rstrip() + "…"


def price_name(price: Price) -> str:
    name = price.component or price.kind
    return _COMPONENTS.get(name, spoken(name).capitalize())


def full_name(price: Price) -> str:
    return ", ".join(filter(None, (price_name(price), qualifiers(price))))


def qualifiers(price: Price) -> str:
    """Whom and what the price is for, as far as that tells it from others of its kind."""
    measure = "m³" if price.sector in ("water", "wastewater") else "kWh"
    parts = [
        price.tariff,
        _span(price.band_from, price.band_to, measure),
        "/".join(price.groups),
        spoken(price.metering or ""),
        "" if price.meter_register == "single" else price.meter_register or "",
        price.meter,
        _span(price.scale_from, price.scale_to, _SCALES.get(price.scale or "", "")),
        *map(spoken, price.conditions),
    ]
    return ", ".join(clipped(part, 50) for part in dict.fromkeys(parts) if part)


def amount(price: Price) -> str:
    """Net, unless the document's only figure is likelier gross."""
    if price.net is not None:
        return f"{german(price.net)} {unit_name(price.unit)}"
    if price.gross is not None:
        return f"{german(price.gross)} {unit_name(price.unit)} gross"
    return "at cost"


def describe_row(price: Price) -> str:
    parts = [
        price.sector or "no sector",
        spoken(price.component or price.kind),
        qualifiers(price),
        amount(price),
    ]
    if price.net is not None and price.gross is not None:
        parts[-1] += f" net, {german(price.gross)} gross"
    if price.vat_percent is not None:
        parts.append(f"{german(price.vat_percent)} % VAT")
    parts.append(f"from {day(price.valid_from)}" if price.valid_from else "no date")
    return ", ".join(part for part in parts if part)


def term_name(term: Term) -> str:
    name = spoken(term.name).replace("fuel mix ", "fuel mix, ")
    return _TERMS.get(term.name, name.capitalize())


def term_value(term: Term) -> str:
    if term.value.replace(".", "", 1).isdigit():
        return f"{german(Decimal(term.value))} {unit_name(spoken(term.unit))}".strip()
    return "yes" if term.value == "true" else spoken(term.value).replace("+", ", ")


def place_name(source: str, row: Price | Finding | Notice | Term | Clause) -> str:
    if row.page:
        return f"{source}, page {row.page}"
    return f"{source}:{row.line}" if row.line else source


def short_place(row: Price | Term) -> str:
    return f"p. {row.page}" if row.page else f"l. {row.line or '?'}"


def _span(low: Decimal | None, high: Decimal | None, measure: str) -> str:
    if low and high is not None:
        return f"{german(low)}–{german(high)} {measure}"
    if high is not None:
        return f"up to {german(high)} {measure}"
    return f"from {german(low)} {measure}" if low else ""
