import pytest

from amtsblatt.read.ocr.slips import mend
from amtsblatt.read.ocr.tesseract import Reading


def mended(line, gap):
    words = enumerate(line.split())
    readings = [
        Reading(w, (50 + gap) * i, 0, (50 + gap) * i + 50, 30, 30, 30, 90) for i, w in words
    ]
    return " ".join(reading.text for reading in mend(readings))


@pytest.mark.parametrize(
    ("read", "meant"),
    [
        ("EurolJahr ctikwh", "Euro/Jahr ct/kWh"),
        ("2,10 €/m? bis 4 m3?/h", "2,10 €/m³ bis 4 m³/h"),
        ("pro m? Grundstücksfläche", "pro m² Grundstücksfläche"),
        ("4.810 Abs. 3 nach (8 35e EnWG)", "4. § 10 Abs. 3 nach (§ 35e EnWG)"),
        ("52", "§ 2"),
        ("Zähler 8 12,00 € und 85 Euro", "Zähler 8 12,00 € und 85 Euro"),
        ("Stufen 1, 20 und 30", "Stufen 1, 20 und 30"),
    ],
)
def test_slips_are_mended_and_figures_are_left_alone(read, meant):
    assert mended(read, gap=12) == meant


def test_a_figure_that_fell_apart_is_joined():
    assert mended("3 5, 30 ct", gap=4) == "35,30 ct"
