"""Load a dataset. What one call returns comes from one ingest, even while another is running."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from pydantic import ValidationError

from amtsblatt.dataset.csv_format import read_csv
from amtsblatt.dataset.layout import PACKAGE, PREVIOUS, TARIFFS, check_format
from amtsblatt.dataset.snapshot import read_snapshot
from amtsblatt.dataset.tables import DOCUMENTS, ROW_TABLES, DocumentEntry, Table
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Tables

if TYPE_CHECKING:
    from amtsblatt.model.tariffs import Tariffs

ROW_FILES = tuple(table.file for table in ROW_TABLES)
DATASET_FILES = (DOCUMENTS.file, *ROW_FILES, TARIFFS, PACKAGE)


class Dataset(NamedTuple):
    documents: tuple[DocumentEntry, ...]
    tables: Tables
    tariffs: "Tariffs"


def load_tables(folder: Path) -> Tables:
    return parse_tables(folder, read_files(folder, ROW_FILES))


def load_tariffs(folder: Path) -> "Tariffs":
    return _parse_tariffs(folder, read_files(folder, [TARIFFS]))


def load_dataset(folder: Path) -> Dataset:
    files = read_files(folder, DATASET_FILES)
    return Dataset(
        parse_table(folder, files, DOCUMENTS),
        parse_tables(folder, files),
        _parse_tariffs(folder, files),
    )


def load_last_change(folder: Path) -> tuple[Tables, Tables] | None:
    """The tables before the last ingest on this machine that changed them, and as they are now."""
    earlier = {name: f"{PREVIOUS}/{name}" for name in ROW_FILES}
    files = read_files(folder, [*ROW_FILES, *earlier.values()])
    before = {name: files[path] for name, path in earlier.items() if path in files}
    if not before:
        return None
    return parse_tables(folder / PREVIOUS, before), parse_tables(folder, files)


def read_files(folder: Path, names: Iterable[str]) -> dict[str, bytes]:
    """Files of a dataset whose format this program knows."""
    files = read_snapshot(folder, {PACKAGE, *names})
    check_format(folder, files.get(PACKAGE))
    return files


def parse_tables(folder: Path, files: Mapping[str, bytes]) -> Tables:
    return Tables(**{table.name: parse_table(folder, files, table) for table in ROW_TABLES})


def parse_table(folder: Path, files: Mapping[str, bytes], table: Table) -> tuple[Any, ...]:
    return read_csv(table, _content(folder, files, table.file), folder / table.file)


def _parse_tariffs(folder: Path, files: Mapping[str, bytes]) -> "Tariffs":
    from amtsblatt.model.tariffs import Tariffs

    try:
        return Tariffs.model_validate_json(_content(folder, files, TARIFFS))
    except ValidationError as error:
        fault = error.errors()[0]
        place = "".join(f"{part}: " for part in fault["loc"])
        raise AmtsblattError(
            f"{folder / TARIFFS} is damaged ({place}{fault['msg']}). Run `amtsblatt ingest`."
        ) from None


def _content(folder: Path, files: Mapping[str, bytes], name: str) -> bytes:
    if name not in files:
        raise AmtsblattError(f"{folder / name} is missing. Restore it, or have ingest write it.")
    return files[name]
