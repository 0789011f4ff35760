import pytest

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits, read_document
from amtsblatt.read.formats import detect_format


@pytest.mark.parametrize(
    ("content", "name", "expected"),
    [
        (b"%PDF-1.7\n", "blatt.txt", "pdf"),
        (b"\r\n%PDF-1.4\n", "blatt", "pdf"),
        (b"PK\x03\x04", "blatt.pdf", "docx"),
        (b"<!DOCTYPE html><p>Preis", "blatt.pdf", "html"),
        ("<html><p>Preis".encode("utf-16"), "blatt.txt", "html"),
        (b"<table><tr><td>Preis", "blatt.txt", "html"),
        (b"Preise <br> ab heute", "BLATT.HTM", "html"),
        (b"<p>Preis</p>\n| a | b |", "blatt.md", "text"),
        (b"Preis <br> 2,50", "blatt.txt", "text"),
        (b"Exportiert als %PDF-1.4 am Montag", "blatt.txt", "text"),
    ],
)
def test_the_content_decides(content, name, expected):
    assert detect_format(content, name) == expected


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b" \r\n\r\n", "holds no text"),
        (b"\x89PNG\r\n", "a picture"),
        (b"{\\rtf1 Preis}", "RTF"),
        (b"\xd0\xcf\x11\xe0", "old binary Office"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
    ],
)
def test_a_refusal_names_the_file_and_the_cause(content, cause):
    with pytest.raises(AmtsblattError, match=rf"^post/blatt\.txt: .*{cause}"):
        read_document(content, "post/blatt.txt")


def test_a_file_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", limits.MEGABYTE)
    with pytest.raises(AmtsblattError, match="limit of 1 MB"):
        read_document(b"a" * (limits.MEGABYTE + 1), "blatt.txt")
