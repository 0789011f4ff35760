"""Words to phrases: raised marks, gaps, leaders, ruled cells, and amounts with their currency."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from statistics import median

import numpy as np

from amtsblatt.model.blocks import Box
from amtsblatt.read.markup import strip_markup, superscript
from amtsblatt.read.pdf.frame import around
from amtsblatt.read.pdf.pieces import Phrase, Word, by_base, by_left, lines_of
from amtsblatt.read.pdf.rulings import Rulings
from amtsblatt.read.wording import (
    HEADER_WORD,
    LIST_MARK,
    SECTION_MARK,
    STARTS_WITH_CURRENCY,
    is_label,
)

CELL_GAP = 0.75
NARROW_CELL_GAP = 0.42
_LIST_INDENT = 4.5
_MOST_LINES_IN_CELL = 12
_LONGEST_MARK = 12
_MOST_SEARCHES = 50

_MARK = re.compile(r"[\d*(),]{1,6}|[a-z]\)")
_DECIMAL = re.compile(r"\(?-?[\d.]+,[\d-]+\)?\W*$")
_LEADER = re.compile(r"(?: ?[._·]){4,}|(?: ?…){2,}\.*")
_ANY_LEADER = re.compile(r"[._·…] ?[._·…]")
_DOTS = frozenset(".·_…")


def find_phrases(words: list[Word], rulings: Rulings) -> list[Phrase]:
    _settle_raised(words)
    rows = [list(_split(row, rulings)) for row in _rows(words)]
    if rulings.cells:
        _enclose([phrase for row in rows for phrase in row], rulings)
    return [phrase for row in rows for phrase in (_joined(row) if len(row) > 1 else row)]


def _settle_raised(words: list[Word]) -> None:
    """Raised and lowered characters join the line they belong to, and stay apart from digits."""
    usual = median(word.size for word in words) if words else 0
    searches = _MOST_SEARCHES
    for before, word, after in zip(words[:1] + words, words, words[1:] + words[-1:], strict=False):
        if len(word.text) > _LONGEST_MARK:
            continue
        host = before if _is_host(before, word) else after if _is_host(after, word) else None
        if not host and word.size < 0.8 * usual and searches and _MARK.fullmatch(word.text):
            searches -= 1
            near = (other for other in words if abs(other.base - word.base) < other.size)
            host = next((other for other in near if _is_host(other, word)), None)
        if not host:
            continue
        follows_figure = host.left < word.left and host.text[-1].isdigit()
        if host.left < word.left and re.search(r"\d,$", host.text) and word.text.isdigit():
            word.spaced = False  # Advertisements raise the cents.
        elif word.base <= host.base + 0.05 * host.size or follows_figure:
            word.text = superscript(word.text)
        else:
            word.text = strip_markup(f"<sub>{word.text}</sub>")
        word.base, word.size, word.bold = host.base, host.size, host.bold


def _is_host(host: Word, mark: Word) -> bool:
    if host.base == mark.base and host.size == mark.size:
        return False
    rise = (host.base - mark.base) / host.size
    if not -0.55 < rise < 0.65 or mark.size > 1.02 * host.size or mark.size < 0.3 * host.size:
        return False
    gap = max(mark.left - host.right, host.left - mark.right) / host.size
    small = mark.size < 0.86 * host.size
    if abs(rise) < 0.08:
        return (
            small
            and -0.3 < gap < 0.1
            and mark.text.rstrip(")").isdigit()
            and bool(re.search(r",\d\d+$", host.text))
        )
    if small and rise < -0.35:
        return -0.3 < gap < 0.15 and mark.left > host.left and mark.text.isdigit()
    if small:
        return -0.3 < gap < (0.7 if _MARK.fullmatch(mark.text) else 0.3)
    return (
        rise > 0.2
        and -0.3 < gap < 0.15
        and mark.left > host.left
        and bool(_MARK.fullmatch(mark.text))
    )


def _rows(words: list[Word]) -> Iterator[list[Word]]:
    row: list[Word] = []
    for word in sorted(words, key=by_base):
        drop = 4 * (word.base - row[0].base) if row else 0
        if drop and (drop > word.size or drop > row[0].size):
            yield sorted(row, key=by_left)
            row = []
        row.append(word)
    if row:
        yield sorted(row, key=by_left)


def _without_leaders(row: list[Word]) -> Iterator[Word | None]:
    """None stands for a leader, which parts two cells however narrow it is."""
    for index, word in enumerate(row):
        if (
            word.text in _DOTS
            and sum(w.text in _DOTS for w in row[max(index - 2, 0) : index + 3]) > 2
        ):
            yield None
        elif len(word.text) < 2 or not _LEADER.search(word.text):
            yield word
        else:
            # Leader dots are about half as wide as the other characters.
            pieces = _LEADER.split(word.text)
            dots = len(word.text) - sum(map(len, pieces))
            pitch = (word.right - word.left) / (len(word.text) - dots / 2)
            first, last = pieces[0], " ".join(pieces[1:]).strip()
            if first.strip():
                yield replace(word, text=first.strip(), right=word.left + pitch * len(first))
            yield None
            if last:
                yield replace(word, text=last, left=word.right - pitch * len(last))


def _split(row: list[Word], rulings: Rulings) -> Iterator[Phrase]:
    words: list[Word] = []
    has_leader = _ANY_LEADER.search("".join([word.text for word in row]))
    for word in _without_leaders(row) if has_leader else row:
        if words and word and word.text == words[-1].text and _is_reprint(words[-1], word):
            words[-1].bold = True
            continue
        if words and (not word or _is_cell_gap(words, word, rulings)):
            yield Phrase(words)
            words = []
        if word:
            # What was drawn just before a word need not be what stands before it.
            if words and word.spaced is False and word.left - words[-1].right > 0.4 * word.size:
                word.spaced = True
            words.append(word)
    if words:
        yield Phrase(words)


def _is_reprint(word: Word, again: Word) -> bool:
    near = min(0.2 * word.size, 0.4 * (word.right - word.left))
    return again.left - word.left < near


def _is_cell_gap(words: list[Word], word: Word, rulings: Rulings) -> bool:
    before = words[-1]
    gap = (word.left - before.right) / (word.size if word.size > before.size else before.size)
    if gap > CELL_GAP or gap < -0.6:
        return True
    if gap > 0.1 and rulings.vertical and rulings.parts(before, word):
        return True
    if gap < 0.2:
        return False
    if _DECIMAL.match(word.text):
        if len(words) == 1:
            return bool(_DECIMAL.match(before.text)) and word.text[0] != "("
    elif gap < NARROW_CELL_GAP or not (
        HEADER_WORD.search(word.text) or (len(words) == 2 and _DECIMAL.match(words[0].text))
    ):
        return False
    elif len(words) == 1:
        return bool(HEADER_WORD.search(before.text)) and is_label(before.text) == is_label(
            word.text
        )
    space = (before.left - words[-2].right) / word.size
    return gap > max(NARROW_CELL_GAP, 1.5 * space)


def _enclose(phrases: list[Phrase], rulings: Rulings) -> None:
    """Gives each phrase its ruled cell. A frame around whole tables or columns is no cell."""
    left, top, right, bottom = np.array([cell for cell, _ in rulings.cells]).T
    x, y = np.array([phrase.middle for phrase in phrases]).reshape(-1, 2).T[:, :, None]
    inside = (left < x) & (x < right) & (top < y) & (y < bottom)
    smallest = np.where(inside, (right - left) * (bottom - top), np.inf).argmin(axis=1)
    members: dict[tuple[Box, Box], list[Phrase]] = defaultdict(list)
    for phrase, index, found in zip(phrases, smallest.tolist(), inside.any(axis=1), strict=True):
        if found:
            members[rulings.cells[index]].append(phrase)
    cells = {key: held for key, held in members.items() if _is_cell(held)}
    rows: dict[Box, list[Box]] = defaultdict(list)
    for cell, grid in cells:
        rows[grid].append(cell)
    # A table that touches a frame around the page is still only as large as its own cells.
    framed = {grid for cell, grid in members.keys() - cells.keys()}
    tables = {
        grid: around(boxes) if grid in framed else grid
        for grid, boxes in rows.items()
        if min(box.right for box in boxes) <= max(box.left for box in boxes)
    }
    for (cell, grid), held in cells.items():
        if grid in tables:
            own = None if _is_row(held) else cell
            for phrase in held:
                phrase.cell, phrase.grid = own, tables[grid]


def _is_cell(held: list[Phrase]) -> bool:
    if len(held) == 1:
        return True
    lines = lines_of(held)
    priced_rows = sum(
        bool(line.values) and is_label(line.text) and len(line.phrases) > 1 for line in lines
    )
    return len(lines) <= _MOST_LINES_IN_CELL and priced_rows < 2


def _is_row(held: list[Phrase]) -> bool:
    """Whether the box is ruled around a whole row, and not between its columns."""
    return len(held) > 1 and any(
        len(line.phrases) > 3
        or (bool(line.values) and any(is_label(p.text) and not p.value for p in line.phrases))
        for line in lines_of(held)
    )


def _joined(row: list[Phrase]) -> list[Phrase]:
    """List marks join their text, and currencies their amounts."""
    figures = [index for index, p in enumerate(row) if p.value and p.text[-1].isdigit()]
    units = {i for i, p in enumerate(row) if not p.value and STARTS_WITH_CURRENCY.match(p.text)}
    # One unit beside several amounts is a column that speaks for them all.
    after = all(index + 1 in units for index in figures)
    before = not after and all(i - 1 in units and len(row[i - 1].text) <= 4 for i in figures)
    joined = [row[0]]
    for index, phrase in enumerate(row[1:], 1):
        last = joined[-1]
        near = phrase.left - last.right < _LIST_INDENT * phrase.size
        shared = last.cell is not None and last.cell == phrase.cell
        if last.cell != phrase.cell:
            belongs = False
        elif (after and index - 1 in figures) or (before and index in figures):
            belongs = near or shared
        elif phrase.value:
            belongs = shared and last.value and phrase.text.startswith("(")
        else:
            is_mark = LIST_MARK.fullmatch(last.text) or SECTION_MARK.fullmatch(last.text)
            is_footnote = len(joined) > 1 and joined[-2].value and last.text[0] in "*¹²³⁴⁵"
            belongs = near and bool(is_mark) and not is_footnote and phrase.text[0] != "-"
        if belongs:
            joined[-1] = last.joined(phrase)
        else:
            joined.append(phrase)
    return joined
