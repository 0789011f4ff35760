import pytest

from amtsblatt.dataset.export import export_dataset, sqlite
from amtsblatt.model.errors import AmtsblattError
from support.exporting import write_dataset
from support.review_rows import notice, price


@pytest.fixture
def data(tmp_path):
    sheet = notice()
    return write_dataset(tmp_path / "data", [sheet, price(sheet, "dunning", "2.50")])


def test_a_failure_leaves_the_earlier_export_and_nothing_else(data, tmp_path, monkeypatch):
    def fill_the_disk(dataset, path):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(sqlite, "write", fill_the_disk)
    out = tmp_path / "out.db"
    out.write_text("earlier")

    with pytest.raises(AmtsblattError, match=r"out\.db cannot be written: No space"):
        export_dataset(data, "sqlite", out)

    assert out.read_text() == "earlier"
    assert set(tmp_path.iterdir()) == {data, out}


def test_parquet_keeps_other_files_in_its_folder(data, tmp_path):
    out = tmp_path / "new" / "tables"
    export_dataset(data, "parquet", out)
    (out / "notes.txt").write_text("mine")
    (out / "prices.parquet").write_text("stale")

    export_dataset(data, "parquet", out)

    assert (out / "notes.txt").read_text() == "mine"
    assert (out / "prices.parquet").read_bytes().startswith(b"PAR1")


@pytest.mark.parametrize(
    ("format_name", "out", "cause"),
    [
        ("bo4e", "data/tariffs.json", "is part of the dataset"),
        ("xlsx", "data", "is not a file"),
        ("parquet", "notes.txt", "is not a folder"),
        ("sqlite", "notes.txt/out.db", "cannot be written"),
    ],
)
def test_refuses_a_wrong_target(data, tmp_path, format_name, out, cause):
    (tmp_path / "notes.txt").write_text("mine")

    with pytest.raises(AmtsblattError, match=cause):
        export_dataset(data, format_name, tmp_path / out)
