"""A Word document as blocks. It has no lines, so a place counts paragraphs and table rows."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from io import BytesIO

from lxml import etree

from amtsblatt.model.blocks import Block, BlockKind, Document
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits
from amtsblatt.read.assembly import Piece, Slot, check_nesting, joined_tables, table_of, text_blocks
from amtsblatt.read.hints import bears_on_prices
from amtsblatt.read.markup import clean_text, strip_markup, superscript
from amtsblatt.read.numbering import Numbering, W, value_of, whole_number

Element = etree._Element

_PARTS = re.compile(
    r"word/(document\d?|styles|numbering|footnotes|endnotes|header\d*|footer\d*)\.xml|docProps/(core|app)\.xml"
)
_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Deleted text of tracked changes, and the copy of a text box that is kept for old versions.
_SKIPPED = (
    W + "del",
    W + "moveFrom",
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
)
_HEADING_STYLE = re.compile(r"heading (\d)|title", re.IGNORECASE)
_LONGEST_STYLE_CHAIN = 10


def read_docx(content: bytes, source: str) -> Document:
    parts = _parts(content)
    body = next((part for name, part in parts.items() if name.startswith("document")), None)
    if body is None:
        raise AmtsblattError(
            "the file is a ZIP archive but no Word document. Save it as DOCX or PDF."
        )
    reader = _Reader(parts)
    blocks = tuple(joined_tables(reader.blocks(body)))
    edges = {
        side: [
            b for name, part in parts.items() if name.startswith(side) for b, _ in reader.edge(part)
        ]
        for side in ("header", "footer")
    }
    header, footer = (
        [b for b in dict.fromkeys(edges[side]) if bears_on_prices(b.text)] for side in edges
    )
    margins = [b.text for side in edges.values() for b in side if not bears_on_prices(b.text)]
    for name, tag in (("core", "title"), ("core", "creator"), ("app", "Company")):
        margins += [clean_text(parts[name].findtext(f"{{*}}{tag}", ""))] if name in parts else []
    return Document(
        source, (*header, *blocks, *footer), tuple(dict.fromkeys(filter(None, margins)))
    )


def _parts(content: bytes) -> dict[str, Element]:
    parser = etree.XMLParser(resolve_entities=False, huge_tree=True, remove_comments=True)
    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            wanted = {
                found[1] or found[2]: entry
                for entry in archive.infolist()
                if (found := _PARTS.fullmatch(entry.filename))
            }
            # zipfile never unpacks more than the size that an entry declares.
            if sum(entry.file_size for entry in wanted.values()) > limits.UNPACKED_DOCX_BYTES:
                limit = limits.UNPACKED_DOCX_BYTES // limits.MEGABYTE
                raise AmtsblattError(f"its text unpacks to more than the limit of {limit} MB.")
            parts = {name: etree.fromstring(archive.read(e), parser) for name, e in wanted.items()}
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        etree.XMLSyntaxError,
        NotImplementedError,
        ValueError,
    ):
        raise AmtsblattError("the Word document is truncated or corrupt. Get a new copy.") from None
    except RuntimeError:
        raise AmtsblattError("the file is encrypted. Save a copy without the password.") from None
    for part in parts.values():
        check_nesting(part)
        etree.strip_elements(part, *_SKIPPED)
    return parts


def _inside(element: Element, *tags: str) -> Iterator[Element]:
    """The outermost such elements, through content controls, links and other wrappers."""
    for child in element:
        if child.tag in tags:
            yield child
        else:
            yield from _inside(child, *tags)


class _Reader:
    def __init__(self, parts: dict[str, Element]) -> None:
        styles = parts["styles"].iter(W + "style") if "styles" in parts else ()
        self._styles = {style.get(W + "styleId"): style for style in styles}
        self._numbering = Numbering(parts.get("numbering"))
        self._notes = {
            (f"{note.tag}Reference", note.get(W + "id")): note
            for name in ("footnotes", "endnotes")
            for note in parts.get(name, ())
        }
        self._cited: list[tuple[str, Element]] = []
        self._note_count = 0
        self._line = 0

    def blocks(self, container: Element) -> Iterator[tuple[Block, bool]]:
        for element in _inside(container, W + "p", W + "tbl"):
            if element.tag == W + "p":
                self._line += 1
                kind, level = self._kind(element)
                yield from ((b, True) for b in text_blocks(self._pieces(element), kind, level))
                for box in _inside(element, W + "txbxContent"):
                    yield from self.blocks(box)
            elif element.find(f".//{W}tbl") is None:
                yield from ((block, False) for block in table_of(self._rows(element)))
            else:
                # A table around tables only lays out the page.
                yield from self.blocks(element)
            cited, self._cited = self._cited, []
            for mark, note in cited:
                pieces = [Piece(mark + " ", self._line), *self._all_pieces(note)]
                yield from ((block, False) for block in text_blocks(pieces, "paragraph", 0))

    def edge(self, part: Element) -> Iterator[tuple[Block, bool]]:
        """A header or footer stands on every page, so its place is the start."""
        self._line = 0
        return self.blocks(part)

    def _inherited(self, paragraph: Element, path: str) -> str | None:
        """A property of the paragraph, or else of its style and those it is based on."""
        holder: Element | None = paragraph
        parent = value_of(paragraph, "pPr/pStyle")
        for _ in range(_LONGEST_STYLE_CHAIN):
            if (value := value_of(holder, path)) is not None or parent not in self._styles:
                return value
            holder = self._styles[parent]
            parent = value_of(holder, "basedOn")
        return None

    def _kind(self, paragraph: Element) -> tuple[BlockKind, int]:
        if named := _HEADING_STYLE.fullmatch(self._inherited(paragraph, "name") or ""):
            return "heading", int(named[1] or 1)
        if (outline := whole_number(self._inherited(paragraph, "pPr/outlineLvl"), 9)) < 9:
            return "heading", outline + 1
        if self._inherited(paragraph, "pPr/numPr/numId") not in (None, "0"):
            return "item", whole_number(self._inherited(paragraph, "pPr/numPr/ilvl"), 0)
        return "paragraph", 0

    def _pieces(self, paragraph: Element) -> list[Piece]:
        depth = whole_number(self._inherited(paragraph, "pPr/numPr/ilvl"), 0)
        mark = self._numbering.next_mark(self._inherited(paragraph, "pPr/numPr/numId") or "", depth)
        pieces = [Piece(mark + " ", self._line, bold=True)]
        bold_style = self._inherited(paragraph, "rPr/b")
        for run in _inside(paragraph, W + "r"):
            if any(
                _is_on(value_of(run, f"rPr/{flag}")) for flag in ("vanish", "strike", "dstrike")
            ):
                continue
            text = "".join(map(self._sign, run))
            if (shift := value_of(run, "rPr/vertAlign")) == "superscript":
                text = superscript(text)
            elif shift == "subscript":
                text = strip_markup(f"<sub>{text}</sub>")
            bold = value_of(run, "rPr/b")
            pieces.append(Piece(text, self._line, _is_on(bold_style if bold is None else bold)))
        return pieces

    def _sign(self, element: Element) -> str:
        if element.tag == W + "t":
            return element.text or ""
        if (note := self._notes.pop((element.tag, element.get(W + "id")), None)) is not None:
            self._note_count += 1
            self._cited.append((superscript(f"{self._note_count})"), note))
            return self._cited[-1][0]
        return _SIGNS.get(str(element.tag).removeprefix(W), "")

    def _all_pieces(self, container: Element) -> Iterator[Piece]:
        for paragraph in container.iter(W + "p"):
            yield from self._pieces(paragraph)
            yield Piece("\n", self._line)

    def _rows(self, table: Element) -> list[list[Slot]]:
        rows: list[list[Slot]] = []
        merging: dict[int, tuple[list[Slot], int]] = {}
        for row in _inside(table, W + "tr"):
            self._line += 1
            column = whole_number(value_of(row, "trPr/gridBefore"), 0)
            slots = [Slot((), column)] if column else []
            for cell in _inside(row, W + "tc"):
                span = max(whole_number(value_of(cell, "tcPr/gridSpan"), 1), 1)
                if value_of(cell, "tcPr/vMerge") in ("", "continue") and column in merging:
                    above, at = merging[column]
                    above[at] = above[at]._replace(rows=above[at].rows + 1)
                else:
                    merging[column] = slots, len(slots)
                    slots.append(Slot(list(self._all_pieces(cell)), span))
                column += span
            rows.append(slots)
        return rows


def _is_on(flag: str | None) -> bool:
    return flag is not None and flag not in ("0", "false", "off")
