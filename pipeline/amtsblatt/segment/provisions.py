"""The provision of a statute that each block of a notice sets or changes."""

import re
from collections.abc import Callable, Iterator

from amtsblatt.model.segments import Segment
from amtsblatt.segment.lines import LONGEST_CAPTION, Line
from amtsblatt.segment.outline import Node, number_of, outline
from amtsblatt.segment.scope import is_instruction

_SECTION = re.compile(r"§\s?(\d{1,3}(?:\s?[a-z]\b(?!\.))?)", re.IGNORECASE)
_PARAGRAPH = re.compile(
    r"(?:\b(?:Abs\.?|Absatz)\s?\(?|(?<=\d\s)\()(\d{1,2}[a-z]?)\b(\)?\s?(?:,|und|bis|-|–)\s?(?:Abs\.?\s?)?\(?\d)?",
    re.I,
)
_ANNEX = re.compile(r"\bAnlage\b(?:\s(\d{1,2})\b)?", re.IGNORECASE)
_CONCERNS = re.compile(r"[\W\d]{0,6}(?:Zu|Änderung (?:des|von))\s§", re.IGNORECASE)
_INSERTED = re.compile(r"\b(?:folgende[rn]?|neue[rn]?)\s(?=§|Abs)", re.IGNORECASE)


def _own(node: Node) -> str:
    return number_of(
        [level for level in node.path if level.style in ("annex", "section", "paragraph")]
    )


def _target(line: Line, section: str) -> tuple[str, str]:
    """The section and paragraph that an instruction names; no paragraph if it names several."""
    text = re.split(r"[:„\"]", line.text[: 2 * LONGEST_CAPTION])[0]
    inserted = _INSERTED.search(text)
    new = text[inserted.end() :] if inserted else text
    if named := _SECTION.search(new) or _SECTION.search(text):
        section = "§ " + named[1].replace(" ", "").lower()
    elif annex := _ANNEX.search(text):
        section = f"Anlage {annex[1] or ''}".strip()
    paragraph = _PARAGRAPH.search(new)
    return section, f"Abs. {paragraph[1].lower()}" if paragraph and not paragraph[2] else ""


def _amended(nodes: list[Node]) -> Iterator[tuple[Line, str]]:
    section = named = printed = ""
    for node in nodes:
        last = node.path[-1] if node.path else None
        if last and last.style == "paragraph":
            printed = last.label
        elif last and last.style in ("article", "section", "annex") and last.label != section:
            is_quoted = last.style == "annex" or (last.style == "section" and len(node.path) > 1)
            section, named, printed = last.label if is_quoted else "", "", ""
        for line in node.lines:
            if is_instruction(line) or _CONCERNS.match(line.text):
                section, named = _target(line, section)
                printed = ""
            yield line, f"{section} {named or printed}".strip() if section else ""


def provision_of(segment: Segment) -> Callable[[int], str]:
    """From the index of a block to its provision, such as "§ 4 Abs. 2"; empty if it has none."""
    found: dict[int, str] = {}
    if segment.notice.form in ("statute", "amendment"):
        nodes = outline(segment.blocks)
        own = ((line, _own(node)) for node in nodes for line in node.lines)
        for line, provision in _amended(nodes) if segment.notice.form == "amendment" else own:
            if line.block not in found or (line.amounts and not found[line.block]):
                found[line.block] = provision
    return lambda block: found.get(block, "")
