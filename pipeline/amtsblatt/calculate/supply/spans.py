"""Cuts a period at every change of price or VAT."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from amtsblatt.calculate.requests import BillRequest, check_number
from amtsblatt.calculate.supply.clock import Clock, clock
from amtsblatt.calculate.supply.plan import Plan
from amtsblatt.calculate.supply.planning import make_plan
from amtsblatt.calculate.supply.rates import rates_on
from amtsblatt.calculate.trust import no_prices
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.in_force import InForce, change_days, in_force, timelines_of
from amtsblatt.model.tariffs import Tariffs
from amtsblatt.statutory.vat import vat_changes

ONE_DAY = timedelta(1)


@dataclass(frozen=True)
class Span:
    """Days on which one plan holds, or on which a bill is refused for one reason."""

    first: date
    last: date
    plan: Plan | AmtsblattError

    @property
    def clocks(self) -> tuple[Clock, Clock]:
        return clock(self.first), clock(self.last + ONE_DAY)


def _sheets(tariffs: Tariffs, utility: str, request: BillRequest, day: date) -> list[InForce]:
    timelines = timelines_of(tariffs, utility, request.sector, "supply")
    states = (in_force(timeline, day, request.known_on) for timeline in timelines)
    sheets = [state for state in states if state and rates_on(state, request.unit)]
    if not sheets:
        raise no_prices(tariffs, utility, request.sector, "supply", day, request.known_on)
    return sheets


def spans_of(tariffs: Tariffs, utility: str, request: BillRequest) -> list[Span]:
    days = change_days(timelines_of(tariffs, utility, request.sector, "supply")) | vat_changes()
    inside = sorted(day for day in days if request.start < day <= request.end)
    firsts = [request.start, *([] if request.prices_on else inside)]
    spans: list[Span] = []
    for first, stop in zip(firsts, [*firsts[1:], request.end + ONE_DAY], strict=True):
        day = request.prices_on or first
        vat_day = request.prices_on or (request.end if request.vat_rule == "end" else first)
        plan: Plan | AmtsblattError
        try:
            plan = make_plan(_sheets(tariffs, utility, request, day), request, vat_day)
        except AmtsblattError as refusal:
            plan = refusal
        if spans and spans[-1].plan == plan:
            spans[-1] = replace(spans[-1], last=stop - ONE_DAY)
        else:
            spans.append(Span(first, stop - ONE_DAY, plan))
    return spans


def printed_calorific_value(tariffs: Tariffs, utility: str, request: BillRequest) -> Decimal:
    """The Brennwert that the sheet of the period's first day names."""
    sheets = _sheets(tariffs, utility, request, request.prices_on or request.start)
    values = {
        sheet.terms["calorific_value"] for sheet in sheets if "calorific_value" in sheet.terms
    }
    if len(values) != 1:
        raise AmtsblattError("give --calorific-value, the Brennwert printed on the last bill.")
    value = round(Decimal(values.pop()), 3)
    check_number("calorific_value", value)
    return value


def outside_bands(plan: Plan, unit: str) -> str:
    bands = ", ".join(str(step.band) for step in plan.steps)
    return f"no price is published for this yearly consumption, only for {bands} {unit}."
