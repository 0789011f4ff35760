from dataclasses import replace
from datetime import date
from decimal import Decimal

from amtsblatt.model.records import Tables
from amtsblatt.report.archive import Archive
from amtsblatt.report.last_ingest import last_ingest
from support.review_rows import AMENDED, UTILITY, doubt, joined, price, sheet

FIRST, SECOND, THIRD = sheet(2023, "30.00"), sheet(2024, "32.00"), sheet(2025, "29.00")


def steps(report):
    return [
        (
            one.cause,
            one.new_day.year,
            [(c.old and str(c.old.net), c.new and str(c.new.net)) for c in one.prices][:1],
        )
        for one in report.comparisons
    ]


def test_a_new_sheet_is_set_against_the_one_it_replaces_and_leads_with_bills():
    report = last_ingest(FIRST, Archive(joined(FIRST, SECOND)))
    assert steps(report) == [("published", 2024, [("30.00", "32.00")])]
    typical, small, large = report.comparisons[0].bills
    assert (typical.old, typical.new) == (Decimal("1392.30"), Decimal("1475.60"))
    assert (small.difference, large.difference) == (Decimal("41.65"), Decimal("166.60"))


def test_sheets_ingested_together_form_a_chain_with_the_newest_first():
    assert steps(last_ingest(Tables(), Archive(joined(THIRD, FIRST, SECOND)))) == [
        ("published", 2025, [("32.00", "29.00")]),
        ("published", 2024, [("30.00", "32.00")]),
        ("first", 2023, [(None, "30.00")]),
    ]


def test_a_limit_counts_what_it_leaves_out():
    report = last_ingest(Tables(), Archive(joined(THIRD, FIRST, SECOND)), limit=1)
    assert (len(report.comparisons), report.omitted) == (1, 2)


def test_a_value_that_only_the_pipeline_changed_is_reported():
    report = last_ingest(joined(FIRST, SECOND), Archive(joined(FIRST, sheet(2024, "23.00"))))
    assert steps(report) == [("reread", 2024, [("32.00", "23.00")])]
    assert report.comparisons[0].bills[0].difference == Decimal("-374.85")


def test_a_removed_document_is_reported():
    report = last_ingest(joined(FIRST, SECOND), Archive(FIRST))
    assert steps(report) == [("withdrawn", 2024, [("32.00", None)])]


def test_a_new_date_is_said_once_and_not_for_every_row():
    report = last_ingest(FIRST, Archive(sheet(2023, "30.00", valid_from=date(2023, 7, 1))))
    (comparison,) = report.comparisons
    assert (comparison.remarks, comparison.prices) == (("Valid from: 01.01.2023 → 01.07.2023",), ())


def test_a_retroactive_amendment_is_set_against_what_it_overrules():
    report = last_ingest(joined(*AMENDED[:2]), Archive(joined(*AMENDED)))
    assert steps(report) == [("published", 2022, [("4.00", "3.50")])]
    assert "Retroactive: c.txt appeared on 01.06.2023" in "".join(report.comparisons[0].remarks)


def test_one_utility_can_be_picked():
    other = sheet(2024, "40.00", utility="Energie Fichtental AG", source="fichtental.txt")
    report = last_ingest(FIRST, Archive(joined(FIRST, SECOND, other)), UTILITY)
    assert [comparison.utility for comparison in report.comparisons] == [UTILITY]


def test_a_fresh_clone_still_lists_what_is_open():
    tables = replace(FIRST, findings=(doubt(FIRST.prices[0]), doubt(FIRST.prices[0], "other")))
    report = last_ingest(None, Archive(tables))
    assert report.comparisons == ()
    assert [len(item.findings) for item in report.open_items] == [2]


def test_a_notice_whose_prices_begin_on_two_days_is_not_called_repealed():
    (head,) = SECOND.notices
    early = price(head, "connection", "900.00", valid_from=date(2023, 1, 1))
    report = last_ingest(Tables(), Archive(replace(SECOND, prices=(early, *SECOND.prices))))
    assert [len(one.prices) for one in report.comparisons if one.prices] == [2, 1]
    assert not any("No longer" in remark for one in report.comparisons for remark in one.remarks)
