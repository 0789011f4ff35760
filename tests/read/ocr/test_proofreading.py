import pytest
from PIL import Image

from amtsblatt.read.ocr import proofreading
from amtsblatt.read.ocr.tesseract import Reading


def proofread(monkeypatch, first, again):
    """`again` is what each further pass reads in place of the last word."""
    readings = [
        Reading(text, 200 * at, 0, 200 * at + 90, 30, 30, 30, 95) for at, text in enumerate(first)
    ]
    passes = iter(again)

    def read_again(doubts, picture, height):
        text = next(passes)
        return [text if doubt is readings[-1] else doubt.text for doubt in doubts]

    monkeypatch.setattr(proofreading, "_read_again", read_again)
    return [reading.text for reading in proofreading.proofread(readings, Image.new("L", (1, 1)))]


@pytest.mark.parametrize(
    ("first", "again", "expected"),
    [
        (["40,00", "47,60"], [], "47,60"),
        (["40,00", "41,60"], ["41,60", "47,60", "41,60"], "47,60"),
        (["40,00", "41,60"], ["41,60", "41,60", "41,60"], "41,60"),
        (["40,00", "41,60"], ["44,60", "44,60", "41,60"], "41,60"),
        (["40,00", "2780"], ["27,80", "27,80", "2780"], "27,80"),
        (["40,00", "2780"], ["2780", "27,80", "2780"], "2780"),
    ],
)
def test_a_second_reading_wins_only_by_arithmetic_or_agreement(monkeypatch, first, again, expected):
    assert proofread(monkeypatch, first, again) == [first[0], expected]
