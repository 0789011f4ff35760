"""A table's columns, and the run of them that a phrase covers."""

from dataclasses import dataclass
from typing import NamedTuple

from amtsblatt.read.pdf.pieces import Line, Phrase

INSET = 1.5


@dataclass(slots=True, eq=False)
class Column:
    left: float
    right: float
    holds_values: bool


class Span(NamedTuple):
    first: int
    last: int


class Grid(NamedTuple):
    lines: list[Line]
    columns: list[Column]
    spans: dict[Phrase, Span]


def is_boxed(phrase: Phrase, line: Line) -> bool:
    return bool(phrase.cell) and sum(other.cell == phrase.cell for other in line.phrases) == 1


def extent_of(phrase: Phrase, line: Line) -> tuple[float, float]:
    if phrase.cell and is_boxed(phrase, line):
        return phrase.cell.left + INSET, phrase.cell.right - INSET
    return phrase.left, phrase.right


def overlapped(columns: list[Column], left: float, right: float) -> list[Column]:
    return [column for column in columns if column.left < right and left < column.right]
