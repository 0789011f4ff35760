from amtsblatt.decide import apply_decisions
from amtsblatt.decide.anchors import Original
from amtsblatt.decide.record import Draft
from amtsblatt.model.blocks import Place
from amtsblatt.model.records import Tables, finding_at
from amtsblatt.report.open_items import open_items
from support.review_rows import doubt, notice, price, unclaimed

FIRST, SECOND = notice(), notice(line=50)


def test_one_command_settles_all_rows_of_a_notice_whose_date_is_in_doubt():
    rows = tuple(price(SECOND, kind, "5.00", status="review") for kind in ("dunning", "collection"))
    dates = [
        finding_at(FIRST.source, Place(line=line), "review", "date_doubtful", f"Which, {line}?")
        for line in (10, 60)
    ]
    findings = (*dates, *(doubt(row, "date_doubtful") for row in rows))
    tables = Tables((FIRST, SECOND), rows, findings=findings)
    _, item = open_items(tables)
    assert item.commands == (("Set it", f"correct {SECOND.id} valid_from=DATE"),)
    assert item.messages[1].endswith("(2 rows)")

    draft = Draft(Original(FIRST.source, tables), "")
    draft.assign(SECOND, {"valid_from": "1.7.2025"}, "")
    after = apply_decisions(tables, draft.toml, FIRST.source)
    assert after.findings == (dates[0],)
    assert [one.valid_from.month for one in after.notices] == [1, 7]
    assert {row.status for row in after.prices} == {"approved"}


def test_errors_lead_and_an_unclaimed_amount_is_offered_as_a_price():
    missed = unclaimed(FIRST, "1.080,00", "Anschluss 1.080,00")
    unread = finding_at("scan.pdf", Place(page=2), "error", "unread_page", "No text.")
    error, amount = open_items(Tables((FIRST,), findings=(missed, unread)))
    assert error.findings == (unread,)
    assert amount.commands[0][1].startswith(f"add {missed.id} kind=KIND net=1080,00 ")
