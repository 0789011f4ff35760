"""Exports of a dataset made from given rows."""

import json

from amtsblatt.dataset.export import export_dataset
from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.tables import DocumentEntry
from amtsblatt.dataset.write import render_dataset
from amtsblatt.model.records import Clause, Finding, Notice, Price, Tables, Term
from amtsblatt.normalize import build_tariffs


def write_dataset(folder, rows):
    kinds = (Notice, Price, Clause, Term, Finding)
    tables = Tables(*(tuple(row for row in rows if isinstance(row, kind)) for kind in kinds))
    sources = sorted({notice.source for notice in tables.notices})
    documents = tuple(DocumentEntry(source=source, state="read") for source in sources)
    folder.mkdir()
    for name, content in render_dataset(
        Dataset(documents, tables, build_tariffs(tables)[0])
    ).items():
        (folder / name).write_bytes(content)
    return folder


def exported(tmp_path, format_name, *rows):
    out = tmp_path / f"out.{format_name}"
    export_dataset(write_dataset(tmp_path / "data", rows), format_name, out)
    return out


def exported_bo4e(tmp_path, *rows):
    return json.loads(exported(tmp_path, "bo4e", *rows).read_bytes())


def reasons(content):
    return {entry["label"]: entry["reason"] for entry in content["left_out"]}
