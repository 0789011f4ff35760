"""Cuts a page at its gutters into regions, in reading order.

A gap between two columns of a table looks like a gutter. It is one only if each side can be read
without the other: as prose, or as a table that has labels of its own.
"""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from amtsblatt.read.pdf.cards import find_cards
from amtsblatt.read.pdf.pieces import Line, Phrase, by_base, level, lines_of
from amtsblatt.read.wording import HEADER_WORD, is_label

_HALF_GUTTER = 0.55
_NARROWEST_COLUMN = 7.0
_SLAB_GAP = 1.7
_PROSE_CHARACTERS = 20
_MOST_CANDIDATES = 10
_DEEPEST = 12
_FAR_BELOW = 8.0
_SIZE = re.compile(r"(?:DN|[QG][n3₃]?|d[a ]) ?\d")


class _Cut(NamedTuple):
    x: float
    phrases: list[Phrase]


def split_regions(phrases: list[Phrase], depth: int = 0) -> list[list[Phrase]]:
    if not phrases:
        return []
    phrases = sorted(phrases, key=by_base)
    if not depth and (cards := find_cards(phrases)):
        taken = {phrase for card in cards for phrase in card}
        top = min(phrase.base for phrase in taken)
        above = [phrase for phrase in phrases if phrase not in taken and phrase.base <= top]
        below = [phrase for phrase in phrases if phrase not in taken and phrase.base > top]
        return [*split_regions(above, 1), *cards, *split_regions(below)]
    cuts = _cuts(phrases) if depth < _DEEPEST else ()
    tallest_first = sorted(cuts, key=lambda cut: cut.phrases[0].base - cut.phrases[-1].base)
    cut = next((cut for cut in tallest_first if _reads_apart(cut.phrases, cut.x, phrases)), None)
    if cut is None:
        return [phrases]
    top, taken = cut.phrases[0].base, set(cut.phrases)
    parts = (
        [phrase for phrase in phrases if phrase not in taken and phrase.base <= top],
        [phrase for phrase in cut.phrases if phrase.left < cut.x],
        [phrase for phrase in cut.phrases if phrase.left >= cut.x],
        [phrase for phrase in phrases if phrase not in taken and phrase.base > top],
    )
    return [region for part in parts for region in split_regions(part, depth + 1)]


def _cuts(phrases: list[Phrase]) -> Iterator[_Cut]:
    size = phrases[len(phrases) // 2].size
    margin = min(phrase.left for phrase in phrases) + _NARROWEST_COLUMN * size
    starts = Counter(
        round(start)
        for phrase in phrases
        if (start := phrase.grid.left if phrase.grid else phrase.left) > margin and not phrase.value
    )
    tried: list[int] = []
    for start, count in starts.most_common(_MOST_CANDIDATES):
        if (
            count + starts[start - 1] + starts[start + 1] < 2
            or start - 1 in tried
            or start + 1 in tried
        ):
            continue
        tried.append(start)
        x = start - _HALF_GUTTER * size
        for band, is_last in _clear_bands(phrases, x):
            for run in _untied_runs(band, x, is_last):
                if len(run) > 3 and sum(phrase.left >= x for phrase in run) > 1:
                    yield _Cut(x, run)


def _clear_bands(phrases: list[Phrase], x: float) -> Iterator[tuple[list[Phrase], bool]]:
    """The stretches in which nothing crosses x, and whether each is the last thing on the page."""
    band: list[Phrase] = []
    crossing = None
    for phrase in phrases:
        extent = phrase.grid or phrase
        if extent.left < x < extent.right:
            while band and level(band[-1], phrase):
                band.pop()
            if len(band) > 3:
                yield band, False
            band, crossing = [], phrase
        elif not (crossing and level(crossing, phrase)):
            band.append(phrase)
    if len(band) > 3:
        yield band, True


def _untied_runs(band: list[Phrase], x: float, is_last: bool) -> Iterator[list[Phrase]]:
    """The band without the slabs in which amounts on the right hang on labels on the left."""
    slabs = [[band[0]]]
    for phrase in band[1:]:
        last = slabs[-1][-1]
        if phrase.base - last.base > _SLAB_GAP * max(last.size, phrase.size):
            slabs.append([])
        slabs[-1].append(phrase)
    run: list[list[Phrase]] = []
    for slab in slabs:
        if run and slab[0].base - run[-1][-1].base > _FAR_BELOW * slab[0].size:
            yield _trimmed(run, x, is_last=True)
            run = []
        if _is_tied(slab, x):
            yield _trimmed(run, x, is_last=False)
            run = []
        else:
            run.append(slab)
    yield _trimmed(run, x, is_last)


def _trimmed(run: list[list[Phrase]], x: float, is_last: bool) -> list[Phrase]:
    """Without the lines at its ends that belong to what runs across the page."""
    start, end = 0, len(run)
    while start < end and _is_stray(run[start], x):
        start += 1
    while start < end and not is_last and _is_stray(run[end - 1], x):
        end -= 1
    return [phrase for slab in run[start:end] for phrase in slab]


def _is_stray(slab: list[Phrase], x: float) -> bool:
    """A heading or a table's header, which has nothing at the start of the right column."""
    size = slab[0].size
    if slab[-1].base - slab[0].base > 2 * size or any(phrase.value for phrase in slab):
        return False
    right = [phrase for phrase in slab if phrase.left >= x]
    is_header = all(HEADER_WORD.search(phrase.text) and len(phrase.text) < 25 for phrase in right)
    return is_header and not any((p.grid or p).left < x + 3 * size for p in right)


def _sides(phrases: list[Phrase], x: float) -> tuple[list[Line], list[Line]]:
    return lines_of(p for p in phrases if p.left < x), lines_of(p for p in phrases if p.left >= x)


def _is_tied(slab: list[Phrase], x: float) -> bool:
    if not any(phrase.value and phrase.left >= x for phrase in slab):
        return False
    left, right = _sides(slab, x)
    bare = [line for line, label in _priced_lines(right) if not label]
    ties = _count_level(bare, left)
    return ties > 0 and ties >= sum(
        _has_label(line) and line.left < x + 5 * line.size for line in right
    )


def _priced_lines(lines: list[Line]) -> Iterator[tuple[Line, str]]:
    """Each with its label, if it has one, which may stand half a line higher."""
    for above, line in zip(lines[:1] + lines, lines, strict=False):
        if line.prices:
            is_wrapped = line.base - above.base < 0.9 * line.size and above.right < line.left
            start = above if is_wrapped else line
            yield line, start.phrases[0].text if _has_label(start) else ""


def _count_level(lines: list[Line], others: list[Line]) -> int:
    """How many of the lines share their baseline with one of the others."""
    places = (bisect_left(others, line.base, key=by_base) for line in lines)
    return sum(
        any(level(line, other) for other in others[max(at - 1, 0) : at + 1])
        for line, at in zip(lines, places, strict=True)
    )


def _has_label(line: Line) -> bool:
    first = line.phrases[0]
    return not first.value and (is_label(first.text) or bool(_SIZE.match(first.text)))


def _width(lines: list[Line]) -> float:
    return max(line.right for line in lines) - min(line.left for line in lines)


def _is_prose(lines: list[Line]) -> bool:
    """Whether several long lines of like width run on into each other."""
    long = [line for line in lines if len(line.text) >= _PROSE_CHARACTERS and not line.prices]
    if len(long) < 3 or len(long) < 0.4 * len(lines):
        return False
    return sum(line.text[0].islower() or line.text[-1] in "-." for line in long) >= 0.25 * len(long)


def _drawn_in_turn(left: list[Line], right: list[Line]) -> bool:
    """A table is drawn row by row, but a page one column after the other."""
    orders = sorted(
        (line.phrases[0].words[0].order, side)
        for side, lines in enumerate((left, right))
        for line in lines
    )
    changes = sum(one[1] != other[1] for one, other in pairwise(orders))
    shorter = min(len(left), len(right))
    return orders[0][0] > 0 and changes <= (max(2, shorter // 5) if shorter > 3 else 1)


def _reads_apart(run: list[Phrase], x: float, page: list[Phrase]) -> bool:
    left, right = _sides(run, x)
    if len(left) < 2 or len(right) < 2:
        return False
    left_prices = [line for line, label in _priced_lines(left) if label or len(line.phrases) > 1]
    right_prices = [line for line in right if line.prices]
    labels = [label for _, label in _priced_lines(right) if label]
    balance = _width(right) / _width(left)
    in_step = _count_level(right, left) > 0.7 * len(right)
    own_labels = len(labels) * 2 >= len(right_prices)
    # A narrow side is a sidebar if its lines keep their own rhythm.
    narrowest = _NARROWEST_COLUMN * (2 if in_step else 1) * left[0].size
    is_wide = min(_width(left), _width(right)) > narrowest
    is_like_columns = (
        not in_step
        or (0.75 < balance < 1.33 and len(right) > 5)
        or (_is_prose(left) and not right_prices)
    )
    if own_labels and is_wide and is_like_columns and _drawn_in_turn(left, right):
        return True
    bare = [line for line, label in _priced_lines(right) if not label]
    if _count_level(bare, left_prices) > 1:
        return False
    if left_prices and right_prices:
        repeated = len(labels) > 1 and len(set(labels)) == 1 and balance < 0.8
        return (own_labels or _is_prose(right)) and not repeated and any(map(_has_label, left))
    if left_prices:
        is_boxed = all(phrase.grid for line in left_prices for phrase in line.phrases)
        are_remarks = _count_level(left_prices, right) == len(left_prices) and not _is_prose(left)
        is_column = _is_prose(right) and (balance > 0.45 or not in_step)
        return is_boxed or (is_column and (not are_remarks or _drawn_in_turn(left, right)))
    if right_prices:
        if all(phrase.grid for line in right_prices for phrase in line.phrases) and labels:
            return True
        texts = [line.phrases[0].text for line in right if _has_label(line)]
        if not texts or median(map(len, texts)) < 14 or not 0.7 < balance < 1.4:
            return False
        return _is_prose(left) or (len(run) > 0.7 * len(page) and not in_step)
    if _is_prose(left) and _is_prose(right):
        return True
    is_level_headed = len(right) > 2 and len(left) > 2
    return (_is_prose(left) or _is_prose(right)) and (
        is_level_headed and (0.6 < balance < 1.7 or not in_step)
    )
