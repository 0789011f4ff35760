import doctest
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import amtsblatt

PAGE = Path(__file__).parents[1] / "docs" / "python-api.md"


def test_the_examples_in_the_manual(sample_data, tmp_path, monkeypatch):
    shutil.copytree(sample_data, tmp_path / "extracted")
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(
        str(PAGE), module_relative=False, optionflags=doctest.ELLIPSIS, encoding="utf-8"
    )
    assert (result.failed, result.attempted > 10) == (0, True)


@pytest.mark.parametrize("table", ["notices", "prices", "clauses", "terms", "findings"])
def test_a_frame_has_the_columns_of_its_file(sample_data, table):
    header = (sample_data / f"{table}.csv").read_text(encoding="utf-8").partition("\n")[0]
    assert list(getattr(amtsblatt.load(sample_data), table).columns) == header.split(",")


def test_a_bill_loads_no_heavy_library(sample_data):
    program = f"""
import sys, amtsblatt
amtsblatt.load({str(sample_data)!r}).bill(sector="gas", start="1.1.2026", end="1.2.2026", kwh=1)
print(*{{"pandas", "numpy", "pdfplumber", "pypdfium2", "great_expectations"}} & set(sys.modules))
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    assert done.stdout.split() == []


def test_a_folder_without_a_dataset_is_refused(tmp_path):
    with pytest.raises(amtsblatt.AmtsblattError, match="ingest"):
        amtsblatt.load(tmp_path)
