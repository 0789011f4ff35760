from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.german.amounts import find_amounts

CASES = [
    ("58,-- €", "58.00 EUR"),
    ("1 080,00 Euro", "1080.00 EUR"),
    ("118 000 Euro", "118000 EUR"),
    ("EUR 5", "5 EUR"),
    ("Cent 14,72 Cent 17,52", "14.72 ct; 17.52 ct"),
    ("12.50 €", "12.50 EUR"),
    ("Anteil -23,72 Euro", "-23.72 EUR"),
    ("- 65,00 €", "65.00 EUR"),
    ("Steuer2,050 ct/kWh2,050 ct/kWh", "2.050 ct; 2.050 ct"),
    ("3,03 €/m33,24 €/m3", "3.03 EUR; 3.24 EUR"),
    ("27,18 €/m32,34 €/m", "27.18 EUR; 32.34 EUR"),
    ("DN 50 108,52", "108.52 None"),
    ("AP1 109,68", "109.68 None"),
    ("3 844,06 / 4 574,43", "3844.06 None; 4574.43 None"),
    ("13,05 kW, 7.00 Uhr, 0,005 mg/l, 19,0 %, Qn 2,5, §§ 13,14", ""),
    ("Grundpreis2 €/kW, 2025 ct/kWh", ""),
]


@pytest.mark.parametrize(("text", "expected"), CASES)
def test_spellings(text, expected):
    assert "; ".join(f"{a.value} {a.currency}" for a in find_amounts(text)) == expected


@settings(derandomize=True, max_examples=200)
@given(st.integers(0, 10**9), st.sampled_from(["{} €", "EUR {}", "Preis {} Euro/Jahr", "({})"]))
def test_a_printed_amount_comes_back(cents, frame):
    value = Decimal(cents).scaleb(-2)
    printed = f"{value:,}".translate(str.maketrans(",.", ".,"))
    assert [amount.value for amount in find_amounts(frame.format(printed))] == [value]


@settings(derandomize=True, max_examples=300)
@given(st.text("0123456789.,- €ctEUR/m§", max_size=40))
def test_amounts_lie_in_order_inside_any_text(text):
    edges = [edge for amount in find_amounts(text) for edge in (amount.start, amount.end)]
    assert edges == sorted(edges)
    assert all(0 <= edge <= len(text) for edge in edges)
