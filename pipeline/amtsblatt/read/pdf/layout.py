"""The phrases of one page to blocks in reading order."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from amtsblatt.model.blocks import Block
from amtsblatt.read.pdf.columns import find_columns
from amtsblatt.read.pdf.frame import Frame
from amtsblatt.read.pdf.grid import Column
from amtsblatt.read.pdf.paragraphs import Passage, read_prose
from amtsblatt.read.pdf.pieces import Phrase, lines_of
from amtsblatt.read.pdf.regions import split_regions
from amtsblatt.read.pdf.rows import build_rows
from amtsblatt.read.pdf.rulings import Rulings
from amtsblatt.read.pdf.tables import split_tables


class Sheet(NamedTuple):
    """The text of a page that runs in one direction."""

    frame: Frame
    phrases: list[Phrase]
    rulings: Rulings


class Table(NamedTuple):
    block: Block
    columns: list[Column]


def body_size(phrases: list[Phrase]) -> float:
    """The size of the ordinary text. Small print does not count, however much there is."""
    sizes: Counter[float] = Counter()
    for phrase in phrases:
        sizes[round(phrase.size * 2) / 2] += len(phrase.text)
    most = max(sizes.values(), default=0)
    return max((size for size, count in sizes.items() if count > 0.4 * most), default=10.0)


def lay_out(sheet: Sheet) -> Iterator[Passage | Table]:
    size = body_size(sheet.phrases)
    for region in split_regions(sheet.phrases):
        lines = lines_of(region)
        extent = min(line.left for line in lines), max(line.right for line in lines)
        for stretch in split_tables(lines):
            if stretch.is_table:
                grid = find_columns(stretch.lines)
                rows = build_rows(grid, sheet.rulings.horizontal, sheet.frame)
                yield Table(Block("table", rows), grid.columns)
            else:
                yield from read_prose(stretch.lines, extent, size, sheet.frame)
