from hashlib import sha256

import pytest

from amtsblatt.model.records import Tables
from amtsblatt.report.page.evidence import Evidence
from support.review_rows import notice, price

TEXT = "Gebühren\n\nSperrung<sup>1)</sup>\t1.040,00 €\t1.237,60 €\t40,00 €\nEnde\n"
ROW = price(notice(), "disconnection", "1040.00", line=3, quote="laut Zitat 1.040,00 €")


@pytest.fixture
def source(tmp_path):
    (tmp_path / "a.txt").write_text(TEXT, encoding="utf-16")
    return tmp_path / "a.txt"


def evidence_in(path):
    digests = {ROW.source: sha256(path.read_bytes()).hexdigest()}
    return Evidence(Tables(prices=(ROW,)), {ROW.source: path}, digests)


def test_marks_the_rows_amounts_in_the_sources_line(source):
    html = evidence_in(source).of_price(ROW)
    assert "Sperrung¹⁾   <mark>1.040,00</mark> €   <mark>1.237,60</mark> €   40,00 €" in html
    assert "Gebühren" not in html
    assert "Gebühren" in evidence_in(source).of_price(ROW, wide=True)


def test_a_source_that_changed_or_is_gone_is_not_shown_as_evidence(source):
    changed, gone = evidence_in(source), evidence_in(source)
    source.write_text(TEXT.replace("Sperrung", "Mahnung"), encoding="utf-8")
    assert "laut Zitat <mark>1.040,00</mark>" in changed.of_price(ROW, wide=True)
    source.unlink()
    assert "laut Zitat" in gone.of_price(ROW)
