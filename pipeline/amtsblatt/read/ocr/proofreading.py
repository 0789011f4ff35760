"""Reads doubtful amounts again with other settings, and keeps a reading only on evidence."""

import re
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise, permutations

from PIL import Image

from amtsblatt.german.amounts import parse_number
from amtsblatt.read.ocr.tesseract import BLOCK, Reading, recognise
from amtsblatt.statutory import VAT_RATES

_SURE = 90
_MOST_DOUBTS = 150
_LINE_HEIGHTS = (34, 48, 64)
"""In pixels. Tesseract errs differently at each."""

_FIGURE = re.compile(r"\d{1,3}(?:\.\d{3})*,\d{2,4}|\d+,\d{2,4}")
_WELL_FORMED = re.compile(rf"[-(]?(?:{_FIGURE.pattern})(?:€|EUR|ct)?(?:/\w+)?[).,;*]{{0,2}}")
_FIGURE_LIKE = re.compile(r"[-(]?[\dOolI|SB]{1,6}(?:[.,;:'’][\dOolI|SB]{1,4}){0,2}\W{0,3}")
_DATE_OR_CLAUSE = re.compile(r"\d\d?\.\d\d?\.\S*")


def proofread(readings: list[Reading], picture: Image.Image) -> list[Reading]:
    rows = _rows(readings)
    doubts = [reading for row in rows for reading in _doubtful(row, readings)][:_MOST_DOUBTS]
    if not doubts:
        return readings
    votes = {doubt: Counter([doubt.text]) for doubt in doubts}
    for height in _LINE_HEIGHTS:
        for doubt, text in zip(doubts, _read_again(doubts, picture, height), strict=True):
            votes[doubt][text] += 1
    better = {
        reading: _verdict(reading, votes[reading], row)
        for row in rows
        for reading in row
        if reading in votes
    }
    return [reading._replace(text=better.get(reading, reading.text)) for reading in readings]


def _rows(readings: list[Reading]) -> list[list[Reading]]:
    """The words that may be amounts, by line."""
    figures = [
        reading
        for reading in readings
        if _WELL_FORMED.fullmatch(reading.text)
        or (
            _FIGURE_LIKE.fullmatch(reading.text)
            and sum(map(str.isdigit, reading.text)) >= 2
            and not _DATE_OR_CLAUSE.fullmatch(reading.text)
        )
    ]
    figures.sort(key=lambda reading: reading.base)
    rows = [figures[:1]]
    for above, reading in pairwise(figures):
        if reading.base - above.base > 0.5 * reading.line_height:
            rows.append([])
        rows[-1].append(reading)
    return rows


def _value(text: str) -> Decimal | None:
    figure = _FIGURE.search(text) if _WELL_FORMED.fullmatch(text) else None
    return parse_number(figure[0]) if figure else None


def _is_confirmed(text: str, others: list[Reading]) -> bool:
    """Whether it and another amount of its line are net and gross."""
    value = _value(text)
    return value is not None and any(
        (net * (100 + rate) / 100).quantize(gross, ROUND_HALF_UP) == gross
        for other in others
        if (partner := _value(other.text)) is not None
        for net, gross in permutations((value, partner))
        for rate in VAT_RATES
        if rate
    )


def _doubtful(row: list[Reading], page: list[Reading]) -> list[Reading]:
    doubts = []
    for reading in row:
        others = [other for other in row if other is not reading]
        if _value(reading.text) is not None:
            if not _is_confirmed(reading.text, others) and (others or reading.confidence < _SURE):
                doubts.append(reading)
        elif any(_stands_with(reading, other) for other in page):
            doubts.append(reading)
    return doubts


def _stands_with(figure: Reading, other: Reading) -> bool:
    """Whether an amount or a currency is so near that the figure should be an amount too."""
    height = figure.line_height
    if abs(other.base - figure.base) < 0.5 * height:
        is_currency = other.text.startswith(("€", "EUR", "Euro", "ct", "Ct", "Cent"))
        return _value(other.text) is not None or (
            is_currency and 0 < other.left - figure.right < 2 * height
        )
    in_column = other.left < figure.right and figure.left < other.right
    return (
        in_column and abs(other.base - figure.base) < 5 * height and _value(other.text) is not None
    )


def _read_again(doubts: list[Reading], picture: Image.Image, height: int) -> list[str]:
    """All cuttings go on one strip, each on a line of its own, since every start costs time."""
    cuttings = []
    for doubt in doubts:
        pad, zoom = round(0.15 * doubt.line_height), height / doubt.line_height
        cutting = picture.crop(
            (doubt.left - pad, doubt.top - pad, doubt.right + pad, doubt.bottom + pad)
        )
        size = (max(round(cutting.width * zoom), 1), max(round(cutting.height * zoom), 1))
        cuttings.append(cutting.resize(size, Image.Resampling.LANCZOS))
    pitch = 2 * height
    strip = Image.new(
        "L", (max(c.width for c in cuttings) + 2 * pitch, (len(doubts) + 1) * pitch), 255
    )
    for index, cutting in enumerate(cuttings):
        strip.paste(cutting, (pitch, index * pitch + height // 2))
    texts = [""] * len(doubts)
    for reading in recognise(strip, BLOCK, 300):
        texts[min((reading.top + reading.bottom) // 2 // pitch, len(doubts) - 1)] += reading.text
    return texts


def _verdict(reading: Reading, votes: Counter[str], row: list[Reading]) -> str:
    """Only what Tesseract has really read is chosen; no digit is ever computed."""
    others = [other for other in row if other is not reading]
    candidates = [(text, count) for text, count in votes.most_common() if _value(text) is not None]
    for text, _ in candidates:
        if _is_confirmed(text, others):
            return text
    needed = 2 if _value(reading.text) is None else 3
    return candidates[0][0] if candidates and candidates[0][1] >= needed else reading.text
