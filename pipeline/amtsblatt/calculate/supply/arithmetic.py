"""The arithmetic of a bill, in cents and thousandths of a unit.

It has no branch on a quantity or a date, so the same code bills one customer with Python's
integers and a million with arrays.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.calculate.supply.bands import Band
from amtsblatt.calculate.supply.clock import CALENDAR_YEAR, YEAR, Clock, Ints
from amtsblatt.calculate.supply.plan import Item, Plan, Step

MILLI = 1000
NO_STEP = -1
Scaler = Callable[[Ints, Ints, Ints], Ints]


def scaled(value: int, times: int, over: int) -> int:
    """value * times / over, rounded half up. None of them is negative."""
    return (2 * value * times + over) // (2 * over)


def _pick(condition: Ints, if_true: Ints, if_false: Ints) -> Ints:
    return if_false + condition * (if_true - if_false)


def _clamp(value: Ints, low: Ints, high: Ints) -> Ints:
    return _pick(value < low, low, _pick(value > high, high, value))


def _within(yearly: Ints, band: Band) -> Ints:
    return (yearly > int(band.low * MILLI)) & (yearly <= int(band.high * MILLI))


def gas_energy(m3: Ints, z: Ints, calorific_value: Ints, scale: Scaler) -> Ints:
    """Whole kWh, in thousandths like `m3` and `calorific_value`; `z` is in ten-thousandths."""
    return scale(m3, z * calorific_value, MILLI * 10_000 * MILLI) * MILLI


class Amounts(NamedTuple):
    """What each basis of an item comes to in some stretch of time."""

    main: Ints
    offpeak: Ints
    year: Ints
    day: Ints


class Entry(NamedTuple):
    """An item of a plan, priced."""

    step: Step
    item: Item
    applies: Ints
    quantity: Ints
    cents: Ints


@dataclass(frozen=True)
class Consumption:
    """What was used from `start` until just before `stop`."""

    main: Ints
    offpeak: Ints
    start: Clock
    stop: Clock
    by_degree_days: bool
    scale: Scaler = scaled

    @property
    def length(self) -> Ints:
        """In `YEAR`s. Twelve months are one year, even if a leap day falls into them."""
        places = self.stop.calendar - self.start.calendar
        whole_years = places // CALENDAR_YEAR * YEAR
        return _pick(places % CALENDAR_YEAR == 0, whole_years, self.stop.years - self.start.years)

    def in_a_year(self) -> Amounts:
        length = self.length
        main, offpeak = (self.scale(used, YEAR, length) for used in (self.main, self.offpeak))
        return Amounts(main, offpeak, YEAR, 365)

    def between(self, start: Clock, stop: Clock) -> Amounts:
        """The share of a stretch of the period. Those of adjoining stretches add up exactly."""

        def elapsed(until: Clock, scale: str) -> Ints:
            first, last = getattr(self.start, scale), getattr(self.stop, scale)
            return _clamp(getattr(until, scale), first, last) - first

        weight = "heating" if self.by_degree_days else "days"
        before, after, whole = (elapsed(moment, weight) for moment in (start, stop, self.stop))
        main, offpeak = (
            self.scale(used, after, whole) - self.scale(used, before, whole)
            for used in (self.main, self.offpeak)
        )
        year, day = (elapsed(stop, scale) - elapsed(start, scale) for scale in ("years", "days"))
        return Amounts(main, offpeak, year, day)

    def monthly(self, cents: Ints) -> Ints:
        return self.signed(cents, YEAR, 12 * self.length)

    def signed(self, cents: Ints, times: Ints, over: Ints) -> Ints:
        """Scales an amount that may be a credit, rounding half away from zero."""
        return _pick(cents < 0, -1, 1) * self.scale(abs(cents), times, over)


def _quantity(item: Item, amounts: Amounts, yearly: Ints, scale: Scaler) -> Ints:
    quantity = getattr(amounts, item.basis)
    if not item.is_zone:
        return quantity
    low, high = (max(int(bound * MILLI), 0) for bound in item.band)
    return scale(quantity, _clamp(yearly, low, high) - low, yearly + (yearly == 0))


def _cents(item: Item, quantity: Ints, scale: Scaler) -> Ints:
    euros = (item.charge.net or Decimal(0)) * item.count
    numerator, denominator = abs(euros * 100).as_integer_ratio()
    one = {"year": YEAR, "day": 1}.get(item.basis, MILLI)
    return (-1 if euros < 0 else 1) * scale(quantity, numerator, denominator * one)


def _is_reached(item: Item, yearly: Ints) -> Ints:
    return yearly > int(item.band.low * MILLI) if item.is_zone else _within(yearly, item.band)


def _yearly_cost(step: Step, year: Amounts, scale: Scaler) -> tuple[Ints, Ints]:
    """The cost of a year on this step, and whether the Durchschnittshöchstpreis bites."""
    yearly = year.main + year.offpeak
    cost = {"stays": 0, "falls_away": 0, "applies": 0}
    for item in step.items:
        cents = _cents(item, _quantity(item, year, yearly, scale), scale)
        cost[item.under_cap] = cost[item.under_cap] + _is_reached(item, yearly) * cents
    has_cap = any(item.under_cap == "applies" for item in step.items)
    capped = (cost["applies"] < cost["falls_away"]) & has_cap
    return cost["stays"] + _pick(capped, cost["applies"], cost["falls_away"]), capped


def choose_step(plan: Plan, year: Amounts, scale: Scaler) -> tuple[Ints, Ints]:
    """The index of the step that a year's consumption is billed on, and whether it is capped."""
    yearly = year.main + year.offpeak
    reach = max(step.band.high for step in plan.steps)
    compares = plan.best_price or any(
        step.is_floor or item.under_cap == "applies" for step in plan.steps for item in step.items
    )
    chosen, lowest, capped = NO_STEP, 0, 0
    for index, step in sorted(enumerate(plan.steps), key=lambda pair: pair[1].is_floor):
        cost, is_capped = _yearly_cost(step, year, scale) if compares else (0, 0)
        inside = _within(yearly, step.band)
        if step.is_floor:
            takes = inside if step.band.low > 0 else (chosen == NO_STEP) | (cost > lowest)
        elif plan.best_price:
            cheaper = (chosen == NO_STEP) | (cost < lowest) | ((cost == lowest) & inside)
            takes = cheaper & _within(yearly, Band(high=reach))
        else:
            takes = inside
        chosen = _pick(takes, index, chosen)
        lowest = _pick(takes, cost, lowest)
        capped = _pick(takes, is_capped * 1, capped)
    return chosen, capped


def entries(
    plan: Plan, chosen: tuple[Ints, Ints], amounts: Amounts, year: Amounts, scale: Scaler
) -> Iterator[Entry]:
    """Every item of the plan, priced for a stretch of time, and whether it applies there."""
    yearly = year.main + year.offpeak
    index, capped = chosen
    for at, step in enumerate(plan.steps):
        on_step = (index == at) & (amounts.day > 0)
        for item in step.items:
            applies = on_step & _is_reached(item, yearly)
            if item.under_cap != "stays":
                applies = applies & (capped == (item.under_cap == "applies"))
            quantity = _quantity(item, amounts, yearly, scale)
            yield Entry(step, item, applies, quantity, _cents(item, quantity, scale))
