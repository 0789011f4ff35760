"""The columns that an unruled header speaks for."""

from collections import Counter
from itertools import combinations, pairwise
from operator import itemgetter

from amtsblatt.read.pdf.grid import Column, Span, is_boxed, overlapped
from amtsblatt.read.pdf.pieces import Line, Phrase
from amtsblatt.read.wording import HEADER_WORD

_MOST_GROUPED = 12


def header_spans(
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
        if not is_boxed(phrase, line)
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
    is_upper = any(not other.values and len(other.phrases) >= len(values) for other in below[:1])
    if is_upper and (groups := _groups(headers, values, columns)):
        return groups
    found: dict[Phrase, Span] = {}
    for phrase in headers:
        others = [found.get(other, spans[other]) for other in line.phrases if other is not phrase]
        free = [i for i in values if not any(span.first <= i <= span.last for span in others)]
        found[phrase] = _centred(phrase, spans[phrase], free, columns)
    return found


def _groups(headers: list[Phrase], values: list[int], columns: list[Column]) -> dict[Phrase, Span]:
    """All value columns shared out among the headers, if each is then centred over its share."""
    if not 1 < len(headers) < len(values) <= _MOST_GROUPED:
        return {}

    def offset(phrase: Phrase, span: Span) -> float:
        # Flush-right figures leave their cell's spare room on the left.
        first, right = columns[span.first], columns[span.last].right
        room = min(first.left - columns[span.first - 1].right, 6 * phrase.size) if span.first else 0
        middle = (first.left + right) / 2
        return max(middle - room / 2 - phrase.middle[0], phrase.middle[0] - middle, 0) / phrase.size

    shares = (
        {
            p: Span(values[a], values[b - 1])
            for p, (a, b) in zip(headers, pairwise((0, *cuts, len(values))), strict=True)
        }
        for cuts in combinations(range(1, len(values)), len(headers) - 1)
    )
    worst, best = min(
        ((max(offset(*pair) for pair in share.items()), share) for share in shares),
        key=itemgetter(0),
    )
    return best if worst < 1 else {}


def _heads_text(phrase: Phrase, span: Span, columns: list[Column]) -> bool:
    """Whether it stands over a column of words, and not over the units beside two values."""
    met = overlapped(columns, phrase.left, phrase.right)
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
    under = [i for i in free if overlapped([columns[i]], phrase.left, phrase.right)]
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
