"""Sets the blocks of a text document as a PDF, and draws single pages for tests of layout."""

import io

import pypdfium2 as pdfium
from reportlab.lib.enums import TA_JUSTIFY, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Frame, PageTemplate, Paragraph, Table

from amtsblatt.read import read_document
from support.render import grid_of, markup

WIDTH, HEIGHT = 595, 842
MARGIN = 45
RULED = [("GRID", (0, 0), (-1, -1), 0.5, "black")]
STRIPED = [("ROWBACKGROUNDS", (0, 0), (-1, -1), ["lightgrey", "white"])]


def to_pdf(blocks, rules=(), columns=1, height=HEIGHT, align="TOP"):
    size = 9 if columns == 1 else 7
    body = ParagraphStyle("body", fontSize=size, leading=1.25 * size, spaceAfter=0.7 * size)
    prose = ParagraphStyle("prose", body, alignment=TA_JUSTIFY)
    width = (WIDTH - 2 * MARGIN + 6) / columns - 6
    story = []
    for block in blocks:
        if block.kind == "table":
            style = [("VALIGN", (0, 0), (-1, -1), align), *rules]
            story.append(table_flowable(grid_of(block), width - 12, body, style))
        elif block.kind == "heading":
            large = size * {1: 1.9, 2: 1.5, 3: 1.2}.get(block.level, 1)
            heading = ParagraphStyle("heading", body, fontName="Helvetica-Bold", fontSize=large)
            heading.leading, heading.spaceBefore, heading.keepWithNext = 1.2 * large, large, False
            story.append(Paragraph(markup(block.text), heading))
        else:
            story.append(Paragraph(markup(block.text), prose))
    frames = [
        Frame(MARGIN + column * (width + 6), MARGIN, width, height - 2 * MARGIN)
        for column in range(columns)
    ]

    def footer(canvas, document):
        canvas.setFont("Helvetica", 7)
        canvas.drawRightString(WIDTH - MARGIN, 20, f"Seite {document.page}")

    file = io.BytesIO()
    template = PageTemplate(frames=frames, onPage=footer)
    BaseDocTemplate(
        file, pagesize=(WIDTH, height), pageTemplates=[template], title="", author="", subject=""
    ).build(story)
    return file.getvalue()


def table_flowable(grid, width, body, style):
    """Each column gets its longest word, and the rest is shared by the length of the texts."""
    right = ParagraphStyle("right", body, alignment=TA_RIGHT)
    columns = list(zip(*grid, strict=True))

    def widest(texts):
        return max([stringWidth(text, "Helvetica", body.fontSize) for text in texts] or [0]) + 13

    least = [widest(w for t in c for w in ([t] if len(t) < 16 else t.split())) for c in columns]
    wishes = [widest(column) - low + 1 for column, low in zip(columns, least, strict=True)]
    spare = max(width - sum(least), 0) / sum(wishes)
    widths = [low + spare * wish for low, wish in zip(least, wishes, strict=True)]
    aligns = [right if at and max(map(len, c)) < 25 else body for at, c in enumerate(columns)]
    cells = [[Paragraph(markup(t), a) for t, a in zip(row, aligns, strict=True)] for row in grid]
    return Table(cells, widths, style=style, spaceBefore=4, spaceAfter=10, hAlign="LEFT")


class Sheet:
    """A canvas whose y counts from the top, as boxes do."""

    def __init__(self, size=(WIDTH, HEIGHT), **options):
        self.file = io.BytesIO()
        self.canvas = Canvas(self.file, size, **options)
        self.height = size[1]

    def text(self, x, y, text, size=10, bold=False, align="", **options):
        self.canvas.setFont("Helvetica-Bold" if bold else "Helvetica", size)
        getattr(self.canvas, f"draw{align}String")(x, self.height - y, text, **options)
        return x + stringWidth(text, "Helvetica", size)

    def rows(self, y, rows, left=60, rights=(400, 480), pitch=14):
        """A label at the left and right-aligned values, from `label|value|value`."""
        for index, row in enumerate(rows):
            label, *values = row.split("|")
            self.text(left, y + index * pitch, label)
            for x, value in zip(rights, values, strict=False):
                self.text(x, y + index * pitch, value, align="Right")
        return self

    def line(self, left, top, right, bottom):
        self.canvas.line(left, self.height - top, right, self.height - bottom)

    def patch(self, left, top, right, bottom, colour):
        self.canvas.setFillColor(colour)
        self.canvas.rect(left, self.height - bottom, right - left, bottom - top, stroke=0, fill=1)
        self.canvas.setFillColor("black")

    def picture(self, picture, left, top, right, bottom):
        self.canvas.drawImage(
            ImageReader(picture), left, self.height - bottom, right - left, bottom - top
        )

    def next_page(self):
        self.canvas.showPage()

    def pdf(self):
        self.canvas.save()
        return self.file.getvalue()

    def read(self):
        return read_document(self.pdf(), "blatt.pdf")

    def photograph(self, dpi=200):
        return pdfium.PdfDocument(self.pdf())[0].render(scale=dpi / 72).to_pil()


def rows_of(document):
    """Every table row as `cell|cell`."""
    tables = (block for block in document.blocks if block.kind == "table")
    return ["|".join(cell.text for cell in row) for table in tables for row in table.rows]


def texts_of(document):
    return [block.text for block in document.blocks]
