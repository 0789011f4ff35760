"""Which file is which document."""

import os
import shutil

from amtsblatt.dataset.tables import DocumentEntry
from amtsblatt.decide import decisions_path
from amtsblatt.runner import files
from amtsblatt.runner.discover import discover
from amtsblatt.runner.plan import make_plan
from support.store import write


def plan(*paths, after=None, prune=False):
    entries = [
        DocumentEntry(source=source, state="read", sha256=file.origin.sha256)
        for source, file in (after.files.items() if after else ())
    ]
    given = discover(paths, paths[0] / "no dataset").names
    return make_plan(given, entries, after.origins if after else {}, prune)


def test_a_renamed_document_is_not_counted_twice(raw):
    first = plan(raw)
    (raw / "a.txt").rename(raw / "z.txt")
    second = plan(raw, after=first)
    assert (list(second.files), second.absent) == (["b.md", "z.txt"], ())
    assert second.predecessors["z.txt"].source == "a.txt"


def test_a_copied_folder_is_the_same_documents(raw, tmp_path):
    copy = shutil.copytree(raw, tmp_path / "copy")
    second = plan(copy, after=plan(raw))
    assert {s: o.path.parent for s, o in second.origins.items()} == {"a.txt": copy, "b.md": copy}
    assert (second.copies, len(plan(raw, copy).copies)) == ((), 2)


def test_a_namesake_does_not_replace_a_document_whose_file_is_gone(raw, tmp_path):
    first = plan(raw)
    (raw / "a.txt").unlink()
    second = plan(write(tmp_path / "neu" / "a.txt", "Sperrung;40.00"), after=first)
    assert list(second.files) == ["b.md", "neu/a.txt"]
    assert [entry.source for entry in second.absent] == ["a.txt"]


def test_a_file_named_directly_keeps_the_source_it_has(raw):
    nested = write(raw / "2025" / "c.txt", "Sperrung;40.00")
    assert "2025/c.txt" in plan(nested, after=plan(raw)).files
    assert list(plan(nested).files) == ["c.txt"]


def test_of_two_copies_the_one_with_decisions_counts(raw):
    copy = shutil.copy(raw / "a.txt", raw / "a (1).txt")
    assert plan(raw).duplicates == {"a (1).txt": "a.txt"}
    write(decisions_path(copy), "version = 1")
    assert plan(raw).duplicates == {"a.txt": "a (1).txt"}


def test_two_empty_files_are_two_faults_and_no_duplicate(raw):
    write(raw / "x.txt", ""), write(raw / "y.txt", "")
    assert plan(raw).duplicates == {}


def test_names_as_people_and_their_systems_write_them(tmp_path):
    for name in ("Wa\u0308rme 2025/PREISE.PDF", os.fsdecode(b"geb\xfchren.htm"), "~$offen.docx"):
        write(tmp_path / name, ascii(name))
    write(tmp_path / ".git" / "notes.txt", "hidden")
    (tmp_path / "loop").symlink_to(tmp_path)
    assert list(plan(tmp_path).files) == ["Wärme 2025/PREISE.PDF", "gebühren.htm"]


def test_what_cannot_be_read_is_a_fault_of_that_file(raw, monkeypatch):
    monkeypatch.setattr(files, "FILE_BYTES", 13)
    os.mkfifo(raw / "pipe.txt")
    (raw / "link.txt").symlink_to("nowhere")
    faults = {source: file.fault for source, file in plan(raw).files.items()}
    assert faults["a.txt"] == ""
    assert "larger than the limit" in faults["b.md"]
    assert "not a regular file" in faults["pipe.txt"]
    assert "cannot be opened" in faults["link.txt"]
