from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from amtsblatt.decide import apply_decisions, apply_dismissals
from amtsblatt.decide.anchors import Original
from amtsblatt.decide.record import Draft
from amtsblatt.model.blocks import Place
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Tables, finding_at
from support.review_rows import doubt, notice, price, unclaimed

SHEET = notice()
SOURCE = SHEET.source
GARBLED = price(SHEET, "disconnection", "52.50", label="Sperrung Entsperrung", status="review")
MISSED = unclaimed(SHEET, "2,50", "Mahnbrief 2,50 €")
TABLES = Tables((SHEET,), (GARBLED,), findings=(doubt(GARBLED), MISSED))
DUNNING = {"kind": "dunning", "net": "2,50", "unit": "EUR", "vat_percent": "0"}


def draft(tables=TABLES):
    return Draft(Original(SOURCE, tables, b"as decided"), "")


def settled(action, **typed):
    decisions = draft()
    decisions.settle(action, GARBLED, typed, "")
    return decisions.toml


def apply(toml, tables=TABLES, content=b"as decided"):
    return apply_decisions(tables, toml, SOURCE, content=content)


def reread(**changes):
    row = GARBLED.model_copy(update={"id": "p-other", **changes})
    return Tables((SHEET,), (row,), findings=(doubt(row),))


def open_codes(tables):
    return [finding.code for finding in tables.findings if finding.severity != "note"]


def test_approving_a_row_settles_its_findings_and_no_others():
    after = apply(settled("approve"))
    assert after.prices == (GARBLED.model_copy(update={"status": "approved"}),)
    assert after.findings == (MISSED,)


def test_corrections_add_up_in_one_entry():
    decisions = draft()
    decisions.settle("correct", GARBLED, {"kind": "reconnection"}, "phoned")
    decisions.settle("correct", GARBLED, {"net": "60,00", "gross": ""}, "")
    (row,) = apply(decisions.toml).prices
    assert (row.kind, row.net, row.gross, row.printed) == (
        "reconnection",
        60,
        Decimal("71.4"),
        "net",
    )
    assert decisions.toml.count("[[decision]]") == 1
    assert "phoned" in decisions.toml


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"net": "25,50"}, "is 30.35, not 62.48"),
        ({"vat_percent": "7"}, "is 56.18, not 62.48"),
        ({"vat_percent": "91", "gross": ""}, "no German VAT rate"),
        ({"kind": "sperrung"}, "kind 'sperrung'"),
        ({"unit": "Taler"}, "no unit"),
        ({"valid_to": "1.1.2020"}, "lies beyond"),
        ({"net": "-5", "gross": ""}, "negative"),
        ({"net": "", "gross": ""}, "no amount"),
    ],
)
def test_a_correction_is_validated(typed, message):
    with pytest.raises(AmtsblattError, match=message):
        settled("correct", **typed)


def test_an_invalid_hand_edit_changes_nothing_and_stays_open():
    after = apply(settled("correct", kind="reconnection").replace("reconnection", "reconection"))
    assert after.prices == (GARBLED,)
    assert open_codes(after) == ["garbled_row", "unclaimed_amount", "invalid_decision"]


def test_a_hand_written_decision_needs_only_action_and_id():
    after = apply(f'[[decision]]\naction = "correct"\nid = "{GARBLED.id}"\nset.printed = "at_cost"')
    assert [(row.net, row.printed, row.status) for row in after.prices] == [
        (None, "at_cost", "approved")
    ]


def test_survives_a_pipeline_that_reads_the_same_file_differently():
    upgraded = reread(quote="52,50 €", kind="other", unit="EUR/year", gross=None, printed="net")
    after = apply(settled("approve"), upgraded)
    (row,) = after.prices
    assert (row.kind, row.unit, row.gross) == ("disconnection", "EUR", Decimal("62.48"))
    assert (row.status, open_codes(after)) == ("approved", [])


def test_survives_edits_elsewhere_in_the_document():
    after = apply(settled("correct", kind="reconnection"), reread(line=40), b"edited")
    assert [(row.kind, row.line) for row in after.prices] == [("reconnection", 40)]


@pytest.mark.parametrize(
    "change",
    [
        {"quote": "Sperrung Entsperrung 55,00 €", "net": Decimal("55.00")},
        {"quote": "Sperrung Entsperrung 52,50 € zuzüglich Anfahrt"},
        {"unit": "EUR/hour"},
    ],
)
def test_is_stale_when_the_source_changed(change):
    edited = reread(**change)
    after = apply(settled("correct", kind="reconnection"), edited, b"edited")
    assert after.prices == edited.prices
    assert open_codes(after) == ["garbled_row", "stale_decision"]


def test_is_not_applied_on_a_guess_between_two_rows():
    twins = reread(line=7).prices + reread(line=8, id="p-third").prices
    after = apply(settled("approve"), Tables((SHEET,), twins), b"edited")
    assert (after.prices, open_codes(after)) == (twins, ["stale_decision"])


def test_a_stale_decision_is_withdrawn_by_its_finding():
    edited, toml = reread(quote="Sperrung 55,00 €"), settled("approve")
    decisions = Draft(Original(SOURCE, edited, b"edited"), toml)
    decisions.withdraw(apply(toml, edited, b"edited").findings[-1].id)
    assert apply(decisions.toml, edited, b"edited") == edited


def test_a_dropped_row_leaves_a_note():
    after = apply(settled("drop"))
    assert after.prices == ()
    assert [finding.code for finding in after.findings] == ["unclaimed_amount", "dropped_row"]


def test_an_added_price_claims_its_amount_only():
    other = unclaimed(SHEET, "7,00", MISSED.quote)
    tables, decisions = replace(TABLES, findings=(MISSED, other)), draft()
    decisions.add(MISSED, DUNNING, "", "", Place())
    after = apply(decisions.toml, tables)
    row = after.prices[-1]
    assert (row.sector, row.gross, row.line, row.status) == ("electricity", 2.5, 9, "approved")
    assert (row.notice_id, row.valid_from) == (SHEET.id, SHEET.valid_from)
    assert after.findings == (other,)


def test_an_added_price_follows_its_words_and_is_stale_without_them():
    decisions = draft()
    decisions.add(MISSED, DUNNING, "", "", Place())
    moved = Tables((SHEET,), findings=(unclaimed(SHEET, "2,50", MISSED.quote, line=30),))
    assert [row.line for row in apply(decisions.toml, moved, b"edited").prices] == [30]
    dearer = Tables((SHEET,), findings=(unclaimed(SHEET, "12,50", "Mahnbrief 12,50 €"),))
    after = apply(decisions.toml, dearer, b"edited")
    assert (after.prices, open_codes(after)) == ((), ["unclaimed_amount", "stale_decision"])


def test_an_added_price_is_not_doubled_once_the_pipeline_finds_it():
    decisions = draft()
    decisions.add(MISSED, DUNNING, "", "", Place())
    learnt = Tables((SHEET,), (price(SHEET, "dunning", "2.50", line=9, vat_percent=0),))
    assert [row.status for row in apply(decisions.toml, learnt).prices] == ["approved"]


def test_an_added_price_can_be_corrected_and_dropped():
    decisions = draft()
    added = decisions.price(decisions.add(MISSED, DUNNING, "", "", Place()))
    assert decisions.settle("correct", added, {"label": "Mahnung"}, "") == added.id
    assert apply(decisions.toml).prices[-1].label == "Mahnung"
    decisions.settle("drop", added, {}, "")
    assert apply(decisions.toml) == TABLES


def test_a_dismissed_finding_becomes_a_note():
    decisions = draft()
    decisions.dismiss(MISSED, "")
    assert open_codes(apply(decisions.toml)) == ["garbled_row"]
    assert open_codes(apply(decisions.toml, Tables((SHEET,)))) == []
    dearer = Tables((SHEET,), findings=(unclaimed(SHEET, "4,50", "Mahnbrief 4,50 €"),))
    assert len(open_codes(apply(decisions.toml, dearer, b"edited"))) == 2


def test_a_finding_between_documents_can_be_dismissed():
    clash = finding_at(SOURCE, Place(line=5), "review", "conflict", "2.50 here, 3.00 there")
    other = finding_at(SOURCE, Place(line=5), "review", "conflict", "2.50 here, 4.00 there")
    decisions = draft()
    decisions.dismiss(clash, "")
    assert apply(decisions.toml) == TABLES
    after = apply_dismissals([clash, other], {SOURCE: decisions.toml})
    assert [finding.severity for finding in after] == ["note", "review"]
    later = other.model_copy(update={"id": clash.id})
    assert apply_dismissals([later], {SOURCE: decisions.toml}) == (later,)


def test_a_dismissed_unread_page_is_open_again_in_another_scan():
    unread = finding_at(SOURCE, Place(page=2), "error", "unread_page", "No legible text.")
    tables = Tables(findings=(unread,))
    decisions = draft(tables)
    decisions.dismiss(unread, "a title page")
    assert open_codes(apply(decisions.toml, tables)) == []
    assert open_codes(apply(decisions.toml, tables, b"rescan")) == ["unread_page", "stale_decision"]


def test_utility_and_date_of_a_document():
    bare = notice(utility="", valid_from=None)
    rows = (
        price(bare, "dunning", "3.00"),
        price(bare, "collection", "9.00", valid_from=date(2020, 1, 1)),
    )
    nameless = finding_at(SOURCE, Place(line=1), "review", "no_utility", "Who?")
    tables = Tables((bare,), rows, findings=(nameless,))
    decisions = draft(tables)
    decisions.assign(SOURCE, {"utility": "Werke Ost"}, "")
    decisions.assign(SOURCE, {"valid_from": "1.3.2024"}, "")
    after = apply(decisions.toml, tables, b"typo mended")
    assert [(row.utility, row.valid_from) for row in (*after.notices, *after.prices)] == [
        ("Werke Ost", date(2024, 3, 1)),
        ("Werke Ost", date(2024, 3, 1)),
        ("Werke Ost", date(2020, 1, 1)),
    ]
    assert after.findings == ()

    next_year = Tables((bare,), (price(bare, "dunning", "4.00"),))
    after = apply(decisions.toml, next_year, b"next year's sheet")
    assert (after.prices, open_codes(after)) == (next_year.prices, ["stale_decision"])


def test_a_drop_does_not_pass_to_the_right_row_once_the_pipeline_stops_making_the_wrong_one():
    right = GARBLED.model_copy(update={"id": "p-right", "kind": "reconnection"})
    both = Tables((SHEET,), (GARBLED, right))
    decisions = draft(both)
    decisions.settle("drop", GARBLED, {}, "")
    assert apply(decisions.toml, both).prices == (right,)
    after = apply(decisions.toml, Tables((SHEET,), (right,)))
    assert (after.prices, open_codes(after)) == ((right,), ["stale_decision"])


def test_a_price_can_be_added_where_the_pipeline_saw_no_notice():
    decisions = draft(Tables())
    decisions.add(SOURCE, DUNNING | {"sector": "gas", "utility": "Werke Ost"}, "", "2,50", Place(3))
    after = apply(decisions.toml, Tables())
    assert [(row.id, row.utility) for row in after.notices] == [
        (after.prices[0].notice_id, "Werke Ost")
    ]


def test_an_unusual_correction_is_applied_with_a_note():
    after = apply(settled("correct", net="52500", gross=""))
    assert after.prices[0].net == 52500
    assert (after.findings[-1].severity, after.findings[-1].code) == ("note", "unusual_decision")
