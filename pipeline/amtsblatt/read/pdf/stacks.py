"""Joins the phrases that stand below each other in a column into the cells they wrap in."""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from amtsblatt.read.pdf.grid import Grid, Span
from amtsblatt.read.pdf.pieces import Line, Phrase, same_size
from amtsblatt.read.wording import HEADER_WORD, LIST_MARK, STARTS_WITH_CURRENCY, ends_open, is_label

_NEVER = -100.0
_SURELY = 100.0
_WRAP_PITCH = 1.65


@dataclass(slots=True, eq=False)
class Stack:
    """A cell to be, with the lines of values that it stands level with."""

    span: Span
    phrases: list[Phrase]
    anchors: list[Line] = field(default_factory=list)

    @property
    def top(self) -> float:
        return self.phrases[0].base

    @property
    def bottom(self) -> float:
        return self.phrases[-1].base


def stack_phrases(lines: list[Line], anchors: list[Line], grid: Grid, is_row: bool) -> list[Stack]:
    """`lines` have no rule between them. `is_row` says that the table rules off every row."""
    anchor_of = {phrase: line for line in anchors for phrase in line.phrases}
    by_column: dict[int, list[Phrase]] = defaultdict(list)
    for line in lines:
        for phrase in line.phrases:
            by_column[grid.spans[phrase].first].append(phrase)
    # A position number that is centred on a label of two lines stands between them.
    numbers = {
        middle: upper
        for upper, middle, lower in zip(
            by_column[0], by_column[0][1:], by_column[0][2:], strict=False
        )
        if LIST_MARK.fullmatch(middle.text)
        and middle.right < upper.left
        and lower.base - upper.base < _WRAP_PITCH * upper.size
    }
    by_column[0] = [phrase for phrase in by_column[0] if phrase not in numbers]
    headers = {
        line.phrases[0]
        for line in lines
        if len(line.phrases) > 1
        and not line.values
        and any(HEADER_WORD.match(p.text) for p in line.phrases[1:])
    }
    stacks = []
    for phrases in filter(None, by_column.values()):
        judge = _Judge(phrases, anchors, anchor_of, grid, is_row)
        links = [judge.link(index) for index in range(len(phrases) - 1)]
        for index, (upper_phrase, lower_phrase) in enumerate(pairwise(phrases)):
            if upper_phrase in headers and lower_phrase in anchor_of and not upper_phrase.cell:
                links[index] = _NEVER
        anchored = [index for index, phrase in enumerate(phrases) if phrase in anchor_of]
        for upper, lower in pairwise(anchored):
            if anchor_of[phrases[upper]] is not anchor_of[phrases[lower]]:
                weakest = min(range(lower - 1, upper - 1, -1), key=links.__getitem__)
                links[weakest] = _NEVER
        for phrase, link in zip(phrases, [_NEVER, *links], strict=True):
            if link <= 0:
                stacks.append(Stack(grid.spans[phrase], []))
            stacks[-1].phrases.append(phrase)
            if phrase in anchor_of and not stacks[-1].anchors:
                stacks[-1].anchors.append(anchor_of[phrase])
                stacks[-1].span = grid.spans[phrase]
    stack_of = {phrase: stack for stack in stacks for phrase in stack.phrases} if numbers else {}
    for number, label in numbers.items():
        stack_of[label].phrases.insert(0, number)
    return stacks


def hangs_out(phrase: Phrase, above: Phrase) -> bool:
    """Whether its first word stands in a column of its own, left of the text above."""
    return len(phrase.words) > 1 and abs(phrase.words[1].left - above.left) < 1


class _Judge:
    """Weighs whether a phrase goes on in the one below it. Above zero, it does."""

    def __init__(
        self,
        phrases: list[Phrase],
        anchors: list[Line],
        anchor_of: dict[Phrase, Line],
        grid: Grid,
        is_row: bool,
    ) -> None:
        self._phrases, self._anchor_of, self._grid = phrases, anchor_of, grid
        self._bases = [line.base for line in anchors]
        self._is_row = is_row and len(anchors) <= 1
        self._right = max(phrase.right for phrase in phrases)
        pitches = sorted(
            b.base - a.base for a, b in pairwise(phrases) if b.base - a.base > 0.9 * a.size
        )
        self._tight = 1.05 * pitches[0] + 0.6 if pitches else 0
        # Where rows stand further apart than wrapped lines, the spacing alone tells.
        self._airy = sum(pitch > self._tight for pitch in pitches) * 2 >= max(len(anchors) - 1, 1)

    def link(self, index: int) -> float:
        upper, lower = self._phrases[index : index + 2]
        above, below = self._grid.spans[upper], self._grid.spans[lower]
        pitch = lower.base - upper.base
        if pitch < 0.3 * lower.size:
            return _SURELY
        if upper.cell and lower.cell and upper.cell != lower.cell:
            return _NEVER
        if self._grid.columns[above.first].holds_values:
            return self._link_over_values(index) if above == below else _NEVER
        if upper.cell and len(self._bases) <= 1:
            return _SURELY
        if pitch > _WRAP_PITCH * max(upper.size, lower.size) + 3 * self._is_row:
            return _NEVER
        return self._link_of_labels(index)

    def _link_over_values(self, index: int) -> float:
        upper, lower = self._phrases[index : index + 2]
        pitch = lower.base - upper.base
        if upper.cell and len(self._bases) <= 1 and (self._is_row or not self._bases):
            return _SURELY
        if lower.value or pitch > _WRAP_PITCH * max(upper.size, lower.size):
            return _NEVER
        if not upper.value:
            is_title = (
                upper.size > 1.12 * lower.size and lower.text[0].isupper() and is_label(lower.text)
            )
            return _NEVER if is_title else 1.0
        following = self._phrases[index + 2 : index + 3]
        is_nearer = not following or following[0].base - lower.base > 1.1 * pitch
        is_addition = lower.text[0] in "(/" or lower.text[0].islower()
        return (
            1.0 if is_nearer and (is_addition or STARTS_WITH_CURRENCY.match(lower.text)) else _NEVER
        )

    def _link_of_labels(self, index: int) -> float:
        upper, lower = self._phrases[index : index + 2]
        mark = LIST_MARK.match(lower.text)
        # A position number may be centred on its label, or stand level with the last line.
        is_numbered = bool(mark) and hangs_out(lower, upper) and upper not in self._anchor_of
        text = lower.text[mark.end() + 1 :] if mark and is_numbered else lower.text
        if (mark and not is_numbered and not ends_open(upper.text)) or self._heads_several(index):
            return _NEVER
        margin = 0.3 * lower.size
        at = bisect_left(self._bases, upper.base + margin)
        straddles = at < len(self._bases) and self._bases[at] < lower.base - margin
        runs_on = text[0].islower() or text[0] == "("
        first_word = (lower.right - lower.left) * len(lower.text.split()[0]) / len(lower.text)
        is_full = len(upper.text) > 24 and upper.right + first_word > self._right
        is_tight = lower.base - upper.base <= self._tight
        evidence = (
            (straddles and upper not in self._anchor_of and lower not in self._anchor_of, 4.0),
            (ends_open(upper.text), 3.0),
            (runs_on, 2.0),
            (is_numbered, -1.5),
            (bool(self._bases) and lower.base > self._bases[-1] + margin and not self._airy, 1.5),
            (self._is_row, 2.5),
            (is_full, 1.2),
            (self._airy and is_tight, 1.5),
            (self._airy and not is_tight, -1.5),
            (
                bool(LIST_MARK.match(upper.text))
                and lower.left > upper.left + margin
                and (upper in self._anchor_of or upper.text[0].islower()),
                1.5,
            ),
            (upper.text[-1] == ":", -3.0),
            (upper.bold != lower.bold and not (upper in self._anchor_of and upper.bold), -2.5),
            (
                not same_size(upper, lower)
                and (lower.size > upper.size or lower in self._anchor_of),
                -2.5,
            ),
        )
        return sum(weight for holds, weight in evidence if holds) - 1

    def _heads_several(self, index: int) -> bool:
        """As "Wiederherstellung" heads "innerhalb der Geschäftszeit" and "außerhalb …"."""
        upper, *children = self._phrases[index : index + 3]
        if upper in self._anchor_of or len(children) < 2:
            return False
        if not all(child in self._anchor_of for child in children):
            return False
        first, second = children
        is_flush = abs(first.left - second.left) < 1
        is_indented = first.left > upper.left + 0.5 * upper.size
        return is_flush and (is_indented or (first.text[0].islower() and second.text[0].islower()))
