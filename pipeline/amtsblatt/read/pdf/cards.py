"""Finds tariffs that stand side by side as cards, with each amount below its name."""

from itertools import pairwise, takewhile

from amtsblatt.read.pdf.pieces import Phrase, lines_of
from amtsblatt.read.wording import is_label

_JUMP = 3.0


def _is_card(phrases: list[Phrase]) -> bool:
    """Unlike a table's column, it has names between its amounts and none beside them."""
    lines = lines_of(phrases)
    named = [not line.phrases[0].value and is_label(line.phrases[0].text) for line in lines]
    priced = [at for at, line in enumerate(lines) if line.prices]
    if len(priced) < 2 or any(named[at] for at in priced):
        return False
    return any(named[priced[0] : priced[-1]])


def _strokes(phrases: list[Phrase]) -> list[list[Phrase]]:
    """The phrases in the order of drawing, cut wherever it jumps back up the page."""
    strokes: list[list[Phrase]] = [[]]
    for phrase in sorted(phrases, key=lambda phrase: phrase.words[0].order):
        if strokes[-1] and strokes[-1][-1].base - phrase.base > _JUMP * phrase.size:
            strokes.append([])
        strokes[-1].append(phrase)
    return strokes


def find_cards(phrases: list[Phrase]) -> list[list[Phrase]]:
    """The first row of cards, from left to right."""
    cards: list[list[Phrase]] = []
    for before, stroke in pairwise(_strokes(phrases)):
        top = stroke[0].base - stroke[0].size
        left = cards[-1] if cards else [phrase for phrase in before if phrase.base > top]
        edge = max((phrase.right for phrase in left), default=0)
        right = list(takewhile(lambda phrase: phrase.left > edge, stroke))  # noqa: B023
        if _is_card(right) and (cards or _is_card(left)):
            cards = [*(cards or [left]), right]
        elif cards:
            break
    return cards
