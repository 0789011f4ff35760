"""`diff` and `review` on the samples."""

import json

import pytest
from typer.testing import CliRunner

from amtsblatt.cli.app import build_app
from amtsblatt.model.errors import AmtsblattError

YEAR = ("--utility", "musterbach", "--from", "1.6.2025", "--to", "2026-06-01")


@pytest.fixture
def run(sample_data):
    def invoke(*words):
        words = [*map(str, words), "--data", str(sample_data)]
        return CliRunner().invoke(build_app(), words, catch_exceptions=False)

    return invoke


@pytest.mark.parametrize("question", [(), YEAR])
def test_json_has_net_amounts_as_strings(run, question):
    report = json.loads(run("diff", *question, "--format", "json").stdout)
    rates = [
        (price["change"], price["new"])
        for price in report["prices"]
        if (price["sector"], price["kind"], price["cause"]) == ("water", "usage_rate", "published")
    ]
    assert rates == [("changed", "2.24")]
    assert ("payment_due_days", "14", "21") in [
        (t["name"], t["old"], t["new"]) for t in report["terms"]
    ]
    assert {"mark": "added", "text": "drei"} in [w for c in report["clauses"] for w in c["words"]]
    assert {"electricity", "gas", "water"} <= {
        b["sector"] for b in report["bills"] if b["difference"]
    }


@pytest.mark.parametrize(
    ("form", "words"),
    [("text", "[-zwei-] {+drei+}"), ("markdown", "<del>zwei</del> <ins>drei</ins>")],
)
def test_bills_lead_and_words_are_marked(run, form, words):
    text = run("diff", "--format", form).stdout
    assert text.index("Typical yearly bills") < text.index("2,24 €/m³")
    assert words in " ".join(text.split())


def test_one_date_alone_is_wrong_usage(run):
    assert run("diff", "--from", "1.1.2025").exit_code == 2


def test_review_writes_the_page_that_diff_prints(run, tmp_path):
    page = tmp_path / "new" / "page.html"
    assert run("review", "--out", page).stdout == f"{page}\n"
    assert (
        page.read_text(encoding="utf-8").strip() == run("diff", "--format", "html").stdout.strip()
    )


def test_review_does_not_write_over_a_table(run, sample_data):
    with pytest.raises(AmtsblattError, match="must name an"):
        run("review", "--out", sample_data / "prices.csv")
