import json
import re
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

from amtsblatt.cli.app import build_app
from support.program import run_program

MANUAL = (Path(__file__).parents[2] / "docs" / "calculating.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"^amtsblatt (.*)", MANUAL, re.MULTILINE)
YEAR = "--from 1.1.2026 --to 31.12.2026"


@pytest.fixture
def run(sample_data):
    def run(command):
        words = [*shlex.split(command, comments=True), "--data", str(sample_data)]
        return CliRunner().invoke(build_app(), words)

    return run


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_examples_in_the_manual_answer_as_text_and_as_json(run, example):
    assert re.search(r"Musterbach|Interest", run(example).stdout)
    assert json.loads(run(example.partition("#")[0] + " --json").stdout)


@pytest.mark.parametrize(
    ("options", "gross"),
    [
        ("--sector Strom --kwh 2000 --kwh-offpeak 1000", "1182.86"),
        ("--sector gas --kwh 20000", "2618.00"),
        ("--sector water --m3 120", "403.18"),
    ],
)
def test_bills_of_the_samples(run, options, gross):
    result = json.loads(run(f"bill {YEAR} {options} --json").stdout)
    assert result["gross"] == gross
    assert {"kind", "label", "quantity", "unit", "net", "vat_percent", "price_ids"} <= set(
        result["lines"][0]
    )


def test_an_incomplete_total_says_so(run):
    assert "INCOMPLETE" in run("quote --sector water --on 1.3.2026").stdout


@pytest.mark.parametrize(
    "command",
    [f"bill {YEAR} --kwh 1", f"bill {YEAR} --sector oil", "quote --sector gas", "bill --out x"],
)
def test_wrong_usage(run, command):
    assert run(command).exit_code == 2


def test_a_doubtful_number_is_refused_in_one_line(sample_data):
    done = run_program("bill", *YEAR.split(), "--sector=gas", "--kwh=3.500", "--data", sample_data)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr == "error: --kwh: '3.500' could be read two ways. Write 3500 or 3,50.\n"


def test_a_batch_reports_the_bad_row_and_keeps_the_good(run, tmp_path):
    customers, bills = tmp_path / "customers.csv", tmp_path / "bills.csv"
    example = re.search(r"```csv\n(.*?)```", MANUAL, re.DOTALL)[1]
    customers.write_text(example + "1004;Gas;01.01.2019;31.12.2019;100;;\n", encoding="cp1252")
    done = run(f"bill --batch '{customers}' --out '{bills}'")
    assert done.exit_code == 1
    assert "row 5: no supply prices" in done.stderr
    rows = [line.split(";") for line in bills.read_text(encoding="utf-8").splitlines()[1:]]
    assert [bool(cells[9]) for cells in rows] == [True, True, True, False]
    assert rows[0][9] == "1354,22"
    assert "overwrite" in str(run(f"bill --batch '{customers}' --out '{customers}'").exception)
