"""Mends tables that a conversion broke into lines: one cell a line, or inside its cells."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from amtsblatt.extract.prices.figures import find_figures
from amtsblatt.extract.prices.lines import Line, joined, line_of
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.extract.prices.tiles import whole_tiles, with_labels_first
from amtsblatt.extract.prices.words import has_words, is_filler, is_side_alone
from amtsblatt.german.amounts import find_amounts
from amtsblatt.german.phrases import is_sentence

SHORTEST_LABEL = 24
LONGEST_UNIT = 30

_CLAUSE_NUMBER = re.compile(r"\d\d?(?:\.\d\d?)+\.?")
_RATE_CELL = re.compile(r"\d\d? ?%")
_NO_TAX = ("ohne", "entfällt", "frei")


def mended_lines(lines: Sequence[Line]) -> Iterator[tuple[Line, bool]]:
    """Each line, and whether it holds nothing but amounts. Such lines in a row become one."""
    lines = with_labels_first(list(whole_tiles(list(_with_labels_moved(lines)))))
    bare = [_is_bare(line) for line in lines]
    run: list[Line] = []
    for index, line in enumerate(lines):
        is_single = len(line.slices) == 1
        if run and (is_side_alone(line.text) or _RATE_CELL.fullmatch(line.text)):
            # After several amounts, "brutto" heads the next column.
            goes_on = any(bare[index + 1 : index + 2]) and not (len(run) > 1 and bare[index - 2])
        elif run and line.text in _NO_TAX:
            goes_on = any(below.text == run[-1].text for below in lines[index + 1 : index + 2])
        else:
            goes_on = bool(run) and len(line.text) < LONGEST_UNIT and not has_words(line.text)
            # "13,42" above the tariff "G" is not 13,42 grams.
            goes_on = goes_on and bool(find_amounts(f"1,00 {line.text}"))
            goes_on = goes_on and not _CLAUSE_NUMBER.fullmatch(line.text)
        if is_single and (bare[index] or goes_on):
            run.append(line)
            continue
        if run:
            yield joined(run), True
            run = []
        yield line, bare[index]
    if run:
        yield joined(run), True


def _is_bare(line: Line) -> bool:
    figures = find_figures(line) if line.role != "sentence" else []
    if not figures or figures[0].value is None:
        return False
    starts = [*(figure.start for figure in figures), len(line.text)]
    ends = [0, *(figure.end for figure in figures)]
    return all(is_filler(line.text[end:start]) for end, start in zip(ends, starts, strict=True))


def _cut_before_next_label(line: Line) -> list[Line]:
    """Where a table broke inside its cells, a line ends with the label of the next row."""
    figures = find_figures(line) if len(line.slices) == 1 and line.text[-1] not in ".!" else []
    tail = line.text[figures[-1].end :].lstrip() if len(figures) > 1 else ""
    is_label = len(tail) >= SHORTEST_LABEL and tail[0].isupper() and not is_sentence(tail)
    if not is_label or not scope_of(tail).kinds:
        return [line]
    (whole,) = line.slices
    parts = (
        whole._replace(end=whole.start + figures[-1].end),
        whole._replace(start=whole.end - len(tail)),
    )
    return [line_of([part], line.block, "plain") for part in parts]


def _with_labels_moved(lines: Sequence[Line]) -> Iterator[Line]:
    moved: list[Line] = []
    for line in lines:
        own, *label = _cut_before_next_label(line)
        if moved and len(line.slices) == 1:
            yield replace(joined([*moved, own]), block=line.block)
        else:
            yield from (*moved, own)
        moved = label
    yield from moved
