"""Components against the prices that they make up, and against their printed sums."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice, permutations, product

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
    totals = [(choice, _total(choice)) for choice in choices if len(choice) > 1]
    explained, on_top = False, set()
    for whole in wholes:
        if choice := next((c for c, total in totals if _adds_up(total, _amount(whole))), ()):
            _explain(verdicts, whole, choice, parts)
            explained = True
        elif choice := _on_top_of(whole, (*levies, *choices)):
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
        message = (
            f"The components in {supply.unit} add up to {_total(choices[0])}, which is none of "
            "the prices. One may be misprinted or missing."
        )
        verdicts.doubt(supply, "components_do_not_add_up", message)
    return on_top


def _on_top_of(whole: Price, choices: Sequence[Choice]) -> Choice:
    """The components that the net needs to give the gross, if it does not alone."""
    net, gross, percent = whole.net, whole.gross, whole.vat_percent
    if whole.printed != "both" or not net or not gross or not percent or fits(net, gross, percent):
        return ()
    return next((choice for choice in choices if fits(net + _total(choice), gross, percent)), ())


def _mark_subtotals(verdicts: Verdicts, wholes: Sequence[Price], parts: Sequence[Price]) -> None:
    """A price that is printed again with its levies added is not the one to bill."""
    levies = [part for part in parts if part.component not in _NOT_LEVIES and _amount(part)]
    taxes = [part for part in levies if part.component in ("electricity_tax", "energy_tax")]
    others = [part for part in levies if part not in taxes]
    steps = sorted({_total(c) for some in (levies, taxes, others) if some for c in _choices(some)})
    alike: dict[object, list[Price]] = defaultdict(list)
    for whole in wholes:
        alike[whole.kind, whole.band_to, whole.meter_register, whole.label[:12]].append(whole)
    for lower, higher in (pair for like in alike.values() for pair in permutations(like, 2)):
        at = bisect_left(steps, _amount(higher) - _amount(lower))
        totals = (_amount(lower) + step for step in steps[max(at - 1, 0) : at + 1])
        if lower.label != higher.label and any(_adds_up(t, _amount(higher)) for t in totals):
            verdicts.add_condition(lower, "sum")


def check_components(verdicts: Verdicts) -> set[str]:
    """Returns the ids of the prices whose gross is explained by components on top of the net."""
    families: dict[object, list[Price]] = defaultdict(list)
    for price in verdicts.amounts:
        if "former" not in price.conditions:
            families[price.sector, price.unit, price.valid_from].append(price)
    return {id_ for family in families.values() for id_ in _check_family(verdicts, family)}
