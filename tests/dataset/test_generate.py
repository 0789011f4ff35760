import json

import jsonschema
import pytest

from amtsblatt.dataset.generate import generated_files, main
from amtsblatt.dataset.tables import ROW_TABLES, TABLES
from support.store_rows import dataset, price


def schema(name):
    return json.loads(generated_files()[f"schemas/{name}.schema.json"])


def test_rows_and_tariffs_fit_their_json_schemas():
    _, tables, tariffs = dataset()
    for table in ROW_TABLES:
        (row,) = getattr(tables, table.name)
        jsonschema.validate(row.model_dump(mode="json"), schema(table.name))
    jsonschema.validate(tariffs.model_dump(mode="json"), schema("tariffs"))
    with pytest.raises(jsonschema.ValidationError, match="Taler"):
        jsonschema.validate(price().model_dump(mode="json") | {"unit": "Taler"}, schema("prices"))


def test_every_column_is_described():
    assert [c.name for table in TABLES for c in table.columns if not c.description] == []


def test_check_tells_stale_files_and_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert (main([]), main(["--check"])) == (0, 0)
    manual = tmp_path / "docs" / "dataset.md"
    manual.write_text("stale")
    assert (main(["--check"]), manual.read_text()) == (1, "stale")
