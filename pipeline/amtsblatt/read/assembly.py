"""Builds cells and tables for the formats that mark up their structure: HTML and DOCX."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from lxml import etree

from amtsblatt.german.amounts import find_amounts
from amtsblatt.model.blocks import Block, BlockKind, Cell, Place, Row, Run
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits
from amtsblatt.read.markup import clean_text
from amtsblatt.read.wording import HEADER_WORD, LIST_MARK, is_value

_LEADER = re.compile(r"[._]{4,}|…{2,}")
_LONGEST_HEADING = 200


class Piece(NamedTuple):
    """Text as it stands in the file, in which `\\n` is a break and `\\t` a tab."""

    text: str
    line: int
    bold: bool = False


class Slot(NamedTuple):
    """A cell as the file gives it."""

    pieces: Sequence[Piece]
    columns: int = 1
    rows: int = 1


def cell_of(pieces: Iterable[Piece], column: int = 0, span: int = 1) -> Cell:
    parts: list[str] = []
    runs: list[Run] = []
    length, pending = 0, ""
    for piece in pieces:
        for token in re.findall(r"\S+|\s+", clean_text(piece.text)):
            if token.isspace():
                pending = "\n" if "\n" in token + pending else " "
                continue
            if parts and pending:
                parts.append(pending)
                length += 1
            if not runs or runs[-1].place.line != piece.line:
                runs.append(Run(length, Place(line=piece.line)))
            parts.append(token)
            length, pending = length + len(token), ""
    return Cell("".join(parts), tuple(runs), column, span)


def text_blocks(pieces: Sequence[Piece], kind: BlockKind, level: int) -> Iterator[Block]:
    """One paragraph. If tabs or leaders set an amount apart in it, its lines are table rows."""
    cell = cell_of(pieces)
    if not cell.text:
        return
    raw = "".join(piece.text for piece in pieces)
    if kind != "heading" and ("\t" in raw or _LEADER.search(raw)):
        rows = _tabbed_rows(pieces)
        if any(_is_tabular(row) for row in rows):
            yield Block("table", rows)
            return
    is_bold = all(piece.bold for piece in pieces if piece.text.strip())
    is_title = (
        len(cell.text) < _LONGEST_HEADING and cell.text[-1] != "." and not find_amounts(cell.text)
    )
    if is_bold and is_title and kind != "heading":
        kind, level = "heading", 0
    if kind == "heading":
        cell = replace(cell, text=cell.text.replace("\n", " "))
    yield Block(kind, ((cell,),), level)


def _tabbed_rows(pieces: Sequence[Piece]) -> tuple[Row, ...]:
    lines: list[list[list[Piece]]] = [[[]]]
    for piece in pieces:
        for token in re.split(r"([\n\t])", _LEADER.sub("\t", piece.text)):
            if token == "\n":
                lines.append([[]])
            elif token == "\t":
                lines[-1].append([])
            else:
                lines[-1][-1].append(piece._replace(text=token))
    rows = []
    for line in lines:
        # Typists press Tab until the amount stands right, so the number of tabs means nothing.
        cells = [cell for cell in map(cell_of, line) if cell.text]
        is_indented = bool(cells) and not cell_of(line[0]).text and _is_side(cells[0].text)
        if len(cells) > 1 and LIST_MARK.fullmatch(cells[0].text) and not is_value(cells[1].text):
            cells[:2] = [
                cell_of([Piece(f"{cells[0].text} {cells[1].text}", cells[0].place_at(0).line or 1)])
            ]
        rows.append(tuple(replace(cell, column=at) for at, cell in enumerate(cells, is_indented)))
    return tuple(filter(None, rows))


def _is_side(text: str) -> bool:
    """Whether it is a value, or the header of some."""
    return is_value(text) or (len(text) < 30 and bool(HEADER_WORD.search(text)))


def _is_tabular(row: Row) -> bool:
    return any(cell.column and _is_side(cell.text) for cell in row)


def joined_tables(blocks: Iterable[tuple[Block, bool]]) -> Iterator[Block]:
    """Rows that were typed as paragraphs, which the flag marks, become one table."""
    rows: list[Row] = []
    for block, is_typed in blocks:
        if is_typed and block.kind == "table":
            rows += block.rows
            continue
        if rows:
            yield Block("table", tuple(rows))
            rows = []
        yield block
    if rows:
        yield Block("table", tuple(rows))


def table_of(rows: Iterable[Sequence[Slot]]) -> Iterator[Block]:
    """A cell that spans rows is repeated in each of them."""
    hanging: dict[int, tuple[Cell, int]] = {}
    built = []
    count = 0
    for slots in rows:
        cells = {column: replace(cell, continued=True) for column, (cell, _) in hanging.items()}
        hanging = {column: (cell, left - 1) for column, (cell, left) in hanging.items() if left > 1}
        column = 0
        for slot in slots:
            while column in cells:
                column += cells[column].span
            cells[column] = cell = cell_of(slot.pieces, column, slot.columns)
            if slot.rows > 1:
                hanging[column] = cell, slot.rows - 1
            column += slot.columns
        if (count := count + len(cells)) > limits.TABLE_CELLS:
            raise AmtsblattError(
                f"a table has more than the limit of {limits.TABLE_CELLS:,} cells."
            )
        if row := tuple(cell for _, cell in sorted(cells.items()) if cell.text):
            built.append(row)
    if built:
        yield Block("table", tuple(built))


def check_nesting(root: etree._Element) -> None:
    depth = 0
    for event, _ in etree.iterwalk(root, events=("start", "end")):
        depth += 1 if event == "start" else -1
        if depth > limits.NESTING:
            raise AmtsblattError(
                f"its elements are nested deeper than the limit of {limits.NESTING}."
            )
