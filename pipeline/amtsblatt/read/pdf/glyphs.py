"""Mends characters that a font maps wrongly or not at all, where German leaves no doubt."""

import re

from amtsblatt.read.markup import clean_text

_UNUSUAL = re.compile(r"[^ -~§²³ÄÖÜßäöü€„“–]")
_UNKNOWN = re.compile(r"[\x00-\x1f\ue000-\uf8ff]")
_BULLET = re.compile(r"^\ufffd(?= |$)")
# Printed from Word, Calibri's ligatures come out as these letters: "BruƩo", "gülƟg".
_STAND_INS = str.maketrans({"Ɵ": "ti", "Ʃ": "tt", "ƫ": "tti", "Ō": "ft", "ƞ": "tf", "¤": "€"})
_LOST_LIGATURES = (
    (re.compile(r"(?:(?<=[Nn]e)|(?<=[Bb]ru)|(?<=[Bb]la)|(?<=[Mm]i))\ufffd"), "tt"),
    (re.compile(r"(?<=[a-zäöü])\ufffd(?=g|on|v|mm)"), "ti"),
    (re.compile(r"(?<=[Pp])\ufffd|\ufffd(?=[uüä])"), "fl"),
    (re.compile(r"\ufffd(?=n[ad]|zi)"), "fi"),
)


def mended(text: str) -> str:
    """What stays unknown is U+FFFD."""
    if not _UNUSUAL.search(text):
        return text
    text = _BULLET.sub("•", _UNKNOWN.sub("\ufffd", text))
    for pattern, letters in _LOST_LIGATURES if "\ufffd" in text else ():
        text = pattern.sub(letters, text)
    return clean_text(text.translate(_STAND_INS)).strip()
