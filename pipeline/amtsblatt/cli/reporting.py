"""Loads what `diff` and `review` report on."""

import shlex
import shutil
import sys
from dataclasses import replace
from pathlib import Path

from amtsblatt.calculate.lookup import find_utility
from amtsblatt.calculate.typed import parse_date
from amtsblatt.cli.options import DEFAULT_DATA
from amtsblatt.dataset import load_last_change, load_tables, source_paths
from amtsblatt.dataset.layout import LOCAL, make_ignored_folder
from amtsblatt.dataset.load import parse_table, read_files
from amtsblatt.dataset.tables import DOCUMENTS
from amtsblatt.decide.file import write_atomically
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.report.archive import Archive
from amtsblatt.report.changes import Report
from amtsblatt.report.compare import between_dates
from amtsblatt.report.last_ingest import last_ingest

PAGE = "review.html"
MOST_COMPARISONS = 40


class Reporter:
    def __init__(self, data: Path, days: tuple[str, str] | None = None) -> None:
        """Without two days, it reports on the last ingest."""
        self._data, self._days = data, days
        self._change = None if days else load_last_change(data)
        self._archive = Archive(self._change[1] if self._change else load_tables(data))

    def report(self, utility: str | None = None, complete: bool = False) -> Report:
        archive = self._archive
        if self._days:
            name = find_utility(archive.tariffs, utility)
            report = between_dates(archive, name, *map(parse_date, self._days))
        else:
            report = last_ingest(
                self._change[0] if self._change else None,
                archive,
                find_utility(archive.tariffs, utility) if utility else None,
                None if complete else MOST_COMPARISONS,
            )
        program, options = _program(), self._options()
        items = (
            replace(
                item,
                commands=tuple((why, f"{program} {what}{options}") for why, what in item.commands),
            )
            for item in report.open_items
        )
        return replace(report, open_items=tuple(items))

    def page(self, report: Report) -> str:
        from amtsblatt.report.page.build import build_page
        from amtsblatt.report.page.evidence import Evidence

        documents = parse_table(self._data, read_files(self._data, [DOCUMENTS.file]), DOCUMENTS)
        digests = {document.source: document.sha256 for document in documents}
        evidence = Evidence(self._archive.tables, source_paths(self._data), digests)
        return build_page(report, self._archive, evidence)

    def write_page(self, report: Report, out: Path | None) -> Path:
        if out is None:
            make_ignored_folder(self._data / LOCAL)
            out = self._data / LOCAL / PAGE
        elif out.suffix.lower() not in (".html", ".htm"):
            raise AmtsblattError(f"--out must name an .html file, not {out}")
        elif out.resolve() in source_paths(self._data).values():
            raise AmtsblattError(f"{out} is one of the dataset's documents; choose another --out")
        out.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(out, self.page(report))
        return out

    def _options(self) -> str:
        return "" if self._data == DEFAULT_DATA else f" --data {shlex.quote(str(self._data))}"


def _program() -> str:
    """Those who work through make have the program only in .venv, not on their path."""
    started = Path(sys.argv[0])
    local = started.name == "amtsblatt" and not started.is_absolute()
    return shlex.quote(sys.argv[0]) if local and not shutil.which("amtsblatt") else "amtsblatt"
