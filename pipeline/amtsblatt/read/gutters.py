"""Text that a converter left in two columns, put into reading order."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from amtsblatt.read.aligned import WIDEST_LINE
from amtsblatt.read.text_tables import TextLine

FEWEST_LINES = 5
NARROWEST_COLUMN = 28

_WORDS_AFTER_GAP = re.compile(r"(?<=   )[^\W\d]\S* \S")
_RUNS_ON = re.compile(r"[a-zäöüß]{2}[-.,]$")


def _is_prose(texts: Sequence[str]) -> bool:
    long = [text for text in map(str.strip, texts) if len(text) > 20 and "   " not in text]
    running = sum(bool(_RUNS_ON.search(text.strip())) for text in texts)
    return len(long) >= FEWEST_LINES and running >= 3


def in_reading_order(lines: list[TextLine]) -> list[TextLine]:
    """A gap is a gutter only if sentences run down both of its sides."""
    starts = Counter(
        match.start()
        for _, text in lines
        if len(text) < WIDEST_LINE and "   " in text
        for match in _WORDS_AFTER_GAP.finditer(text, NARROWEST_COLUMN)
    )
    column, count = max(starts.items(), key=lambda item: item[1], default=(0, 0))
    if count < FEWEST_LINES:
        return lines
    ordered: list[TextLine] = []
    for is_clear, group in groupby(lines, lambda line: not line.text[column - 2 : column].strip()):
        band = list(group)
        left = [TextLine(number, text[:column].rstrip()) for number, text in band]
        right = [TextLine(number, text[column:]) for number, text in band]
        if is_clear and all(_is_prose([text for _, text in side]) for side in (left, right)):
            band = [*left, TextLine(band[-1].number, ""), *right]
        ordered += band
    return ordered
