"""What `amtsblatt inspect` prints and draws."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from textwrap import shorten

from amtsblatt.ingest import Trace
from amtsblatt.model.blocks import Block, Box, Cell, Place
from amtsblatt.model.records import Price
from amtsblatt.model.segments import LedgerEntry, Segment

LEGEND = (
    "Blue: table cells. Violet: headings. Grey: other text. "
    "Green: prices. Orange: amounts that are no prices. Red: unclaimed amounts."
)
_WIDTH = 160
_BLOCK_COLOURS = {"table": (30, 110, 220), "heading": (150, 60, 200)}
_GREY = (150, 150, 150)
_FATE_COLOURS = {"price": (0, 150, 60), "non_price": (240, 140, 0)}


def describe(trace: Trace, page: int | None, *, full: bool) -> Iterator[str]:
    document = trace.document
    fates = Counter(entry.fate for entry in trace.ledger)
    yield (
        f"{document.source}: blocks {len(document.blocks)}, notices {len(trace.segments)}, "
        f"amounts as prices {fates['price']}, as no prices {fates['non_price']}, "
        f"unclaimed {fates['unclaimed']}"
    )
    if document.ocr_pages:
        yield f"Read by OCR: page {', '.join(map(str, sorted(document.ocr_pages)))}"
    yield from (f"Margin: {shorten(margin, _WIDTH)}" for margin in document.margins)
    amounts: dict[Place, list[LedgerEntry]] = defaultdict(list)
    for entry in trace.ledger:
        amounts[entry.place].append(entry)
    prices = {price.id: price for price in trace.tables.prices}
    for segment in trace.segments:
        blocks = [block for block in segment.blocks if page is None or _cells_on(block, page)]
        if blocks:
            yield f"\n== {_title(segment)}"
        for block in blocks:
            for index, row in enumerate(block.rows):
                where, kind = _where(row[-1].place_at(0)), "" if index else block.kind
                text = " | ".join(_cell_text(cell, block) for cell in row)
                shown = text if full or block.kind == "table" else shorten(text, _WIDTH)
                yield f"{where:<10}{kind:<10}{shown}"
                for place in (run.place for cell in row for run in cell.runs):
                    yield from (f"{'':<22}{_fate(e, prices)}" for e in amounts.pop(place, ()))
    findings = [found for found in trace.tables.findings if page in (None, found.page)]
    if findings:
        yield "\n== Findings"
    for found in findings:
        where = _where(Place(found.page, found.line))
        yield f"{where:<10}{found.severity:<10}{found.code}: {found.message}"


def _where(place: Place) -> str:
    return f"page {place.page}" if place.page else f"line {place.line}" if place.line else ""


def _title(segment: Segment) -> str:
    notice = segment.notice
    if not segment.about_utility:
        return f"{notice.title or 'Untitled'} [not about a utility: its amounts are not read]"
    start = f"from {notice.valid_from}" if notice.valid_from else "no date"
    facts = (notice.utility or "no utility named", ", ".join(notice.sector) or "no sector", start)
    return f"{notice.title or 'Untitled'} [{'; '.join(facts)}]"


def _cell_text(cell: Cell, block: Block) -> str:
    text = cell.text.replace("\n", " / ")
    if block.kind != "table":
        return text
    columns = f"{cell.column + 1}-{cell.column + cell.span}" if cell.span > 1 else cell.column + 1
    return f"[{columns}{'^' * cell.continued}] {text}"


def _fate(entry: LedgerEntry, prices: dict[str, Price]) -> str:
    if entry.fate != "price":
        return f"{entry.printed} -> {entry.fate.replace('non_', 'no ')}: {entry.detail}"
    rows = [prices[name] for name in entry.detail.replace(",", " ").split() if name in prices]
    told = (
        f"{price.id} {price.sector} {price.kind}, net {price.net}, gross {price.gross} "
        f"{price.unit}, {price.status}"
        for price in rows
    )
    return f"{entry.printed} -> {'; '.join(told) or 'a price that a decision has removed'}"


def _cells_on(block: Block, page: int) -> list[list[Box]]:
    cells = (
        [run.place.box for run in cell.runs if run.place.page == page and run.place.box]
        for cell in block.cells
        if not cell.continued
    )
    return [boxes for boxes in cells if boxes]


def draw(trace: Trace, content: bytes, page: int) -> bytes:
    from amtsblatt.read.pdf.frame import around
    from amtsblatt.read.pdf.picture import page_png

    outlines = [
        (around(boxes), _BLOCK_COLOURS.get(block.kind, _GREY))
        for block in trace.document.blocks
        for boxes in _cells_on(block, page)
    ]
    amounts = [(e.place.box, e.fate) for e in trace.ledger if e.place.page == page and e.place.box]
    outlines += [(box, _FATE_COLOURS[fate]) for box, fate in amounts if fate in _FATE_COLOURS]
    unclaimed = [box for box, fate in amounts if fate == "unclaimed"]
    return page_png(content, page, unclaimed, outlines=outlines)
