"""A tariff as it holds for one customer on one day, ready for arithmetic."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from amtsblatt.calculate.results import Remarks
from amtsblatt.calculate.supply.bands import Band
from amtsblatt.model.in_force import InForce
from amtsblatt.model.tariffs import Charge

Basis = Literal["main", "offpeak", "year", "day"]
UnderCap = Literal["stays", "falls_away", "applies"]


@dataclass(frozen=True)
class Item:
    """A charge that becomes a line."""

    charge: Charge
    basis: Basis
    """A register of the meter, or time."""
    count: Decimal = Decimal(1)
    """For a price by time, the kW, dwellings or square metres that it is paid for."""
    band: Band = field(default_factory=Band)
    """The yearly consumption at which it is charged; for a zone, the slice that it prices."""
    is_zone: bool = False
    under_cap: UnderCap = "stays"
    """What becomes of it when the Durchschnittshöchstpreis bites."""
    vat_percent: int = 0
    objection: str = ""
    """Why a bill that needs the item is refused."""


@dataclass(frozen=True)
class Step:
    """The items that are billed together: one tier of a tariff."""

    band: Band
    items: tuple[Item, ...]
    is_floor: bool = False
    """An average price that the Bestabrechnung may not undercut."""
    remarks: Remarks = field(default_factory=Remarks, compare=False)


@dataclass(frozen=True)
class Plan:
    steps: tuple[Step, ...]
    best_price: bool
    sheet: InForce = field(compare=False)
    remarks: Remarks = field(compare=False)
