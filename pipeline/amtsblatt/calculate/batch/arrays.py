"""Bills the customers that share a tariff, all at once."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from numpy.typing import NDArray

from amtsblatt.calculate.batch.cells import MISSING, Array, Faults
from amtsblatt.calculate.lookup import find_utility
from amtsblatt.calculate.requests import BillRequest
from amtsblatt.calculate.results import Remarks
from amtsblatt.calculate.supply.arithmetic import (
    MILLI,
    NO_STEP,
    Consumption,
    choose_step,
    entries,
    gas_energy,
)
from amtsblatt.calculate.supply.clock import Clock, Ints, clock
from amtsblatt.calculate.supply.spans import (
    Span,
    outside_bands,
    printed_calorific_value,
    spans_of,
)
from amtsblatt.calculate.trust import vat_warnings, warnings_about
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Tariffs


def scaled_arrays(value: Ints, times: Ints, over: Ints) -> Ints:
    """value * times / over, rounded half up, exact even where the product passes 64 bits.

    Floats give the quotient nearly. The remainder is small, so it comes out right although the
    two products wrap around, and it corrects the quotient.
    """
    value, times, over = (np.atleast_1d(np.asarray(n, np.int64)) for n in (value, times, over))
    nearly = (value * (times / over)).astype(np.int64)
    return nearly + (2 * (value * times - nearly * over) + over) // (2 * over)


def _clocks(ordinals: Array) -> Clock:
    first = int(ordinals.min())
    table = np.zeros((len(Clock._fields), int(ordinals.max()) - first + 1), np.int64)
    for offset in np.flatnonzero(np.bincount(ordinals - first)):
        table[:, offset] = clock(date.fromordinal(first + int(offset)))
    return Clock(*(scale[ordinals - first] for scale in table))


def _some(used: Consumption, at: Array) -> Consumption:
    start, stop = (Clock(*(scale[at] for scale in moment)) for moment in (used.start, used.stop))
    return replace(used, main=used.main[at], offpeak=used.offpeak[at], start=start, stop=stop)


@dataclass(frozen=True)
class Ledger:
    """The customers' figures, and their bills in cents as they are worked out."""

    tariffs: Tariffs
    start: Array
    end: Array
    measured: Mapping[str, Array]
    faults: Faults
    remarks: Remarks
    cents: Mapping[str, Array]
    incomplete: NDArray[np.bool_]

    def bill_alike(self, rows: Array, request: BillRequest) -> None:
        """The request describes these customers, and its period takes in all of theirs."""
        utility = find_utility(self.tariffs, request.utility, request.sector)
        used = Consumption(
            self._main(rows, utility, request),
            np.maximum(self.measured["kwh_offpeak"][rows], 0),
            _clocks(self.start[rows]),
            _clocks(self.end[rows] + 1),
            request.by_degree_days,
            scaled_arrays,
        )
        by_rate: dict[int, Array] = defaultdict(lambda: np.zeros(len(rows), np.int64))
        for span in spans_of(self.tariffs, utility, request):
            first, stop = span.clocks
            at = np.flatnonzero((used.start.days < stop.days) & (used.stop.days > first.days))
            if len(at):
                for percent, cents in self._span(span, _some(used, at), rows[at], request).items():
                    by_rate[percent][at] += cents
        net, vat = np.zeros((2, len(rows)), np.int64)
        for percent, cents in by_rate.items():
            net += cents
            vat += used.signed(cents, percent, 100)
        amounts = (net, vat, net + vat, used.monthly(net + vat))
        for column, cents in zip(self.cents.values(), amounts, strict=True):
            column[rows] = cents
        self.remarks.warn(*vat_warnings(request.sector, request.end))

    def _main(self, rows: Array, utility: str, request: BillRequest) -> Ints:
        main = self.measured["m3" if request.kwh is None else "kwh"][rows]
        if request.z is None:
            return main
        value = self.measured["calorific_value"][rows]
        for day in np.unique(self.start[rows][value == MISSING]):
            starting = self.start[rows] == day
            try:
                dated = replace(request, start=date.fromordinal(day))
                value[starting] = int(printed_calorific_value(self.tariffs, utility, dated) * MILLI)
                self.remarks.assume("Where no Brennwert is given, it is the sheet's.")
            except AmtsblattError as refusal:
                self.faults.add(rows[starting], refusal)
        return gas_energy(main, self.measured["z"][rows], np.maximum(value, 0), scaled_arrays)

    def _span(
        self, span: Span, used: Consumption, rows: Array, request: BillRequest
    ) -> dict[int, Ints]:
        """The net cents that fall into the span, by rate of VAT."""
        plan = span.plan
        if isinstance(plan, AmtsblattError):
            self.faults.add(rows, plan)
            return {}
        year = used.in_a_year()
        chosen = choose_step(plan, year, scaled_arrays)
        self.faults.add(rows[chosen[0] == NO_STEP], outside_bands(plan, request.unit))
        self.remarks.add(plan.remarks)
        by_rate: dict[int, Ints] = defaultdict(int)
        for entry in entries(plan, chosen, used.between(*span.clocks), year, scaled_arrays):
            if not entry.applies.any():
                continue
            by_rate[entry.item.vat_percent] += entry.applies * entry.cents
            if entry.item.objection:
                self.faults.add(rows[entry.applies], entry.item.objection)
            if entry.step.remarks.open_items:
                self.incomplete[rows[entry.applies]] = True
            self.remarks.add(entry.step.remarks)
            last = min(span.last, date.fromordinal(int(used.stop.days.max()) - 1))
            self.remarks.warn(
                *warnings_about([entry.item.charge], plan.sheet, last, request.known_on)
            )
        return by_rate
