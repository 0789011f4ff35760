from pathlib import Path
from unicodedata import normalize

import pytest

from amtsblatt.decide import decisions_path
from amtsblatt.decide.decision import Decision
from amtsblatt.decide.file import edited, parse_decisions, read_decisions, write_atomically
from amtsblatt.model.errors import AmtsblattError

FILE = """\
# Geprüft am Montag
version = 1

[[decision]]
action = "correct"  # laut Rückfrage
id = "p-1"
set = { net = "52,50", valid_from = "01.02.2019", label = "Gebühr = 3,00 # je Brief" }

# zweiter Fall
[[decision]]
action = "approve"
id = "p-2"
"""


def test_the_file_lies_beside_the_document_and_keeps_its_suffix():
    assert decisions_path(Path("raw/a.pdf")) == Path("raw/a.pdf.decisions.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_reads_the_file_however_it_was_saved(tmp_path, encoding, newline):
    decisions_path(tmp_path / "a.txt").write_bytes(FILE.replace("\n", newline).encode(encoding))
    assert parse_decisions(read_decisions(tmp_path / "a.txt"), "a") == parse_decisions(FILE, "a")


def test_reads_german_values_without_quotes_or_with_curly_ones():
    typed = FILE.replace('"52,50"', "52,50").replace('"01.02.2019"', "01.02.2019")
    typed = typed.replace('"approve"', "„approve“")
    assert parse_decisions(typed, "a") == parse_decisions(FILE, "a")
    assert parse_decisions(typed, "a")[0].set["label"] == "Gebühr = 3,00 # je Brief"


def test_editing_keeps_every_comment():
    new = Decision(action="drop", id="p-3", quote='a "b"\n[[decision]]\\ c', read={"net": "1,00"})
    text = edited(FILE, [0], [new])
    assert parse_decisions(text, "a") == [Decision(action="approve", id="p-2"), new]
    for comment in ("# Geprüft am Montag", "# laut Rückfrage", "# zweiter Fall"):
        assert comment in text
    assert "je Brief" not in text


def test_a_new_file_carries_its_version():
    assert "\nversion = 1\n" in edited("", append=[Decision(action="drop", id="p-3")])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("version = 2", "has version 2.*upgrade"),
        ("version = 1\n[[decision]\n", "a.txt.decisions.toml is not valid TOML.*line 2"),
        ('[[decisions]]\naction = "drop"', "'decisions' is unknown"),
        ('[[decision]]\naction = "aprove"', "decision 1: action 'aprove'"),
        ('[[decision]]\naction = "correct"\nnet = 1', "values belong in set"),
    ],
)
def test_a_broken_file_is_refused_by_name(text, message):
    with pytest.raises(AmtsblattError, match=message):
        parse_decisions(text, "a.txt")


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "a.toml"
    path.write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(AmtsblattError, match="No space left"):
        write_atomically(path, "new")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_reads_decomposed_umlauts_a_quoted_version_and_capitals():
    typed = normalize("NFD", FILE).replace("= 1", '= "1"').replace("approve", "Approve")
    assert parse_decisions(typed, "a") == parse_decisions(FILE, "a")
