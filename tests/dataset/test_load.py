import json
import shutil
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from amtsblatt.dataset import load_tables, load_tariffs
from amtsblatt.dataset.layout import PACKAGE, VERSION_KEY
from amtsblatt.dataset.load import load_dataset
from amtsblatt.dataset.write import render_dataset
from amtsblatt.model.errors import AmtsblattError
from support.store_rows import dataset

# Never regenerate it: it stands for the datasets that users already have.
FORMAT_1 = Path(__file__).with_name("format-1")


def test_what_is_written_loads_back(tmp_path):
    for name, content in render_dataset(dataset()).items():
        (tmp_path / name).write_bytes(content)
    assert load_dataset(tmp_path) == dataset()


def test_a_dataset_of_format_1_loads():
    documents, tables, tariffs = load_dataset(FORMAT_1)
    (price,) = tables.prices
    assert (price.label, price.net, price.unit) == ("- Arbeitspreis", Decimal("10.00"), "ct/kWh")
    assert (price.valid_from, price.groups) == (date(2025, 1, 1), ("household", "agriculture"))
    assert tables.clauses[0].citations == ("§ 17 GasGVV", "§ 288 BGB")
    assert (tables.terms[0].value, documents[0].source) == ("14", "preisblatt.pdf")
    assert tariffs.timelines[0].versions[0].charges[0].net == Decimal("0.10")


@pytest.mark.parametrize("load", [load_tables, load_tariffs])
@pytest.mark.parametrize(
    ("package", "message"),
    [
        (json.dumps({VERSION_KEY: 2}), "format version 2"),
        ('{"name": "other"}', "not written by amtsblatt"),
        ("{", "is damaged"),
    ],
)
def test_a_newer_or_foreign_dataset_is_refused(tmp_path, load, package, message):
    (tmp_path / PACKAGE).write_text(package)
    with pytest.raises(AmtsblattError, match=message):
        load(tmp_path)


def test_a_missing_dataset_says_how_to_make_one(tmp_path):
    with pytest.raises(AmtsblattError, match=r"holds no dataset.*amtsblatt ingest"):
        load_tables(tmp_path / "nowhere")


def test_a_missing_or_damaged_file_is_named(tmp_path):
    folder = shutil.copytree(FORMAT_1, tmp_path / "data")
    (folder / "terms.csv").unlink()
    (folder / "tariffs.json").write_text('{"timelines": 3}')
    with pytest.raises(AmtsblattError, match=r"terms\.csv is missing"):
        load_tables(folder)
    with pytest.raises(AmtsblattError, match=r"tariffs\.json is damaged \(timelines"):
        load_tariffs(folder)
