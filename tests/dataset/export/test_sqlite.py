import sqlite3
from contextlib import closing
from datetime import date

import pytest

from amtsblatt.model.errors import AmtsblattError
from support.exporting import exported
from support.review_rows import notice, price, unclaimed

OLD, NEW = notice(2020), notice(2021)


def query(path, sql, *values):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(sql, values).fetchall()


def rate(of, net, **fields):
    return price(of, "usage_rate", net, "ct/kWh", **fields)


def test_views_give_the_prices_that_hold_on_a_day(tmp_path):
    out = exported(tmp_path, "sqlite", OLD, NEW, rate(OLD, "9.50"), rate(NEW, "10.50"))
    on = "SELECT net FROM price_history WHERE ? BETWEEN holds_from AND holds_to"

    days = ("2019-12-31", "2020-01-01", "2020-12-31", "2021-01-01")
    assert [query(out, on, day) for day in days] == [[], [(9.5,)], [(9.5,)], [(10.5,)]]
    assert query(out, "SELECT net FROM current_prices") == [(10.5,)]
    assert query(out, "SELECT net FROM prices WHERE net > 10") == [(10.5,)]


def test_a_price_ends_on_its_printed_last_day(tmp_path):
    out = exported(tmp_path, "sqlite", OLD, rate(OLD, "9.50", valid_to=date(2020, 6, 30)))

    assert query(out, "SELECT holds_to FROM price_history") == [("2020-06-30",)]


def test_a_price_under_review_is_in_no_view_and_still_ends_its_predecessor(tmp_path):
    rows = (OLD, NEW, rate(OLD, "9.50"), rate(NEW, "10.50", status="review"))

    out = exported(tmp_path, "sqlite", *rows)

    assert query(out, "SELECT net FROM current_prices") == []
    assert query(out, "SELECT net FROM prices WHERE status = 'review'") == [(10.5,)]


def test_prices_that_two_documents_dispute_are_in_no_view(tmp_path):
    rival = notice(2020, source="other.txt")

    out = exported(tmp_path, "sqlite", OLD, rival, rate(OLD, "9.50"), rate(rival, "9.90"))

    assert query(out, "SELECT net FROM price_history") == []


def test_keys_hold_and_text_stays_text(tmp_path):
    label = "Preis'); DROP TABLE prices; --"
    rows = (OLD, rate(OLD, "9.50", label=label), unclaimed(OLD, "5,00", "5,00 €"))

    out = exported(tmp_path, "sqlite", *rows)

    assert query(out, "PRAGMA foreign_key_check") == []
    targets = query(out, "SELECT \"table\" FROM pragma_foreign_key_list('prices') ORDER BY 1")
    assert targets == [("documents",), ("notices",)]
    assert query(out, "SELECT label FROM prices") == [(label,)]


def test_refuses_a_dataset_with_a_broken_reference(tmp_path):
    with pytest.raises(AmtsblattError, match="amtsblatt validate"):
        exported(tmp_path, "sqlite", OLD, rate(NEW, "9.50"))
