from datetime import date
from decimal import Decimal

from bo4e import Preisblatt

from support.exporting import exported_bo4e, reasons
from support.review_rows import UTILITY, notice, price

SHEET = notice()


def test_fees_come_back_as_a_preisblatt(tmp_path):
    rows = (price(SHEET, "dunning", "2.50"), price(SHEET, "other", "3.00", "EUR/day"))

    (content,) = exported_bo4e(tmp_path, SHEET, *rows)["preisblaetter"]

    sheet = Preisblatt.model_validate(content)
    assert sheet.model_extra == {}
    assert sheet.herausgeber.geschaeftspartner.organisationsname == UTILITY
    assert (sheet.gueltigkeit.startdatum, sheet.gueltigkeit.enddatum) == (date(2025, 1, 1), None)
    dunning, other = sheet.preispositionen
    assert dunning.leistungstyp.name == "MAHNKOSTEN"
    assert (dunning.preisstaffeln[0].id, dunning.preisstaffeln[0].preis) == (
        rows[0].id,
        Decimal("2.50"),
    )
    assert (other.leistungstyp.name, other.zeitbasis.name) == ("SONSTIGER_PREIS", "TAG")


def test_says_what_it_could_not_hold(tmp_path):
    rows = (
        price(SHEET, "dunning", "2.50", status="review"),
        price(SHEET, "reconnection", None),
        price(SHEET, "connection", "1400.00"),
        price(SHEET, "other", "4.00", "EUR/m"),
    )

    content = exported_bo4e(tmp_path, SHEET, *rows)

    assert content["preisblaetter"] == []
    assert reasons(content) == {
        "dunning": "under review",
        "reconnection": "billed at cost",
        "connection": "BO4E has no connection costs",
        "other": "BO4E has no unit m",
    }
