"""What can be asked. A request that makes no sense is refused when it is made."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from datetime import date
from decimal import Decimal
from typing import Any, Literal, get_args

from amtsblatt.calculate.typed import parse_date, parse_number, parse_word
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.values import Group, Kind, Sector

VatRule = Literal["split", "end"]
DayCount = Literal["act/act", "act/365", "30/360"]
Number = Decimal | int | float | str
Day = date | str

CHOICES: Mapping[str, object] = {
    "sector": Sector,
    "group": Group,
    "kind": Kind,
    "vat_rule": VatRule,
    "day_count": DayCount,
}
FIRST_DAY, LAST_DAY = date(1990, 1, 1), date(2099, 12, 31)
# The bounds also keep a batch's arithmetic within 64 bits.
BOUNDS: Mapping[str, tuple[Decimal, Decimal]] = {
    "z": (Decimal("0.5"), Decimal(10)),
    "calorific_value": (Decimal(5), Decimal(40)),
    "amount": (Decimal(0), Decimal(10**9)),
    "m3": (Decimal(0), Decimal(10**7)),
    "kwh": (Decimal(0), Decimal(10**9)),
    "kwh_offpeak": (Decimal(0), Decimal(10**9)),
}
_OTHER_BOUNDS = (Decimal(0), Decimal(10**6))
DECIMALS: Mapping[str, int] = {"z": 4, "dwellings": 0, "amount": 2}
USUAL_DECIMALS = 3
SMALL = ("z", "calorific_value")
"""Never in the thousands, so 11,316 is no doubtful way to write one."""


def option(name: str) -> str:
    return {"start": "--from", "end": "--to"}.get(name) or "--" + name.replace("_", "-")


def check_number(name: str, value: Decimal) -> None:
    low, high = BOUNDS.get(name, _OTHER_BOUNDS)
    if not value.is_finite() or not low <= value <= high:
        raise AmtsblattError(f"{option(name)} must lie between {low} and {high}, not {value}.")
    decimals = DECIMALS.get(name, USUAL_DECIMALS)
    if value != round(value, decimals):
        rule = f"may have {decimals} decimals at most" if decimals else "must be a whole number"
        raise AmtsblattError(f"{option(name)} {rule}, not {value}.")


def as_number(name: str, value: Number, decimal_mark: str = "") -> Decimal:
    """A quantity as it was typed, or as a program passes it."""
    if isinstance(value, str):
        number = parse_number(value, small=name in SMALL, decimal_mark=decimal_mark)
    elif isinstance(value, float):
        number = Decimal(f"{value:.13g}")  # without the noise of binary fractions
    elif isinstance(value, Decimal):
        number = value
    else:
        number = parse_number(str(value))
    check_number(name, number)
    return number


def as_day(value: Day) -> date:
    is_date = isinstance(value, date)  # also a datetime or a Timestamp
    day = parse_date(f"{value:%Y-%m-%d}" if is_date else str(value))
    check_day(day)
    return day


def request_fields(**given: Any) -> dict[str, Any]:
    """Arguments as people and programs give them, in the types that requests have."""
    converted: dict[str, Any] = {}
    for name, value in given.items():
        if value is None:
            continue
        if name in ("start", "end", "on", "known_on"):
            value = as_day(value)
        elif name in CHOICES:
            value = parse_word(value)
            if value not in (choices := get_args(CHOICES[name])):
                raise AmtsblattError(f"'{value}' is not one of {', '.join(choices)}.")
        elif name in ("meters", "variants"):
            value = (value,) if isinstance(value, str) else tuple(value)
        elif name not in ("utility", "tariff"):
            value = as_number(name, value)
        converted[name] = value
    return converted


def check_day(day: date) -> None:
    if not FIRST_DAY <= day <= LAST_DAY:
        raise AmtsblattError(f"{day} is not between {FIRST_DAY} and {LAST_DAY}.")


def check_period(start: date, end: date) -> None:
    if end < start:
        raise AmtsblattError(f"the period ends on {end}, before it starts on {start}.")


@dataclass(frozen=True, kw_only=True)
class _Request:
    sector: Sector
    utility: str | None = None
    known_on: date | None = None
    kw: Decimal | None = None
    dwellings: Decimal | None = None
    area_m2: Decimal | None = None

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, Decimal):
                check_number(field.name, value)
            elif isinstance(value, date):
                check_day(value)
        if self.dwellings == 0:
            raise AmtsblattError("--dwellings must be 1 or more.")


@dataclass(frozen=True, kw_only=True)
class BillRequest(_Request):
    start: date
    end: date
    kwh: Decimal | None = None
    kwh_offpeak: Decimal | None = None
    m3: Decimal | None = None
    calorific_value: Decimal | None = None
    z: Decimal | None = None
    group: Group | None = None
    meters: tuple[str, ...] = ()
    tariff: str | None = None
    vat_rule: VatRule = "split"
    prices_on: date | None = None
    """Bill the whole period at the prices and the VAT of this day."""

    def __post_init__(self) -> None:
        super().__post_init__()
        check_period(self.start, self.end)
        needed = ["m3"] if self.unit == "m3" else ["kwh"]
        allowed = ["kwh_offpeak"] if self.sector == "electricity" else []
        if self.sector == "gas" and self.m3 is not None:
            if self.kwh is not None:
                raise AmtsblattError("give either --kwh or --m3, not both.")
            needed, allowed = ["m3", "z"], ["calorific_value"]
        for name in ("kwh", "m3", "kwh_offpeak", "z", "calorific_value"):
            if getattr(self, name) is None and name in needed:
                hint = ", the Zustandszahl printed on the last bill" if name == "z" else ""
                raise AmtsblattError(f"this bill for {self.sector} needs {option(name)}{hint}.")
            if getattr(self, name) is not None and name not in needed + allowed:
                raise AmtsblattError(
                    f"{option(name)} does not fit a bill for {self.sector} by {option(needed[0])}."
                )

    @property
    def by_degree_days(self) -> bool:
        return self.sector in ("gas", "heat")

    @property
    def unit(self) -> str:
        """What the sector's consumption is billed in."""
        return "m3" if self.sector in ("water", "wastewater") else "kWh"


@dataclass(frozen=True, kw_only=True)
class QuoteRequest(_Request):
    on: date
    length_m: Decimal | None = None
    own_work_m: Decimal | None = None
    frontage_m: Decimal | None = None
    variants: tuple[str, ...] = ()
    """Words from the labels of the rows to take where the sheet offers several."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.own_work_m and self.length_m is not None and self.own_work_m > self.length_m:
            raise AmtsblattError("--own-work-m cannot be more than --length-m.")
