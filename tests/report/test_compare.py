from datetime import date

import pytest

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Tables
from amtsblatt.report.archive import Archive
from amtsblatt.report.compare import between_dates
from support.review_rows import UTILITY, clause, joined, notice, price, sheet, statute, term


def terms(year, ordinance, fee, margin):
    head = notice(year, form="terms", ordinance=(ordinance,), title=f"Bedingungen zur {ordinance}")
    return Tables(
        (head,),
        (price(head, "dunning", fee), price(head, "collection", "10.00")),
        (clause(head, "1", f"Der Zins liegt {margin} Punkte über dem Basiszinssatz."),),
        (term(head, "interest_margin_business", margin),),
    )


def between(start, end, *parts):
    return between_dates(Archive(joined(*parts)), UTILITY, date(start, 6, 1), date(end, 6, 1))


def test_versions_between_the_two_dates_are_skipped():
    report = between(2022, 2024, sheet(2022, "30.00"), sheet(2023, "50.00"), sheet(2024, "31.00"))
    assert [str(change.difference) for change in report.comparisons[0].prices] == ["1.00"]


def test_nothing_changes_within_one_version():
    assert between(2022, 2023, sheet(2022, "30.00")).comparisons == ()


def test_the_grid_operators_terms_do_not_replace_the_suppliers():
    parts = terms(2022, "StromGVV", "2.00", "8"), terms(2024, "StromGVV", "3.00", "9")
    comparison, grid = between(2022, 2024, *parts, terms(2023, "NAV", "7.00", "8")).comparisons
    assert [(str(c.old.net), str(c.new.net)) for c in comparison.prices] == [("2.00", "3.00")]
    assert [(t.old.value, t.new.value) for t in comparison.terms] == [("8", "9")]
    assert (grid.grid, grid.cause, len(grid.prices)) == (True, "first", 2)
    assert [change.change for change in comparison.clauses] == ["changed"]


def test_a_bill_on_a_row_under_review_is_not_given():
    doubtful = sheet(2024, "3.10")
    rows = tuple(row.model_copy(update={"status": "review"}) for row in doubtful.prices)
    (comparison,) = between(
        2022, 2024, sheet(2022, "30.00"), Tables(doubtful.notices, rows)
    ).comparisons
    (bill,) = comparison.bills
    assert bill.new is None
    assert "review" in bill.note


def test_dates_in_the_wrong_order_are_refused():
    with pytest.raises(AmtsblattError, match="lies after"):
        between(2024, 2022, sheet(2022, "30.00"))


def test_a_base_charge_that_only_the_later_side_knows_is_no_rise_of_the_bill():
    old = statute("a.txt", date(2021, 12, 1), (date(2022, 1, 1), "3.00"))
    new = statute("b.txt", date(2023, 12, 1), (date(2024, 1, 1), "3.00"))
    base = price(new.notices[0], "base_charge", "9.00", "EUR/month", vat_percent=0)
    (bill,) = between(2022, 2024, old, new, Tables(prices=(base,))).comparisons[0].bills
    assert (bill.new, bill.difference) == (468, None)
    assert "lacks the base charge" in bill.note
