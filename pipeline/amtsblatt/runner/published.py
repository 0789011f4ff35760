"""The dataset that an ingest starts from."""

from collections import defaultdict
from dataclasses import fields
from functools import cached_property
from pathlib import Path
from typing import Any

from amtsblatt.dataset.layout import LAST_RUN, ORIGINS, PACKAGE
from amtsblatt.dataset.load import DATASET_FILES, parse_table, parse_tables
from amtsblatt.dataset.origins import Origin, find_origins
from amtsblatt.dataset.snapshot import read_snapshot
from amtsblatt.dataset.tables import DOCUMENTS, DocumentEntry
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Tables


class Published:
    """With `expendable`, what cannot be loaded counts as empty instead of stopping the ingest."""

    def __init__(self, folder: Path, expendable: bool) -> None:
        self.folder = folder
        self._expendable = expendable
        self.files = read_snapshot(folder, [*DATASET_FILES, ORIGINS, LAST_RUN])
        self.last_run = self.files.pop(LAST_RUN, None)
        self.recorded_origins = self.files.pop(ORIGINS, None)

    @cached_property
    def entries(self) -> tuple[DocumentEntry, ...]:
        if PACKAGE not in self.files:
            return ()
        try:
            return parse_table(self.folder, self.files, DOCUMENTS)
        except AmtsblattError as error:
            self._give_up(error)
            return ()

    @cached_property
    def origins(self) -> dict[str, Origin]:
        return find_origins(self.folder, self.entries, self.recorded_origins)

    @cached_property
    def tables(self) -> Tables | AmtsblattError:
        try:
            return parse_tables(self.folder, self.files) if PACKAGE in self.files else Tables()
        except AmtsblattError as error:
            return error

    def rows_of(self, source: str) -> Tables:
        return self._by_source.get(source, Tables())

    @cached_property
    def _by_source(self) -> dict[str, Tables]:
        if isinstance(self.tables, AmtsblattError):
            self._give_up(self.tables)
            return {}
        notices = {notice.id: notice.source for notice in self.tables.notices}
        rows: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
        for table in fields(Tables):
            for row in getattr(self.tables, table.name):
                source = row.source if hasattr(row, "source") else notices.get(row.notice_id, "")
                rows[source][table.name].append(row)
        return {
            source: Tables(**{name: tuple(found) for name, found in own.items()})
            for source, own in rows.items()
        }

    def _give_up(self, error: AmtsblattError) -> None:
        if not self._expendable:
            raise AmtsblattError(
                f"{error} That takes --prune, which keeps only the documents given."
            )
