"""Finds the header cells over each amount of a table, even where spans or cells were lost."""

from collections import defaultdict
from collections.abc import Sequence

from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.rows import Row
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.german.vat import mentions_tax, named_sides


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

    def has_tax_column(self, row: Row) -> bool:
        return any(mentions_tax(header.text) for header in self._headers[id(row)])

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
            is_spent = (header.block, id(header)) in self._columns
            if row.line.role != "row" and (
                (is_spent and row.scope.has_subject and len(header.slices) != len(row.figures) + 1)
                or not _is_price_header(header, row)
            ):
                continue
            for texts, cell in zip(found, _cells_over(header, row, columns), strict=True):
                texts += [cell] if cell else []
        return found


def _is_price_header(header: Line, row: Row) -> bool:
    """Above lines without cells, a distant row of cells may be a web page's menu."""
    scope = scope_of(header.text)
    is_last = any(title.line is header for title in row.titles[:2])
    return is_last or bool(scope.units or scope.kinds or named_sides(header.text))


def _covering(header: Line, column: int) -> str:
    cells = (p for p in header.slices if p.cell.column <= column < p.cell.column + p.cell.span)
    return next((part.text.replace("\n", " ") for part in cells), "")


def _spread(texts: Sequence[str], count: int) -> list[str] | None:
    """Each text over an equal share of the columns, if need be without the first, a stub."""
    for cells in (texts, texts[1:]):
        if cells and count % len(cells) == 0 and (len(cells) > 1 or count == 1):
            return [cells[at * len(cells) // count] for at in range(count)]
    return None


def _has_empty_spans(header: Line, columns: Sequence[int]) -> bool:
    """Whether its cells stand over every second or third column, from the first on."""
    filled = [part.cell.column for part in header.slices if part.cell.column >= columns[0]]
    return len(filled) > 1 and any(filled == list(columns[::step]) for step in (2, 3))


def _cells_over(header: Line, row: Row, columns: Sequence[int]) -> list[str]:
    texts = [part.text.replace("\n", " ") for part in header.slices]
    own = [figure.column for figure in row.figures]
    if columns and header.block == row.line.block and all(_covering(header, c) for c in columns):
        return [_covering(header, column) for column in own]
    if columns and header.block == row.line.block and _has_empty_spans(header, columns):
        return [_covering(header, c) or _to_the_left(header, c, columns) for c in own]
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
