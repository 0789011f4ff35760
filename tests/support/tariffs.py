"""Invents tariffs whose prices are known, in the many wordings of the trade."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

CENT = Decimal("0.01")

UNIT_WORDS = {
    "ct/kWh": ["ct/kWh", "Cent/kWh", "Ct./kWh", "Cent je kWh", "Cent pro Kilowattstunde"],
    "EUR/MWh": ["€/MWh", "EUR/MWh", "Euro je MWh"],
    "EUR/m3": ["€/m³", "EUR/m3", "Euro je cbm", "Euro pro Kubikmeter"],
    "EUR/year": ["€/Jahr", "EUR/a", "Euro pro Jahr", "Euro im Jahr"],
    "EUR/month": ["€/Monat", "EUR/Monat", "Euro je Monat"],
    "EUR/kW/year": ["€/kW/Jahr", "EUR/kW/a", "Euro je kW und Jahr"],
    "EUR/m": ["€/m", "EUR/lfm", "Euro je Meter"],
    "EUR/kW": ["€/kW", "Euro je kW"],
    "EUR": ["€", "EUR", "Euro"],
}

USAGE = ["Arbeitspreis", "Verbrauchspreis"]
BASE = ["Grundpreis", "Grundgebühr", "Bereitstellungspreis"]
METER = ["Messpreis", "Verrechnungspreis", "Zählermiete"]

# kind, unit, lowest and highest net, names
FEES = [
    ("extra_bill", "EUR", 5, 30, ["Zwischenrechnung", "Rechnungskopie", "Sonderabrechnung"]),
    ("reconnection", "EUR", 40, 120, ["Entsperrung", "Wiederaufnahme der Versorgung"]),
    ("failed_visit", "EUR", 20, 70, ["Vergebliche Anfahrt", "Fehlfahrt"]),
    ("commissioning", "EUR", 40, 150, ["Inbetriebsetzung", "Inbetriebnahme der Anlage"]),
    ("meter_service", "EUR", 30, 200, ["Zählerwechsel", "Befundprüfung", "Neuverplombung"]),
    ("instalment_plan", "EUR", 5, 25, ["Ratenvereinbarung", "Stundung"]),
]
WORKS = [
    ("connection", "EUR", 900, 3900, ["Hausanschluss", "Standardanschluss", "Anschlusspauschale"]),
    ("connection", "EUR/m", 20, 140, ["Mehrlänge", "Längenzuschlag"]),
    ("construction_contribution", "EUR/kW", 15, 120, ["Baukostenzuschuss", "Netzkostenbeitrag"]),
    ("discount", "EUR/m", 8, 40, ["Gutschrift für Eigenleistung", "Nachlass für Eigenleistung"]),
    ("commissioning", "EUR", 40, 150, ["Inbetriebsetzung"]),
]
SHEETS = [
    ("electricity", 19, "Allgemeine Preise für Strom", [
        ("usage_rate", "ct/kWh", 22, 45, USAGE),
        ("base_charge", "EUR/year", 60, 190, BASE),
        ("meter_charge", "EUR/year", 10, 45, METER),
    ]),
    ("gas", 19, "Preisblatt Erdgas", [
        ("usage_rate", "ct/kWh", 7, 15, USAGE),
        ("base_charge", "EUR/month", 4, 20, BASE),
    ]),
    ("water", 7, "Preise für Trinkwasser", [
        ("usage_rate", "EUR/m3", 1, 4, ["Mengenpreis", "Wasserzins", "Verbrauchsgebühr"]),
        ("base_charge", "EUR/month", 5, 20, BASE),
    ]),
    ("heat", 19, "Preisblatt Fernwärme", [
        ("usage_rate", "EUR/MWh", 70, 180, USAGE),
        ("capacity_charge", "EUR/kW/year", 25, 65, ["Leistungspreis"]),
        ("meter_charge", "EUR/month", 5, 20, METER),
    ]),
    ("electricity", 19, "Preisblatt zur StromGVV", FEES),
    ("gas", 19, "Kostenpauschalen der Gasversorgung", FEES),
    ("electricity", 19, "Preisblatt zur NAV", WORKS),
    ("gas", 19, "Preisblatt zur NDAV", WORKS),
]  # fmt: skip


@dataclass(frozen=True)
class Known:
    kind: str
    unit: str
    net: Decimal
    gross: Decimal
    name: str
    unit_words: str
    band_to: int | None = None


@dataclass(frozen=True)
class Tariff:
    sector: str
    vat: int
    title: str
    prices: tuple[Known, ...]


def _price(random, vat, item, band=None):
    kind, unit, low, high, names = item
    net = Decimal(random.randrange(low * 100, high * 100)) / 100
    gross = (net * (100 + vat) / 100).quantize(CENT, ROUND_HALF_UP)
    name = random.choice(names)
    if band:
        name += random.choice([" bis {} kWh", " (bis {} kWh/Jahr)"]).format(
            f"{band:,}".replace(",", ".")
        )
    words = random.choice(UNIT_WORDS[unit])
    return Known(kind, unit, net.quantize(CENT), gross, name, words, band)


def invent_tariff(random):
    sector, vat, title, items = random.choice(SHEETS)
    bands = [None]
    if title == "Preisblatt Erdgas":
        bands = sorted(random.sample(range(2000, 90000, 500), 2))
    elif len(items) > 3:
        items = random.sample(items, 4)
    prices = [_price(random, vat, item, band) for band in bands for item in items]
    return Tariff(sector, vat, title, tuple(prices))
