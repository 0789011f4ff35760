"""A page's rulings, and the cells that pdfplumber finds between them."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from amtsblatt.model.blocks import Box
from amtsblatt.read.pdf.frame import area, around
from amtsblatt.read.pdf.graphics import Fill
from amtsblatt.read.pdf.pieces import Word

SNAP = 3.0
_SHORTEST = 5.0
_WHITE = 250
_TALLEST_OPEN_ROW = 90.0
# pdfplumber's search takes the square of the crossings; no price table has this many.
_MOST_CROSSINGS = 2_500
_MOST_EDGES = 600


class Rule(NamedTuple):
    """A horizontal rule is `at` a y and runs along x; a vertical one the other way round."""

    at: float
    start: float
    end: float


@dataclass(frozen=True, slots=True)
class Rulings:
    horizontal: Sequence[Rule] = ()
    vertical: Sequence[Rule] = ()
    cells: Sequence[tuple[Box, Box]] = ()
    """Each cell with the table that it is part of."""

    def parts(self, before: Word, after: Word) -> bool:
        """Whether a vertical rule runs between the two."""
        start = bisect_left(self.vertical, (before.right - 1,))
        end = bisect_right(self.vertical, (after.left + 1,))
        y = after.middle[1]
        return any(rule.start < y < rule.end for rule in self.vertical[start:end])


def find_rulings(lines: Sequence[Box], fills: Sequence[Fill], words: Sequence[Word]) -> Rulings:
    sides = [*lines, *(side for box in _shaded_cells(fills) for side in _sides(box))]
    if not sides:
        return Rulings()
    horizontal, vertical = _merged(sides)
    horizontal = _without_underlines(horizontal, vertical, words)
    if len(horizontal) + len(vertical) > _MOST_EDGES:
        return Rulings(horizontal, vertical)
    return Rulings(horizontal, vertical, _cells(horizontal, vertical))


def _shaded_cells(fills: Sequence[Fill]) -> Iterator[Box]:
    """Word shades a cell and then each of its lines again; only the cell counts."""
    shaded = [
        f for f in fills if f.rectangular and f.lightness is not None and f.lightness < _WHITE
    ]
    for index, fill in enumerate(shaded):
        earlier = shaded[max(index - 12, 0) : index]
        if not any(e.lightness == fill.lightness and _inside(fill.box, e.box) for e in earlier):
            yield fill.box


def _inside(inner: Box, outer: Box) -> bool:
    return area(around([inner, outer])) <= area(outer) * 1.03


def _sides(box: Box) -> list[Box]:
    left, top, right, bottom = box
    return [Box(left, y, right, y) for y in (top, bottom)] + [
        Box(x, top, x, bottom) for x in (left, right)
    ]


def _edge(rule: Rule, orientation: str) -> dict[str, Any]:
    """In pdfplumber's terms."""
    at, start, end = rule
    x0, top, x1, bottom = (start, at, end, at) if orientation == "h" else (at, start, at, end)
    extent = {"x0": x0, "x1": x1, "top": top, "bottom": bottom}
    return {**extent, "width": x1 - x0, "height": bottom - top, "orientation": orientation}


def _merged(sides: Sequence[Box]) -> tuple[list[Rule], list[Rule]]:
    flat = [Rule((s.top + s.bottom) / 2, s.left, s.right) for s in sides if _is_flat(s)]
    upright = [Rule((s.left + s.right) / 2, s.top, s.bottom) for s in sides if not _is_flat(s)]
    return _joined(flat), _joined(upright)


def _is_flat(box: Box) -> bool:
    return box.right - box.left > box.bottom - box.top


def _joined(pieces: list[Rule]) -> list[Rule]:
    """Pieces of one line become one rule. pdfplumber would chain near lines without a bound."""
    tracks: list[list[Rule]] = []
    for piece in sorted(pieces):
        if tracks and piece.at - tracks[-1][0].at <= SNAP:
            tracks[-1].append(piece)
        else:
            tracks.append([piece])
    rules: list[Rule] = []
    for track in tracks:
        at = track[len(track) // 2].at
        for _, start, end in sorted(track, key=lambda piece: piece.start):
            if rules and rules[-1].at == at and start <= rules[-1].end + SNAP:
                rules[-1] = Rule(at, rules[-1].start, max(end, rules[-1].end))
            else:
                rules.append(Rule(at, start, end))
    return [rule for rule in rules if rule.end - rule.start >= _SHORTEST]


def _meet(one: Rule, other: Rule) -> bool:
    return (
        one.start - SNAP <= other.at <= one.end + SNAP
        and other.start - SNAP <= one.at <= other.end + SNAP
    )


def _without_underlines(
    horizontal: list[Rule], vertical: list[Rule], words: Sequence[Word]
) -> list[Rule]:
    ordered = sorted(words, key=lambda word: word.base)
    bases = [word.base for word in ordered]
    kept = []
    for rule in horizontal:
        above = ordered[bisect_left(bases, rule.at - 3.5) : bisect_right(bases, rule.at + 1)]
        starts = any(abs(word.left - rule.start) < 1.5 for word in above)
        ends = any(abs(word.right - rule.end) < 4 for word in above)
        covered = sum(w.right - w.left for w in above if rule.start - 2 < w.left < rule.end)
        is_underline = starts and ends and covered > 0.7 * (rule.end - rule.start)
        if not is_underline or any(_meet(rule, other) for other in vertical):
            kept.append(rule)
    return kept


def _open_sides(horizontal: list[Rule], vertical: list[Rule]) -> list[Rule]:
    """The missing outer borders of a table that is ruled only between its columns."""
    sides = []
    for end in (1, 2):
        flush: dict[int, list[Rule]] = defaultdict(list)
        for rule in horizontal:
            flush[round(rule[end] / SNAP)].append(rule)
        for upper, lower in (pair for rules in flush.values() for pair in pairwise(rules)):
            if lower.at - upper.at > _TALLEST_OPEN_ROW:
                continue
            between = [
                rule.at
                for rule in vertical
                if rule.start - SNAP <= upper.at
                and lower.at <= rule.end + SNAP
                and _meet(upper, rule)
                and _meet(lower, rule)
            ]
            if between and min(abs(at - upper[end]) for at in between) > 2 * SNAP:
                sides.append(Rule(upper[end], upper.at, lower.at))
    return sides


def _cells(horizontal: list[Rule], vertical: list[Rule]) -> list[tuple[Box, Box]]:
    if len(horizontal) < 2 or not vertical:
        return []
    # Imported here because it takes longer than reading a whole gazette without rulings.
    from pdfplumber import table

    vertical = _joined(vertical + _open_sides(horizontal, vertical))
    edges = [_edge(rule, "h") for rule in horizontal] + [_edge(rule, "v") for rule in vertical]
    crossings = table.edges_to_intersections(edges, SNAP, SNAP)
    if len(crossings) > _MOST_CROSSINGS:
        return []
    found = []
    for cells in table.cells_to_tables(table.intersections_to_cells(crossings)):
        boxes = [Box(*cell) for cell in cells]
        grid = around(boxes)
        found += [(box, grid) for box in boxes]
    return found
