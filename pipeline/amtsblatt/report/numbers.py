"""Amounts, units and dates as a German reader expects them."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal

_GERMAN = str.maketrans({",": ".", ".": ",", "-": "−"})


def german(number: Decimal | int) -> str:
    return f"{Decimal(number):,f}".translate(_GERMAN)


def signed(number: Decimal) -> str:
    return ("+" if number > 0 else "") + german(number if number else abs(number))


def unit_name(unit: str) -> str:
    return unit.replace("EUR", "€").replace("m3", "m³").replace("m2", "m²")


def day(value: date | None) -> str:
    return f"{value:%d.%m.%Y}" if value else "no date"


def percent_change(old: Decimal, new: Decimal) -> Decimal | None:
    if not old:
        return None
    return ((new - old) / abs(old) * 100).quantize(Decimal("0.1"), ROUND_HALF_UP)


def counted(count: int, noun: str) -> str:
    return f"{german(count)} {noun}{'' if count == 1 else 's'}"
