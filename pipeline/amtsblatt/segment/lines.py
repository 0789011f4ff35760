"""Blocks as lines of text that still know their place."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from amtsblatt.german.amounts import Amount, find_amounts
from amtsblatt.german.lexicon import vocabulary
from amtsblatt.model.blocks import Block, BlockKind, Cell, Place

LONGEST_TITLE = 420
LONGEST_CAPTION = 120

_MAY_BE_MONEY = re.compile(r",[\d-]|€|eur|cent|ct\b")
_SPACED = re.compile(r"\b(?:[^\W\d]{1,2} ){5,}[^\W\d]\b")
_THREE_SPACED = re.compile(r" \w \w \w ")
_ASIDE = re.compile(r"\([^()]{0,120}(?:\)|$)")
_WORD = re.compile("[a-zäöüß]+")
_VERBS = frozenset(vocabulary("sentences")["verbs"])


@dataclass(frozen=True)
class Line:
    """A heading, a paragraph, an item, or a table's row with tabs between its cells."""

    text: str
    block: int
    kind: BlockKind
    cells: tuple[Cell, ...]

    def place_at(self, offset: int) -> Place:
        for cell in self.cells[:-1]:
            if offset <= len(cell.text):
                return cell.place_at(offset)
            offset -= len(cell.text) + 1
        return self.cells[-1].place_at(offset)

    @property
    def place(self) -> Place:
        return self.place_at(0)

    @cached_property
    def amounts(self) -> list[Amount]:
        return find_amounts(self.text) if _MAY_BE_MONEY.search(self.text.lower()) else []

    @cached_property
    def is_prose(self) -> bool:
        return len(self.text) > LONGEST_TITLE or has_verb(self.text)

    @property
    def is_caption(self) -> bool:
        """Short words that stand over something, whether or not they are set as a heading."""
        fits = self.kind == "heading" or len(self.text) <= LONGEST_CAPTION
        return fits and not self.is_prose and not self.amounts


def unspaced(text: str) -> str:
    """Gazettes like to letter-space their headings: "S a t z u n g"."""
    if not _THREE_SPACED.search(text):
        return text
    return _SPACED.sub(lambda match: match[0].replace(" ", ""), text)


def without_asides(text: str) -> str:
    return _ASIDE.sub("", text)


def has_verb(text: str) -> bool:
    return not _VERBS.isdisjoint(_WORD.findall(text.lower()))


def lines_of(blocks: Iterable[Block]) -> list[Line]:
    return [
        Line("\t".join(cell.text for cell in row).replace("\n", " "), index, block.kind, row)
        for index, block in enumerate(blocks)
        for row in block.rows
        if row
    ]
