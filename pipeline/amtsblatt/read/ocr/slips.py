"""Mends the slips that Tesseract's German model always makes. No digit of an amount changes."""

import re
from itertools import pairwise

from amtsblatt.read.markup import clean_text
from amtsblatt.read.ocr.tesseract import Reading

_SLIPS = (
    (re.compile(r"^[|\[]+(?=\w)|(?<=\S)\|+$"), ""),
    (re.compile(r"\$"), "§"),
    (re.compile(r"^—$"), "–"),
    (re.compile(r"(?i)(euro|eur|€|cent|ct)[/li1|]{1,2}(?=jahr|monat|[km]wh?\b|m\W)"), r"\1/"),
    (re.compile(r"(?<=/)kwh\b"), "kWh"),
)
# The model has neither ² nor ³.
_RAISED = re.compile(r"(?<![^/\d])m[23]?[?®’°](?=[.,)]?$|/)")
_AREA = re.compile(r"fläche|Quadratmeter|versiegelt|befestigt|Niederschlag", re.IGNORECASE)
_SECTION_SIGN = re.compile(r"(?:(?<=^)|(?<=^\()|(?<=^\d\.))(?:8{1,2}|[&S])(?=\d{1,2}[a-z]?$|$)")
_CITATION = re.compile(
    r"\d{1,3} ?[a-z]? (?:Abs|Satz|Nr|erhält|wird|de[rs] |und \d|[A-Z]\w*[A-Z]\b)"
)
_SECTION_HEADING = re.compile(r"[58sS§](\d{1,2}[a-z]?)")
_AMOUNT = re.compile(r"[\d.]+,\d{2,4}")
_NEARBY_WORDS = 8


def mend(readings: list[Reading]) -> list[Reading]:
    mended: list[Reading] = []
    for index, reading in enumerate(readings):
        around = readings[max(index - _NEARBY_WORDS, 0) : index + _NEARBY_WORDS]
        following = " ".join(other.text for other in readings[index + 1 : index + 4])
        mended.append(reading._replace(text=_mended(reading, around, following)))
        _join_figure(mended)
    return [reading for reading in mended if reading.text]


def _mended(reading: Reading, around: list[Reading], following: str) -> str:
    text = reading.text
    for pattern, meant in _SLIPS:
        text = pattern.sub(meant, text)
    if _RAISED.search(text):
        is_area = "/h" not in text and any(_AREA.search(other.text) for other in around)
        text = _RAISED.sub("m²" if is_area else "m³", text)
    is_alone = (
        sum(abs(other.base - reading.base) < reading.line_height / 2 for other in around) == 1
    )
    if is_alone and (heading := _SECTION_HEADING.fullmatch(text)):
        return f"§ {heading[1]}"
    sign = _SECTION_SIGN.search(text)
    if sign and _CITATION.match(f"{text[sign.end() :]} {following}".lstrip()):
        parts = (text[: sign.start()], "§" * len(sign[0]), text[sign.end() :])
        text = " ".join(filter(None, parts)).replace("( ", "(")
    return clean_text(text)


def _join_figure(readings: list[Reading]) -> None:
    """Large figures fall apart, as in "144, 00"."""
    for count in (3, 2):
        pieces = readings[-count:]
        text = "".join(piece.text for piece in pieces)
        if len(pieces) < count or not _AMOUNT.fullmatch(text) or _AMOUNT.fullmatch(pieces[-1].text):
            continue
        gaps = [after.left - before.right for before, after in pairwise(pieces)]
        height = max(piece.bottom - piece.top for piece in pieces)
        if all(-height < gap < 0.3 * height for gap in gaps):
            readings[-count:] = [
                pieces[0]._replace(text=text, right=pieces[-1].right, confidence=0)
            ]
            return
