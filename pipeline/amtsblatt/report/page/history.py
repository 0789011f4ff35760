"""Each supply price of a sector through all its versions, with those that were overruled."""

from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise

from amtsblatt.model.in_force import in_force
from amtsblatt.model.records import Price
from amtsblatt.model.tariffs import Timeline, Version
from amtsblatt.report.archive import Archive
from amtsblatt.report.likeness import likeness
from amtsblatt.report.naming import clipped, full_name, price_name
from amtsblatt.report.pairing import pair_up
from amtsblatt.report.price_changes import compare_versions


@dataclass(frozen=True)
class Step:
    """What one notice set from one day on."""

    day: date
    version: Version
    prices: list[Price]

    @property
    def retroactive(self) -> bool:
        return self.version.published_on is not None and self.version.published_on > self.day


@dataclass
class Series:
    prices: dict[int, Price] = field(default_factory=dict)
    """By the index of the step that printed it."""

    @property
    def latest(self) -> Price:
        return self.prices[max(self.prices)]

    @property
    def name(self) -> str:
        return full_name(self.latest)


@dataclass(frozen=True)
class History:
    timeline: Timeline
    steps: list[Step]
    series: list[Series]
    holding: dict[date, set[str]]
    """The ids of the prices in force on each step's day, by all that we know today."""
    notes: list[str]

    def overruled(self, index: int, price: Price) -> bool:
        return price.id not in self.holding[self.steps[index].day]

    def label_of(self, series: Series) -> str:
        """The source's words, where an earlier series has the same name."""
        first = next(other for other in self.series if other.name == series.name)
        return "" if first is series else clipped(series.latest.label, 120)

    def price_on(self, series: Series, day: date) -> Price | None:
        return next((p for p in series.prices.values() if p.id in self.holding[day]), None)


def history_of(archive: Archive, timeline: Timeline) -> History | None:
    """None unless there is more than one dated version."""
    steps = []
    for version in timeline.versions:
        days: dict[date, list[Price]] = {}
        for charge in version.charges:
            if charge.valid_from and charge.net is not None:
                days.setdefault(charge.valid_from, []).append(archive.price[charge.price_id])
        steps += [Step(day, version, prices) for day, prices in days.items()]
    if len(steps) < 2:
        return None
    steps.sort(key=lambda step: (step.day, step.version.published_on or date.min))
    series: list[Series] = []
    for index, step in enumerate(steps):
        by_latest = {one.latest.id: one for one in series}
        for before, after in pair_up([one.latest for one in series], step.prices, likeness):
            if before and after:
                by_latest[before.id].prices[index] = after
            elif after:
                series.append(Series({index: after}))
    holding = {
        day: {charge.price_id for charge in now.charges}
        if (now := in_force(timeline, day))
        else set()
        for day in {step.day for step in steps}
    }
    notes = [
        f"{price_name(change.row)}, {later.day.year}: {change.note}"
        for earlier, later in pairwise(steps)
        if later.version.complete
        for change in compare_versions(earlier.prices, later.prices)
        if change.note and change.change == "changed"
    ]
    return History(timeline, steps, series, holding, list(dict.fromkeys(notes)))
