"""The columns of a table, from its aligned amounts, and the columns that each phrase covers."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from amtsblatt.read.pdf.phrases import NARROW_CELL_GAP
from amtsblatt.read.pdf.pieces import Line, Phrase, by_left
from amtsblatt.read.wording import HEADER_WORD, is_label

_INSET = 1.5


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


def find_columns(lines: list[Line]) -> Grid:
    body = (
        [line for line in lines if line.values]
        or [line for line in lines if len(line.phrases) > 1]
        or lines
    )
    # The fullest lines go first, so that a cell across two columns cannot fuse them.
    body.sort(key=lambda line: -len(line.phrases))
    columns: list[Column] = []
    for wants_values in (True, False):
        for line in body:
            _add_columns(columns, line, wants_values)
    in_body = set(body)
    lines = [line if line in in_body else _parted(line, columns) for line in lines]
    for line in lines:
        if line not in in_body:
            _add_spare_columns(columns, line)
    columns.sort(key=by_left)
    spans: dict[Phrase, Span] = {}
    for index, line in enumerate(lines):
        spans |= {phrase: _covered(phrase, line, columns) for phrase in line.phrases}
        if line not in in_body:
            spans |= _header_spans(line, lines[index + 1 : index + 4], columns, spans)
    return Grid(lines, columns, spans)


def _is_boxed(phrase: Phrase, line: Line) -> bool:
    return bool(phrase.cell) and sum(other.cell == phrase.cell for other in line.phrases) == 1


def _extent(phrase: Phrase, line: Line) -> tuple[float, float]:
    if phrase.cell and _is_boxed(phrase, line):
        return phrase.cell.left + _INSET, phrase.cell.right - _INSET
    return phrase.left, phrase.right


def _overlapped(columns: list[Column], left: float, right: float) -> list[Column]:
    return [column for column in columns if column.left < right and left < column.right]


def _add_columns(columns: list[Column], line: Line, wants_values: bool) -> None:
    taken: list[Column] = []
    for phrase in line.phrases:
        if phrase.value != wants_values:
            continue
        left, right = _extent(phrase, line)
        met = _overlapped(columns, left, right)
        if not met:
            columns.append(Column(left, right, wants_values))
            taken.append(columns[-1])
        elif len(met) == 1 and met[0].holds_values == wants_values and met[0] not in taken:
            met[0].left, met[0].right = min(met[0].left, left), max(met[0].right, right)
            taken += met
        elif phrase is line.phrases[0] and all(column.holds_values for column in met):
            edge = min(column.left for column in met)
            if not wants_values and edge - left > 5 * phrase.size:
                columns.append(Column(left, edge - _INSET, holds_values=False))


def _add_spare_columns(columns: list[Column], line: Line) -> None:
    """For an empty column's header, and for labels that share no line with a value."""
    for phrase in line.phrases:
        left, right = _extent(phrase, line)
        edge = min(column.left for column in columns)
        if (
            edge - left > 8 * phrase.size
            and right > edge
            and len(line.phrases) == 1
            and all(c.holds_values for c in columns)
        ):
            columns.append(Column(left, edge - _INSET, holds_values=False))
        if _overlapped(columns, left, right):
            continue
        free = [
            c for c in columns if not any(_overlapped([c], *_extent(p, line)) for p in line.phrases)
        ]
        is_header = (
            bool(HEADER_WORD.search(phrase.text))
            and len(line.phrases) > 1
            and right > edge - 8 * phrase.size
        )
        reach = (8 if is_header or left > edge else 1) * phrase.size
        if phrase.cell or not _overlapped(free, left - reach, right + reach):
            columns.append(Column(left, right, holds_values=False))


def _parted(line: Line, columns: list[Column]) -> Line:
    """The headers of narrow columns stand so close that they look like one phrase."""
    phrases = []
    for phrase in line.phrases:
        met = _overlapped(columns, phrase.left, phrase.right)
        if (
            len(met) < 2
            or min(met, key=by_left).left < phrase.left - 6 * phrase.size
            or phrase.cell
            or len(phrase.words) > 8
        ):
            phrases.append(phrase)
            continue
        gaps = [b.left - a.right for a, b in pairwise(phrase.words)]
        one_each = (
            len(phrase.words) == len(met)
            and not is_label(phrase.text)
            and all(HEADER_WORD.search(w.text) for w in phrase.words)
        )
        start = 0
        for index, gap in enumerate(gaps, 1):
            if one_each or (
                gap > NARROW_CELL_GAP * phrase.size and (len(gaps) == 1 or gap > 1.4 * min(gaps))
            ):
                phrases.append(Phrase(phrase.words[start:index]))
                start = index
        phrases.append(Phrase(phrase.words[start:]) if start else phrase)
    return Line(phrases)


def _covered(phrase: Phrase, line: Line, columns: list[Column]) -> Span:
    left, right = _extent(phrase, line)
    met = [i for i, column in enumerate(columns) if column.left < right and left < column.right]
    if not met:
        others = [_extent(other, line) for other in line.phrases if other is not phrase]
        distances = [
            (any(_overlapped([c], *other) for other in others), max(c.left - right, left - c.right))
            for c in columns
        ]
        met = [distances.index(min(distances))]
    if phrase.value and _is_boxed(phrase, line):
        return Span(met[0], met[-1])
    if (
        not columns[met[0]].holds_values
        and not phrase.value
        and phrase is line.phrases[0]
        and left <= columns[met[0]].left + 3 * phrase.size
    ):
        # A long label that juts into the values does not head them.
        met = [index for index in met if not columns[index].holds_values and index - met[0] < 3]
    elif not _is_boxed(phrase, line) and any(columns[index].holds_values for index in met):
        met = [index for index in met if columns[index].holds_values]
    return Span(met[0], met[-1])


def _header_spans(
    line: Line, below: list[Line], columns: list[Column], spans: dict[Phrase, Span]
) -> dict[Phrase, Span]:
    """An unruled header reaches further than its letters: over all the columns it is set above."""
    values = [index for index, column in enumerate(columns) if column.holds_values]
    if not values:
        return {}
    if captions := _captions(line, below, columns):
        return captions
    labels_end = columns[values[0] - 1].right if values[0] else columns[0].left - 8 * line.size
    headers = [
        phrase
        for phrase in line.phrases
        if not _is_boxed(phrase, line)
        and (spans[phrase].last >= values[0] or phrase.left > labels_end)
        and not _heads_text(phrase, spans[phrase], columns)
        and spans[phrase].first <= values[-1]
    ]
    if not headers:
        return {}
    share, rest = divmod(len(values), len(headers))
    if not rest and (share == 1 or _repeats_below(below, len(headers))):
        shares = [Span(values[at], values[at + share - 1]) for at in range(0, len(values), share)]
        if all(_stands_over(p, span, columns) for p, span in zip(headers, shares, strict=True)):
            return dict(zip(headers, shares, strict=True))
    found: dict[Phrase, Span] = {}
    for phrase in headers:
        others = [found.get(other, spans[other]) for other in line.phrases if other is not phrase]
        free = [i for i in values if not any(span.first <= i <= span.last for span in others)]
        found[phrase] = _centred(phrase, spans[phrase], free, columns)
    return found


def _heads_text(phrase: Phrase, span: Span, columns: list[Column]) -> bool:
    """Whether it stands over a column of words, and not over the units beside two values."""
    met = _overlapped(columns, phrase.left, phrase.right)
    is_wide = any(column.right - column.left > 5 * phrase.size for column in met)
    is_over_text = not any(column.holds_values for column in met)
    return is_over_text and (
        is_wide or not (columns[span.first].holds_values or HEADER_WORD.search(phrase.text))
    )


def _captions(line: Line, below: list[Line], columns: list[Column]) -> dict[Phrase, Span]:
    """Titles over ruled tables that stand side by side and share their labels."""
    grids = sorted({phrase.grid for other in below for phrase in other.phrases if phrase.grid})
    if len(grids) < 2 or len(grids) != len(line.phrases) or any(p.cell for p in line.phrases):
        return {}
    found = {}
    for phrase, grid in zip(line.phrases, grids, strict=True):
        under = [
            i for i, c in enumerate(columns) if c.holds_values and grid.left < c.left < grid.right
        ]
        if under and grid.left < phrase.middle[0] < grid.right:
            found[phrase] = Span(under[0], under[-1])
    return found


def _repeats_below(below: list[Line], times: int) -> bool:
    """Whether a lower header repeats itself, as in netto, brutto, netto, brutto."""
    for line in below:
        counts = Counter(phrase.text for phrase in line.phrases)
        if not line.values and times > 1 and any(count % times == 0 for count in counts.values()):
            return True
    return False


def _stands_over(phrase: Phrase, span: Span, columns: list[Column]) -> bool:
    start = columns[span.first - 1].right if span.first else float("-inf")
    end = columns[span.last + 1].left if span.last + 1 < len(columns) else float("inf")
    return start - 2 * phrase.size < phrase.middle[0] < end


def _centred(phrase: Phrase, own: Span, free: list[int], columns: list[Column]) -> Span:
    """The run of columns whose middle is nearest to the header's. Fewer columns are likelier."""
    under = [i for i in free if _overlapped([columns[i]], phrase.left, phrase.right)]
    if len(under) == 1 and abs(columns[under[0]].right - phrase.right) < 0.3 * phrase.size:
        return own
    best, least = own, float("inf")
    for at, first in enumerate(free):
        for last in free[at:]:
            if under and not first <= under[0] <= under[-1] <= last:
                continue
            if any(columns[i].holds_values and i not in free for i in range(first, last)):
                break
            offset = abs((columns[first].left + columns[last].right) / 2 - phrase.middle[0])
            if (cost := offset + 0.3 * phrase.size * (last - first)) < least:
                best, least = Span(first, last), cost
    return best
