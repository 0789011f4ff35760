import pytest

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read.decoding import decode

TEXT = "Gebühr für die Öffnung: 35,70 €\nGrößere Zähler nach § 4\n"


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "iso8859-15"],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_usual_encoding_gives_the_same_text(encoding, line_end):
    assert decode(TEXT.replace("\n", line_end).encode(encoding)) == TEXT


def test_colour_codes_and_stray_control_characters_are_dropped():
    assert decode(f"\x1b[32m{TEXT}\x1b[0m\x00{TEXT}".encode()) == TEXT + TEXT


def test_lines_pasted_from_a_windows_file_are_read():
    assert decode(TEXT.encode() + TEXT.encode("cp1252")) == TEXT + TEXT


def test_a_declared_encoding_is_used_but_latin_1_may_hold_euro_signs():
    assert decode(TEXT.encode("mac-roman"), "macintosh") == TEXT
    assert decode(TEXT.encode("cp1252"), "ISO-8859-1") == TEXT
    assert decode(TEXT.encode("cp1252"), "no-such-encoding") == TEXT


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (TEXT.encode("utf-16")[:-1], "UTF-16 but is damaged or cut off"),
        ("Gebühr 35,70 €".encode()[:-1], "UTF-8 but is damaged or cut off at byte 14"),
        ("Gebühr für Zähler".encode("cp850"), "DOS or Mac code page"),
        (bytes(range(256)) * 8, "binary data"),
    ],
)
def test_what_cannot_be_decoded_is_refused_with_its_cause(content, cause):
    with pytest.raises(AmtsblattError, match=cause):
        decode(content)
