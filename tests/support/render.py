"""Sets the blocks of a text document as HTML and as DOCX."""

import io
import re
import unicodedata
from html import escape

import docx

SHIFTED = re.compile(r"([⁰¹²³⁴-⁹⁽⁾]+)|([₀-₉]+)")


def shifted_parts(text):
    """The text in parts, each with "sup", "sub" or "" for where it stands."""
    parts = zip(SHIFTED.split(text), ("", "sup", "sub") * len(text), strict=False)
    return [(unicodedata.normalize("NFKC", p) if tag else p, tag) for p, tag in parts if p]


def markup(text):
    parts = (f"<{t}>{escape(p)}</{t}>" if t else escape(p) for p, t in shifted_parts(text))
    return "".join(parts).replace("\n", "<br/>")


def grid_of(table):
    """The texts of a table's cells, with the empty ones."""
    width = max(cell.column + cell.span for cell in table.cells)
    rows = [{cell.column: cell.text for cell in row} for row in table.rows]
    return [[row.get(column, "") for column in range(width)] for row in rows]


def to_html(blocks):
    lines = ["<!DOCTYPE html><html><body><nav><a href='/'>Start</a> Bonus 50,00 €</nav><main>"]
    for block in blocks:
        if block.kind == "table":
            rows = ("".join(f"<td>{markup(text)}</td>" for text in row) for row in grid_of(block))
            lines += ["<table>", *(f"<tr>{row}</tr>" for row in rows), "</table>"]
        else:
            tag = f"h{block.level or 4}" if block.kind == "heading" else "p"
            lines.append(f"<{tag}>{markup(block.text)}</{tag}>")
    return "\n".join([*lines, "</main></body></html>"]).encode()


def write_runs(paragraph, text):
    for part, tag in shifted_parts(text):
        font = paragraph.add_run(part).font
        if tag:
            setattr(font, "superscript" if tag == "sup" else "subscript", True)


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def to_docx(blocks):
    document = docx.Document()
    for block in blocks:
        if block.kind == "table":
            grid = grid_of(block)
            table = document.add_table(len(grid), len(grid[0]))
            for row, texts in zip(table.rows, grid, strict=True):
                for cell, text in zip(row.cells, texts, strict=True):
                    write_runs(cell.paragraphs[0], text)
        else:
            style = f"Heading {block.level or 4}" if block.kind == "heading" else None
            write_runs(document.add_paragraph(style=style), block.text)
    return saved(document)
