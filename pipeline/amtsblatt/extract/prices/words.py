"""Tells a label from the numbering, units and "netto" that stand around amounts."""

import re
from functools import lru_cache

from amtsblatt.extract.prices.outline import without_numbering
from amtsblatt.german.units import without_units
from amtsblatt.german.vat import SIDE_WORDS

_SIDE = re.compile(SIDE_WORDS, re.VERBOSE | re.IGNORECASE)
# Two letters, or a number that is neither a footnote mark nor that of a clause.
_WORD_OR_SIZE = re.compile(r"[^\W\d_]{2}|(?<![\d.,])\d+(?![\d.)]*\))(?!\.\d\b)(?!\.(?!\d))")


@lru_cache(maxsize=4096)
def _has_words(text: str) -> bool:
    return bool(_WORD_OR_SIZE.search(without_units(_SIDE.sub(" ", without_numbering(text)))))


def has_words(text: str) -> bool:
    return _has_words(text[:400])


def is_filler(gap: str) -> bool:
    """Whether what stands between amounts is no more than units and punctuation."""
    return not _WORD_OR_SIZE.search(without_units(gap[:400]))


def is_side_alone(text: str) -> bool:
    return len(text) < 60 and not _SIDE.sub("", text, count=1).strip(" :()*-–") and bool(text)
