"""The rows of a table: one for each line of values, with its wrapped and merged cells."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from amtsblatt.model.blocks import Box, Cell, Row
from amtsblatt.read.pdf.cells import appended, make_cell
from amtsblatt.read.pdf.frame import Frame
from amtsblatt.read.pdf.grid import Grid, Span
from amtsblatt.read.pdf.pieces import Line, Phrase, level, lines_of
from amtsblatt.read.pdf.rulings import SNAP, Rule
from amtsblatt.read.pdf.stacks import Stack, hangs_out, stack_phrases
from amtsblatt.read.wording import LIST_MARK, STARTS_WITH_CURRENCY, ends_open, is_label

_REACH = 1.7


def build_rows(grid: Grid, rules: Sequence[Rule], frame: Frame) -> tuple[Row, ...]:
    phrases = [phrase for line in grid.lines for phrase in line.phrases]
    left, right = min(line.left for line in grid.lines), max(line.right for line in grid.lines)
    borders = sorted({rule.at for rule in rules if rule.start < right and rule.end > left})
    bands: dict[int, list[Phrase]] = defaultdict(list)
    tall: dict[Box, list[Phrase]] = defaultdict(list)
    for phrase in phrases:
        if phrase.cell and len(_bands_of(phrase.cell, borders)) > 1:
            tall[phrase.cell].append(phrase)
        else:
            bands[bisect_left(borders, phrase.middle[1])].append(phrase)
    merged = _settle_tall_cells(tall, bands, borders, grid)
    banded = {band: lines_of(bands[band]) for band in sorted(bands)}
    is_priced = any(line.values for line in grid.lines)
    counts = [sum(bool(line.values) for line in lines) for lines in banded.values()]
    is_ruled = counts.count(1) >= 2 or any(phrase.grid for phrase in phrases)
    rows = []
    for band, lines in banded.items():
        anchors = _anchors(lines, is_priced, is_ruled)
        stacks = stack_phrases(lines, anchors, grid, is_ruled)
        for row in _rows_of(stacks, anchors, grid, is_ruled):
            rows.append(row + merged[band])
    _spread_group_labels(rows, grid)
    return tuple(_finished(rows, frame))


def _spread_group_labels(rows: list[list[Stack]], grid: Grid) -> None:
    """A name centred beside several rows, each with a label of its own, belongs to them all."""
    if len(grid.columns) < 3 or grid.columns[1].holds_values:
        return
    _join_wrapped_names(rows)
    values = ((next((s for s in row if s.phrases[0].value), None), row) for row in rows)
    priced = [(value.top, row) for value, row in values if value]
    start = priced[0][0] - 1 if priced else float("inf")
    names = list(
        dict.fromkeys(s for row in rows for s in row if s.span.last == 0 and s.bottom > start)
    )
    groups: list[tuple[Stack, list[tuple[float, list[Stack]]]]] = []
    for name in names:
        if not priced:
            return
        end = name.top + name.bottom - priced[0][0]
        size = bisect_left(priced, end + 0.5 * name.phrases[0].size, key=lambda pair: pair[0])
        if not size or priced[size - 1][0] < end - 0.5 * name.phrases[0].size:
            return
        if size == 1 and not groups:
            return  # The names stand at the top of their groups, where nobody can miss them.
        groups.append((name, priced[:size]))
        priced = priced[size:]
    if priced:
        return
    moved = set(names)
    for row in rows:
        row[:] = [stack for stack in row if stack not in moved]
    for name, members in groups:
        for _, row in members:
            row.append(name)


def _join_wrapped_names(rows: list[list[Stack]]) -> None:
    """Such a name may wrap, or have its unit below it, level with the next row."""
    for upper, lower in pairwise(rows):
        columns = [
            {stack.span: stack for stack in row if not stack.phrases[0].value}
            for row in (upper, lower)
        ]
        if not all({Span(0, 0), Span(1, 1)} <= row.keys() for row in columns):
            continue
        name, rest = (row[Span(0, 0)] for row in columns)
        text = rest.phrases[0].text
        is_unit = STARTS_WITH_CURRENCY.match(text) and not is_label(text)
        if (
            name is not rest
            and not name.phrases[0].cell
            and not name.phrases[0].text.islower()  # "bis" begins a size, and no name
            and (is_unit or ends_open(name.phrases[-1].text))
        ):
            name.phrases += [phrase for phrase in rest.phrases if phrase not in name.phrases]
            lower[lower.index(rest)] = name


def _bands_of(cell: Box, borders: list[float]) -> range:
    return range(
        bisect_left(borders, cell.top + SNAP), bisect_left(borders, cell.bottom - SNAP) + 1
    )


def _settle_tall_cells(
    tall: dict[Box, list[Phrase]], bands: dict[int, list[Phrase]], borders: list[float], grid: Grid
) -> dict[int, list[Stack]]:
    """A cell beside several rows is merged, unless it holds a line for each of them."""
    merged: dict[int, list[Stack]] = defaultdict(list)
    for cell, held in sorted(tall.items(), key=lambda item: item[0].bottom - item[0].top):
        beside = [band for band in _bands_of(cell, borders) if band in bands]
        values = [phrase for band in beside for phrase in bands[band] if phrase.value]
        own_lines = sum(any(level(phrase, value) for value in values) for phrase in held)
        is_wrapped = any(ends_open(a.text) or b.text[0].islower() for a, b in pairwise(held))
        is_list = own_lines == len(held) == len(beside) and not is_wrapped
        if len(beside) <= 1:
            bands[beside[0] if beside else _bands_of(cell, borders)[0]] += held
        elif (
            is_list
            or sum(phrase.value for phrase in held) > 1
            or len({grid.spans[p] for p in held}) > 1
        ):
            for phrase in held:
                bands[bisect_left(borders, phrase.middle[1])].append(phrase)
        else:
            stack = Stack(grid.spans[held[0]], held)
            for band in beside:
                merged[band].append(stack)
    return merged


def _anchors(lines: list[Line], is_priced: bool, is_ruled: bool) -> list[Line]:
    """The lines that each make a row. Values stacked beside one label are one row."""
    if not is_priced:
        return [line for line in lines if len(line.phrases) > 1 and not line.phrases[0].cell]
    priced = [line for line in lines if line.values]
    if len(priced) < 2:
        return priced
    labels = [p for line in lines for p in line.phrases if not p.value and is_label(p.text)]
    is_one_row = is_ruled and len(priced) == 2 and len(labels) <= 1
    anchors = [priced[0]]
    for line in priced[1:]:
        last = anchors[-1]
        is_bare = len(line.values) == len(line.phrases)
        is_bracketed = line.values[0].text[0] == "(" != last.values[0].text[0]
        is_aside = line.values[0].left > last.right or line.right < last.values[0].left
        if (
            (is_aside and line.base - last.base < 0.9 * line.size)
            or (is_bracketed and (is_bare or len(priced) == 2))
            or (is_bare and (is_one_row or ends_open(last.values[-1].text)))
        ):
            anchors[-1] = Line(last.phrases + line.phrases)
        else:
            anchors.append(line)
    return anchors


def _rows_of(
    stacks: list[Stack], anchors: list[Line], grid: Grid, is_ruled: bool
) -> list[list[Stack]]:
    rows: dict[Line, list[Stack]] = {line: [] for line in anchors}
    for stack in stacks:
        for line in stack.anchors:
            rows[line].append(stack)
    bases = [line.base for line in anchors]
    loose: list[list[Stack]] = []
    for stack in sorted(stacks, key=lambda stack: stack.top):
        is_only = (
            sum(other.span.first == stack.span.first for other in stacks) == 1
            if is_ruled
            else False
        )
        is_label_column = not grid.columns[stack.span.first].holds_values
        if (
            is_only
            and anchors
            and (stack.phrases[0].cell or is_label_column)
            and not stack.phrases[0].value
        ):
            # Alone in its column between two rules, it speaks for all rows there.
            homes = [line for line in anchors if _has_room(rows[line], stack)]
        elif stack.anchors:
            continue
        else:
            start = bisect_left(bases, stack.top - _REACH * stack.phrases[0].size)
            end = bisect_left(bases, stack.bottom + _REACH * stack.phrases[0].size)
            near = [line for line in anchors[start:end] if _has_room(rows[line], stack)]
            homes = _homes(stack, near, rows, is_label_column)
        for line in homes:
            rows[line].append(stack)
        if homes or stack.anchors:
            continue
        if (
            loose
            and _has_room(loose[-1], stack)
            and (_is_level(loose[-1], stack) or stack.phrases[0].cell)
        ):
            loose[-1].append(stack)
        else:
            loose.append([stack])
    placed = [(line.base, row) for line, row in rows.items()] + [(row[0].top, row) for row in loose]
    return [row for _, row in sorted(placed, key=lambda pair: pair[0])]


def _has_room(row: list[Stack], stack: Stack) -> bool:
    return all(o.span.last < stack.span.first or stack.span.last < o.span.first for o in row)


def _is_level(row: list[Stack], stack: Stack) -> bool:
    return stack.top < max(other.bottom for other in row) + 0.7 * stack.phrases[0].size


def _homes(
    stack: Stack, near: list[Line], rows: dict[Line, list[Stack]], is_label_column: bool
) -> list[Line]:
    """The rows for a cell that is level with no value."""
    size = stack.phrases[0].size
    beside = [
        line for line in near if stack.top - 0.9 * size < line.base < stack.bottom + 0.9 * size
    ]
    if beside or not is_label_column:
        return beside
    unlabelled = [
        line
        for line in near
        if all(s.phrases[0].value or not is_label(s.phrases[0].text) for s in rows[line])
    ]
    return unlabelled[-1:]


def _finished(rows: list[list[Stack]], frame: Frame) -> Iterator[Row]:
    made: dict[Stack, Cell] = {}
    for row in filter(None, rows):
        cells: list[Cell] = []
        for stack in sorted(row, key=lambda stack: (stack.span.first, stack.top)):
            if stack in made:
                cell = replace(made[stack], continued=True)
            else:
                cell = made[stack] = _cell(stack, frame)
            if cells and cells[-1].column == cell.column:
                if not cell.continued:
                    cells[-1] = cell if cells[-1].continued else appended(cells[-1], cell, "\n")
                continue
            if cells and cells[-1].column + cells[-1].span > cell.column:
                cells[-1] = replace(cells[-1], span=cell.column - cells[-1].column)
            cells.append(cell)
        yield tuple(cells)


def _cell(stack: Stack, frame: Frame) -> Cell:
    phrases = stack.phrases[:1]
    for phrase in stack.phrases[1:]:
        if LIST_MARK.match(phrase.text) and hangs_out(phrase, stack.phrases[0]):
            phrases = [Phrase(phrase.words[:1]), *phrases, Phrase(phrase.words[1:])]
        else:
            phrases.append(phrase)
    joints = [
        "\n" if not level(a, b) and ((a.value and b.value) or LIST_MARK.match(b.text)) else " "
        for a, b in pairwise(phrases)
    ]
    first, last = stack.span
    return replace(make_cell(phrases, joints, frame), column=first, span=last - first + 1)
