"""Tables in text whose columns are lined up with spaces."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from amtsblatt.german.amounts import find_amounts
from amtsblatt.model.blocks import Cell, Place, Row, Run
from amtsblatt.read.markup import strip_markup

WIDEST_LINE = 300
# A table goes on over this many lines that have no columns.
LONGEST_BREAK = 4

_CELL = re.compile(r"\S+(?: {1,2}\S+)*")
_WORDS = re.compile(r"\S+(?: \S+)*")
_AMOUNT_GAP = re.compile(r"(?<=\S)  (?=[-(]?\d[\d.]*,\d)")


class Span(NamedTuple):
    start: int
    end: int
    text: str


def _spans(line: str) -> list[Span]:
    if "  " not in line.strip() or len(line) > WIDEST_LINE or "\t" in line or "|" in line:
        return []
    spans = []
    for match in _CELL.finditer(line):
        start = match.start()
        for text in _AMOUNT_GAP.split(match[0]):
            spans.append(Span(start, start + len(text), text))
            start += len(text) + 2
    return spans


def _is_value(span: Span) -> bool:
    amounts = find_amounts(span.text)
    return span.start > 0 and bool(amounts) and amounts[0].left <= 1


def _stretches(lines: Sequence[str]) -> Iterator[dict[int, list[Span]]]:
    stretch: dict[int, list[Span]] = {}
    last = 0
    for index, line in enumerate(lines):
        if len(spans := _spans(line)) > 1:
            if stretch and index - last > LONGEST_BREAK:
                yield stretch
                stretch = {}
            stretch[index], last = spans, index
    if stretch:
        yield stretch


def _is_lined_up(rows: Sequence[list[Span]]) -> bool:
    """Stray double spaces make no table: most rows must share an edge of their last value."""
    lasts = [values[-1] for row in rows if (values := [span for span in row if _is_value(span)])]
    edges = Counter(edge for span in lasts for edge in (span.start, -span.end, -span.end - 1))
    return len(lasts) > 1 and max(edges.values()) >= max(2, len(lasts) / 3)


def _columns(rows: Sequence[list[Span]]) -> list[tuple[int, int]]:
    """The stretches of characters in which values stand."""
    columns: list[tuple[int, int]] = []
    for start, end, _ in sorted(span for row in rows for span in row if _is_value(span)):
        if columns and start < columns[-1][1]:
            columns[-1] = (columns[-1][0], max(end, columns[-1][1]))
        else:
            columns.append((start, end))
    return columns


def _parted(span: Span, columns: Sequence[tuple[int, int]]) -> list[Span]:
    """Two spaces part a header where each piece stands over a column of its own."""
    pieces = [
        Span(span.start + match.start(), span.start + match.end(), match[0])
        for match in _WORDS.finditer(span.text)
    ]
    under = [tuple(_columns_under(piece, columns)) for piece in pieces]
    return pieces if all(under) and len(set(under)) == len(under) > 1 else [span]


def _columns_under(span: Span, columns: Sequence[tuple[int, int]]) -> list[int]:
    return [
        at for at, (left, right) in enumerate(columns) if left < span.end and span.start < right
    ]


def _row(number: int, spans: Sequence[Span], columns: Sequence[tuple[int, int]]) -> Row:
    """Values stand in the odd columns, and what lies between them in the even ones."""
    cells = []
    for piece in (p for span in spans for p in (_parted(span, columns) if spans[1:] else [span])):
        start, text, over = piece.start, piece.text, _columns_under(piece, columns)
        column = (
            2 * over[0] + 1 if over and start else 2 * sum(right <= start for _, right in columns)
        )
        span = 2 * len(over) - 1 if over and start else 1
        cells.append(Cell(strip_markup(text), (Run(0, Place(line=number)),), column, span))
    return tuple(cell for cell in cells if cell.text)


def aligned_rows(lines: Sequence[str]) -> dict[int, Row]:
    """The rows by the index of their line. Lines of one cell between them are rows too."""
    rows: dict[int, Row] = {}
    for stretch in _stretches(lines):
        if not _is_lined_up(list(stretch.values())):
            continue
        columns = _columns(list(stretch.values()))
        for index in range(min(stretch), max(stretch) + 1):
            line = lines[index]
            whole = [Span(len(line) - len(line.lstrip()), len(line), line)] if line.strip() else []
            if "\t" not in line and "|" not in line:
                rows[index] = _row(index + 1, stretch.get(index, whole), columns)
    return rows
