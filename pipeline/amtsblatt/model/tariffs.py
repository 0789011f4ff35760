"""tariffs.json: the prices in common units, in one timeline for each utility, sector, subject."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Literal

from pydantic import Field

from amtsblatt.model.records import Record
from amtsblatt.model.values import (
    Component,
    Condition,
    Group,
    Kind,
    Metering,
    Ordinance,
    Printed,
    Register,
    Scale,
    Sector,
    Status,
    TermName,
    Unit,
)

Subject = Literal["supply", "fees", "connection"]
MeterType = Literal["usual", "plain", "modern", "smart", "switch", "accessory"]

LONGEST_LEAD_DAYS = 62

SPECIAL_USES: tuple[Condition, ...] = (
    "grid_fee",
    "rainwater",
    "septic",
    "reduced",
    "heating",
    "substitute_supply",
)
"""Conditions that set a price apart from ordinary supply."""


class Part(Record):
    """A tax, levy or cost that a charge contains."""

    price_id: str
    component: Component | None = None
    net: Decimal
    """In the unit of the charge."""


class Charge(Record):
    """A row of prices.csv in common units. Fields of the same name mean the same."""

    price_id: str
    source: str
    page: int | None = None
    line: int | None = None
    kind: Kind
    label: str
    net: Decimal | None = None
    """Euros in `unit`. Empty for what is billed at cost."""
    gross: Decimal | None = None
    """For a fee, the euros with VAT, if the document prints them."""
    unit: Unit
    """In EUR; energy in kWh; a supply price for a month or a quarter is given for the year."""
    is_monthly: bool = False
    """The document prints the price for a month."""
    vat_percent: Decimal | None = None
    printed: Printed
    status: Status
    valid_from: date | None = None
    valid_to: date | None = None
    band_from: Decimal | None = None
    band_to: Decimal | None = None
    section: str = ""
    tariff: str = ""
    groups: tuple[Group, ...] = ()
    meter_register: Register | None = None
    metering: Metering | None = None
    meter: str = ""
    meter_type: MeterType | None = None
    """For a price that depends on the meter, what sort of device it is."""
    size: Decimal | None = None
    """The nominal size of the meter or the pipe, on the scale that the sheet uses."""
    conditions: tuple[Condition, ...] = ()
    scale: Scale | None = None
    scale_from: Decimal | None = None
    scale_to: Decimal | None = None
    is_further: bool = False
    """A price for each further metre or kW, beyond those that a flat price includes."""
    provision: str = ""
    added_to: tuple[str, ...] = ()
    """For a charge on top of others, their price ids; empty for all that it fits."""
    parts: tuple[Part, ...] = ()

    @property
    def per(self) -> str:
        """The quantity in the unit, such as `kWh`; empty for a flat price."""
        return next((word for word in self.unit.split("/")[1:] if word != self.period), "")

    @property
    def period(self) -> str:
        """The time in the unit, such as `year`; empty for a price that is paid once."""
        last = self.unit.rpartition("/")[2]
        return last if last in ("year", "quarter", "month", "week", "day", "hour") else ""

    @property
    def special_uses(self) -> frozenset[Condition]:
        return frozenset(self.conditions).intersection(SPECIAL_USES)

    @property
    def slot(self) -> tuple[object, ...]:
        """What the charge is for, whatever its wording: equal for a price and its successor."""
        banded = self.band_from is not None or self.band_to is not None
        return (
            self.kind,
            self.unit,
            self.band_to if banded else self.tariff.casefold(),
            frozenset(self.groups) - {"household"},
            None if self.meter_register == "single" else self.meter_register,
            None if self.metering == "single_rate" else self.metering,
            "".join(filter(str.isalnum, self.meter.casefold())),
            frozenset(self.conditions) - {"business_hours"},
            (self.scale, self.scale_from, self.scale_to),
        )

    @property
    def place(self) -> str:
        if self.page:
            return f"{self.source}, page {self.page}"
        return f"{self.source}, line {self.line}" if self.line else self.source


class Version(Record):
    """What one notice says about one subject."""

    notice_id: str
    source: str
    title: str = ""
    ordinance: tuple[Ordinance, ...] = ()
    published_on: date | None = None
    valid_from: date | None = None
    """The first day of its earliest charge. Empty if the notice has no date at all."""
    replaces: date | None = None
    complete: bool = True
    """It replaces all that went before. Otherwise only its provisions, or its kinds of charge."""
    is_law: bool = False
    """A statute or an amendment, which overrides earlier ones even with retroactive effect."""
    unread_amounts: int = 0
    """Amounts in the notice that became no row, and pages of it that were not read."""
    terms: dict[TermName, str] = Field(default_factory=dict)
    charges: tuple[Charge, ...] = ()


class Timeline(Record):
    """The versions of one subject, oldest first."""

    utility: str
    """The utility's name; for a document that names none, the document's."""
    sector: Sector | None
    subject: Subject
    product: str = ""
    """For supply, the product or special use; empty for the general prices."""
    versions: tuple[Version, ...]

    def lacks_predecessor(self, version: Version) -> bool:
        """Whether the version replaces one that is not here.

        A notice names it by its first day, or by the day of issue shortly before that.
        """
        named = version.replaces
        return named is not None and not any(
            day is not None and 0 <= (day - named).days <= LONGEST_LEAD_DAYS
            for other in self.versions
            if other.notice_id != version.notice_id and other.valid_from != version.valid_from
            for day in (other.valid_from, other.published_on)
        )


class Tariffs(Record):
    """All that the calculator needs, with the price ids behind each figure."""

    format_version: Literal[1] = 1
    timelines: tuple[Timeline, ...] = ()


def disagreements(ours: Iterable[Charge], theirs: Iterable[Charge]) -> list[tuple[Charge, Charge]]:
    """Pairs for one purpose with different amounts. A list that is merely longer agrees."""
    slots: dict[object, tuple[dict[Decimal, Charge], dict[Decimal, Charge]]] = {}
    for side, charges in enumerate((ours, theirs)):
        for charge in charges:
            if charge.net is not None:
                slots.setdefault(charge.slot, ({}, {}))[side][charge.net] = charge
    return [
        (left[min(left.keys() - right.keys())], right[min(right.keys() - left.keys())])
        for left, right in slots.values()
        if left.keys() - right.keys() and right.keys() - left.keys()
    ]
