"""Frictionless itself judges `datapackage.json`."""

from dataclasses import replace

import pytest
from frictionless import validate

from amtsblatt.dataset.layout import PACKAGE
from amtsblatt.dataset.write import render_dataset
from support.store_rows import dataset, price


@pytest.mark.parametrize(
    ("changes", "errors"),
    [
        ({}, []),
        ({"notices": (), "prices": (), "clauses": (), "terms": (), "findings": ()}, []),
        ({"prices": (price(), price())}, [["primary-key"]]),
        ({"prices": (price(notice_id="n-9"),)}, [["foreign-key"]]),
        ({"prices": (price().model_copy(update={"status": "fine"}),)}, [["constraint-error"]]),
    ],
)
def test_frictionless_finds_exactly_the_faults(tmp_path, changes, errors):
    faulty = dataset()._replace(tables=replace(dataset().tables, **changes))
    for name, content in render_dataset(faulty).items():
        (tmp_path / name).write_bytes(content)
    assert validate(str(tmp_path / PACKAGE)).flatten(["type"]) == errors
