"""Turns rows into entries: the figures of one price, with its scopes from near to far."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from amtsblatt.extract.prices.columns import Grid, flat_columns, flat_sides, stacked_labels
from amtsblatt.extract.prices.figures import Figure
from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.non_prices import TAX_AMOUNT, is_tax_label
from amtsblatt.extract.prices.outline import Context
from amtsblatt.extract.prices.pairs import Rates, pair_figures
from amtsblatt.extract.prices.rows import Row, has_words
from amtsblatt.extract.prices.scopes import LONGEST_SCOPE, Scope, scope_of
from amtsblatt.german.units import UnitParts
from amtsblatt.german.vat import Side

_NEXT_ITEM = re.compile(r"[,;]\s|\t|\s(?:und|sowie|bzw\.|oder)\s(?!monat|jahr)|\s?\((?=bzw)", re.I)
_OWN_TAIL = re.compile(r"\)|\s?\([^()]*\)|\s(?:je|pro)\s\S+", re.IGNORECASE)
_MEASURE = re.compile(r"\bin (?:kw|kwh|m³|m3|%)|%|faktor|anteil in|m³/h|kwh/m", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    row: Row
    figures: tuple[Figure, ...]
    """One figure, or the net and the gross."""
    before: Scope
    after: Scope
    label: Scope
    columns: tuple[Scope, ...]
    stub: Scope
    side: Side | None
    """What the figure's own words or its column say."""
    label_follows: bool = False
    place_in_row: int = 0
    prices_in_row: int = 1
    has_stale_header: bool = False
    """A title was printed after the header of its column."""

    @property
    def first(self) -> Figure:
        return min(self.figures, key=lambda figure: figure.start)

    @property
    def in_prose(self) -> bool:
        return self.row.line.role == "sentence"

    @cached_property
    def unit(self) -> UnitParts:
        return self.figures[0].unit.filled_from(self.figures[-1].unit)

    @cached_property
    def phrases(self) -> tuple[Scope, ...]:
        """The words of this price alone."""
        phrases = (self.after, self.before) if self.label_follows else (self.before, self.after)
        return tuple(phrase for phrase in phrases if phrase.text)

    @cached_property
    def own(self) -> tuple[Scope, ...]:
        """Its phrases, its row's label and its column's headers."""
        scopes = (*self.phrases, self.label, *self.columns, scope_of(self.row.carried))
        return tuple(dict.fromkeys(scope for scope in scopes if scope.text))

    @cached_property
    def near(self) -> tuple[Scope, ...]:
        """The last titles above. Of a row of headers, only the first cell speaks for all."""
        return tuple(_title_scope(title.line, self) for title in self.row.near_titles)

    @cached_property
    def titles(self) -> tuple[Scope, ...]:
        return tuple(_title_scope(title.line, self) for title in self.row.titles)

    @cached_property
    def tail(self) -> Scope:
        """The end of the line, which may speak for all of its amounts."""
        return scope_of(self.row.line.text[self.row.figures[-1].end :][:LONGEST_SCOPE])

    @cached_property
    def paragraph(self) -> tuple[Scope, ...]:
        """The sentences before it in the same paragraph, the nearest first."""
        block = self.row.line.block
        is_prose = self.row.line.role != "row"
        return tuple(c.scope for c in self.row.contexts if c.line.block == block and is_prose)


def _title_scope(line: Line, entry: Entry) -> Scope:
    is_same_table = line.role == entry.row.line.role == "row" and line.block == entry.row.line.block
    if (
        is_same_table
        and line.slices[0].cell.column >= entry.row.figures[0].column > 0
        and (entry.columns or len(line.slices) == 1)
    ):
        return scope_of("")
    if line.role == "row" and len(line.slices) > 2 and entry.columns:
        return scope_of(next((p.text for p in line.slices[:2] if has_words(p.text)), ""))
    return scope_of(line.text)


def _phrases(row: Row, groups: Sequence[tuple[int, ...]]) -> tuple[list[str], list[str], bool]:
    """For each price the words before and after it, and whether those after it name it."""
    text, figures = row.line.text, row.figures
    befores, afters = [row.label], []
    for group, following in zip(groups, [*groups[1:], None], strict=True):
        last = max(group) if following is None or max(group) < min(following) else min(group)
        start = figures[last].end
        gap = text[start : figures[min(following)].start if following else None][:LONGEST_SCOPE]
        cut = _NEXT_ITEM.search(gap) if following else None
        tail = _OWN_TAIL.match(gap) if following else None
        split = cut.start() if cut else tail.end() if tail else 0 if following else len(gap)
        inside = (
            text[figures[min(group)].end : figures[max(group)].start]
            if max(group) == min(group) + 1
            else ""
        )
        afters.append(
            f"{inside[:LONGEST_SCOPE]} {gap[:split]}" if has_words(inside) else gap[:split]
        )
        befores.append(gap[split:])
    are_named_after = (
        row.line.role == "sentence"
        and {*scope_of(row.label).kinds} <= {"usage_rate", "base_charge"}
        and all(scope_of(after.strip().partition(" ")[0]).kinds for after in afters[:2])
    )
    label_follows = are_named_after or (
        not scope_of(row.label).kinds and bool(scope_of(afters[0]).kinds)
    )
    return befores[:-1], afters, label_follows


def _non_price(figure: Figure, columns: Sequence[Scope]) -> str:
    for column in columns:
        if is_tax_label(column.text) and not column.side and not figure.side:
            return TAX_AMOUNT
        if column.reasons and not column.kinds:
            return column.reasons[0]
    is_money = figure.unit.currency or any(u.currency for column in columns for u in column.units)
    is_measure = any(_MEASURE.search(column.text) and not column.side for column in columns[:1])
    return "a measure" if is_measure and not is_money and not any(c.kinds for c in columns) else ""


def read_entries(rows: Sequence[Row], rates: Rates) -> Iterator[Entry | tuple[Figure, str]]:
    """The prices in reading order, and the figures that turn out to be none, with the reason."""
    grid = Grid(rows)
    last_groups: dict[tuple[int, int], list[tuple[int, ...]]] = {}
    for row in rows:
        headers = [[scope_of(text) for text in texts] for texts in grid.over_figures(row)]
        flat = flat_sides(row) if not any(headers) else [""] * len(row.figures)
        sides = [
            figure.side or next((s.side for s in (*scopes, scope_of(words)) if s.side), None)
            for figure, scopes, words in zip(row.figures, headers, flat, strict=True)
        ]
        shape = (-row.line.block if row.line.role == "row" else row.group, len(row.figures))
        names = [
            {s.key for s in scopes if has_words(s.key)} if grid.is_exact(row) else set()
            for scopes in headers
        ]
        groups, taxes = pair_figures(row, sides, names, last_groups.get(shape, []), rates)
        last_groups[shape] = groups
        yield from ((row.figures[at], TAX_AMOUNT) for at in taxes)
        befores, afters, label_follows = _phrases(row, groups)
        stacked = stacked_labels(row, len(groups))
        has_grid = any(headers) or stacked
        flats = flat_columns(row, [min(group) for group in groups]) if not has_grid else []
        for at, group in enumerate(groups):
            columns = [scope for index in sorted(group) for scope in headers[index]]
            columns += [scope_of(text) for text in (flats[at] if flats else ())]
            if len(group) == 1 and row.figures[group[0]].value is not None:
                columns += [scope_of(flat[group[0]])] if flat[group[0]] else []
                if reason := _non_price(row.figures[group[0]], columns):
                    yield row.figures[group[0]], reason
                    continue
            before = befores[at] if has_words(befores[at]) or row.line.role == "sentence" else ""
            yield Entry(
                row=row,
                figures=tuple(row.figures[index] for index in group),
                before=stacked[at].scope
                if stacked
                else scope_of(before if at or row.line.role == "sentence" else ""),
                after=scope_of(
                    afters[at] if has_words(afters[at]) or scope_of(afters[at]).units else ""
                ),
                label=scope_of(_shared_label(row, stacked)) if stacked else row.scope,
                columns=tuple(dict.fromkeys(columns)),
                stub=scope_of(grid.stub(row)),
                side=sides[group[0]] if len(group) == 1 else None,
                label_follows=label_follows,
                place_in_row=at,
                prices_in_row=len(groups),
                has_stale_header=any(headers) and grid.is_stale(row),
            )


def _shared_label(row: Row, stacked: Sequence[Context]) -> str:
    """What is left of a label when its last lines belong to one price each."""
    return row.label.partition(stacked[0].line.text)[0] if stacked[0].line.text in row.label else ""
