"""The samples against their labels, which are model-labelled and lie beside this file."""

import csv
from collections import Counter
from decimal import Decimal
from pathlib import Path

import frictionless
import pytest

from amtsblatt.dataset import load_tables
from support import sample_pdf

LABELS = sorted(Path(__file__).parent.glob("*.prices.tsv"))


@pytest.fixture(scope="module")
def tables(sample_data):
    return load_tables(sample_data)


def number(text):
    return None if text in ("", "*") else Decimal(text)


def labelled(label, sector):
    common = (int(label["at"]), sector, label["kind"], label["valid_from"])
    if label["either"] == "at_cost":
        return common
    amounts = (number(label["net"]), number(label["gross"]), number(label["up_to"]))
    vat = None if label["kind"] == "component" else number(label["vat"])
    return (*common, *amounts, label["unit"], vat, label["need"] == "review")


def extracted(price):
    common = (price.page or price.line, price.sector, price.kind, str(price.valid_from))
    if price.printed == "at_cost":
        return common
    amounts = (price.net, price.gross, price.band_to)
    if price.kind == "component":
        return (*common, price.net, None, price.band_to, price.unit, None, price.status == "review")
    return (*common, *amounts, price.unit, price.vat_percent, price.status == "review")


@pytest.mark.parametrize("path", LABELS, ids=lambda path: path.name)
def test_prices_are_the_labelled_ones(path, tables):
    labels = csv.DictReader(path.read_text("utf-8").splitlines(), delimiter="\t")
    wanted = Counter(labelled(row, sector) for row in labels for sector in row["sector"].split("+"))
    name = path.name.removesuffix(".prices.tsv")

    found = Counter(extracted(price) for price in tables.prices if price.source.startswith(name))

    assert (found - wanted, wanted - found) == ({}, {})


def test_only_the_misprint_needs_a_person(tables):
    (finding,) = (finding for finding in tables.findings if finding.severity != "note")
    (price,) = (price for price in tables.prices if price.status == "review")

    assert (finding.price_id, price.gross) == (price.id, Decimal("212.34"))


def test_notices_are_those_of_the_utility(tables):
    assert {notice.utility for notice in tables.notices} == {"Stadtwerke Musterbach GmbH"}
    assert sorted(Counter(notice.source for notice in tables.notices).values()) == [1, 5, 5]


def test_second_gazette_gives_a_week_more_to_pay(tables):
    sources = {notice.id: notice.source for notice in tables.notices}
    due = {sources[t.notice_id]: t.value for t in tables.terms if t.name == "payment_due_days"}

    assert (due["sample-gazette-2025.txt"], due["sample-gazette-2026.md"]) == ("14", "21")


def test_frictionless_accepts_the_dataset(sample_data):
    report = frictionless.validate(str(sample_data / "datapackage.json"))

    assert report.flatten(["type", "message"]) == []
    assert "prices" in [task.name for task in report.tasks]


def test_pdf_is_what_its_script_draws(samples):
    (pdf,) = (sample for sample in samples if sample.name == sample_pdf.NAME)

    assert pdf.read_bytes() == sample_pdf.draw()
