"""Bytes to text, in the encodings that German offices save their files in."""

import codecs
import re
from contextlib import suppress

from amtsblatt.model.errors import AmtsblattError

# The UTF-32 marks come first because one of them begins with the UTF-16 mark.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 4096
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1d]")
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]{0,20}m")
_UTF8_GERMAN = re.compile(rb"\xc3[\x84\x96\x9c\x9f\xa4\xb6\xbc]|\xe2\x82\xac|\xc2\xa7")
# Umlauts in DOS and Mac code pages, inside a word, where Windows-1252 has punctuation or nothing.
_OTHER_CODE_PAGE = re.compile(rb"[A-Za-z][\x81\x84\x94\x8a\x9a\x9f][a-z]")
_WINDOWS_UMLAUT = re.compile(rb"[\xe4\xf6\xfc]")
_SAVE_AS_UTF8 = "Save it as UTF-8."


def decode(content: bytes, declared: str | None = None) -> str:
    """The text, with `\\n` at its line ends. `declared` is the encoding that the file names."""
    text = _COLOUR_CODE.sub("", _decoded(content, declared)).rstrip("\x00\x1a")
    if len(_CONTROL.findall(text, 0, _SAMPLE)) > min(len(text), _SAMPLE) / 50:
        raise AmtsblattError("the file holds binary data, not text.")
    return _CONTROL.sub("", text).lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _decoded(content: bytes, declared: str | None) -> str:
    if marked := _marked_encoding(content):
        try:
            return content.decode(marked)
        except UnicodeDecodeError as error:
            raise AmtsblattError(
                f"the file is marked as {marked.removesuffix('-sig').upper()} but is damaged or "
                f"cut off at byte {error.start}."
            ) from None
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError as error:
        if _UTF8_GERMAN.search(content) and b"\x00" not in content:
            return _mixed(content, error.start)
    # Like browsers, take Latin-1 for Windows-1252: files so labelled do hold the euro sign.
    with suppress(LookupError, UnicodeError):
        if declared and codecs.lookup(declared).name not in ("iso8859-1", "utf-16"):
            return content.decode(declared)
    if _OTHER_CODE_PAGE.search(content) and not _WINDOWS_UMLAUT.search(content):
        raise AmtsblattError(f"the text seems to be in a DOS or Mac code page. {_SAVE_AS_UTF8}")
    # ISO 8859-15 differs, for German, only in having the euro sign where this has ¤.
    return content.decode("cp1252", errors="replace").replace("¤", "€")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) * 0.4 and min(even, odd) < len(sample) * 0.02:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _mixed(content: bytes, fault: int) -> str:
    """UTF-8 with lines pasted in from a Windows-1252 file."""
    lines = []
    for line in content.splitlines(keepends=True):
        try:
            lines.append(line.decode("utf-8"))
        except UnicodeDecodeError:
            if _UTF8_GERMAN.search(line):
                raise AmtsblattError(
                    f"the text is UTF-8 but is damaged or cut off at byte {fault}. {_SAVE_AS_UTF8}"
                ) from None
            lines.append(line.decode("cp1252", errors="replace"))
    return "".join(lines)
