"""The clause tree of a notice, from the numbers that its lines begin with."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from amtsblatt.german.dates import find_dates
from amtsblatt.model.blocks import Block
from amtsblatt.segment.lines import LONGEST_CAPTION, Line, lines_of
from amtsblatt.segment.scope import is_instruction
from amtsblatt.segment.titles import annex_number, head_of, title_kind

Style = Literal["annex", "article", "section", "capital", "roman", "arabic", "paragraph", "letter"]

LONGEST_SKIP = 3

_MARKER = re.compile(
    r"""[-–•„"“»\s]{0,4}(?:
        (?:Artikel|Art\.)\s?(?P<article>\d{1,2}|[IVX]{1,5})\b(?![.,]?\s?(?:Abs|des|der|und|\d))
      | §\s?(?P<section>\d{1,3}(?:\s?[a-z]\b)?)(?![\w,-])
        (?!\s?(?:Abs\b|Absatz|Satz\b|Nr\b|des\b|der\b|und\b|[IV]+\s|\w{0,20}-?Umlage
          # The abbreviation of a law, but not a heading in capitals.
          |(?-i:\w{1,12}V|[A-Z]{2,3}[GB]|[A-Z]\w{0,9}[a-z]\w{0,4}[GB])\b))
      | (?P<roman>(?-i:[IVX]{1,5}))[.)]
      | (?P<arabic>\d{1,2}(?:\.\d{1,2}){1,3}(?![\d,])\.?|\d{1,2}\s?\.\)?)(?!\d)
      | \((?P<paragraph>\d{1,2}[a-z]?)\)
      | \(?(?P<letter>[a-z])(?:\)|\.(?!\s?\w\.))
    )\**(?:[\s:–-]+|$)""",
    re.VERBOSE | re.IGNORECASE,
)
_HEADING_NUMBER = re.compile(r"(?P<arabic>\d{1,2})\)?\s+(?=[^\W\d]{4})")
# "11. bis 25." and "2.5 m³" are figures.
_NO_CLAUSE = re.compile(r"(?:bis\s\d|und\s\d|m[³²]|kWh?\b|EUR\b|€|%|Uhr\b|Jahrgang)", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d]{4}")
_ROMAN = {"I": 1, "V": 5, "X": 10}


class Level(NamedTuple):
    style: Style
    value: int
    label: str
    depth: int = 0
    """Which figure of a number such as 2.1.3 this is."""


@dataclass
class Node:
    path: tuple[Level, ...]
    """Empty for the text above the first number."""
    lines: list[Line]
    text_start: int = 0
    """Where the words begin in the first line."""
    expected: int = 0
    """The value that would have continued the numbering."""
    parent: "Node | None" = field(default=None, repr=False)

    @property
    def number(self) -> str:
        return number_of(self.path)


def number_of(path: Sequence[Level]) -> str:
    """Such as "III.2.1", "§ 4 Abs. 2 a)" or "Anlage 1 Nr. II"."""
    number = ""
    for before, level in zip([None, *path], path, strict=False):
        dotted = ("capital", "roman", "arabic")
        joined = before is not None and before.style in dotted and level.style in dotted
        is_item = before is not None and level.style in dotted
        number += ("." if joined else " Nr. " if is_item else " ") + level.label
    return number.strip()


def numeral(text: str) -> int:
    """The value of "12", "9a" or "XIV"."""
    if digits := re.match(r"\d+", text):
        return int(digits[0])
    values = [_ROMAN.get(letter, 0) for letter in text.upper()]
    return sum(-v if v < after else v for v, after in zip(values, [*values[1:], 0], strict=True))


def _marker(line: Line, path: Sequence[Level]) -> tuple[list[Level], int] | None:
    match = _MARKER.match(line.text)
    if not match and line.kind == "heading":
        match = _HEADING_NUMBER.match(line.text)
    if not match or _NO_CLAUSE.match(line.text, match.end()):
        return None
    style, printed = str(match.lastgroup), match[str(match.lastgroup)]
    rest = line.text[match.end() :]
    is_date = any(hit.start < match.end() for hit in find_dates(line.text[:40]))
    if is_date or (
        style == "arabic"
        and rest
        and not _WORD.search(rest[:LONGEST_CAPTION])
        and (line.amounts or len(line.cells) > 1)
    ):
        return None
    if style == "arabic":
        figures = re.findall(r"\d+", printed)
        levels = [Level("arabic", int(f), f, depth) for depth, f in enumerate(figures)]
    elif style == "section":
        if is_instruction(line) or (line.amounts and len(line.text) < LONGEST_CAPTION):
            return None
        levels = [Level("section", numeral(printed), "§ " + printed.replace(" ", "").lower())]
    elif style == "article":
        levels = [Level("article", numeral(printed), f"Artikel {printed}")]
    elif style == "roman" and not (printed == "I" and path and path[-1].label == "h)"):
        levels = [Level("roman", numeral(printed), printed)]
    elif style == "paragraph":
        levels = [Level("paragraph", numeral(printed), f"Abs. {printed.lower()}")]
    else:
        value = ord(printed.lower()[0]) - ord("a") + 1
        is_outermost = all(level.style == "annex" for level in path) or any(
            level.style == "capital" for level in path
        )
        is_capital = printed.isupper() and ")" not in match[0] and is_outermost
        levels = [
            Level("capital", value, printed)
            if is_capital
            else Level("letter", value, f"{printed.lower()})")
        ]
    return levels, match.end()


def _slot(path: Sequence[Level], levels: Sequence[Level]) -> tuple[int, int] | None:
    """How much of the open path the new number keeps, and the value that was due there."""
    first, last = levels[0], levels[-1]
    same = [i for i, level in enumerate(path) if level.style == first.style and not level.depth]
    if len(levels) > 1:
        at = next((i for i in same if path[i].value == first.value), same[0] if same else len(path))
        open_figures = [
            level.value for level in path[at : at + len(levels)] if level.style == "arabic"
        ]
        is_sibling = open_figures[: len(levels) - 1] == [level.value for level in levels[:-1]]
        has_before = is_sibling and len(open_figures) == len(levels) and path[at + last.depth].depth
        return at, open_figures[-1] + 1 if has_before else 1
    for index in reversed(same):
        if path[index].value + 1 == first.value:
            return index, first.value
    if first.value == 1:
        if first.style in ("article", "section", "capital", "roman") and same:
            return same[0], path[same[0]].value + 1
        if first.style == "article":
            return 0, 1
        # Only "1." may stand under its own kind, as in "2. a) 1.", and only once.
        if not same or (first.style == "arabic" and len(same) == 1 and same[0] < len(path) - 1):
            return len(path), 1
        return same[-1], 1 + (path[same[-1]].value == 1)
    near = [i for i in same if abs(first.value - path[i].value) <= LONGEST_SKIP]
    if near or (same and first.style != "letter"):
        index = (near or same[:1])[-1]
        return index, path[index].value + 1
    if first.style in ("letter", "capital") and first.value > LONGEST_SKIP:
        return None
    # An excerpt begins in the middle, and paragraphs above the first section belong to none.
    is_top = first.style in ("article", "section")
    return (
        sum(level.style in ("annex", "article") for level in path) if is_top else len(path)
    ), first.value


def _annex(line: Line, path: Sequence[Level], has_clauses: bool) -> Level | None:
    kind = title_kind(line) if has_clauses and not _MARKER.match(line.text) else None
    if kind == "annex":
        label = f"Anlage {annex_number(line.text)}".strip()
    elif kind == "price_sheet" and not (path and path[0].style == "annex"):
        label = "Anlage"
    else:
        return None
    return None if path and path[0].label == label else Level("annex", 0, label)


def _is_enumeration(levels: Sequence[Level], node: Node, counted: int) -> bool:
    """A list "1. … 2. …" that finishes a clause's sentence stays part of its text."""
    if len(levels) > 1 or levels[0].style != "arabic" or levels[0].value != counted + 1:
        return False
    if counted:
        return not node.lines[-1].text.endswith(".")
    is_inside = bool(node.path) and node.path[-1].style == "arabic"
    return is_inside and node.lines[-1].is_prose and not node.lines[-1].text.endswith(".")


def _is_contents(nodes: Sequence[Node]) -> bool:
    """A statute may list its sections before it begins. The preamble may follow the list."""
    listed = (line for node in nodes[:-1] for line in node.lines)
    return len(nodes) > 2 and not any(line.is_prose or line.amounts for line in listed)


@lru_cache(maxsize=1)
def outline(blocks: tuple[Block, ...]) -> list[Node]:
    """The clauses in reading order. Every line belongs to exactly one."""
    lines = lines_of(blocks)
    titles = {id(line) for line in head_of(lines) if title_kind(line)}
    nodes = [Node((), [])]
    by_path: dict[tuple[Level, ...], Node] = {}
    counted = 0
    for line in lines:
        marker = None if id(line) in titles else _marker(line, nodes[-1].path)
        if marker and marker[0][0].label == "§ 1" and _is_contents(nodes[1:]):
            nodes = [Node((), [line for node in nodes for line in node.lines])]
        path = nodes[-1].path
        if annex := _annex(line, path, len(nodes) > 1):
            node = Node((annex,), [line])
        elif marker and line.kind != "heading" and _is_enumeration(marker[0], nodes[-1], counted):
            counted += 1
            nodes[-1].lines.append(line)
            continue
        elif marker and (slot := _slot(path, marker[0])):
            node = Node((*path[: slot[0]], *marker[0]), [line], marker[1], slot[1])
        else:
            nodes[-1].lines.append(line)
            continue
        counted = 0
        ancestors = (node.path[:length] for length in range(len(node.path) - 1, 0, -1))
        node.parent = next((by_path[above] for above in ancestors if above in by_path), None)
        by_path[node.path] = node
        nodes.append(node)
    return [node for node in nodes if node.lines]
