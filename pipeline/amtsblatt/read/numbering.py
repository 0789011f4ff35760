"""The numbers of list items and headings that a file leaves to its viewer to count."""

import re
from collections import defaultdict
from typing import NamedTuple

from lxml import etree

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_ROMAN = (
    (100, "c"),
    (90, "xc"),
    (50, "l"),
    (40, "xl"),
    (10, "x"),
    (9, "ix"),
    (5, "v"),
    (4, "iv"),
    (1, "i"),
)
_LARGEST_SPELT = 399


def counted(number: int, style: str) -> str:
    """`style` is one of Word's number formats."""
    text = str(number)
    if 0 < number <= _LARGEST_SPELT and style.endswith("Letter"):
        text = chr(ord("a") + (number - 1) % 26) * ((number + 25) // 26)
    elif 0 < number <= _LARGEST_SPELT and style.endswith("Roman"):
        text = ""
        for value, letters in _ROMAN:
            text, number = text + letters * (number // value), number % value
    return text.upper() if style.startswith("upper") else text


def value_of(element: etree._Element | None, path: str) -> str | None:
    """The `w:val` of the element at a path such as `pPr/pStyle`."""
    found = None if element is None else element.find("/".join(W + tag for tag in path.split("/")))
    return None if found is None else found.get(W + "val", "")


def whole_number(text: str | None, default: int) -> int:
    return int(text) if text and re.fullmatch(r"\d{1,6}", text) else default


class _Level(NamedTuple):
    style: str
    pattern: str
    start: int


class Numbering:
    """Counts through the lists of a Word document as its paragraphs go by."""

    def __init__(self, definitions: etree._Element | None) -> None:
        self._lists: dict[str, tuple[str, dict[int, _Level]]] = {}
        self._restarts: dict[str, dict[int, int]] = defaultdict(dict)
        self._counts: dict[str, dict[int, int]] = defaultdict(dict)
        if definitions is None:
            return
        abstract = {
            definition.get(W + "abstractNumId"): _levels(definition)
            for definition in definitions.iter(W + "abstractNum")
        }
        for instance in definitions.iter(W + "num"):
            name, family = instance.get(W + "numId", ""), value_of(instance, "abstractNumId") or ""
            self._lists[name] = family, abstract.get(family, {}) | _levels(instance)
            for override in instance.iter(W + "lvlOverride"):
                if start := value_of(override, "startOverride"):
                    depth = whole_number(override.get(W + "ilvl"), 0)
                    self._restarts[name][depth] = whole_number(start, 1)

    def next_mark(self, name: str, depth: int) -> str:
        family, levels = self._lists.get(name, ("", {}))
        if depth not in levels or levels[depth].style == "none":
            return ""
        if levels[depth].style == "bullet":
            return "•"
        counts = self._counts[family]
        following = counts[depth] + 1 if depth in counts else levels[depth].start
        counts[depth] = self._restarts[name].pop(depth, following)
        for deeper in [level for level in counts if level > depth]:
            del counts[deeper]

        def number(placeholder: re.Match[str]) -> str:
            level = levels.get(at := int(placeholder[1]) - 1, levels[depth])
            return counted(counts.get(at, level.start), level.style)

        return re.sub(r"%(\d)", number, levels[depth].pattern)


def _levels(definition: etree._Element) -> dict[int, _Level]:
    return {
        whole_number(level.get(W + "ilvl"), 0): _Level(
            value_of(level, "numFmt") or "decimal",
            value_of(level, "lvlText") or "",
            whole_number(value_of(level, "start"), 1),
        )
        for level in definition.iter(W + "lvl")
    }
