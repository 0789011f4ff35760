from dataclasses import replace
from itertools import permutations

from amtsblatt.model.blocks import Place
from amtsblatt.model.records import finding_at
from amtsblatt.normalize import FINDING_CODES, build_tariffs
from support.sheets import base, billed, joined, rate, row, said, sheet, tariffs_of

OLD = sheet("electricity", "2018-01-01", rate("25"), base("90"), row("dunning", "3"))


def codes(*sheets):
    found = [finding.code for finding in build_tariffs(joined(*sheets))[1]]
    assert set(found) <= FINDING_CODES
    return found


def test_the_order_of_ingestion_does_not_matter():
    sheets = [OLD, sheet("electricity", "2019-01-01", rate("26")), sheet("gas", None, rate("6"))]
    assert len({tariffs_of(*order).model_dump_json() for order in permutations(sheets)}) == 1


def test_subjects_and_products_have_timelines_of_their_own():
    tariffs = tariffs_of(
        OLD,
        sheet("electricity", "2019-01-01", rate("20", conditions=["heating"])),
        sheet("electricity", "2019-01-01", rate("24", tariff="ErleNatur")),
        sheet("electricity", "2019-01-01", row("dunning", "4"), ordinance=["NAV"]),
    )
    assert {(timeline.subject, timeline.product) for timeline in tariffs.timelines} == {
        ("supply", ""),
        ("supply", "heating"),
        ("supply", "ErleNatur"),
        ("fees", ""),
        ("connection", ""),
    }


def test_documents_that_name_no_utility_are_not_taken_for_one():
    sheets = [sheet("gas", "2019-01-01", rate("6"), utility="", source=s) for s in ("a.md", "b.md")]
    assert [timeline.utility for timeline in tariffs_of(*sheets).timelines] == ["a.md", "b.md"]


def test_two_documents_that_disagree_about_a_day_give_a_finding():
    assert codes(OLD, sheet("electricity", "2018-01-01", rate("26"))) == ["conflicting_prices"]
    assert codes(OLD, sheet("electricity", "2018-01-01", rate("0.25", "EUR/kWh"))) == []


def test_a_missing_predecessor_is_noted():
    new = sheet("electricity", "2019-01-01", rate("26"), replaces="2018-01-01")
    assert codes(new) == ["missing_predecessor"]
    assert codes(OLD, new) == []


def test_an_amount_that_became_no_row_is_carried_to_the_bill():
    lost = finding_at(OLD.notices[0].source, Place(None, 9), "review", "unclaimed_amount", "?")
    result = billed(tariffs_of(replace(OLD, findings=(lost,))), 2018, kwh=1)
    assert said(result.warnings, "not understood")
