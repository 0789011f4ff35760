"""What every reader yields: blocks of text that know their place in the original."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

BlockKind = Literal["heading", "paragraph", "item", "table"]


class Box(NamedTuple):
    """A rectangle in points, from the top left corner of the page as a viewer shows it."""

    left: float
    top: float
    right: float
    bottom: float


class Place(NamedTuple):
    """A page and box in a PDF, or a line in any other format. Both count from 1."""

    page: int | None = None
    line: int | None = None
    box: Box | None = None


class Run(NamedTuple):
    """From this offset in a cell's text up to the next run, the text stands at this place."""

    offset: int
    place: Place


@dataclass(frozen=True, slots=True)
class Cell:
    """Plain text without markup, in NFC, with ordinary spaces.

    Words hyphenated at a line end are joined. A newline stands only for a break that may carry
    meaning, such as stacked values or list entries in one cell. Raised characters are Unicode
    superscripts (`24,91²`, `Netto¹⁾`, `m³`).
    """

    text: str
    runs: tuple[Run, ...]
    column: int = 0
    span: int = 1
    continued: bool = False
    """The repeat of a merged cell that began in a row above."""

    def place_at(self, offset: int) -> Place:
        index = bisect_right(self.runs, offset, key=lambda run: run.offset)
        return self.runs[max(index - 1, 0)].place


Row = tuple[Cell, ...]


@dataclass(frozen=True, slots=True)
class Block:
    """A table has rows of cells, left to right, without the empty ones. Others have one cell.

    The text of a heading or an item keeps its printed number or bullet.
    """

    kind: BlockKind
    rows: tuple[Row, ...]
    level: int = 0
    """Rank of a heading (1 is highest, 0 unknown) or depth of an item (0 is outermost)."""

    @property
    def cells(self) -> Iterator[Cell]:
        return (cell for row in self.rows for cell in row)

    @property
    def text(self) -> str:
        return "\n".join("\t".join(cell.text for cell in row) for row in self.rows)

    @property
    def place(self) -> Place:
        return self.rows[0][0].place_at(0)


class UnreadPage(NamedTuple):
    page: int
    reason: str


@dataclass(frozen=True, slots=True)
class Document:
    """A file as read, with its blocks in reading order."""

    source: str
    blocks: tuple[Block, ...]
    margins: tuple[str, ...] = ()
    """Running headers and footers, page navigation and file metadata: hints, not content."""
    ocr_pages: frozenset[int] = frozenset()
    unread_pages: tuple[UnreadPage, ...] = ()
