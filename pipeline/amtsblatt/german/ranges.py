"""Which units a kind of price takes, and which amounts are plausible or usual in them."""

from decimal import Decimal
from functools import cache

from amtsblatt.german.lexicon import vocabulary

Bounds = tuple[Decimal, Decimal]


@cache
def _forms(file: str, kind: str) -> dict[str, Bounds]:
    return {
        form: (Decimal(str(low)), Decimal(str(high)))
        for form, (low, high) in vocabulary(file)[kind].items()
    }


def _in_unit(forms: dict[str, Bounds], unit: str) -> Bounds | None:
    currency, _, form = unit.partition("/")
    if form not in forms:
        return None
    low, high = forms[form]
    return (low * 100, high * 100) if currency == "ct" else (low, high)


def _holds(bounds: Bounds, amount: Decimal) -> bool:
    return amount == 0 or bounds[0] <= amount <= bounds[1]


def unit_forms(kind: str) -> dict[str, Bounds]:
    """For each unit without its currency, the lowest and the highest amount in euros."""
    return _forms("ranges", kind)


def plausible_range(kind: str, unit: str) -> Bounds | None:
    """The range in `unit` itself, or None if the kind is not known in that unit."""
    return _in_unit(unit_forms(kind), unit)


def is_plausible(kind: str, unit: str, amount: Decimal) -> bool:
    bounds = plausible_range(kind, unit)
    return bounds is not None and _holds(bounds, amount)


def is_usual(kind: str, unit: str, amount: Decimal) -> bool:
    """A kind or unit that usual.toml does not list has no unusual amounts."""
    bounds = _in_unit(_forms("usual", kind), unit) if kind in vocabulary("usual") else None
    return bounds is None or _holds(bounds, amount)
