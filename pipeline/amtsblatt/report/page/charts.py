"""The geometry of step charts; the template draws them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise
from typing import NamedTuple

from amtsblatt.model.records import Price
from amtsblatt.normalize import in_common_units
from amtsblatt.report.naming import amount, qualifiers
from amtsblatt.report.numbers import day, german, unit_name
from amtsblatt.report.page.history import History, Series

WIDTH, HEIGHT = 520, 210
LEFT, RIGHT, TOP, BOTTOM = 50, 14, 18, 26
MOST_LINES = 6
MOST_YEARS = 8
_TITLES = {
    "usage_rate": "Usage rates",
    "base_charge": "Base and meter charges",
    "meter_charge": "Base and meter charges",
    "capacity_charge": "Capacity charges",
}


class Dot(NamedTuple):
    x: float
    y: float
    figure: str
    title: str
    retroactive: bool


class Line(NamedTuple):
    name: str
    path: str
    overruled_path: str
    dots: list[Dot]


class Chart(NamedTuple):
    title: str
    lines: list[Line]
    levels: list[tuple[float, str]]
    years: list[tuple[float, int]]
    left_out: int


@dataclass(frozen=True)
class _Frame:
    first: date
    last: date
    low: Decimal
    high: Decimal

    def x(self, on: date) -> float:
        share = (on - self.first) / (self.last - self.first)
        return round(LEFT + share * (WIDTH - LEFT - RIGHT), 1)

    def y(self, value: Decimal) -> float:
        share = float((value - self.low) / (self.high - self.low))
        return round(HEIGHT - BOTTOM - share * (HEIGHT - TOP - BOTTOM), 1)


def charts_of(history: History) -> Iterator[Chart]:
    groups: dict[tuple[str, str], dict[object, Series]] = {}
    for series in history.series:
        if title := _TITLES.get(series.latest.kind):
            course = tuple((index, _value(price)) for index, price in series.prices.items())
            groups.setdefault((title, _unit(series.latest)), {}).setdefault(course, series)
    for (title, unit), distinct in sorted(groups.items(), key=lambda g: "Usage" not in g[0][0]):
        lasting = [series for series in distinct.values() if len(series.prices) > 1]
        if ranked := sorted(lasting, key=lambda series: -len(series.prices)):
            yield _chart(history, f"{title}, {unit_name(unit)} net", ranked)


def _unit(price: Price) -> str:
    unit = in_common_units(price)[1]
    return unit.replace("EUR", "ct") if "kWh" in unit else unit


def _value(price: Price) -> Decimal:
    net, unit = in_common_units(price)
    return (net or Decimal(0)) * (100 if "kWh" in unit else 1)


def _rounded(price: Price) -> Decimal:
    return _value(price).quantize(Decimal("0.01"), ROUND_HALF_UP)


def _chart(history: History, title: str, ranked: list[Series]) -> Chart:
    shown = ranked[:MOST_LINES]
    values = [_value(price) for series in shown for price in series.prices.values()]
    # From zero, so that a small change looks small.
    levels = _levels(min(*values, Decimal(0)), max(*values, Decimal("0.01")))
    known = [on for step in history.steps for on in (step.day, step.version.published_on) if on]
    first, last = (
        history.steps[0].day.year,
        min(max(known).year + (max(known).month > 6), date.max.year),
    )
    frame = _Frame(date(first, 1, 1), date(last, 12, 31), levels[0], levels[-1])
    years = range(first, last + 1, (last - first) // MOST_YEARS + 1)
    return Chart(
        title,
        [_line(history, series, frame) for series in shown],
        [(frame.y(level), german(level)) for level in levels],
        [(frame.x(date(year, 1, 1)), year) for year in years],
        len(ranked) - len(shown),
    )


def _levels(low: Decimal, high: Decimal) -> list[Decimal]:
    rough = (high - low) / 6
    step = next(s for f in (1, 2, 5, 10) if (s := Decimal(f).scaleb(rough.adjusted())) >= rough)
    return [step * index for index in range(int(low // step) - (low < 0), int(high // step) + 2)]


def _line(history: History, series: Series, frame: _Frame) -> Line:
    path, joined = "", False
    for start, end in pairwise([*sorted(history.holding), frame.last]):
        price = history.price_on(series, start)
        if price:
            y = frame.y(_value(price))
            path += f"V{y}" if joined else f"M{frame.x(start)} {y}"
            path += f"H{frame.x(min(end, price.valid_to or end))}"
        joined = price is not None
    overruled, dots = "", []
    for index, price in series.prices.items():
        step = history.steps[index]
        x, y = frame.x(step.day), frame.y(_value(price))
        title = f"{series.name}: {amount(price)} from {day(step.day)}"
        if history.overruled(index, price):
            later = (
                one.day
                for one in history.steps
                if one.day > step.day and any(row.kind == price.kind for row in one.prices)
            )
            overruled += f"M{x} {y}H{frame.x(min(later, default=frame.last))}"
        else:
            since = f", published {day(step.version.published_on)}" if step.retroactive else ""
            dots.append(Dot(x, y, german(_rounded(price)), title + since, step.retroactive))
    name = qualifiers(series.latest) or history.label_of(series) or series.name
    return Line(name, path, overruled, dots)
