"""Each expectation can fail, and names the row that fails it."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from amtsblatt.dataset.check import check_dataset
from support.store_rows import dataset, price


def broken_rules(**changes):
    return [(violation.row, violation.rule) for violation in check_dataset(dataset(**changes))]


def test_each_implausible_price_fails_its_own_rule():
    faults = {
        "too high": {"net": Decimal(1000), "gross": Decimal(1190)},
        "too low": {"net": Decimal("0.001"), "gross": Decimal("0.001")},
        "unit is one": {"unit": "EUR/dwelling"},
        "Gross is not below": {"gross": Decimal(9)},
        "Validity does not end": {"valid_to": date(2024, 12, 31)},
        "band does not end": {"band_from": Decimal(5000), "band_to": Decimal(0)},
        "year of valid_from": {"valid_from": date(1025, 1, 1)},
        "has a finding": {"status": "review"},
    }
    found = broken_rules(prices=(price(), *(price(id=key, **c) for key, c in faults.items())))
    assert sorted(row for row, _ in found) == sorted(faults)
    assert all(row in rule for row, rule in found)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"net": Decimal(0), "gross": Decimal(0)},
        {"net": Decimal(1000), "status": "approved"},
        {"net": None, "gross": None, "printed": "at_cost", "unit": "EUR", "valid_from": None},
    ],
)
def test_sound_free_approved_and_at_cost_prices_pass(changes):
    assert broken_rules(prices=(price(**changes),)) == []


def test_keys_and_references_are_checked_in_every_table():
    sound = dataset()
    (notice,), (clause,), (term,), (finding,) = (
        getattr(sound.tables, name) for name in ("notices", "clauses", "terms", "findings")
    )
    tables = replace(
        sound.tables,
        notices=(notice.model_copy(update={"published_on": date(2925, 1, 1)}),),
        prices=(price(id="p-2", source="other.pdf"),),
        clauses=(clause, clause),
        terms=(term.model_copy(update={"notice_id": "n-9"}),),
        findings=(finding.model_copy(update={"price_id": "p-9"}),),
    )
    violations = check_dataset(sound._replace(tables=tables))
    assert {(violation.table, violation.rule) for violation in violations} == {
        ("notices.csv", "The year of published_on is from 1900 to 2199."),
        ("prices.csv", "The source is found in documents."),
        ("clauses.csv", "No two rows have one id."),
        ("terms.csv", "The notice_id is found in notices."),
        ("findings.csv", "The price_id is found in prices."),
        ("tariffs.json", "The price_id is found in prices."),
    }
    assert not any(violation.doubted_price for violation in violations)
