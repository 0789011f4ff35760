import json
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from typer.testing import CliRunner

from amtsblatt.cli.app import build_app
from amtsblatt.cli.export import Format
from amtsblatt.dataset import load_tables
from support.program import run_program

MANUAL = Path(__file__).parents[2] / "docs" / "exports.md"


def export(data, format_name, out):
    words = ["export", "--data", str(data), "--format", format_name, "--out", str(out)]
    return CliRunner().invoke(build_app(), words, catch_exceptions=False)


@pytest.mark.parametrize("format_name", Format)
def test_every_format_tells_of_the_price_under_review(format_name, sample_data, tmp_path):
    out = tmp_path / "out"

    done = export(sample_data, format_name, out)

    assert (done.exit_code, done.stdout, out.exists()) == (0, f"Wrote {out}\n", True)
    assert re.search(r"\b1 (price is )?under review", done.stderr)


def test_bo4e_holds_each_price_or_says_why_not(sample_data, tmp_path):
    export(sample_data, "bo4e", tmp_path / "out")

    content = json.loads((tmp_path / "out").read_bytes())
    left_out = {entry["price_id"] for entry in content.pop("left_out")}
    held = set(re.findall(r'"_id": "([^"]+)"', json.dumps(content)))
    assert held ^ left_out == {price.id for price in load_tables(sample_data).prices}


def test_query_of_the_manual_gives_what_the_manual_shows(sample_data, tmp_path):
    sql, shown = re.findall(
        r"```sql\n(.*?)```\s*```text\n(.*?)```", MANUAL.read_text("utf-8"), re.S
    )[0]
    export(sample_data, "sqlite", tmp_path / "out")

    with closing(sqlite3.connect(tmp_path / "out")) as database:
        rows = database.execute(sql).fetchall()

    assert ["|".join(map(str, row)) for row in rows] == shown.splitlines()


def test_without_a_dataset_it_says_how_to_make_one(tmp_path):
    done = run_program("export", "--format", "xlsx", "--out", "out.xlsx", cwd=tmp_path)

    assert done.returncode == 1
    assert "amtsblatt ingest" in done.stderr
    assert list(tmp_path.iterdir()) == []
