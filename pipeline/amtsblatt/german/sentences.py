"""Sentences, in spite of the full stops in dates, ordinals and abbreviations."""

import re
from collections.abc import Iterator

from amtsblatt.german.lexicon import vocabulary

_ABBREVIATIONS = frozenset(vocabulary("sentences")["abbreviations"])
_STOP = re.compile(r"[.!?][“”\"')]{0,2}\s+")
_LAST_WORD = re.compile(r"[\w,.]*$")
_ORDINAL = re.compile(r"(?:\d{1,2}\.)*\d{1,2}|[ivx]{1,4}|(?:.*\.)?[^\W\d]")
_LONGEST_WORD = 16


def sentences(text: str) -> Iterator[tuple[int, str]]:
    """Each sentence with its offset. The case of letters plays no part."""
    start = 0
    for stop in _STOP.finditer(text):
        last = _LAST_WORD.search(text[max(stop.start() - _LONGEST_WORD, 0) : stop.start()])
        word = last[0].lower() if last else ""
        if stop[0][0] != "." or not (word in _ABBREVIATIONS or _ORDINAL.fullmatch(word)):
            yield start, text[start : stop.end()].rstrip()
            start = stop.end()
    if start < len(text):
        yield start, text[start:]
