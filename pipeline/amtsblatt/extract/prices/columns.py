"""Finds the header words that stand over each amount, even where the table has lost its grid."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.outline import Context
from amtsblatt.extract.prices.rows import Row, has_words
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.german.bands import find_meter_sizes, find_ranges, names_meter_size
from amtsblatt.german.dates import mentions
from amtsblatt.german.sectors import named_sectors
from amtsblatt.german.units import find_units
from amtsblatt.german.vat import SIDE_WORDS

WIDEST = 12
WIDEST_SPAN = 4
GROUPS_SEARCHED = 3

_SIDES = re.compile(
    rf"(?:netto|brutto)[^\n]{{0,12}}?\(?(?!netto|brutto){SIDE_WORDS}|{SIDE_WORDS}|endpreis|nettobetr|bruttobetr",
    re.VERBOSE | re.IGNORECASE,
)
_YEARS = re.compile(r"(?<![\d.,/])((?:20[0-4]\d[ \t]?){2,4})(?![\d.,])")
_OLD_OR_NEW = re.compile(r"\b(?:bisher\w*|alte?r?|neue?r?|differenz|veränderung)\b", re.IGNORECASE)
_REGISTERS = re.compile(r"\b(?:HT|NT|ET)\b|(?:hoch|nieder)tarif", re.IGNORECASE)
_WORD = re.compile(r"\S+")


def _header_rows(row: Row) -> list[Line]:
    """The rows of cells that were last printed without amounts, the nearest first."""
    headers = [
        context
        for context in row.contexts
        if context.line.role == "row"
        and (len(context.line.slices) > 2 or not context.numbering.ordinal)
    ]
    if headers and len(row.figures) == 1 and headers[0].line.block != row.line.block:
        # One amount cannot show that it still stands in the columns of an earlier table.
        newer = row.contexts[: row.contexts.index(headers[0])]
        if any(context.line.role in ("heading", "sentence") for context in newer):
            return []
    whole = next((context for context in headers if len(context.line.slices) > 1), None)
    return [
        c.line
        for c in headers
        if c.group == headers[0].group
        or (whole and c.group == whole.group and c.line.block == headers[0].line.block)
    ]


class Grid:
    """The columns in which the rows under one header have amounts."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._headers = {id(row): _header_rows(row) for row in rows}
        self._columns: dict[tuple[int, int], set[int]] = defaultdict(set)
        for row in rows:
            if row.line.role == "row":
                self._columns[self._table(row)] |= {
                    f.column for f in row.figures if f.value is not None
                }

    def _table(self, row: Row) -> tuple[int, int]:
        headers = self._headers[id(row)]
        return row.line.block, id(headers[0]) if headers else 0

    def is_exact(self, row: Row) -> bool:
        """Whether a cell of the nearest header stands right over each figure."""
        headers = self._headers[id(row)]
        is_same_table = (
            bool(headers) and headers[0].block == row.line.block and row.line.role == "row"
        )
        return is_same_table and all(_covering(headers[0], figure.column) for figure in row.figures)

    def is_stale(self, row: Row) -> bool:
        header = self._headers[id(row)][0]
        return (
            bool(row.titles)
            and row.titles[0].line is not header
            and row.titles[0].line.role != "row"
        )

    def stub(self, row: Row) -> str:
        """The header of the labels."""
        first = row.figures[0].column
        cells = (
            part
            for header in self._headers[id(row)]
            for at, part in enumerate(header.slices)
            if not at or part.cell.column < first
        )
        return " ".join(part.text for part in cells)

    def over_figures(self, row: Row) -> list[list[str]]:
        """For each figure, the cells above it, the nearest first."""
        found: list[list[str]] = [[] for _ in row.figures]
        if row.line.role == "sentence":
            return found
        columns = sorted(self._columns[self._table(row)]) if row.line.role == "row" else []
        for header in self._headers[id(row)]:
            for texts, cell in zip(found, _cells_over(header, row, columns), strict=True):
                texts += [cell] if cell else []
        return found


def _covering(header: Line, column: int) -> str:
    cells = (p for p in header.slices if p.cell.column <= column < p.cell.column + p.cell.span)
    return next((part.text.replace("\n", " ") for part in cells), "")


def _spread(texts: Sequence[str], count: int) -> list[str] | None:
    """Each text over an equal share of the columns, if need be without the first, a stub."""
    for cells in (texts, texts[1:]):
        if cells and count % len(cells) == 0 and (len(cells) > 1 or count == 1):
            return [cells[at * len(cells) // count] for at in range(count)]
    return None


def _cells_over(header: Line, row: Row, columns: Sequence[int]) -> list[str]:
    texts = [part.text.replace("\n", " ") for part in header.slices]
    own = [figure.column for figure in row.figures]
    if columns and header.block == row.line.block and all(_covering(header, c) for c in columns):
        return [_covering(header, column) for column in own]
    if len(texts) == 1 and header.block == row.line.block:
        return [_covering(header, column) for column in own]
    if columns and set(own) <= set(columns) and (spread := _spread(texts, len(columns))):
        is_full = len(set(own)) == len(columns)
        if is_full or not all(_covering(header, column) for column in own):
            return [spread[columns.index(column)] for column in own]
    if (
        len(own) > 1
        and len(set(own)) == len(own)
        and len(texts) == len(own)
        and scope_of(texts[0]).side
    ):
        return texts
    if columns and header.block == row.line.block:
        return [
            _covering(header, column) or _to_the_left(header, column, columns) for column in own
        ]
    fitting = (
        _spread(texts, len(own))
        if len(own) > 1 or (len(texts) == 2 and not scope_of(texts[0]).side)
        else None
    )
    return fitting or (texts[-len(own) :] if len(texts) > len(own) > 1 else [""] * len(own))


def _to_the_left(header: Line, column: int, columns: Sequence[int]) -> str:
    """A cell that lost its span leaves empty ones to its right."""
    left = [part for part in header.slices if columns[0] <= part.cell.column < column]
    return left[-1].text if left and not scope_of(left[-1].text).side else ""


def _sides(text: str) -> list[str]:
    return [match[0] for match in _SIDES.finditer(text)]


def _units(text: str) -> list[str]:
    return [text[unit.start : unit.end] for unit in find_units(text) if unit.parts.currency]


def _times(text: str) -> list[str]:
    if years := _YEARS.search(text):
        return re.findall(r"20\d\d", years[1])
    ends = [0, *(mention.end for mention in mentions(text))]
    dated = [text[start:end][-40:] for start, end in pairwise(ends)]
    return dated if len(dated) > 1 else _OLD_OR_NEW.findall(text)


def _kinds(text: str) -> list[str]:
    """The text cut before each word that names a price."""
    words = _WORD.finditer(text)
    starts = [word.start() for word in words if scope_of(word[0]).kinds and word[0][0] != "("]
    return [text[start:end] for start, end in pairwise([*starts, len(text)])]


def _variants(text: str) -> list[str]:
    """The lines, or else the words, that name a customer group, a way of metering or a sector."""
    parts = text.split("\n") if "\n" in text else text.split()
    found = [
        part
        for part in parts
        if scope_of(part).cues("groups") or scope_of(part).cues("metering") or named_sectors(part)
    ]
    return found if len(parts) <= 2 * len(found) + 1 and " oder " not in text else []


def _flat_headers(row: Row) -> list[str]:
    """What may be a header without cells: single lines, then whole runs of them."""
    if row.line.role == "sentence":
        return []
    titles = [title for title in row.titles if title.line.role != "sentence"]
    label = [context.line.text for context in row.above if context.line.role != "sentence"]
    texts = ["\n".join(label)] if label else []
    for _, group in list((key, list(g)) for key, g in groupby(titles, lambda t: t.group))[
        :GROUPS_SEARCHED
    ]:
        lines = [title.line.text for title in group]
        texts += [*lines, *("\n".join(reversed(lines[:n])) for n in range(2, len(lines) + 1))]
    return texts


def _from_flat(row: Row, count: int, cut: Callable[[str], list[str]], cyclic: bool) -> list[str]:
    headers = [pieces for text in _flat_headers(row) if len(pieces := cut(text)) > 1]
    exact = next((pieces for pieces in headers if len(pieces) == count), None)
    pieces = (
        exact
        or ((cut in (_sides, _units, _kinds, _times))
        and next(
            (
                pieces
                for pieces in headers
                if count % len(pieces) == 0 and count <= WIDEST_SPAN * len(pieces) <= 2 * WIDEST
            ),
            None,
        ))
    )
    if not pieces:
        return [""] * count
    return [
        pieces[at % len(pieces) if cyclic else at * len(pieces) // count] for at in range(count)
    ]


def flat_sides(row: Row) -> list[str]:
    """For each figure, its "netto" or "brutto" in a header without cells."""
    count = len(row.figures)
    return _from_flat(row, count, _sides, cyclic=True) if 1 < count <= WIDEST else [""] * count


def flat_columns(row: Row, firsts: Sequence[int]) -> list[list[str]]:
    """For each price of a row, given by its first figure, its words in a header without cells."""
    count = len(firsts)
    found: list[list[str]] = [[] for _ in firsts]
    if not 1 < count <= WIDEST:
        return found
    for cut in (
        _kinds,
        _times,
        _REGISTERS.findall,
        find_meter_sizes,
        find_ranges,
        _variants,
        _units,
    ):
        pieces = _from_flat(row, count, cut, cyclic=False)
        if cut is _units and len(row.figures) != count and len(set(pieces)) == 1:
            by_figure = _from_flat(row, len(row.figures), cut, cyclic=False)
            pieces = [by_figure[first] for first in firsts]
        for texts, piece in zip(found, pieces, strict=True):
            texts += [piece] if piece else []
    return found


def stacked_labels(row: Row, count: int) -> list[Context]:
    """Where a table came column by column, the last lines above label one price each."""
    lines = [context for context in row.above if has_words(context.line.text)][-count:]
    if count < 2 or len(lines) < count:
        return []
    scopes = [context.scope for context in lines]
    tests = (
        [bool(scope.kinds) for scope in scopes],
        [bool(scope.band or scope.scale or names_meter_size(scope.text)) for scope in scopes],
        [bool(scope.cues("registers") or scope.cues("groups")) for scope in scopes],
        [bool(scope.cues("conditions") or "meter_charge" in scope.hints) for scope in scopes],
    )
    return (
        lines
        if any(test[0] and test[-1] and sum(test) >= count - count // 3 for test in tests)
        else []
    )
