"""What a page's layout is made of: words, phrases and lines, in an upright frame."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from amtsblatt.model.blocks import Box
from amtsblatt.read.wording import is_value

ASCENT = 0.8
DESCENT = 0.2
TOUCHING = 0.12
"""The widest gap inside a word. Like all gaps, it is a share of the font size."""
_SAME_LINE = 0.35

by_left = attrgetter("left")
by_base = attrgetter("base")


@dataclass(slots=True, eq=False)
class Word:
    """On a page without amounts, a whole run of words, which is far cheaper."""

    text: str
    left: float
    right: float
    base: float
    size: float
    bold: bool = False
    spaced: bool | None = None
    """Whether a space stands before it, or None where only the gap can tell."""
    origin: int = 0
    """The page object that draws it."""
    order: int = 0
    """Rises in the order of drawing. Zero if that is not known."""

    @property
    def box(self) -> Box:
        return Box(
            self.left, self.base - ASCENT * self.size, self.right, self.base + DESCENT * self.size
        )

    @property
    def middle(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, self.base - 0.3 * self.size

    def joint(self, before: "Word") -> str:
        if self.spaced is None:
            return " " if self.left - before.right > TOUCHING * self.size else ""
        return " " if self.spaced else ""


class Phrase:
    """Words of one line that no wide gap or ruling parts."""

    __slots__ = ("base", "bold", "cell", "grid", "left", "right", "size", "text", "value", "words")

    def __init__(self, words: list[Word], cell: Box | None = None, grid: Box | None = None) -> None:
        main = first = words[0]
        text, bold = first.text, first.bold
        if len(words) > 1:
            text += "".join(w.joint(v) + w.text for v, w in pairwise(words))
            main = max(words, key=lambda word: len(word.text))
            bold = sum(len(word.text) for word in words if not word.bold) < 0.12 * len(text)
        self.words = words
        self.text = text
        self.left = first.left
        self.right = words[-1].right
        self.base = main.base
        self.size = main.size
        self.bold = bold
        self.value = is_value(text)
        self.cell = cell
        """The ruled cell around it."""
        self.grid = grid
        """The ruled table around that."""

    @property
    def middle(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, self.base - 0.3 * self.size

    def joined(self, after: "Phrase") -> "Phrase":
        after.words[0].spaced = True
        return Phrase(self.words + after.words, self.cell, self.grid)


class Line:
    """Phrases on one baseline, left to right."""

    __slots__ = ("base", "bold", "left", "phrases", "right", "size", "text", "values")

    def __init__(self, phrases: list[Phrase]) -> None:
        main = phrases[0]
        self.text, self.bold = main.text, main.bold
        if len(phrases) > 1:
            phrases.sort(key=by_left)
            main = max(phrases, key=lambda phrase: len(phrase.text))
            self.text = " ".join(phrase.text for phrase in phrases)
            self.bold = all(phrase.bold for phrase in phrases)
        self.phrases = phrases
        self.left = phrases[0].left
        self.right = phrases[-1].right
        self.base = main.base
        self.size = main.size
        self.values = [phrase for phrase in phrases if phrase.value]

    @property
    def prices(self) -> bool:
        """Whether a value is an amount, and not a dash or a word that may as well be prose."""
        return any("," in phrase.text or phrase.text[0].isdigit() for phrase in self.values)


def lines_of(phrases: Iterable[Phrase]) -> list[Line]:
    """From top to bottom."""
    groups: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=by_base):
        if groups and level(groups[-1][0], phrase):
            groups[-1].append(phrase)
        else:
            groups.append([phrase])
    return [Line(group) for group in groups]


def level(one: Phrase | Line, other: Phrase | Line) -> bool:
    """Whether the two stand on one baseline."""
    distance = abs(one.base - other.base) / _SAME_LINE
    return distance <= one.size and distance <= other.size


def same_size(one: Phrase | Line, other: Phrase | Line) -> bool:
    return abs(one.size - other.size) <= 0.08 * one.size
