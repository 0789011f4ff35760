"""The band of consumption, and what only looks like one."""

import pytest

from support.extraction import GAS, doubts, read

CASES = [
    ("Stufe 2 bis 9.000 kWh\nArbeitspreis 9,10 ct/kWh", "- 9000"),
    ("Arbeitspreis\n9,10 ct/kWh\n(ab 1.701 kWh bis 9.000 kWh/Jahr)", "1701 9000"),
    ("Verbrauch in kWh Arbeitspreis ct/kWh\n2.001 - 9.000 9,10", "2001 9000"),
    ("Stufe von kWh bis kWh Arbeitspreis ct/kWh\n2 1.001 4.000 9,10", "1001 4000"),
    ("bis 6.000 kWh\n9,10 ct/kWh\nGrundpreis 9,00 €/Monat", "- 6000; - 6000"),
    ("Konzessionsabgabe bis 25.000 Einwohner 0,22 ct/kWh", "- -"),
    ("Grundpreis bis 30 kW 9,00 €/Monat", "- -"),
    ("Grundpreis bis 6 m³/h 9,00 €/Monat", "- -"),
    ("Mini (bis 2.000 kWh)\nMaxi (bis 9.000 kWh)\nArbeitspreis\nct/kWh\n11,40\n9,10",
     "- 2000; - 9000"),
    ("*10.001 bis 30.000 kWh pro Jahr*\n\n- 9,10 ct/kWh Arbeitspreis", "10001 30000"),
    ("Kleintarif 0 - 2.800 kWh 9,10 ct/kWh", "0 2800"),
    ("Jahresverbrauch Arbeitspreis\nG 1 2.001 - 9.000 9,10 ct/kWh", "2001 9000"),
    ("Arbeitspreis Stufe A bis 4.000 kWh 9,10 ct/kWh\n\nGrundpreis Stufe A 60,00 €/Jahr",
     "- 4000; - 4000"),
]  # fmt: skip


@pytest.mark.parametrize(("body", "bands"), CASES)
def test_band(body, bands):
    assert read(GAS, body, "band_from band_to") == bands


def test_a_number_that_may_be_an_unread_band_is_doubted():
    assert doubts(GAS, "Arbeitspreis 12.000 9,10 ct/kWh") == ["band_unread"]
