"""Ingesting again: what is read anew, what is kept, and what is refused."""

import json
import os
import shutil

import pytest

from amtsblatt.dataset import load_last_change, load_tables, source_paths
from amtsblatt.dataset.layout import CACHE, LOCAL, PACKAGE, VERSION_KEY
from amtsblatt.decide import decisions_path
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Tables
from amtsblatt.runner import assemble, cache, files, run_ingest
from support.store import findings, plain_files, prices, write

pytestmark = pytest.mark.usefixtures("reads", "unchecked")

BOTH = [("a.txt", "Mahnung", "2.50"), ("b.md", "Inkasso", "12.00")]


def test_nothing_is_read_or_rebuilt_when_nothing_changed(raw, out, reads, monkeypatch):
    write(raw / "empty.txt", "")
    first = run_ingest([raw], out)
    assert (prices(out), first.processed, first.changed) == (BOTH, 2, True)
    reads.clear()
    monkeypatch.delattr(assemble, "assemble")
    (raw / "a.txt").touch()
    again = run_ingest([raw], out)
    assert (reads, again.processed, again.changed) == ([], 0, False)
    assert (again.counts, again.errors) == (first.counts, ("empty.txt: the file is empty.",))


def test_an_edit_is_seen_though_size_and_modification_time_stay(raw, out, reads, monkeypatch):
    monkeypatch.setattr(files, "_CLOCK_TICK_NS", 0)
    run_ingest([raw], out)
    reads.clear()
    before = (raw / "a.txt").stat()
    write(raw / "a.txt", "Mahnung;3.50\n")
    os.utime(raw / "a.txt", ns=(before.st_atime_ns, before.st_mtime_ns))
    run_ingest([raw], out)
    assert (reads, prices(out)[0]) == (["a.txt"], ("a.txt", "Mahnung", "3.50"))


def test_decisions_cause_a_new_reading_and_are_not_skipped_files(raw, out, reads):
    run_ingest([raw], out)
    reads.clear()
    decisions_path(raw / "a.txt").write_text("# Mahnung geprüft", encoding="utf-16")
    write(raw / "photo.jpg", "")
    outcome = run_ingest([raw], out)
    assert (reads, outcome.skipped) == (["a.txt"], 1)
    assert load_tables(out).prices[0].status == "approved"


@pytest.mark.parametrize("part", ["pipeline_fingerprint", "ocr_languages"])
def test_another_pipeline_reads_everything_again(raw, out, reads, monkeypatch, part):
    run_ingest([raw], out)
    monkeypatch.setattr(cache, part, lambda: "another")
    assert not run_ingest([raw], out).changed
    assert len(reads) == 4
    assert len(list((out / CACHE).iterdir())) == 2


def test_one_file_at_a_time_in_any_order_equals_a_cold_run(raw, out, tmp_path):
    copy = write(raw / "a (1).txt", "Mahnung;2.50\n")
    north = write(tmp_path / "nord" / "preise.txt", "Nord;1.00\n")
    south = write(tmp_path / "süd" / "preise.txt", "Süd;2.00\n")
    for path in (south, copy, raw / "b.md", north, raw / "a.txt"):
        run_ingest([path], out, jobs=1)
    run_ingest([north, raw, south], tmp_path / "cold", jobs=3)
    assert plain_files(out) == plain_files(tmp_path / "cold")
    assert prices(out) == [
        *BOTH,
        ("nord/preise.txt", "Nord", "1.00"),
        ("süd/preise.txt", "Süd", "2.00"),
    ]
    assert findings(out) == [("a (1).txt", "note", "duplicate_document")]


def test_documents_leave_only_with_prune(raw, out):
    run_ingest([raw], out)
    before = plain_files(out)
    (raw / "b.md").unlink()
    assert run_ingest([raw], out).absent == ("b.md",)
    assert plain_files(out) == before
    assert run_ingest([raw], out, prune=True).removed == ("b.md",)
    assert prices(out) == BOTH[:1]


@pytest.mark.parametrize("mistake", ["mistyped", "unmounted"])
@pytest.mark.parametrize("with_another", [False, True])
def test_a_mistaken_folder_prunes_nothing(raw, out, tmp_path, mistake, with_another):
    run_ingest([raw], out)
    (tmp_path / "unmounted").mkdir()
    with pytest.raises(AmtsblattError, match=mistake):
        run_ingest([tmp_path / mistake] + [raw / "a.txt"] * with_another, out, prune=True)
    assert prices(out) == BOTH


def test_a_missing_file_costs_only_itself(raw, out):
    outcome = run_ingest([raw / "nope.pdf", raw], out)
    assert outcome.errors == (f"{raw / 'nope.pdf'}: there is no such file or folder.",)
    assert prices(out) == BOTH


def test_no_folder_is_made_without_documents(out, tmp_path):
    with pytest.raises(AmtsblattError, match="no such file"):
        run_ingest([tmp_path / "nope"], out)
    assert not out.exists()


def test_a_failing_document_keeps_its_last_good_rows_until_it_is_mended(raw, out):
    run_ingest([raw], out)
    good = plain_files(out)
    for text in ("refuse\n", ""):
        write(raw / "a.txt", text)
        (error,) = run_ingest([raw], out).errors
        assert error.endswith("Its last good rows are kept.")
        assert (prices(out), findings(out)) == (BOTH, [("a.txt", "error", "document_failed")])
    write(raw / "a.txt", "Mahnung;2.50\n")
    assert run_ingest([raw], out).errors == ()
    assert plain_files(out) == good


def test_a_document_that_was_never_read_leaves_with_its_file(raw, out):
    write(raw / "c.txt", "refuse\n")
    run_ingest([raw], out)
    (raw / "c.txt").unlink()
    run_ingest([raw], out)
    assert findings(out) == []


def test_a_fault_in_the_pipeline_is_tried_again(raw, out, reads):
    write(raw / "c.txt", "raise\n")
    for _ in range(2):
        (error,) = run_ingest([raw], out).errors
    assert "KeyError at support/fake_pipeline.py" in error
    assert reads.count("c.txt") == 2


def test_a_fresh_clone_keeps_its_rows_when_a_file_is_added(raw, out, tmp_path):
    run_ingest([raw], out)
    clone = tmp_path / "clone" / "extracted"
    shutil.copytree(out, clone, ignore=shutil.ignore_patterns(LOCAL))
    new = write(tmp_path / "c.txt", "Sperrung;40.00\n")
    for folder in (clone, out):
        run_ingest([new], folder)
    assert prices(clone) == [*BOTH, ("c.txt", "Sperrung", "40.00")]
    assert plain_files(clone) == plain_files(out)


def test_a_fresh_clone_finds_its_sources_and_takes_an_edit_for_an_edit(raw, out):
    run_ingest([raw], out)
    shutil.rmtree(out / LOCAL)
    assert source_paths(out) == {"a.txt": raw / "a.txt", "b.md": raw / "b.md"}
    assert load_last_change(out) is None
    write(raw / "a.txt", "Mahnung;3.00\n")
    run_ingest([raw], out)
    assert prices(out) == [("a.txt", "Mahnung", "3.00"), BOTH[1]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Mahnung;3.00\n", [("a.txt", "Mahnung", "3.00"), BOTH[1]]),
        ("Sperrung;40.00\n", [*BOTH, ("neu/a.txt", "Sperrung", "40.00")]),
    ],
)
def test_without_its_documents_a_clone_tells_an_edit_from_a_namesake(raw, out, text, expected):
    run_ingest([raw], out)
    shutil.rmtree(out / LOCAL)
    shutil.rmtree(raw)
    assert run_ingest([write(out.parent / "neu" / "a.txt", text)], out).processed == 1
    assert prices(out) == expected


def test_a_document_of_which_no_page_was_read_is_refused(raw, out):
    write(raw / "c.txt", "scan;1.00\nscan;2.00\n")
    write(raw / "d.txt", "Sperrung;40.00\nscan;2.00\n")
    outcome = run_ingest([raw], out)
    assert outcome.errors == ("c.txt: page 1 and 1 more: No OCR.",)
    assert (outcome.counts.unread_pages, len(prices(out))) == (3, 3)


def test_a_machine_without_ocr_keeps_the_rows_of_scanned_pages(raw, out, monkeypatch):
    write(raw / "c.txt", "Sperrung;40.00\nscan;2.00\n")
    monkeypatch.setenv("FAKE_OCR", "on")
    run_ingest([raw], out)
    monkeypatch.delenv("FAKE_OCR")
    for _ in range(2):
        shutil.rmtree(out / LOCAL)
        (error,) = run_ingest([raw], out).errors
        assert error == "c.txt: page 2: No OCR. Its last good rows are kept."
        assert prices(out)[-1] == ("c.txt", "scan", "2.00")


def test_the_last_change_outlives_ingests_that_change_nothing(raw, out):
    run_ingest([raw], out)
    first = load_tables(out)
    assert load_last_change(out) == (Tables(), first)
    write(raw / "a.txt", "Mahnung;3.00\n")
    run_ingest([raw], out)
    write(raw / "a.txt", "Mahnung;3.00\r\n")
    run_ingest([raw], out)
    run_ingest([], out)
    before, after = load_last_change(out)
    assert (before, str(after.prices[0].net)) == (first, "3.00")


def test_a_damaged_table_and_cache_are_written_again(raw, out):
    run_ingest([raw], out)
    good = plain_files(out)
    write(out / "prices.csv", "<<<<<<< HEAD\n")
    for entry in (out / CACHE).iterdir():
        entry.write_bytes(entry.read_bytes().replace(b"2.50", b"9.50"))
    run_ingest([raw], out)
    assert plain_files(out) == good


def test_a_damaged_table_is_not_replaced_while_it_alone_has_a_documents_rows(raw, out):
    run_ingest([raw], out)
    (raw / "b.md").unlink()
    write(out / "notices.csv", "<<<<<<< HEAD\n")
    with pytest.raises(AmtsblattError, match=r"notices.csv, line 1.*--prune"):
        run_ingest([raw], out)
    run_ingest([raw], out, prune=True)
    assert prices(out) == BOTH[:1]


def test_a_foreign_folder_is_left_alone(raw, out):
    write(out / "prices.csv", "mine")
    with pytest.raises(AmtsblattError, match="not a dataset"):
        run_ingest([raw], out)
    assert [path.name for path in out.iterdir()] == ["prices.csv"]


def test_a_newer_dataset_is_left_alone(raw, out):
    write(out / PACKAGE, json.dumps({VERSION_KEY: 2}))
    with pytest.raises(AmtsblattError, match=r"format version 2.*Upgrade"):
        run_ingest([raw], out, prune=True)
    assert [path.name for path in out.iterdir()] == [PACKAGE]
