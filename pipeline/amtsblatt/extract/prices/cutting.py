"""Cuts rows into entries, and gives each the words of its line and column that are its own."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.figures import RUN_TOGETHER, Figure, is_change
from amtsblatt.extract.prices.flat_headers import (
    flat_columns,
    flat_sides,
    flat_times,
    inline_columns,
    stacked_labels,
)
from amtsblatt.extract.prices.grid import Grid
from amtsblatt.extract.prices.non_prices import TAX_AMOUNT, is_tax_label
from amtsblatt.extract.prices.pairs import Rates, pair_figures
from amtsblatt.extract.prices.rows import Row
from amtsblatt.extract.prices.scopes import LONGEST_SCOPE, Scope, scope_of
from amtsblatt.extract.prices.short_rows import under_like_amounts
from amtsblatt.extract.prices.words import has_words
from amtsblatt.german.arithmetic import fits
from amtsblatt.german.vat import Side

_NEXT_ITEM = re.compile(r"[,;]\s|\t|\s(?:und|sowie|bzw\.|oder)\s(?!monat|jahr)|\s?\((?=bzw)", re.I)
_OWN_TAIL = re.compile(r"\)|\s?\([^()]*\)|\s(?:je|pro)\s\S+", re.IGNORECASE)
_TOTAL = re.compile(r"(?:gesamt(?:betrag|preis)?|summe|zahlbetrag|rechnungsbetrag)\b", re.I)
_FALLS_ON = re.compile(r"^(?:auf|als) (?:d(?:ie|as|en) )?")
_WORD_OR_YEAR = re.compile(r"[a-z]{2}|20\d\d")
_MEASURE = re.compile(
    r"\bin (?:kw|kwh|m³|m3|%)|%|faktor|anteil in|m³/h|kwh/m|m(?:g|mol)/l|°dh", re.IGNORECASE
)

# After this many rows of net and gross, the next two amounts are taken for such a pair.
HABIT = 3

Groups = Sequence[tuple[int, ...]]


class Cut(NamedTuple):
    entries: list[Entry]
    non_prices: list[tuple[Figure, str]]


class _Headers(NamedTuple):
    """For each figure of a row."""

    cells: list[list[Scope]]
    flat_sides: list[str]
    sides: list[Side | None]


def read_entries(rows: Sequence[Row], rates: Rates) -> Cut:
    grid, cut = Grid(rows), Cut([], [])
    last_groups: dict[tuple[int, int], Groups] = {}
    habit = 0
    prices: Sequence[Entry] = []
    for row in rows:
        headers = _headers(row, grid)
        is_exact = grid.is_exact(row)
        names = [
            {
                s.key
                for s in cells
                if is_exact
                and has_words(s.key)
                and (_WORD_OR_YEAR.search(s.key) or not grid.is_stale(row))
            }
            for cells in headers.cells
        ]
        names = names if any(headers.cells) else flat_times(row) or names
        shape = (-row.line.block if row.line.role == "row" else row.group, len(row.figures))
        above = last_groups.get(shape, [])
        is_habit = len(row.figures) == 2 and habit >= HABIT
        groups, taxes = pair_figures(row, headers.sides, names, above, rates, is_habit)
        last_groups[shape] = groups
        habit = habit + 1 if len(row.figures) == len(groups[0]) == 2 else 0
        cut.non_prices.extend((row.figures[at], TAX_AMOUNT) for at in taxes)
        judged = [(e, _reason_in_column(e)) for e in _entries(row, groups, headers, grid)]
        cut.non_prices.extend((entry.first, reason) for entry, reason in judged if reason)
        tax = [entry.first.amount for entry, reason in judged if reason == TAX_AMOUNT]
        prices = under_like_amounts([entry for entry, reason in judged if not reason], prices)
        if len(tax) == len(prices) == len(prices[0].figures if prices else ()) == 1:
            prices = [_sided_by_its_tax(prices[0], tax[0], rates)]
        cut.entries.extend(prices)
    return cut


def _sided_by_its_tax(entry: Entry, tax: Decimal, rates: Rates) -> Entry:
    """The VAT in the next column shows whether an amount has it or not."""
    amount = entry.first.amount
    if not tax:
        return replace(entry, side="free")
    if any(fits(amount - tax, amount, rate) for rate in rates):
        return replace(entry, side="gross")
    return (
        replace(entry, side="net") if any(fits(amount, amount + tax, r) for r in rates) else entry
    )


def _headers(row: Row, grid: Grid) -> _Headers:
    cells = [[scope_of(text) for text in texts] for texts in grid.over_figures(row)]
    flat = [""] * len(row.figures) if any(cells) else flat_sides(row)
    sides = [
        figure.side
        or next((s.side for s in (*scopes, _stacked(scopes), scope_of(words)) if s.side), None)
        for figure, scopes, words in zip(row.figures, cells, flat, strict=True)
    ]
    is_summed = len(sides) > 1 and not sides[-1] and any(_TOTAL.match(s.text) for s in cells[-1])
    if is_summed and (sides[0] == "net" or (not sides[0] and grid.has_tax_column(row))):
        sides[0], sides[-1] = "net", "gross"
    return _Headers(cells, flat, sides)


def _stacked(cells: Sequence[Scope]) -> Scope:
    """The two nearest cells of a header as one: "ohne" above "MwSt."."""
    return scope_of(" ".join(cell.text for cell in reversed(cells[:2])))


def _entries(row: Row, groups: Groups, headers: _Headers, grid: Grid) -> list[Entry]:
    befores, afters = _phrases(row, groups)
    stacked = stacked_labels(row, len(groups))
    if not stacked and (depth := max(groups[0]) - min(groups[0])) > 1 and not len(groups) % depth:
        # All nets stand before their grosses, so the labels repeat for each customer group.
        stacked = stacked_labels(row, depth) * (len(groups) // depth)
    has_cells = any(headers.cells)
    flat = [] if has_cells or stacked else flat_columns(row, [min(group) for group in groups])
    label = row.label.partition(stacked[0].text)[0] if stacked else row.label
    label = "" if stacked and stacked[0].text not in row.label else label
    if any(flat) and len(scope_of(label).kinds_in_order) > 1 and row.above:
        label = ""  # it was the header
    if not any(flat) and not has_cells and (inline := inline_columns(row, len(groups))):
        flat, label = inline
    label_follows, stub = _label_follows(row, afters), scope_of(grid.stub(row))
    shared_side = _shared_side(row)
    entries: list[Entry] = []
    for at, group in enumerate(groups):
        texts = [*(flat[at] if flat else ()), headers.flat_sides[group[0]] * (len(group) == 1)]
        columns = [scope for index in sorted(group) for scope in headers.cells[index]]
        columns += [scope_of(text) for text in texts if text]
        names = {column.key for column in columns}
        if (
            entries
            and row.figures[group[0]].value is None is entries[-1].first.value
            and names == {c.key for c in entries[-1].columns}
        ):
            continue  # "nach Aufwand" again, in the gross column
        entries.append(
            Entry(
                row=row,
                figures=tuple(row.figures[index] for index in group),
                before=stacked[at] if stacked else befores[at],
                after=afters[at],
                label=scope_of(label),
                columns=tuple(dict.fromkeys(columns)),
                stub=stub,
                side=headers.sides[group[0]] or shared_side if len(group) == 1 else None,
                label_follows=label_follows,
                place_in_row=at,
                prices_in_row=len(groups),
                has_stale_header=has_cells and grid.is_stale(row),
            )
        )
    return entries


def _shared_side(row: Row) -> Side | None:
    """One "netto" before all the amounts of a row, or one "steuerfrei" after them."""
    sided = [figure for figure in row.figures if figure.side]
    if len(sided) != 1:
        return None
    if row.line.role == "sentence":
        is_shared = len(row.figures) == 2 and is_change(row.line, *row.figures)
        return sided[0].side if is_shared else None
    is_before = sided[0] is row.figures[0] and row.line.text[sided[0].start].isalpha()
    is_after = (
        sided[0] is row.figures[-1]
        and not sided[0].bracketed
        and row.line.text[sided[0].end - 1] == ")"
    )
    return sided[0].side if is_before or is_after else None


def _phrases(row: Row, groups: Groups) -> tuple[list[Scope], list[Scope]]:
    """For each price, the words before it and those after it."""
    text, figures = row.line.text, row.figures
    in_prose = row.line.role == "sentence"
    befores, afters = [row.label if in_prose else ""], []
    for group, following in zip(groups, [*groups[1:], None], strict=True):
        first, last = min(group), max(group)
        start = figures[first if following and last > min(following) else last].end
        gap = text[start : figures[min(following)].start if following else None][:LONGEST_SCOPE]
        split = len(gap) if not following else 0 if _starts_label(gap, row) else _end_of_phrase(gap)
        inside = text[figures[first].end : figures[last].start] if last == first + 1 else ""
        after = f"{inside[:LONGEST_SCOPE]} {gap[:split]}" if has_words(inside) else gap[:split]
        afters.append(after if has_words(after) or scope_of(after).units else "")
        # With no words of its own, a price shares those of the one before it.
        befores.append(
            gap[split:] if has_words(gap[split:]) or (in_prose and gap.strip()) else befores[-1]
        )
    return list(map(scope_of, befores[:-1])), list(map(scope_of, afters))


def _starts_label(gap: str, row: Row) -> bool:
    """Rows that ran together: the next label begins right after the amount."""
    first_word = gap.strip().partition(" ")[0]
    if first_word in ("je", "pro") and len(row.figures) > RUN_TOGETHER:
        return True
    is_list = (
        row.label.endswith(":") or row.line.role != "sentence" or len(row.figures) > RUN_TOGETHER
    )
    return (
        is_list
        and bool(row.scope.kinds)
        and first_word[:1].isupper()
        and not first_word.endswith(",")
    )


def _end_of_phrase(gap: str) -> int:
    """How much of the words between two prices belongs to the first."""
    if cut := _NEXT_ITEM.search(gap):
        return cut.start()
    tail = _OWN_TAIL.match(gap)
    return tail.end() if tail else 0


def _label_follows(row: Row, afters: Sequence[Scope]) -> bool:
    """Whether the words after the amounts name them, as in "0,55 ct Energiesteuer"."""
    if not row.scope.kinds:
        return bool(afters[0].kinds) and not afters[0].text.startswith(("im ", "in de"))
    is_breakdown = row.line.role == "sentence" and {*row.scope.kinds} <= {
        "usage_rate",
        "base_charge",
    }
    named = [scope_of(_FALLS_ON.sub("", after.text).partition(" ")[0]) for after in afters[:2]]
    return is_breakdown and (all(scope.kinds for scope in named) or bool(named[0].components))


def _reason_in_column(entry: Entry) -> str:
    figure, columns = entry.first, entry.columns
    if len(entry.figures) > 1 or figure.value is None:
        return ""
    for column in columns:
        if (
            is_tax_label(column.text)
            and not (column.side or figure.side or _stacked(columns).side)
            and entry.prices_in_row > 1
        ):
            return TAX_AMOUNT
        if column.reasons and not column.kinds:
            return column.reasons[0]
    is_money = figure.unit.currency or any(u.currency for column in columns for u in column.units)
    is_measure = any(_MEASURE.search(column.text) and not column.side for column in columns[:1])
    return "a measure" if is_measure and not is_money and not any(c.kinds for c in columns) else ""
