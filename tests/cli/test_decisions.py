"""The routine of a reviewer, with the real pipeline."""

import json
import shlex
import shutil

import pytest
from typer.testing import CliRunner

from amtsblatt.cli.app import build_app
from amtsblatt.dataset import load_tables
from amtsblatt.decide.file import read_decisions
from amtsblatt.ingest import process_document
from amtsblatt.model.errors import AmtsblattError

SHEET = """\
# Stadtwerke Lindenau GmbH

## Preisblatt zur GasGVV, gültig ab 01.01.2025

| Leistung | netto | brutto |
| --- | --- | --- |
| Zwischenrechnung | 10,00 € | 11,90 € |
| Wiederherstellung der Versorgung | 60,00 € | 74,10 € |

Die Bruttopreise enthalten 19 % Umsatzsteuer.

Für einen Mahnbrief nehmen wir anderthalb Taler.
"""


class Project:
    def __init__(self, folder):
        self.data, self.sheet = folder / "data", folder / "raw" / "blatt.md"
        self.decisions = folder / "raw" / "blatt.md.decisions.toml"

    def ingest(self, text=None):
        if text:
            self.sheet.write_text(text, encoding="utf-8")
        result = self.run("ingest", self.sheet.parent, "--strict", "--jobs", "1", option="--out")
        self.tables = load_tables(self.data)
        return result.exit_code

    def reread(self):
        """The number of open findings, without the seconds that a whole ingest takes."""
        self.tables = process_document(
            self.sheet.read_bytes(), "blatt.md", read_decisions(self.sheet)
        )
        return sum(finding.severity != "note" for finding in self.tables.findings)

    def run(self, *words, option="--data"):
        words = [*map(str, words), option, str(self.data)]
        return CliRunner().invoke(build_app(), words, catch_exceptions=False)

    def row(self, kind):
        return next((price for price in self.tables.prices if price.kind == kind), None)


@pytest.fixture(scope="module")
def ingested(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    (folder / "raw").mkdir()
    assert Project(folder).ingest(SHEET) == 1
    return folder


@pytest.fixture
def project(ingested, tmp_path):
    copy = Project(shutil.copytree(ingested, tmp_path / "copy"))
    copy.reread()
    return copy


def test_a_correction_passes_strict_shows_in_the_diff_and_goes_stale_with_its_source(project):
    doubted = project.row("reconnection")
    assert "71,40 gross" in project.run("correct", doubted.id[:8], "gross=71,40").stdout
    assert project.ingest() == 0
    assert (str(project.row("reconnection").gross), project.row("reconnection").status) == (
        "71.40",
        "approved",
    )
    assert "gross: 74,10 → 71,40" in project.run("diff").stdout

    project.sheet.write_text("\n\n" + SHEET.replace("Zwischenr", "Zusatzr"), encoding="utf-8")
    assert project.reread() == 0
    assert project.ingest(SHEET.replace("60,00 € | 74,10", "70,00 € | 83,30")) == 1
    assert str(project.row("reconnection").gross) == "83.30"
    (item,) = json.loads(project.run("diff", "--format", "json").stdout)["open"]
    assert item["findings"][0]["code"] == "stale_decision"
    project.run(*shlex.split(item["commands"][0])[1:])
    assert project.reread() == 0


def test_a_dropped_row_comes_back_when_the_decision_is_withdrawn(project):
    doubted = project.row("reconnection")
    project.run("drop", doubted.id)
    assert (project.reread(), project.row("reconnection")) == (0, None)
    project.run("withdraw", doubted.id)
    assert (project.reread(), project.row("reconnection")) == (1, doubted)


def test_a_missed_price_and_a_documents_date(project):
    fields = ("kind=dunning", "net=1,50", "unit=EUR", "vat_percent=0")
    project.run("add", "blatt.md", *fields, "--quote", "anderthalb Taler")
    project.run("correct", project.sheet, "valid_from=1.4.2025", "utility=Gaswerk Fichtental")
    project.run("dismiss", *(f.id for f in project.tables.findings if f.severity == "review"))
    assert project.reread() == 0
    added = project.row("dunning")
    assert (added.line, added.sector, str(added.gross)) == (12, "gas", "1.50")
    assert {(p.utility, p.valid_from.month) for p in project.tables.prices} == {
        ("Gaswerk Fichtental", 4)
    }


def test_a_refused_command_writes_nothing(project):
    doubted = project.row("reconnection").id
    for words, message in (
        (("approve", doubted, "p-000000000000"), "has no row, finding or document"),
        (("correct", doubted, "gross=70,00"), "is 71.40, not 70.00"),
        (("dismiss", doubted), "did you mean `amtsblatt approve`"),
        (("add", "blatt.md", "net=1", "--quote", "Goldgulden"), "0 times"),
        (("withdraw", doubted), "has no decision"),
    ):
        with pytest.raises(AmtsblattError, match=message):
            project.run(*words)
    assert project.run("correct", doubted, "gross").exit_code == 2
    project.sheet.write_text(SHEET + "\nNachtrag\n", encoding="utf-8")
    with pytest.raises(AmtsblattError, match="changed since it was read"):
        project.run("approve", doubted)
    assert not project.decisions.exists()
