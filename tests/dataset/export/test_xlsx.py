from datetime import datetime

import pytest
from openpyxl import load_workbook

from amtsblatt.dataset.export import xlsx
from amtsblatt.model.errors import AmtsblattError
from support.exporting import exported
from support.review_rows import clause, doubt, notice, price

SHEET = notice()


def rows_of(sheet):
    header, *rows = sheet.iter_rows()
    return [{name.value: cell for name, cell in zip(header, row, strict=True)} for row in rows]


def test_numbers_and_dates_are_real_and_keep_their_digits(tmp_path):
    tax = price(SHEET, "component", "2.050", "ct/kWh", groups=("household", "commercial"))

    book = load_workbook(exported(tmp_path, "xlsx", SHEET, tax))

    assert book.sheetnames == ["prices", "documents", "notices", "clauses", "terms", "findings"]
    (row,) = rows_of(book["prices"])
    assert (row["net"].value, row["net"].number_format) == (2.05, "0.000")
    assert row["valid_from"].value == datetime(2025, 1, 1)
    assert (row["groups"].value, row["valid_to"].value) == ("household+commercial", None)
    for sheet in book:
        assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", sheet.dimensions)


def test_rows_that_need_a_person_are_marked(tmp_path):
    doubtful = price(SHEET, "dunning", "3.00", status="review")
    rows = (SHEET, doubtful, price(SHEET, "collection", "9.00"), doubt(doubtful))

    book = load_workbook(exported(tmp_path, "xlsx", *rows))

    assert [row["net"].fill.fill_type for row in rows_of(book["prices"])] == ["solid", None]
    assert rows_of(book["findings"])[0]["code"].fill.fill_type == "solid"


@pytest.mark.parametrize("text", ["=1+1", "+49 30", "- je Meter", "@SUM(A1)", "#N/A", "1.10"])
def test_document_text_stays_text(tmp_path, text):
    book = load_workbook(exported(tmp_path, "xlsx", SHEET, clause(SHEET, "1", text)))

    cell = rows_of(book["clauses"])[0]["text"]
    assert (cell.value, cell.data_type) == (text, "s")


def test_text_that_excel_cannot_hold_is_visibly_mended(tmp_path):
    rows = (SHEET, clause(SHEET, "1", "a\x0cb"), clause(SHEET, "2", "x" * 40_000))

    odd, long = rows_of(load_workbook(exported(tmp_path, "xlsx", *rows))["clauses"])

    assert odd["text"].value == "a\ufffdb"
    assert (len(long["text"].value), long["text"].value[-5:]) == (32_767, "[cut]")


def test_refuses_more_rows_than_a_sheet_holds(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "_MOST_ROWS", 1)

    with pytest.raises(AmtsblattError, match=r"clauses\.csv has more rows"):
        exported(tmp_path, "xlsx", SHEET, clause(SHEET, "1", "a"), clause(SHEET, "2", "b"))
