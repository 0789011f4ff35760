"""Cuts blocks into lines: table rows, sentences and short lines, whatever the format."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, NamedTuple

from amtsblatt.german.amounts import find_amounts
from amtsblatt.german.arithmetic import fits
from amtsblatt.german.phrases import AT_COST, is_sentence, sentence_starts
from amtsblatt.german.units import find_units
from amtsblatt.german.vat import side_of
from amtsblatt.model.blocks import Block, Cell, Place, Row
from amtsblatt.statutory import VAT_RATES

Role = Literal["heading", "row", "sentence", "plain"]

_SUB_ITEM = re.compile(r"(?:^|\s)(?=[-–•] [^\W\d])")
_NUMBERING = re.compile(r"[-–•(]?(?:[\dIVX]{1,4}|[a-zA-Z])?(?:\.\d{1,2})*[.)]?")


class Slice(NamedTuple):
    cell: Cell
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.cell.text[self.start : self.end]


@dataclass(frozen=True, slots=True)
class Line:
    """`text` is the slices with tabs between them, and `starts` says where each begins."""

    text: str
    slices: tuple[Slice, ...]
    starts: tuple[int, ...]
    block: int
    role: Role
    level: int = 0
    opens_block: bool = True

    def slice_index(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1

    def place_at(self, offset: int) -> Place:
        index = self.slice_index(offset)
        part = self.slices[index]
        return part.cell.place_at(part.start + offset - self.starts[index])


def line_of(slices: Sequence[Slice], block: int, role: Role, level: int = 0) -> Line:
    starts = [0]
    for part in slices[:-1]:
        starts.append(starts[-1] + part.end - part.start + 1)
    text = "\t".join(part.text for part in slices).replace("\n", " ")
    return Line(text, tuple(slices), tuple(starts), block, role, level)


def joined(lines: Sequence[Line]) -> Line:
    line = line_of([part for line in lines for part in line.slices], lines[0].block, "plain")
    return replace(line, text=line.text.replace("\t", " "))


def split_lines(blocks: Sequence[Block]) -> Iterator[Line]:
    for index, block in enumerate(blocks):
        for row in block.rows:
            if block.kind == "heading":
                yield line_of([_whole(cell) for cell in row], index, "heading", block.level)
            elif _is_running_text(row) and not (block.kind == "table" and _heads_column(row)):
                yield from _text_lines(row, index, block.level)
            else:
                yield from _table_lines(row, index)


def _whole(cell: Cell) -> Slice:
    return Slice(cell, 0, len(cell.text))


def _cut(whole: Slice, cuts: Sequence[int]) -> list[Slice]:
    bounds = [whole.start, *(whole.start + cut for cut in cuts), whole.end]
    parts = []
    for start, end in pairwise(bounds):
        text = whole.cell.text[start:end]
        if text.strip():
            lead = len(text) - len(text.lstrip())
            parts.append(Slice(whole.cell, start + lead, start + len(text.rstrip())))
    return parts


def _stacked(cell: Cell) -> list[Slice]:
    return _cut(_whole(cell), [match.start() for match in re.finditer("\n", cell.text)])


def _heads_column(row: Row) -> bool:
    """A lone "Brutto" or "ct/kWh" right of the labels speaks for its column only."""
    text = row[0].text
    is_header = len(text) < 40 and not find_amounts(text) and (side_of(text) or find_units(text))
    return len(row) == 1 and row[0].column > 0 and bool(is_header)


def _is_running_text(row: Row) -> bool:
    """One cell, perhaps after its clause number."""
    return len(row) == 1 or (
        len(row) == 2 and bool(_NUMBERING.fullmatch(row[0].text)) and is_sentence(row[1].text)
    )


def _text_lines(row: Row, block: int, level: int) -> Iterator[Line]:
    number = [_whole(cell) for cell in row[:-1]]
    for stacked in _stacked(row[-1]):
        sentences = _cut(stacked, sentence_starts(stacked.text))
        for position, part in enumerate(sentences):
            is_prose = is_sentence(part.text) or (len(sentences) > 1 and part.text.endswith("."))
            line = line_of([*number, part], block, "sentence" if is_prose else "plain", level)
            yield replace(line, opens_block=position == 0)
            number = []


def _is_value(text: str) -> bool:
    return bool(find_amounts(text) or AT_COST.search(text))


def _is_net_over_gross(stack: Sequence[Slice]) -> bool:
    amounts = sorted(amount.value for part in stack for amount in find_amounts(part.text))
    return (
        len(amounts) == len(stack) == 2
        and any(fits(amounts[0], amounts[1], rate) for rate in VAT_RATES)
        and amounts[0] > 1
    )


def _table_lines(row: Row, block: int) -> Iterator[Line]:
    """A row whose cells stack several entries is a line for each of them."""
    stacks = [_stacked(cell) for cell in row]
    values = [[part for part in stack if _is_value(part.text)] for stack in stacks]
    first_value = next((i for i in range(1, len(row)) if values[i]), 0)
    label_at = max(range(first_value or 1), key=lambda i: len(row[i].text))
    labels = _options(row[label_at])
    depth = max((len(stack) for stack in values[first_value:]), default=0) if first_value else 0
    before = [_whole(cell) for cell in row[:label_at]]
    after = [_whole(cell) for cell in row[label_at + 1 :]]
    at_cost = [label for label in labels[1:] if AT_COST.search(label.text)]
    if 1 < depth <= len(labels) and not any(map(_is_net_over_gross, values[first_value:])):
        if len(labels) > depth:
            head = Slice(row[label_at], 0, labels[-depth - 1].end)
            yield line_of([*before, head], block, "plain")
        for position, label in enumerate(labels[-depth:]):
            cells = [
                stack[position] if len(stack) == depth else _whole(cell)
                for cell, stack, found in list(zip(row, stacks, values, strict=True))[
                    label_at + 1 :
                ]
                if len(stack) == depth or not found or position == 0
            ]
            yield line_of([label, *cells], block, "row")
    elif depth == 1 and at_cost and len(labels) - len(at_cost) == 2:
        yield line_of([*before, labels[0]], block, "plain")
        for label in labels[1:]:
            yield line_of([label] if label in at_cost else [label, *after], block, "row")
    else:
        yield line_of([_whole(cell) for cell in row], block, "row")


def _options(cell: Cell) -> list[Slice]:
    if "\n" in cell.text:
        return _stacked(cell)
    return _cut(_whole(cell), [match.start() for match in _SUB_ITEM.finditer(cell.text)])


def count_options(label: str) -> int:
    """How many dashed alternatives follow the head of a label."""
    return len(_SUB_ITEM.findall(label.lstrip("-–• ")))
