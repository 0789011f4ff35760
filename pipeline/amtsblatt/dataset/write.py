"""A dataset as the bytes of its files."""

import json
from collections.abc import Mapping

from amtsblatt.dataset.csv_format import write_csv
from amtsblatt.dataset.layout import PACKAGE, TARIFFS
from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.package import describe_package
from amtsblatt.dataset.tables import DOCUMENTS, ROW_TABLES
from amtsblatt.model.records import Tables


def render_dataset(dataset: Dataset) -> dict[str, bytes]:
    return {
        DOCUMENTS.file: write_csv(DOCUMENTS, dataset.documents),
        **render_tables(dataset.tables),
        TARIFFS: render_json(dataset.tariffs.model_dump(mode="json", by_alias=True)),
        PACKAGE: render_json(describe_package()),
    }


def render_tables(tables: Tables) -> dict[str, bytes]:
    return {table.file: write_csv(table, getattr(tables, table.name)) for table in ROW_TABLES}


def render_json(value: Mapping[str, object]) -> bytes:
    return (json.dumps(value, indent=2, ensure_ascii=False) + "\n").encode()
