"""Joins what a column or page break has cut, and ranks the headings of the whole document."""

from dataclasses import replace

from amtsblatt.german.amounts import find_amounts
from amtsblatt.model.blocks import Block, Row
from amtsblatt.read.pdf.cells import appended
from amtsblatt.read.pdf.grid import Column
from amtsblatt.read.pdf.layout import Table
from amtsblatt.read.pdf.paragraphs import Passage
from amtsblatt.read.wording import SIDE_WORD, ends_open, is_value

_DEEPEST_LEVEL = 6
_SHORT_LINE = 40
_MOST_TEXT_BETWEEN = 450


class Flow:
    """Takes the pieces of a document in reading order."""

    def __init__(self) -> None:
        self._blocks: list[Block] = []
        self._heading_sizes: dict[int, int] = {}
        self._last: Passage | Table | None = None
        self._headed: Table | None = None
        self._text_since_table = 0
        self._table_page: int | None = None

    def add(self, piece: Passage | Table) -> None:
        if isinstance(piece, Table):
            self._add_table(piece)
        else:
            self._add_passage(piece)
        self._last = piece

    def blocks(self) -> tuple[Block, ...]:
        sizes = sorted(set(self._heading_sizes.values()), reverse=True)
        for index, size in self._heading_sizes.items():
            level = min(sizes.index(size) + 1, _DEEPEST_LEVEL)
            self._blocks[index] = replace(self._blocks[index], level=level)
        return tuple(self._blocks)

    def _add_passage(self, passage: Passage) -> None:
        block, last = passage.block, self._last
        self._text_since_table += len(block.text)
        if (
            isinstance(last, Passage)
            and last.runs_on
            and block.kind == "paragraph"
            and abs(last.size - passage.size) < 0.08 * last.size
            and _after_break(last.block, block)
            and (
                block.text[0].islower()
                or len(block.text) > _SHORT_LINE
                or ends_open(last.block.text)
            )
        ):
            cell = appended(self._blocks[-1].rows[0][0], block.rows[0][0], " ")
            self._blocks[-1] = replace(self._blocks[-1], rows=((cell,),))
            return
        if block.kind == "heading":
            self._heading_sizes[len(self._blocks)] = round(passage.size)
        self._blocks.append(block)

    def _add_table(self, table: Table) -> None:
        block, earlier, last = table.block, self._headed, self._last
        is_cut = isinstance(last, Table) and _after_break(last.block, block)
        is_near = (
            self._text_since_table < _MOST_TEXT_BETWEEN and self._table_page == block.place.page
        )
        self._text_since_table, self._table_page = 0, block.rows[-1][-1].runs[-1].place.page
        if _header(table):
            self._headed = table
        elif is_cut and isinstance(last, Table) and _same_shape(last, table):
            block = Block("table", self._blocks.pop().rows + block.rows)
        elif (
            earlier
            and (is_cut or is_near)
            and (targets := _matching_columns(earlier, table, is_cut))
        ):
            header = filter(None, (_moved(row, targets) for row in _header(earlier)))
            block = Block("table", (*header, *block.rows))
        else:
            self._headed = None
        self._blocks.append(block)


def _after_break(before: Block, block: Block) -> bool:
    """Whether the block begins a new page or column."""
    end, start = before.rows[-1][-1].runs[-1].place, block.place
    return end.page != start.page or bool(end.box and start.box and start.box.top < end.box.top)


def _value_columns(table: Table) -> list[int]:
    return [index for index, column in enumerate(table.columns) if column.holds_values]


def _same_shape(one: Table, other: Table) -> bool:
    """A column may be empty on one side of the break, and a header may stand there alone."""
    values = _value_columns(other)
    return bool(values) and (
        values == _value_columns(one)
        or (
            len(one.columns) == len(other.columns)
            and (bool(_value_columns(one)) or bool(SIDE_WORD.search(one.block.text)))
        )
    )


def _header(table: Table) -> list[Row]:
    """The rows above the first value, cut down to the cells over the value columns."""
    columns = _value_columns(table)
    header: list[Row] = []
    for row in table.block.rows if columns else ():
        if any(is_value(cell.text.partition("\n")[0]) for cell in row):
            break
        if over := tuple(
            cell for cell in row if cell.column + cell.span > columns[0] and cell.column
        ):
            header.append(over)
    return header


def _matching_columns(earlier: Table, table: Table, is_cut: bool) -> dict[int, int]:
    """For the earlier table's value columns, those that stand below them. Empty if any is new."""
    old, new = _value_columns(earlier), _value_columns(table)
    if not new:
        return {}
    if is_cut and len(old) == len(new):
        return dict(zip(old, new, strict=True))
    targets = {}
    for index in new:
        above = [
            at
            for at, column in enumerate(earlier.columns)
            if _aligned(column, table.columns[index])
        ]
        if len(above) != 1 or above[0] in targets:
            return {}
        targets[above[0]] = index
    # Amounts that name their own unit may stand below a header by chance.
    text = " ".join(cell.text for cell in table.block.cells if cell.column in new)
    is_complete = any(amount.currency for amount in find_amounts(text))
    return (
        {} if is_complete and (len(new) == 1 or SIDE_WORD.search(text)) and not is_cut else targets
    )


def _aligned(one: Column, other: Column) -> bool:
    overlap = min(one.right, other.right) - max(one.left, other.left)
    widths = sorted((one.right - one.left, other.right - other.left))
    return overlap > 0.7 * widths[0] and overlap > 0.3 * widths[1]


def _moved(row: Row, targets: dict[int, int]) -> Row:
    cells = []
    for cell in row:
        under = [
            new for old, new in targets.items() if cell.column <= old < cell.column + cell.span
        ]
        if under:
            span = max(under) - min(under) + 1
            cells.append(replace(cell, column=min(under), span=span, continued=True))
    return tuple(cells)
