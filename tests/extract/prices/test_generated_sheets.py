"""Known tariffs, printed in every layout and with every damage, come back right or flagged."""

from datetime import date
from random import Random

import pytest

from amtsblatt.ingest import process_document
from support.layouts import DAMAGES, LAYOUTS, net_by_footnote, print_sheet
from support.tariffs import invent_tariff

SHEETS_EACH = 4


def is_right(price, known, tariff):
    wanted = (tariff.sector, known.kind, known.unit, known.net, known.gross, known.band_to)
    found = (price.sector, price.kind, price.unit, price.net, price.gross, price.band_to)
    return found == wanted and price.valid_from == date(2025, 3, 1)


def outcomes(layout, damage, seed):
    random = Random(f"{layout.__name__} {damage} {seed}")
    tariff = invent_tariff(random)
    text = print_sheet(tariff, layout, damage, random)
    tables = process_document(text.encode(), "generated.txt")
    flagged = [price for price in tables.prices if price.status == "review"]
    settled = [price for price in tables.prices if price.status != "review"]
    wrong = [p for p in settled if not any(is_right(p, known, tariff) for known in tariff.prices)]
    lost = [
        known
        for known in tariff.prices
        if not any(is_right(price, known, tariff) for price in settled)
        and not any({known.net, known.gross} & {price.net, price.gross} for price in flagged)
    ]
    return text, wrong, lost, len(flagged), len(tariff.prices)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_no_price_is_silently_wrong_or_lost(layout):
    flagged = total = 0
    for damage in DAMAGES:
        if (layout, damage) == (net_by_footnote, "misprint"):
            continue  # nothing can show a misprint in an amount that is printed once
        for seed in range(SHEETS_EACH):
            text, wrong, lost, doubted, count = outcomes(layout, damage, seed)
            assert not wrong, text
            assert not lost, text
            flagged, total = flagged + doubted, total + count
    assert flagged <= total * 0.12
