"""Draws the PDF sample. After a change, run `python tests/support/sample_pdf.py raw`."""

import io
import sys
from pathlib import Path

from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

NAME = "sample-heat-2026.pdf"
TITLE = "Preisblatt Fernwärme der Stadtwerke Musterbach GmbH"

PRICES = [
    ["Preisbestandteil", "Einheit", "netto", "brutto"],
    ["Arbeitspreis", "ct/kWh", "11,60", "13,80"],
    ["Emissionspreis", "ct/kWh", "0,94", "1,12"],
    ["Leistungspreis", "€ je kW und Jahr", "42,00", "49,98"],
    ["Messpreis", "€/Jahr", "96,00", "114,24"],
]
FEES = [
    ["Leistung", "netto", "brutto"],
    ["Mahnung*", "2,50 €", "2,50 €"],
    ["Einstellung der Versorgung*", "65,00 €", "65,00 €"],
    ["Wiederaufnahme der Versorgung", "70,00 €", "83,30 €"],
]
RULED = [("GRID", (0, 0), (-1, -1), 0.5, colors.grey)]
BORDERLESS = [("LINEBELOW", (0, 0), (-1, 0), 0.5, colors.grey)]


def table(rows, widths, rules):
    common = [
        ("FONTNAME", (0, 0), (-1, 0), "Helvetica-Bold"),
        ("ALIGN", (-2, 0), (-1, -1), "RIGHT"),
    ]
    return Table(rows, colWidths=widths, style=common + rules, spaceBefore=6, spaceAfter=6)


def draw():
    styles = getSampleStyleSheet()
    title, heading, body = styles["Heading1"], styles["Heading2"], styles["BodyText"]
    story = [
        Paragraph("MUSTER – SAMPLE. Stadt, Unternehmen und Preise sind frei erfunden.", body),
        Paragraph(TITLE, title),
        Paragraph("Gültig ab 1. Januar 2026 für die Versorgung nach der AVBFernwärmeV", body),
        Paragraph("1. Wärmepreise", heading),
        table(PRICES, [190, 120, 60, 60], RULED),
        Paragraph("Die Bruttopreise enthalten 19 % Umsatzsteuer.", body),
        Paragraph("2. Zahlungsverzug", heading),
        table(FEES, [290, 70, 70], BORDERLESS),
        Paragraph("* Dieser Betrag unterliegt nicht der Umsatzsteuer.", body),
        Paragraph("3. Fälligkeit", heading),
        Paragraph("Eine Rechnung ist zwei Wochen nach ihrem Zugang fällig.", body),
    ]
    file = io.BytesIO()
    # No clock and no compressor in the output, so that every machine draws the same bytes.
    SimpleDocTemplate(
        file, pagesize=A4, title=TITLE, author="", invariant=True, pageCompression=0
    ).build(story)
    return file.getvalue()


if __name__ == "__main__":
    Path(sys.argv[1], NAME).write_bytes(draw())
