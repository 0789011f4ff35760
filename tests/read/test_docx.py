import io
import zipfile

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits, read_document
from support.render import saved, write_runs
from support.render_pdf import rows_of, texts_of

W = nsdecls("w")


def read(document):
    return read_document(saved(document), "preise.docx")


def archive(**parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, xml in parts.items():
            zipped.writestr(f"word/{name}.xml", f"<w:{name} {W}>{xml}</w:{name}>")
    return file.getvalue()


def paragraph(text, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr><w:r><w:t>{text}</w:t></w:r></w:p>"


def test_merged_cells_span_and_repeat():
    document = docx.Document()
    table = document.add_table(3, 3)
    table.cell(0, 1).merge(table.cell(0, 2)).text = "Preis"
    table.cell(1, 0).merge(table.cell(2, 0)).text = "Haushalt"
    table.cell(1, 2).text, table.cell(2, 2).text = "35,70", "119,00"
    rows = read(document).blocks[0].rows
    assert [[(c.text, c.column, c.span, c.continued) for c in row] for row in rows] == [
        [("Preis", 1, 2, False)],
        [("Haushalt", 0, 1, False), ("35,70", 2, 1, False)],
        [("Haushalt", 0, 1, True), ("119,00", 2, 1, False)],
    ]
    assert [row[-1].place_at(0).line for row in rows] == [1, 2, 3]


def test_automatic_numbers_are_counted():
    def level(depth, style, pattern):
        formats = f'<w:numFmt w:val="{style}"/><w:lvlText w:val="{pattern}"/>'
        return f'<w:lvl w:ilvl="{depth}">{formats}</w:lvl>'

    def item(depth, name=1):
        return paragraph(
            "x", f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{name}"/></w:numPr>'
        )

    levels = (
        level(0, "upperRoman", "%1.")
        + level(1, "decimal", "%1.%2")
        + level(2, "lowerLetter", "%3)")
    )
    restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="4"/></w:lvlOverride>'
    numbering = f'<w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum>' + "".join(
        f'<w:num w:numId="{name}"><w:abstractNumId w:val="0"/>{override}</w:num>'
        for name, override in ((1, ""), (2, restart))
    )
    body = "".join(map(item, (0, 1, 2, 2, 1, 0, 1))) + item(0, name=2)
    texts = texts_of(read_document(archive(document=body, numbering=numbering), "a.docx"))
    assert [text[:-2] for text in texts] == ["I.", "I.1", "a)", "b)", "I.2", "II.", "II.1", "IV."]


def test_rows_typed_with_tabs_are_a_table():
    document = docx.Document()
    for line in ("\t\tnetto\tbrutto", "a)\tSperrung\t\t\t40,00 €\t47,60 €", "1.\tEs gilt dies."):
        document.add_paragraph(line)
    table, text = read(document).blocks
    assert [[(cell.column, cell.text) for cell in row] for row in table.rows] == [
        [(1, "netto"), (2, "brutto")],
        [(0, "a) Sperrung"), (1, "40,00 €"), (2, "47,60 €")],
    ]
    assert text.text == "1. Es gilt dies."


def test_deleted_struck_and_hidden_text_is_dropped():
    document = docx.Document()
    line = document.add_paragraph("Mahnung ")
    line._p.append(parse_xml(f"<w:del {W}><w:r><w:t>1,00</w:t></w:r></w:del>"))
    line.add_run("1,50").font.strike = True
    line.add_run("2,00").font.hidden = True
    line._p.append(parse_xml(f"<w:ins {W}><w:r><w:t>2,50</w:t></w:r></w:ins>"))
    write_runs(line, "² €")
    assert texts_of(read(document)) == ["Mahnung 2,50² €"]


def test_a_footnote_follows_the_block_that_cites_it():
    cited = '<w:p><w:r><w:t>Mahnung 2,50 €</w:t><w:footnoteReference w:id="7"/></w:r></w:p>'
    note = f'<w:footnote w:id="7">{paragraph("umsatzsteuerfrei")}</w:footnote>'
    document = read_document(archive(document=cited, footnotes=note), "a.docx")
    assert texts_of(document) == ["Mahnung 2,50 €¹⁾", "¹⁾ umsatzsteuerfrei"]


def test_a_header_is_margin_unless_it_gives_a_date_of_effect():
    document = docx.Document()
    document.add_paragraph("Mahnung\t2,50 €")
    document.sections[0].header.paragraphs[0].text = "Gültig ab 01.01.2026"
    document.sections[0].footer.paragraphs[0].text = "Werke Lindau"
    read_back = read(document)
    assert read_back.blocks[0].text == "Gültig ab 01.01.2026"
    assert rows_of(read_back) == ["Mahnung|2,50 €"]
    assert "Werke Lindau" in read_back.margins


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (archive(document=paragraph("Preis"))[:-30], "truncated or corrupt"),
        (archive(document="<w:p>"), "truncated or corrupt"),
        (archive(styles=""), "no Word document"),
        (archive(document="<w:sdt>" * 300 + "</w:sdt>" * 300), "nested deeper"),
        (archive(document=" " * 2 * limits.MEGABYTE), "unpacks to more than the limit of 1 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause(content, cause, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_DOCX_BYTES", limits.MEGABYTE)
    with pytest.raises(AmtsblattError, match=cause):
        read_document(content, "a.docx")
