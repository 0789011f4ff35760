"""A web page as blocks. A place is the line in the HTML source."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from amtsblatt.german.amounts import find_amounts
from amtsblatt.model.blocks import Block, BlockKind, Document
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read.assembly import (
    Piece,
    Slot,
    cell_of,
    check_nesting,
    joined_tables,
    table_of,
    text_blocks,
)
from amtsblatt.read.decoding import decode
from amtsblatt.read.hints import bears_on_prices
from amtsblatt.read.markup import strip_markup, superscript
from amtsblatt.read.numbering import counted
from amtsblatt.read.wording import is_value

Element = etree._Element

_WIDEST_SPAN = 1_000
_CHARSET = re.compile(rb"""(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_UNSEEN = frozenset(
    [
        "title",
        "script",
        "style",
        "template",
        "noscript",
        "svg",
        "iframe",
        "object",
        "select",
        "del",
        "s",
        "strike",
    ]
)
_INLINE = frozenset(
    [
        "a",
        "abbr",
        "b",
        "bdi",
        "big",
        "br",
        "cite",
        "code",
        "data",
        "em",
        "font",
        "i",
        "img",
        "ins",
        "label",
        "mark",
        "nobr",
        "q",
        "small",
        "span",
        "strong",
        "sub",
        "sup",
        "time",
        "tt",
        "u",
        "var",
        "wbr",
        "o:p",
    ]
)
_HEADINGS = {f"h{level}": level for level in range(1, 7)} | {
    "caption": 0,
    "summary": 0,
    "legend": 0,
}
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden|line-through", re.IGNORECASE)
_FOLDED = re.compile(r"accordion|collaps|tab-?(?:pane|panel|content)|toggle|panel", re.IGNORECASE)
_NAVIGATION = re.compile(
    r"(?:^|[\s_-])(?:nav|navbar|navigation|menu|breadcrumbs?|cookies?|consent|pagination|skip)(?:$|[\s_-])",
    re.IGNORECASE,
)
_LIST_STYLES = {"a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}


class _Context(NamedTuple):
    kind: BlockKind = "paragraph"
    level: int = 0
    lists: int = 0
    bold: bool = False
    preformatted: bool = False


def read_html(content: bytes, source: str) -> Document:
    declared = _CHARSET.search(content, 0, 2048)
    text = decode(content, declared[1].decode() if declared else None)
    parser = etree.HTMLParser(encoding="utf-8", remove_pis=True, huge_tree=True)
    root = etree.fromstring(text.encode(), parser)
    if root is None:
        raise AmtsblattError("the file holds no text.")
    check_nesting(root)
    margins = [root.findtext("head/title", "")]
    margins += [meta.get("content", "") for meta in root.iterfind("head/meta[@name='author']")]
    margins += [
        meta.get("content", "") for meta in root.iterfind("head/meta[@property='og:site_name']")
    ]
    blocks = tuple(joined_tables(_blocks(root, _Context(), margins, [])))
    return Document(source, blocks, tuple(filter(None, (" ".join(m.split()) for m in margins))))


def _is_unseen(element: Element) -> bool:
    """A closed tab or accordion counts as seen: one click shows it."""
    if not isinstance(element.tag, str) or element.tag in _UNSEEN:
        return True
    is_hidden = element.get("hidden") is not None or _HIDDEN.search(element.get("style", ""))
    return bool(is_hidden) and not _FOLDED.search(f"{element.get('class')} {element.get('role')}")


def _is_navigation(element: Element) -> bool:
    """What holds a price is content, whatever it is called."""
    if element.tag == "nav" or element.get("role") == "navigation":
        return True
    if element.tag in ("html", "body", "main"):
        return False
    in_content = list(element.iterancestors("main", "article", "section"))
    is_frame = element.tag in ("header", "footer") and not in_content
    names = f"{element.get('class', '')} {element.get('id', '')}"
    if not (is_frame or _NAVIGATION.search(names)) or element.find(".//h1") is not None:
        return False
    return not bears_on_prices(_words(element))


def _words(element: Element) -> str:
    return " ".join("".join(map(str, element.itertext())).split())


def _text(text: str | None, line: int, context: _Context) -> Iterator[Piece]:
    for offset, part in enumerate((text or "").split("\n")):
        if context.preformatted:
            yield Piece("\n" * bool(offset) + re.sub(r" {3,}", "\t", part), line + offset)
        else:
            yield Piece(" " * bool(offset) + part.replace("\t", " "), line + offset, context.bold)


def _line(element: Element) -> int:
    return element.sourceline or 1  # type: ignore[return-value]


def _last_line(element: Element) -> int:
    tails = 0
    while len(element):
        element = element[-1]
        tails += (element.tail or "").count("\n")
    return _line(element) + (element.text or "").count("\n") + tails


def _inline(element: Element, context: _Context) -> Iterator[Piece]:
    """All text inside. Blocks become breaks."""
    if _is_unseen(element):
        return
    if element.tag in ("sup", "sub"):
        text = _words(element)
        raised = superscript(text) if element.tag == "sup" else strip_markup(f"<sub>{text}</sub>")
        yield Piece(raised, _line(element), context.bold)
        return
    edge = "" if element.tag in _INLINE - {"br"} else " " if element.tag in ("td", "th") else "\n"
    context = context._replace(bold=context.bold or element.tag in ("b", "strong"))
    yield Piece(edge, _line(element))
    yield from _text(element.text, _line(element), context)
    for child in element:
        yield from _inline(child, context)
        yield from _text(child.tail, _last_line(child), context)
    yield Piece(edge, _line(element))


def _blocks(
    element: Element, context: _Context, margins: list[str], pieces: list[Piece]
) -> Iterator[tuple[Block, bool]]:
    """`pieces` is text that waits for the first paragraph, such as a list item's number."""
    if element.tag in _HEADINGS:
        context = context._replace(kind="heading", level=_HEADINGS[str(element.tag)])
    context = context._replace(preformatted=context.preformatted or element.tag == "pre")
    waiting = len(pieces)
    pieces += _text(element.text, _line(element), context)

    def flush() -> Iterator[tuple[Block, bool]]:
        nonlocal waiting
        if any(piece.text.strip() for piece in pieces[waiting:]):
            yield from ((block, True) for block in text_blocks(pieces, context.kind, context.level))
            pieces.clear()
            waiting = 0

    number = _count(element, "start") - 1
    for child in element:
        if _is_unseen(child):
            pass
        elif child.tag in _INLINE and child.find(".//table") is None:
            pieces += _inline(child, context)
        elif _is_navigation(child):
            margins += cell_of(_inline(child, context)).text.split("\n")
        else:
            yield from flush()
            if child.tag == "table" and not _is_scaffold(child):
                yield from ((block, False) for block in _table(child))
            elif _is_row(child):
                cells = (list(_inline(cell, context))[1:-1] for cell in child)
                row = [
                    piece
                    for cell in cells
                    for piece in (*_unbroken(cell), Piece("\t", _line(child)))
                ]
                yield from ((block, True) for block in text_blocks(row, "paragraph", 0))
            elif child.tag == "li":
                number += 1
                item = context._replace(kind="item", level=context.lists, lists=context.lists + 1)
                mark = Piece(_list_mark(element, number), _line(child), bold=True)
                yield from _blocks(child, item, margins, [mark])
            elif child.tag == "dt" and _is_priced(child.getnext()):
                pieces += [*list(_inline(child, context))[1:-1], Piece("\t", _line(child))]
                waiting = len(pieces)
            else:
                yield from _blocks(child, context, margins, pieces)
                waiting = len(pieces)
        pieces += _text(child.tail, _last_line(child), context)
    yield from flush()


def _is_row(element: Element) -> bool:
    """Style sheets set nested boxes side by side: a label, then short values or headers."""
    if (
        element.tag not in ("div", "li")
        or not 2 <= len(element) <= 8
        or (element.text or "").strip()
    ):
        return False
    if any(cell.tag not in ("div", "span") or (cell.tail or "").strip() for cell in element):
        return False
    label, *values = map(_words, element)
    return (
        not find_amounts(label)
        and any(values)
        and all(
            not text or is_value(text) or text.lower() in ("netto", "brutto") for text in values
        )
    )


def _unbroken(pieces: list[Piece]) -> Iterator[Piece]:
    return (piece._replace(text=piece.text.replace("\n", " ")) for piece in pieces)


def _is_priced(element: Element | None) -> bool:
    return element is not None and bool(find_amounts(_words(element)[:40]))


def _list_mark(parent: Element, number: int) -> str:
    if parent.tag != "ol":
        return "• "
    style = _LIST_STYLES.get(parent.get("type", ""), "decimal")
    return counted(number, style) + (") " if style == "lowerLetter" else ". ")


def _is_scaffold(table: Element) -> bool:
    """Whether the table only lays out the page."""
    holds_blocks = any(len(table.findall(f".//td//{tag}")) for tag in ("table", "h1", "h2"))
    return holds_blocks or table.get("role") == "presentation"


def _count(element: Element, attribute: str) -> int:
    digits = re.match(r"\s*(\d{1,6})", element.get(attribute, ""))
    return min(max(int(digits[1]), 1), _WIDEST_SPAN) if digits else 1


def _table(table: Element) -> Iterator[Block]:
    for caption in table.iterfind("caption"):
        yield from text_blocks(list(_inline(caption, _Context())), "paragraph", 0)
    rows = sorted(table.iter("tr"), key=lambda row: bool(list(row.iterancestors("tfoot"))))
    yield from table_of(
        [
            Slot(list(_inline(cell, _Context())), _count(cell, "colspan"), _count(cell, "rowspan"))
            for cell in row.iter("td", "th")
        ]
        for row in rows
        if not _is_unseen(row)
    )
