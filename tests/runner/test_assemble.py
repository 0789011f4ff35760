"""What fails an expectation is never published as it is."""

from dataclasses import replace

import pytest

from amtsblatt.dataset import load_tables
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.runner import assemble, run_ingest
from support import fake_pipeline
from support.store import findings, plain_files, prices, write

pytestmark = pytest.mark.usefixtures("reads")


def test_an_implausible_price_goes_to_review(raw, out):
    write(raw / "a.txt", "Mahnung;2500000.00\n")
    assert run_ingest([raw], out).counts.prices_to_review == 1
    tables = load_tables(out)
    (finding,) = tables.findings
    assert (finding.severity, finding.price_id) == ("review", tables.prices[0].id)
    assert "not too high" in finding.message


def test_rows_that_share_a_key_cost_only_their_document(raw, out):
    write(raw / "a.txt", "Mahnung;2.50\nMahnung;2.50\n")
    (error,) = run_ingest([raw], out).errors
    assert error.startswith("a.txt: its rows break the dataset's schema (prices.csv: No two rows")
    assert prices(out) == [("b.md", "Inkasso", "12.00")]


def test_a_cell_that_escaped_its_model_costs_only_its_document(raw, out, monkeypatch):
    process = fake_pipeline.process_document

    def careless(content, source, decisions):
        tables = process(content, source, decisions)
        unit = {"unit": "Taler" if source == "a.txt" else "EUR"}
        return replace(tables, prices=(tables.prices[0].model_copy(update=unit),))

    monkeypatch.setattr(fake_pipeline, "process_document", careless)
    (error,) = run_ingest([raw], out).errors
    assert "prices.0.unit" in error
    assert prices(out) == [("b.md", "Inkasso", "12.00")]


def test_broken_rows_that_cannot_be_read_again_stop_the_ingest(raw, out):
    run_ingest([raw], out)
    (raw / "b.md").unlink()
    text = (out / "prices.csv").read_text()
    write(out / "prices.csv", text + text.splitlines()[-1] + "\n")
    before = plain_files(out)
    with pytest.raises(AmtsblattError, match="would break its schema"):
        run_ingest([raw], out)
    assert plain_files(out) == before


@pytest.mark.usefixtures("unchecked")
def test_findings_that_share_an_id_are_numbered(raw, out):
    write(raw / "a.txt", "doubt\ndoubt\n")
    assert run_ingest([raw], out).errors == ()
    first, second = load_tables(out).findings
    assert second.id == f"{first.id}-2"


@pytest.mark.usefixtures("unchecked")
def test_a_finding_between_documents_goes_when_its_cause_does(raw, out):
    write(raw / "b.md", "Mahnung;3.00\n")
    run_ingest([raw], out)
    ((flagged, _, code),) = findings(out)
    assert code == "conflicting_prices"
    (raw / flagged).unlink()
    write(next(raw.iterdir()), "Inkasso;2.50\n")
    run_ingest([raw], out)
    assert findings(out) == []


@pytest.mark.usefixtures("unchecked")
def test_a_dismissal_outlasts_the_file_of_its_document(raw, out, monkeypatch):
    def dismiss(found, decisions):
        note = {"severity": "note"}
        return [f.model_copy(update=note) if f.source in decisions else f for f in found]

    monkeypatch.setattr(assemble, "apply_dismissals", dismiss)
    write(raw / "b.md", "Mahnung;3.00\n")
    run_ingest([raw], out)
    ((flagged, *_),) = findings(out)
    (raw / flagged).unlink()
    run_ingest([raw], out)
    assert findings(out) == [(flagged, "note", "conflicting_prices")]
