"""Finds the figures of a row that are the net and the gross of one price."""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.extract.prices.figures import Figure, is_change
from amtsblatt.extract.prices.rows import Row
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.extract.prices.words import has_words
from amtsblatt.german.arithmetic import CENT, fits, last_digit, nearly_fits
from amtsblatt.german.vat import Side, named_sides
from amtsblatt.model.records import Notice
from amtsblatt.model.values import Sector
from amtsblatt.statutory import VAT_RATES, vat_percent

_PERCENT = re.compile(r"\d+ ?%")
_NO_TAX = re.compile(r"\s(?:[-–—][-–—,]*|ohne|entfällt|frei|0 ?%)\s")
_NAME = re.compile(r"[A-ZÄÖÜ\d]")

FARTHEST = 16
LONGEST_NAME = 50
# Beyond this, two amounts in the columns of a pair are taken for two prices.
WIDEST_MISPRINT = Decimal("1.6")


Rates = frozenset[Decimal]


class Pairing(NamedTuple):
    """Indexes into a row's figures."""

    groups: list[tuple[int, ...]]
    """Each price: one figure, or its net and its gross."""
    taxes: list[int]


def in_currency(figure: Figure, currency: str) -> Decimal:
    value = figure.amount
    if not currency or figure.unit.currency in ("", currency):
        return value
    return value.scaleb(2 if currency == "ct" else -2)


def likely_rates(notice: Notice, stated: Iterable[Decimal]) -> Rates:
    """The rates by which two amounts may pair up unannounced. Any other is a coincidence."""
    days = (notice.valid_from or date.max, date.max)
    sectors: list[Sector] = ["electricity"]
    sectors += ["water"] if notice.sector != ("electricity",) else []
    return frozenset({*stated, *(vat_percent(sector, day) for sector in sectors for day in days)})


def is_vat_apart(net: Decimal, gross: Decimal, rates: Rates | None, in_cents: bool) -> bool:
    """`rates` is None where words call the two net and gross.

    Without such words, whole euros prove nothing by rounding: 5 and 6 are two prices.
    """
    if rates is not None and not in_cents:
        net, gross = (v.quantize(min(last_digit(v), CENT)) for v in (net, gross))
    return abs(net) < abs(gross) and any(fits(net, gross, rate) for rate in rates or VAT_RATES)


class _Pairer:
    def __init__(
        self, row: Row, sides: Sequence[Side | None], names: Sequence[set[str]], rates: Rates
    ) -> None:
        self.row, self.figures = row, row.figures
        self.sides, self.names, self.rates = sides, names, rates
        self.free = {at for at, figure in enumerate(row.figures) if figure.value is not None}
        self.groups: list[tuple[int, ...]] = []
        self.taxes: list[int] = []

    def values(self, a: int, b: int) -> tuple[Decimal, Decimal]:
        currency = self.figures[a].unit.currency
        return in_currency(self.figures[a], currency), in_currency(self.figures[b], currency)

    def are_opposed(self, a: int, b: int) -> bool:
        return {self.sides[a], self.sides[b]} == {"net", "gross"}

    def may_pair(self, a: int, b: int) -> bool:
        first, second = self.figures[a], self.figures[b]
        forms = [{*figure.unit[1:]} - {""} for figure in (first, second)]
        if not (forms[0] <= forms[1] or forms[1] <= forms[0]):
            return False
        if (first.side and first.side == second.side) or "free" in (first.side, second.side):
            return False
        if is_change(self.row.line, first, second):
            return False
        is_told_apart = bool(self.names[a] - self.names[b] and self.names[b] - self.names[a])
        shares_cell = self.row.line.role == "row" and first.column == second.column
        is_told_apart = is_told_apart and not shares_cell
        if is_told_apart and self.sides[a] == self.sides[b] and not second.bracketed:
            return False
        between = self.row.line.text[self.figures[b - 1].end : second.start]
        between = _PERCENT.sub("", between)
        is_named_anew = has_words(between) and _NAME.search(between) and not second.side
        is_named_anew = is_named_anew and not scope_of(between).side
        kinds = scope_of(between).kinds if has_words(between) else ()
        is_another = kinds and self.row.scope.kinds and kinds[0] not in self.row.scope.kinds
        later = scope_of(self.row.line.text[second.end : second.end + LONGEST_NAME]).kinds[:1]
        if self.row.line.role == "sentence" and kinds and later and later[0] not in kinds:
            is_another = is_another or "für" in between.split()[:1]
        return not is_named_anew and not (is_another and kinds[0] != "component")

    def fit(self, a: int, b: int) -> bool:
        if self.sides[a] and self.sides[a] == self.sides[b] and self.row.line.role == "row":
            return False
        low, high = sorted(self.values(a, b), key=abs)
        rates = None if self.are_opposed(a, b) else self.rates
        return is_vat_apart(low, high, rates, self.figures[a].unit.currency == "ct")

    def join(self, a: int, b: int, by_side: bool = False) -> None:
        first, second = self.values(a, b)
        if by_side and self.are_opposed(a, b):
            gross_first = self.sides[a] == "gross"
        else:
            gross_first = abs(first) > abs(second)
        self.groups.append((b, a) if gross_first else (a, b))
        self.free -= {a, b}

    def candidates(self, distance: int) -> list[tuple[int, int]]:
        return [(a, a + distance) for a in sorted(self.free) if a + distance in self.free]

    def is_open(self, a: int, b: int) -> bool:
        return a in self.free and b in self.free and self.may_pair(a, b)

    def by_sum(self) -> None:
        """Net, VAT and gross, in this order or the reverse, row by row or column by column."""
        for step in sorted({1, min(max(len(self.figures) // 3, 1), FARTHEST)}):
            for a, b in self.candidates(2 * step):
                is_free = (
                    len(self.figures) == 3
                    and all(f.value == 0 and f.unit.name == "EUR" for f in self.figures)
                    and not self.row.scope.components
                )
                if {a, a + step, b} <= self.free and (is_free or self.fit(a, b)):
                    first, second = self.values(a, b)
                    if abs(abs(first - second) - abs(self.values(a, a + step)[1])) <= CENT:
                        self.join(a, b)
                        self.free.remove(a + step)
                        self.taxes.append(a + step)

    def by_two_rates(self) -> None:
        """One net with its gross before and after a change of the VAT rate."""
        if len(self.free) == len(self.figures) == 3 and self.row.line.role != "sentence":
            net, *grosses = (figure.amount for figure in self.figures)
            fitting = [{rate for rate in VAT_RATES if fits(net, gross, rate)} for gross in grosses]
            if all(fitting) and not fitting[0] & fitting[1] and net > 1:
                self.groups += [(0, 1), (0, 2)]
                self.free.clear()

    def by_arithmetic(self) -> None:
        half = len(self.figures) // 2
        is_even = half > 1 and len(self.free) == 2 * half
        in_halves = is_even and not all(self.fit(a, a + 1) for a in range(0, 2 * half, 2))
        fitting = sum(self.fit(a, a + half) for a in range(half)) if in_halves else 0
        equal = sum(len(set(self.values(a, a + half))) == 1 for a in range(half)) if fitting else 0
        if fitting and fitting + equal == half:
            for a in range(half):
                self.join(a, a + half)
        for distance in range(1, min(len(self.figures), FARTHEST)):
            for a, b in self.candidates(distance):
                if self.is_open(a, b) and self.fit(a, b):
                    self.join(a, b)

    def by_position(self, above: Sequence[tuple[int, ...]]) -> None:
        """Pairs that the layout claims, though their arithmetic may fail."""
        spans = [(min(group), max(group)) for group in self.groups]
        claimed = {(min(group), max(group)) for group in above if len(group) == 2}
        claimed |= {(a + step, b + step) for a, b in spans for step in (1, -1) if b - a > 1}
        claimed |= {(a + step, b + step) for a, b in spans for step in (2, -2) if b - a == 1}
        distances = dict.fromkeys((1, max(len(self.figures) // 2, 1), 2))
        others = (pair for distance in distances for pair in self.candidates(distance))
        for a, b in [*sorted(claimed), *others]:
            if self.is_open(a, b) and self.look_paired(a, b, (a, b) in claimed, bool(above)):
                self.join(a, b, by_side=True)

    def look_paired(self, a: int, b: int, is_claimed: bool, is_in_table: bool) -> bool:
        first, second = self.figures[a], self.figures[b]
        low, high = sorted(self.values(a, b), key=abs)
        is_one_side = self.sides[a] and self.sides[a] == self.sides[b]
        is_close = low * WIDEST_MISPRINT >= high and not is_one_side
        if _is_part(self.row) and not (first.side or second.side or self.row.line.role == "row"):
            return False  # a component seldom has a gross, and the header may be that of the prices
        if self.are_opposed(a, b) or (is_close and is_claimed):
            return True
        if b != a + 1 or self.row.line.role == "sentence":
            return False
        if low == high and len(self.figures) == 2:
            if not low and first.unit.name == "EUR":
                return not self.names[a] and not self.names[b]
            if _NO_TAX.fullmatch(self.row.line.text, first.end, second.start):
                return True
            headers = (named_sides(title.line.text) for title in self.row.near_titles[:2])
            return first.marks != second.marks or any(len(set(sides)) == 2 for sides in headers)
        is_bracketed = second.bracketed and not first.bracketed and (is_close or is_in_table)
        is_near_miss = any(nearly_fits(low, high, rate) for rate in self.rates)
        return is_bracketed or (is_near_miss and not _compares_times(self.row))


def _is_part(row: Row) -> bool:
    return any(scope.components for scope in (row.scope, *(c.scope for c in row.above[-2:])))


def _compares_times(row: Row) -> bool:
    """Whether the header has columns of old and new prices, and none of net and gross."""
    header = scope_of(" ".join(title.line.text for title in row.near_titles[:3]))
    return header.says("former") and header.says("new") and not named_sides(header.text)


def pair_figures(
    row: Row,
    sides: Sequence[Side | None],
    names: Sequence[set[str]],
    above: Sequence[tuple[int, ...]],
    rates: Rates,
    is_habit: bool,
) -> Pairing:
    """`sides` and `names` come from each figure's headers, `above` from a like row above."""
    pairer = _Pairer(row, sides, names, rates)
    pairer.by_sum()
    pairer.by_two_rates()
    pairer.by_arithmetic()
    pairer.by_position(above)
    is_plain = row.line.role != "sentence" and not any(sides) and not any(names)
    if is_habit and is_plain and not _is_part(row) and pairer.is_open(0, 1):
        pairer.join(0, 1)
    lone = [
        (at,) for at, figure in enumerate(row.figures) if at in pairer.free or figure.value is None
    ]
    return Pairing(sorted([*pairer.groups, *lone], key=min), pairer.taxes)
