"""Components against the prices that they make up, and against their printed sums."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice, product

from amtsblatt.german.arithmetic import fits, last_digit
from amtsblatt.model.records import Price
from amtsblatt.validate.verdicts import Verdicts

MOST_COMBINATIONS = 512
MOST_WHOLES = 64
_WHOLES = ("usage_rate", "base_charge", "capacity_charge")
# A sheet may have several lines of these; of each other component it has one, perhaps in variants.
_REPEATABLE = (None, "other_levy", "grid", "metering")
_NOT_LEVIES = (None, "grid", "metering", "supply")

Choice = tuple[Price, ...]


def _amount(price: Price) -> Decimal:
    return price.net if price.net is not None else price.gross or Decimal(0)


def _total(parts: Choice) -> Decimal:
    return sum(map(_amount, parts), Decimal(0))


def _choices(parts: Sequence[Price]) -> list[Choice]:
    """Each way to take one variant of every component."""
    slots: dict[object, dict[Decimal, Price]] = defaultdict(dict)
    for part in parts[:MOST_WHOLES]:
        key = (part.component, part.quote) if part.component in _REPEATABLE else part.component
        slots[key].setdefault(_amount(part), part)
    return list(islice(product(*(slot.values() for slot in slots.values())), MOST_COMBINATIONS))


def _adds_up(total: Decimal, whole: Decimal) -> bool:
    return abs(total - whole) <= min(last_digit(whole), Decimal("0.01"))


def _with_repeats(choice: Choice, parts: Sequence[Price]) -> Iterator[Price]:
    """The chosen components, and the same figures in the neighbouring columns."""
    chosen = {(part.component, _amount(part)) for part in choice}
    return (part for part in parts if (part.component, _amount(part)) in chosen)


def _explain(verdicts: Verdicts, whole: Price, choice: Choice, parts: Sequence[Price]) -> None:
    verdicts.confirm(whole)
    for part in _with_repeats(choice, parts):
        verdicts.confirm(part)
    for part in choice:
        verdicts.link(part, [whole])


def _overlap(part: Price, whole: Price) -> bool:
    is_below = (
        part.band_to is not None and whole.band_from is not None and part.band_to <= whole.band_from
    )
    is_above = (
        part.band_from is not None and whole.band_to is not None and whole.band_to <= part.band_from
    )
    return not (is_below or is_above) and (
        not part.groups or not whole.groups or bool({*part.groups} & {*whole.groups})
    )


def _check_family(verdicts: Verdicts, family: Sequence[Price]) -> set[str]:
    components = [price for price in family if price.kind == "component"]
    parts = [part for part in components if "sum" not in part.conditions]
    wholes = [price for price in family if price.kind in _WHOLES][:MOST_WHOLES]
    if not parts:
        return set()
    choices = _choices(parts)
    without_supply = _choices([part for part in parts if part.component != "supply"])
    levies = _choices([part for part in parts if part.component not in _NOT_LEVIES])
    for printed_sum in (part for part in components[:MOST_WHOLES] if "sum" in part.conditions):
        for choice in (*without_supply, *levies):
            if len(choice) > 1 and _adds_up(_total(choice), _amount(printed_sum)):
                verdicts.confirm(printed_sum)
                for part in _with_repeats(choice, parts):
                    verdicts.confirm(part)
                break
    explained, on_top = False, set()
    for whole in wholes:
        if choice := next(
            (c for c in choices if len(c) > 1 and _adds_up(_total(c), _amount(whole))), ()
        ):
            _explain(verdicts, whole, choice, parts)
            explained = True
        elif choice := next((c for c in (*levies, *choices) if _comes_on_top(c, whole)), ()):
            _explain(verdicts, whole, choice, parts)
            on_top.add(whole.id)
            for part in choice:
                verdicts.add_condition(part, "on_top")
    _mark_subtotals(verdicts, wholes, parts)
    if explained or on_top:
        return on_top
    for part in parts[:MOST_WHOLES]:
        verdicts.link(part, [whole for whole in wholes if _overlap(part, whole)])
    supply = next((part for part in parts if part.component == "supply"), None)
    if supply and wholes and len(parts) > 2:
        message = f"The components in {supply.unit} add up to {_total(choices[0])}, which is none of the prices. One may be misprinted or missing."
        verdicts.doubt(supply, "components_do_not_add_up", message)
    return on_top


def _comes_on_top(choice: Choice, whole: Price) -> bool:
    """Whether only the net plus these components gives the gross."""
    if whole.printed != "both" or whole.net is None or whole.gross is None or not whole.vat_percent:
        return False
    alone = fits(whole.net, whole.gross, whole.vat_percent)
    return not alone and fits(whole.net + _total(choice), whole.gross, whole.vat_percent)


def _mark_subtotals(verdicts: Verdicts, wholes: Sequence[Price], parts: Sequence[Price]) -> None:
    """A price that is printed again with its levies added is not the one to bill."""
    levies = [part for part in parts if part.component not in _NOT_LEVIES and _amount(part)]
    taxes = [part for part in levies if part.component in ("electricity_tax", "energy_tax")]
    others = [part for part in levies if part not in taxes]
    steps = {
        _total(choice) for some in (levies, taxes, others) if some for choice in _choices(some)
    }
    for lower, higher in product(wholes, wholes):
        is_restated = (
            lower.label != higher.label and lower.label.split(",")[0][:12] == higher.label[:12]
        )
        is_alike = (lower.kind, lower.band_to, lower.meter_register) == (
            higher.kind,
            higher.band_to,
            higher.meter_register,
        )
        if (
            is_restated
            and is_alike
            and any(_adds_up(_amount(lower) + step, _amount(higher)) for step in steps)
        ):
            verdicts.add_condition(lower, "sum")


def check_components(verdicts: Verdicts) -> set[str]:
    """Returns the ids of the prices whose gross is explained by components on top of the net."""
    families: dict[object, list[Price]] = defaultdict(list)
    for price in verdicts.amounts:
        if "former" not in price.conditions:
            families[price.sector, price.unit, price.valid_from].append(price)
    return {id_ for family in families.values() for id_ in _check_family(verdicts, family)}
