"""Plain text and Markdown as blocks."""

import re
from collections.abc import Iterator
from itertools import groupby

from amtsblatt.model.blocks import Block, BlockKind, Row
from amtsblatt.read.gutters import in_reading_order
from amtsblatt.read.markup import clean_text, strip_markup, without_emphasis
from amtsblatt.read.text_tables import TextLine, joined_cell, table_rows
from amtsblatt.read.wrapping import continues, is_hyphenated

_HEADING = re.compile(r" {0,3}(#{1,6}) +(?=\S)")
_BULLET = re.compile(r"([ \t]*)(?:[-–•▪●·◦■►▶+]|\d{1,2}[.)]|[a-z]\)|\(\w{1,2}\)) +(?=\S)")
_RULE = re.compile(r"[-=_*|:+ \t]*")
_ALL_BOLD = re.compile(r"\s*(?:\*\*[^*]+\*\*|<b>[^<]+</b>)\s*")
# Copied from a web page, the cells of a header run together: "Euro/JahrCent/kWh".
_GLUED_HEADER = re.compile(
    r"(?<=[a-zäöüß]{2})(?=Cent|Euro|EUR|Netto|Brutto|Grundpreis|Arbeitspreis|(?:Gebühr|Preis)\b)"
)
_LONGEST_HEADING = 200


def read_text(text: str) -> tuple[Block, ...]:
    plain = _GLUED_HEADER.sub(" ", clean_text(text).replace("\f", ""))
    lines = re.split(r"\r\n|\r|\n", plain)
    numbered = [TextLine(number, line) for number, line in enumerate(lines, 1)]
    blocks: list[Block] = []
    for is_table, pieces in groupby(
        table_rows(in_reading_order(numbered)), lambda piece: type(piece) is tuple
    ):
        if not is_table:
            prose = [piece for piece in pieces if isinstance(piece, TextLine)]
            blocks += _prose_blocks(prose)
            continue
        rows: tuple[Row, ...] = tuple(p for p in pieces if not isinstance(p, TextLine) and p)
        if rows:
            blocks.append(Block("table", rows))
    return tuple(blocks)


def _stanzas(lines: list[TextLine]) -> Iterator[list[TextLine]]:
    """The runs of lines between blank ones. A word hyphenated at a page's end bridges the gap."""
    stanza: list[TextLine] = []
    gap = False
    for line in lines:
        if _RULE.fullmatch(line.text):
            gap = True
            continue
        if gap and stanza and not is_hyphenated(stanza[-1].text.rstrip(), line.text.lstrip()):
            yield stanza
            stanza = []
        stanza.append(line)
        gap = False
    if stanza:
        yield stanza


def _prose_blocks(lines: list[TextLine]) -> Iterator[Block]:
    for stanza in _stanzas(lines):
        whole = "\n".join(line.text for line in stanza)
        if len(whole) < _LONGEST_HEADING and _ALL_BOLD.fullmatch(whole):
            words = without_emphasis(whole).split("\n")
            parts = [TextLine(n, strip_markup(t)) for (n, _), t in zip(stanza, words, strict=True)]
            yield from _block("heading", 0, parts)
            continue
        kind: BlockKind = "paragraph"
        level = 0
        parts = []
        for (number, raw), plain in zip(stanza, without_emphasis(whole).split("\n"), strict=True):
            heading, bullet = _HEADING.match(plain), _BULLET.match(plain)
            words_of_line = strip_markup(plain[heading.end() :] if heading else plain)
            starts_anew = heading or bullet or kind == "heading" or not parts
            if starts_anew or not continues(" ".join(p.text for p in parts[-4:]), words_of_line):
                yield from _block(kind, level, parts)
                parts = []
                if heading or (_ALL_BOLD.fullmatch(raw) and len(raw) < _LONGEST_HEADING):
                    kind, level = "heading", len(heading[1]) if heading else 0
                else:
                    kind, level = (
                        ("item", len(bullet[1].expandtabs(2)) // 2) if bullet else ("paragraph", 0)
                    )
            parts.append(TextLine(number, words_of_line))
        yield from _block(kind, level, parts)


def _block(kind: BlockKind, level: int, parts: list[TextLine]) -> Iterator[Block]:
    cell = joined_cell(parts, lambda before, after: " ")
    if cell.text:
        yield Block(kind, ((cell,),), level)
