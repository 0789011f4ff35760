"""The amounts of a line, each with the unit, side and footnote marks that cling to it."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise, zip_longest

from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.german.amounts import CURRENCY, Amount, find_amounts, follows_size_word, parse_number
from amtsblatt.german.arithmetic import fits
from amtsblatt.german.phrases import AT_COST, MARK, may_hold_price, plain_mark
from amtsblatt.german.units import UnitParts, unit_after
from amtsblatt.german.vat import SIDE_WORDS, Side, side_of, stated_rates
from amtsblatt.model.blocks import Place
from amtsblatt.statutory import VAT_RATES

RUN_TOGETHER = 5

_FLAGS = re.VERBOSE | re.IGNORECASE
_SIDE_BEFORE = re.compile(rf"(?<![a-zäöü])({SIDE_WORDS})\)?[:=]?[ \t]?\(?$", _FLAGS)
_SIDE_AFTER = re.compile(rf"[ \t]?(?:\(({SIDE_WORDS})\)|({SIDE_WORDS}))", _FLAGS)
_MARK_AFTER = re.compile(rf"(?:(?:(?<=[¹²³⁴⁾ᵃᵇᶜ]),)?[ \t]?({MARK}|^[1-9]$))(?!\ ?\d+,\d+\ ?=)")
_WHOLE_NUMBER = re.compile(r"(?:\d{1,3}(?:\.\d{3})+|\d{1,6})(?:\.\d\d)?")
_CURRENCY = re.compile(CURRENCY, re.IGNORECASE)
# "von 31,00 auf 33,00 ct/kWh" prints its unit once.
_JOINT = re.compile(r" (?:auf|auf nun|auf künftig|bzw\.|oder|und|statt) ", re.IGNORECASE)
_CHANGE = re.compile(
    r"\)? (?:auf(?: nun| künftig| jetzt)?|statt(?: bisher| bislang)?) "
    r"| \((?:bisher|bislang|vorher|zuvor|alt|20\d\d):? ",
    re.IGNORECASE,
)
_PER_NEXT = re.compile(r" (?:je|pro) (?:lfd\. )?\S+ [a-zäöü]{3}")
_WORD = re.compile(r"[^\W\d_]{3}")


@dataclass(frozen=True, slots=True)
class Figure:
    """One printed amount, or the words that stand in for one ("nach Aufwand": no value)."""

    value: Decimal | None
    printed: str
    start: int
    end: int
    place: Place
    column: int
    unit: UnitParts = UnitParts()  # noqa: RUF009
    side: Side | None = None
    rate: Decimal | None = None
    marks: tuple[str, ...] = ()
    bracketed: bool = False

    @property
    def amount(self) -> Decimal:
        return Decimal(0) if self.value is None else self.value


def find_figures(line: Line, money_columns: Collection[int] = ()) -> list[Figure]:
    """In `money_columns`, whose header names a currency, a whole number is an amount too."""
    if not money_columns and not may_hold_price(line.text):
        return []
    amounts = sorted([*find_amounts(line.text), *_whole_numbers(line, money_columns)])
    amounts = [_shorn(line.text, *pair) for pair in zip_longest(amounts, amounts[1:])]
    figures: list[Figure] = []
    for index, amount in enumerate(amounts):
        floor = figures[-1].end if figures else 0
        ceiling = amounts[index + 1].left if index + 1 < len(amounts) else len(line.text)
        if len(amounts) > RUN_TOGETHER and _PER_NEXT.match(line.text, amount.right, ceiling):
            # In rows that ran together, "je m auf dem Grundstück" is the next label.
            ceiling = (
                amount.right
                if figures and not figures[-1].unit.form and index + 1 < len(amounts)
                else ceiling
            )
        figures.append(_figure(line, amount, floor, ceiling))
    for index in range(len(figures) - 2, -1, -1):
        figure, following = figures[index : index + 2]
        if (
            not figure.unit.form
            and _JOINT.fullmatch(line.text, figure.end, following.start)
            and (not figure.unit.currency or is_change(line, figure, following))
        ):
            figures[index] = replace(figure, unit=figure.unit.filled_from(following.unit))
    for index, (new, old) in enumerate(pairwise(figures), 1):
        if (
            not old.unit.form
            and line.text[old.end : old.end + 1] == ")"
            and is_change(line, new, old)
        ):
            figures[index] = replace(old, unit=old.unit.filled_from(new.unit))
    figures = [
        figure
        for index, figure in enumerate(figures)
        if _is_money(line, figures, index, money_columns)
    ]
    return sorted([*figures, *_at_cost(line, figures)], key=lambda figure: figure.start)


def _shorn(text: str, amount: Amount, gross: Amount | None) -> Amount:
    """Without the size that clings to its front, if only the rest fits the next amount.

    So "DN 502.350,00 2.514,50" has the net 2.350,00, and "2 221,90 237,43" has 221,90.
    """
    printed = text[amount.start : amount.end]
    may_cling = " " in printed or follows_size_word(text[max(amount.start - 12, 0) : amount.start])
    if not gross or not may_cling or "," not in printed or amount.value <= gross.value * 2:
        return amount
    for cut in range(1, min(printed.index(","), 4)):
        rest = printed[cut:]
        if rest[0] in "123456789" and any(
            fits(parse_number(rest), gross.value, r) for r in VAT_RATES
        ):
            start = amount.start + cut
            return amount._replace(start=start, left=start, value=parse_number(rest))
    return amount


def is_change(line: Line, old: Figure, new: Figure) -> bool:
    """Whether the two stand as in "von … auf …"."""
    return _CHANGE.fullmatch(line.text, old.end, new.start) is not None


def _whole_numbers(line: Line, columns: Collection[int]) -> list[Amount]:
    amounts = []
    for part, start in list(zip(line.slices, line.starts, strict=True))[1:]:
        if part.cell.column in columns and _WHOLE_NUMBER.fullmatch(part.text):
            has_point = part.text[-3:-2] == "."
            value = parse_number(f"{part.text[:-3]},{part.text[-2:]}" if has_point else part.text)
            end = start + len(part.text)
            amounts.append(Amount(start, end, value, None, start, end))
    return amounts


def _figure(line: Line, amount: Amount, floor: int, ceiling: int) -> Figure:
    text = line.text
    start, end = max(amount.left, floor), amount.right
    reach = max(floor, start - 60)
    words = ""
    before = _SIDE_BEFORE.search(text[reach:start])
    # Words that end a longer label in another cell belong to the whole row.
    if before and ("\t" not in before[0] or not text[reach : reach + before.start()].strip("\t (")):
        words, start = before[1], reach + before.start()
    bracketed = "(" in text[max(floor, start - 2) : amount.start] and ")" not in (words or "")
    unit, marks = UnitParts(amount.currency or ""), []
    rest = text[end : min(ceiling, end + 120)]
    position = 0
    for _ in range(2):
        found, position = unit_after(rest, position)
        unit = unit.filled_from(found)
        while (mark := _MARK_AFTER.match(rest, position)) and not (
            bracketed and ")" in mark[1] and "(" not in mark[1]
        ):
            marks.append(plain_mark(mark[1]))
            position = mark.end()
        if not words and (after := _SIDE_AFTER.match(rest, position)):
            words, position = after[1] or after[2], after.end()
    return Figure(
        value=amount.value,
        printed=text[amount.start : amount.end],
        start=start,
        end=end + position,
        place=line.place_at(amount.start),
        column=line.slices[line.slice_index(amount.start)].cell.column,
        unit=unit,
        side=side_of(words),
        rate=next(iter(stated_rates(words)), None),
        marks=tuple(marks),
        bracketed=bracketed,
    )


def _is_money(
    line: Line, figures: list[Figure], index: int, money_columns: Collection[int]
) -> bool:
    """A bare number counts where a table would put it, or beside another amount."""
    figure = figures[index]
    if figure.unit.currency:
        return True
    neighbours = [
        other
        for other in figures[max(index - 1, 0) : index + 2]
        if other is not figure
        and not _WORD.search(line.text[min(other.end, figure.end) : max(other.start, figure.start)])
    ]
    if _decimals(figure) == 1:
        is_first_of_many = index == 0 and len(figures) > 1
        alone = line.slices[line.slice_index(figure.start)].text == figure.printed
        is_priced = figure.column in money_columns or _CURRENCY.search(line.text[:200])
        is_in_series = any(_decimals(other) == 1 for other in neighbours)
        return bool(is_priced) and (is_in_series or (alone and not is_first_of_many))
    if line.role != "sentence" or figure.side or neighbours or figure.end == len(line.text):
        return True
    # "die Speicherumlage mit 0,059 und die Stromsteuer mit 2,05 ct/kWh"
    shares_unit = any(other.unit.currency for other in figures[index + 1 : index + 3])
    is_named = scope_of(line.text[max(figure.start - 40, 0) : figure.start]).kinds
    is_listed = line.text.startswith((";", ".", ")", " ("), figure.end)
    has_unit = shares_unit or (is_listed and _CURRENCY.search(line.text[:400]))
    return len(figures) > 2 * RUN_TOGETHER or bool(has_unit and is_named)


def _decimals(figure: Figure) -> int:
    return len(figure.printed.partition(",")[2])


def _at_cost(line: Line, figures: list[Figure]) -> list[Figure]:
    """Beside an amount, the words are an entry only where a value would stand."""
    found: dict[int, Figure] = {}
    for match in AT_COST.finditer(line.text):
        index, place = line.slice_index(match.start()), line.place_at(match.start())
        is_list = len(figures) > RUN_TOGETHER and match[0].lower() == "nach aufwand"
        if not figures or (match.start() >= figures[0].end and (line.role == "row" or is_list)):
            column = line.slices[index].cell.column
            found.setdefault(
                match.start() if is_list else index,
                Figure(None, match[0], *match.span(), place, column),
            )
    return list(found.values())
