"""Which units a kind of price takes, and which amounts are plausible in them."""

from decimal import Decimal
from functools import cache

from amtsblatt.german.lexicon import vocabulary


@cache
def unit_forms(kind: str) -> dict[str, tuple[Decimal, Decimal]]:
    """For each unit without its currency, the lowest and the highest amount in euros."""
    return {
        form: (Decimal(str(low)), Decimal(str(high)))
        for form, (low, high) in vocabulary("ranges")[kind].items()
    }


def plausible_range(kind: str, unit: str) -> tuple[Decimal, Decimal] | None:
    """The range in `unit` itself, or None if the kind is not known in that unit."""
    currency, _, form = unit.partition("/")
    if form not in unit_forms(kind):
        return None
    low, high = unit_forms(kind)[form]
    return (low * 100, high * 100) if currency == "ct" else (low, high)


def is_plausible(kind: str, unit: str, amount: Decimal) -> bool:
    bounds = plausible_range(kind, unit)
    return bounds is not None and (amount == 0 or bounds[0] <= amount <= bounds[1])


def is_usual(kind: str, unit: str, amount: Decimal) -> bool:
    """A kind or unit that usual.toml does not list has no unusual amounts."""
    currency, _, form = unit.partition("/")
    bounds = vocabulary("usual").get(kind, {}).get(form)
    euros = float(amount) / (100 if currency == "ct" else 1)
    return not bounds or not amount or bool(bounds[0] <= euros <= bounds[1])
