"""Finds the lines of a region that form tables, ruled or not."""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

from amtsblatt.model.blocks import Box
from amtsblatt.read.pdf.justification import unjustified
from amtsblatt.read.pdf.pieces import Line, Phrase, same_size
from amtsblatt.read.wording import (
    HEADER_WORD,
    LIST_MARK,
    SECTION_MARK,
    STATEMENT,
    ends_open,
)

_ROW_PITCH = 4.5
_LABEL_PITCH = 3.0
_WRAP_PITCH = 1.5
_MOST_LINES_BETWEEN = 6
_LARGER = 1.3
_PROVISION = re.compile(r"[„\"]?\(\d+[a-z]?\) ")


class Stretch(NamedTuple):
    lines: list[Line]
    is_table: bool


def split_tables(lines: list[Line]) -> Iterator[Stretch]:
    """All lines, as stretches of prose and tables."""
    lines = unjustified(lines)
    done = 0
    groups = [group for group in _groups(lines) if _is_table([lines[i] for i in group])]
    for group, limit in zip(
        groups, [*(group[0] for group in groups[1:]), len(lines)], strict=False
    ):
        start, end = _extent(lines, group, done, limit)
        if start > done:
            yield Stretch(lines[done:start], is_table=False)
        yield Stretch(lines[start:end], is_table=True)
        done = end
    if done < len(lines):
        yield Stretch(lines[done:], is_table=False)


def _grids(line: Line) -> set[Box]:
    return {phrase.grid for phrase in line.phrases if phrase.grid}


def _groups(lines: list[Line]) -> Iterator[list[int]]:
    """The indexes of lines that look like rows, for each table."""
    group: list[int] = []
    priced: Line | None = None
    for index, line in enumerate(lines):
        if (
            len(line.phrases) == 1
            and not line.phrases[0].grid
            and (not line.values or _ends_prose(lines, index))
        ):
            continue
        if group and not _goes_on(lines, group[-1], index, priced):
            yield group
            group, priced = [], None
        if line.values and not priced and group:
            start = _first_header(lines, group, index)
            if start:
                yield group[:start]
            group = group[start:]
        group.append(index)
        priced = line if line.values else priced
    if group:
        yield group


def _ends_prose(lines: list[Line], index: int) -> bool:
    """Whether an amount is alone on its line only because the sentence above wraps there."""
    line, above = lines[index], lines[index - 1]
    is_flush = -2 < line.left - above.left < 3 * line.size
    is_tight = 0 < line.base - above.base < _WRAP_PITCH * line.size
    return (
        is_flush
        and is_tight
        and len(above.phrases) == 1
        and not above.values
        and len(above.text) > 30
    )


def _first_header(lines: list[Line], group: list[int], first_row: int) -> int:
    """Mastheads and titles are also in parts. The header begins below the last of them."""
    row = lines[first_row]
    edge = _value_edge(row)
    for at, (upper, lower) in reversed(list(enumerate(pairwise([*group, first_row])))):
        line, between = lines[upper], lines[upper + 1 : lower]
        if _grids(line) & _grids(lines[lower]):
            continue
        is_title = max(phrase.size for phrase in line.phrases) > _LARGER * row.size and not _grids(
            line
        )
        is_parted = any(
            _opens_provision(other)
            or (lower != first_row and _crosses(other, other.phrases[0], edge, row))
            for other in between
        )
        is_title |= _crosses(line, line.phrases[0], edge, row)
        names_values = bool(HEADER_WORD.search(line.phrases[-1].text))
        if (
            is_title
            or is_parted
            or (
                between
                and not names_values
                and (_grids(lines[lower]) or (lower != first_row and between[0].left < edge))
            )
        ):
            return at + 1
    return 0


def _value_edge(line: Line) -> float:
    """Where the labels end and the values begin."""
    return line.values[0].left if line.values else line.phrases[-1].left


def _goes_on(lines: list[Line], last: int, index: int, priced: Line | None) -> bool:
    upper, lower, between = lines[last], lines[index], lines[last + 1 : index]
    if _grids(upper) & _grids(lower):
        return True
    if _grids(upper) and _grids(lower):
        return (
            not between and priced is None and lower.base - upper.base < _LABEL_PITCH * lower.size
        )
    most_between = 1 if priced and len(lower.phrases) == 1 else _MOST_LINES_BETWEEN
    if len(between) > most_between or (priced and _grids(lower) and not lower.values):
        return False
    pitch = _LABEL_PITCH if between or not (upper.values and lower.values) else _ROW_PITCH
    steps = list(pairwise(lines[last : index + 1]))
    if any(b.base - a.base > pitch * max(a.size, b.size) for a, b in steps):
        return False
    if priced and (_heads_new_table(lines, index) or any(map(_opens_provision, [*between, lower]))):
        return False
    edge = _value_edge(lower if lower.values or not priced else priced)
    awaits_rows = not priced and bool(HEADER_WORD.search(upper.phrases[-1].text))
    for line, below in steps[1:]:
        if not awaits_rows and (_is_heading(line, lower) or (_grids(upper) and line.left < edge)):
            return False
        if _crosses(line, line.phrases[0], edge, lower) and not _flows(line, below):
            return False
    return True


def _crosses(line: Line, phrase: Phrase, edge: float, row: Line) -> bool:
    """Whether it runs from the labels on into the values, as prose does."""
    is_labelled = row.left < edge
    from_labels = phrase.left < (row.left + edge) / 2 if is_labelled else len(phrase.text) > 40
    return from_labels and phrase.right > edge + line.size and not phrase.grid


def _heads_new_table(lines: list[Line], index: int) -> bool:
    line = lines[index]
    if line.values or index + 1 == len(lines):
        return False
    above, below = lines[index - 1], lines[index + 1]
    # The header of the labels may stand between two lines of headers.
    header = takewhile(lambda other: not other.values, lines[index + 1 : index + 3])
    tops_header = any(len(h.phrases) > 1 and HEADER_WORD.search(h.text) for h in header)
    if not (tops_header or HEADER_WORD.search(line.phrases[-1].text)):
        return False
    return line.base - above.base >= 0.9 * (below.base - line.base)


def _opens_provision(line: Line) -> bool:
    """A statute's next paragraph, or any sentence that leads in to further prices."""
    return bool(
        _PROVISION.match(line.text)
        or (
            STATEMENT.search(line.text)
            and line.text[0].isupper()
            and line.text[-1] in ":."
            and not line.phrases[0].grid
        )
    )


def _is_heading(line: Line, row: Line) -> bool:
    if line.size > _LARGER * row.size or SECTION_MARK.match(line.text):
        return True
    mark = LIST_MARK.match(line.text)
    return bool(mark and line.bold and not row.bold and mark[0][0].isalnum())


def _flows(line: Line, below: Line) -> bool:
    """Whether the line's sentence or label plainly goes on below."""
    label = below.phrases[0]
    if below.base - line.base > _WRAP_PITCH * line.size or not same_size(line, label):
        return False
    if LIST_MARK.match(label.text) or line.text[-1] in ".:" or line.bold != label.bold:
        return False
    return (
        ends_open(line.text)
        or (label.text[0].islower() and not STATEMENT.search(line.text))
        or line.right > _value_edge(below) - 4 * line.size
    )


def _is_table(rows: list[Line]) -> bool:
    split = [line for line in rows if len(line.phrases) > 1]
    if any(_grids(line) for line in rows) or any(line.values for line in split):
        return True
    if any(line.values for line in rows):
        return bool(split)
    aligned = sum(
        abs(a.phrases[-1].left - b.phrases[-1].left) < 1 or abs(a.right - b.right) < 1
        for a, b in pairwise(split)
        if min(a.phrases[-1].left - a.phrases[-2].right, b.phrases[-1].left - b.phrases[-2].right)
        > 2 * a.size
    )
    is_contents = bool(split) and split[0].phrases[-1].text == "Seite"
    return aligned >= 2 - is_contents


def _extent(lines: list[Line], group: list[int], floor: int, limit: int) -> tuple[int, int]:
    """The rows with the headers above them and the ends of their first and last labels."""
    row = next((lines[index] for index in group if lines[index].values), lines[group[0]])
    edge = _value_edge(row)
    start, end = group[0], group[-1] + 1
    while start > max(floor, group[0] - _MOST_LINES_BETWEEN) and row.values:
        if _belongs_above(lines[start - 1], lines[start], row, edge):
            start -= 1
        elif (
            start - 2 >= floor
            and lines[start - 1].right < edge
            and not _grids(lines[start])
            and not _is_heading(lines[start - 1], row)
            and _is_header(lines[start - 2], lines[start - 1], row, edge)
        ):
            start -= 2
        else:
            break
    while end < limit and _belongs_below(lines[end], lines[end - 1], lines[group[-1]], edge):
        end += 1
    return start, end


def _is_header(line: Line, below: Line, row: Line, edge: float) -> bool:
    is_near = below.base - line.base < _LABEL_PITCH * line.size
    over_values = line.left > (row.left + edge) / 2 and line.right > edge - 2 * line.size
    return (
        is_near
        and over_values
        and line.left < row.right
        and len(line.text) < 60
        and not _is_heading(line, row)
    )


def _belongs_above(line: Line, below: Line, row: Line, edge: float) -> bool:
    if _is_header(line, below, row, edge):
        return row.left < edge or bool(HEADER_WORD.search(line.text))
    if _grids(below):
        return False
    if below.left >= edge and below.values:
        return below.base - line.base < _WRAP_PITCH * line.size
    overlaps = below.base - line.base < 0.9 * line.size
    return overlaps or (bool(row.values) and _flows(line, below))


def _belongs_below(line: Line, above: Line, row: Line, edge: float) -> bool:
    if _grids(row) or not row.values or line.base - above.base > _WRAP_PITCH * line.size:
        return False
    if line.size > 1.1 * row.size:
        return False
    if line.left >= edge - 2 * line.size:
        return True
    if line.right > edge or LIST_MARK.match(line.text) or line.text[0] in "*¹²³":
        return False
    overlaps = line.base - above.base < 0.9 * line.size
    label = above.phrases[0]
    is_wrapped = (
        len(label.text) > 24
        and label.right + line.size * len(line.text.split()[0]) / 2 > edge - 2 * line.size
        and not STATEMENT.search(line.text)
        and line.bold == label.bold
        and line.text[-1] not in ".:"
    )
    return (
        overlaps
        or is_wrapped
        or line.text[0].islower()
        or line.text[0] == "("
        or ends_open(label.text)
    )
