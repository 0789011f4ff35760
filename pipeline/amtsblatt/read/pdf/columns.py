"""The columns of a table, from its aligned amounts, and the columns that each phrase covers."""

from itertools import pairwise

from amtsblatt.read.pdf.grid import INSET, Column, Grid, Span, extent_of, is_boxed, overlapped
from amtsblatt.read.pdf.headers import header_spans
from amtsblatt.read.pdf.phrases import NARROW_CELL_GAP
from amtsblatt.read.pdf.pieces import Line, Phrase, by_left
from amtsblatt.read.wording import HEADER_WORD, is_label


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
            spans |= header_spans(line, lines[index + 1 : index + 4], columns, spans)
    return Grid(lines, columns, spans)


def _add_columns(columns: list[Column], line: Line, wants_values: bool) -> None:
    taken: list[Column] = []
    for phrase in line.phrases:
        if phrase.value != wants_values:
            continue
        left, right = extent_of(phrase, line)
        met = overlapped(columns, left, right)
        if not met:
            columns.append(Column(left, right, wants_values))
            taken.append(columns[-1])
        elif len(met) == 1 and met[0].holds_values == wants_values and met[0] not in taken:
            met[0].left, met[0].right = min(met[0].left, left), max(met[0].right, right)
            taken += met
        elif phrase is line.phrases[0] and all(column.holds_values for column in met):
            edge = min(column.left for column in met)
            if not wants_values and edge - left > 5 * phrase.size:
                columns.append(Column(left, edge - INSET, holds_values=False))


def _add_spare_columns(columns: list[Column], line: Line) -> None:
    """For an empty column's header, and for labels that share no line with a value."""
    for phrase in line.phrases:
        left, right = extent_of(phrase, line)
        edge = min(column.left for column in columns)
        if (
            edge - left > 8 * phrase.size
            and right > edge
            and len(line.phrases) == 1
            and all(c.holds_values for c in columns)
        ):
            columns.append(Column(left, edge - INSET, holds_values=False))
        if overlapped(columns, left, right):
            continue
        free = [
            c
            for c in columns
            if not any(overlapped([c], *extent_of(p, line)) for p in line.phrases)
        ]
        is_header = (
            bool(HEADER_WORD.search(phrase.text))
            and len(line.phrases) > 1
            and right > edge - 8 * phrase.size
        )
        reach = (8 if is_header or left > edge else 1) * phrase.size
        if phrase.cell or not overlapped(free, left - reach, right + reach):
            columns.append(Column(left, right, holds_values=False))


def _parted(line: Line, columns: list[Column]) -> Line:
    """The headers of narrow columns stand so close that they look like one phrase."""
    phrases = []
    for phrase in line.phrases:
        met = overlapped(columns, phrase.left, phrase.right)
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
    left, right = extent_of(phrase, line)
    met = [i for i, column in enumerate(columns) if column.left < right and left < column.right]
    if not met:
        others = [extent_of(other, line) for other in line.phrases if other is not phrase]
        distances = [
            (any(overlapped([c], *other) for other in others), max(c.left - right, left - c.right))
            for c in columns
        ]
        met = [distances.index(min(distances))]
    if phrase.value and is_boxed(phrase, line):
        return Span(met[0], met[-1])
    if (
        not columns[met[0]].holds_values
        and not phrase.value
        and phrase is line.phrases[0]
        and left <= columns[met[0]].left + 3 * phrase.size
    ):
        # A long label that juts into the values does not head them.
        met = [index for index in met if not columns[index].holds_values and index - met[0] < 3]
    elif not is_boxed(phrase, line) and any(columns[index].holds_values for index in met):
        met = [index for index in met if columns[index].holds_values]
    return Span(met[0], met[-1])
