"""What a calculation answers. As JSON, amounts are strings."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from amtsblatt.model.tariffs import Charge
from amtsblatt.model.values import Kind, Sector


def to_cent(amount: Decimal) -> Decimal:
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP) + 0  # adding zero turns -0.00 into 0.00


def as_json(value: object) -> Any:
    """A result as lists, dictionaries and strings."""
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, tuple | list):
        return [as_json(item) for item in value]
    if isinstance(value, dict):
        return {key: as_json(item) for key, item in value.items()}
    return as_json(vars(value)) if hasattr(value, "__dataclass_fields__") else value


@dataclass(frozen=True, kw_only=True)
class Line:
    """One amount: `quantity` of `unit` at `price` euros net each, rounded to the cent."""

    kind: Kind
    label: str
    quantity: Decimal
    unit: str
    price: Decimal
    net: Decimal
    vat_percent: Decimal
    price_ids: tuple[str, ...]
    places: tuple[str, ...]
    start: date | None = None
    end: date | None = None


@dataclass(frozen=True)
class OpenItem:
    """Something that is or may be charged, and that the total does not contain."""

    kind: Kind
    reason: str
    price_ids: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Result:
    utility: str
    sector: Sector
    lines: tuple[Line, ...]
    net: Decimal
    vat: Decimal
    gross: Decimal
    vat_by_rate: dict[str, Decimal]
    complete: bool
    open_items: tuple[OpenItem, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return dict(as_json(self))


@dataclass(frozen=True, kw_only=True)
class Bill(Result):
    """The cost of a period's supply. `shares` divides the gross, if the sheet allows it."""

    start: date
    end: date
    monthly_instalment: Decimal
    shares: dict[str, Decimal]


@dataclass(frozen=True, kw_only=True)
class Quote(Result):
    """The cost of a new connection."""

    on: date


@dataclass
class Remarks:
    """Collects what a reader must know beside the amounts."""

    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    open_items: list[OpenItem] = field(default_factory=list)

    def assume(self, text: str) -> None:
        if text not in self.assumptions:
            self.assumptions.append(text)

    def warn(self, *texts: str) -> None:
        self.warnings += [text for text in dict.fromkeys(texts) if text not in self.warnings]

    def leave_open(self, kind: Kind, reason: str, charges: Iterable[Charge] = ()) -> None:
        item = OpenItem(kind, reason, tuple(charge.price_id for charge in charges))
        if item not in self.open_items:
            self.open_items.append(item)

    def add(self, other: "Remarks") -> None:
        for text in other.assumptions:
            self.assume(text)
        self.warn(*other.warnings)
        self.open_items += [item for item in other.open_items if item not in self.open_items]


def totals(lines: Iterable[Line], remarks: Remarks) -> dict[str, Any]:
    """The fields that bills and quotes share. VAT is rounded once for each rate."""
    lines = tuple(lines)
    zero = Decimal("0.00")
    vat_by_rate = {
        str(rate): to_cent(
            sum((ln.net for ln in lines if ln.vat_percent == rate), zero) * rate / 100
        )
        for rate in dict.fromkeys(line.vat_percent for line in lines)
    }
    net, vat = sum((line.net for line in lines), zero), sum(vat_by_rate.values(), zero)
    return {
        "lines": lines,
        "net": net,
        "vat": vat,
        "gross": net + vat,
        "vat_by_rate": vat_by_rate,
        "complete": not remarks.open_items,
        "open_items": tuple(remarks.open_items),
        "assumptions": tuple(remarks.assumptions),
        "warnings": tuple(remarks.warnings),
    }
