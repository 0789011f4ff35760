"""Reading PDFs: against pdfplumber, and against the bare text pass that is the floor."""

import shutil
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import pdfplumber
import pypdfium2

from amtsblatt.ingest import process_document
from benchmarks.result import Result, faster, slower
from benchmarks.timing import PROGRAM, cpu_clock, median_time, run, timed

REPEATS = 3


def with_pdfplumber(path: Path) -> None:
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_text()
            page.extract_tables()
            page.close()


def bare_text(path: Path) -> list[str]:
    with pypdfium2.PdfDocument(path) as pdf:
        return [page.get_textpage().get_text_range() for page in pdf]


def with_amtsblatt(path: Path) -> None:
    process_document(path.read_bytes(), path.name)


def measure(pdfs: Sequence[Path], scratch: Path) -> Iterator[Result]:
    pages = sum(len(bare_text(path)) for path in pdfs)
    baseline = floor = ours = 0.0
    # File by file, so that a machine whose speed drifts slows all three alike.
    for path in pdfs:
        baseline += timed(partial(with_pdfplumber, path), cpu_clock)
        floor += median_time(partial(bare_text, path), REPEATS, cpu_clock)
        ours += median_time(partial(with_amtsblatt, path), REPEATS, cpu_clock)
    what = f"Read and extract {len(pdfs)} PDFs, {pages} pages, on one core"
    yield faster(what, ours, "pdfplumber", baseline, 15)
    yield slower("The same, against the floor", ours, "pypdfium2's text", floor, None)
    yield Result("One page with a text layer", f"{ours / pages * 1000:.1f} ms")

    def cold() -> None:
        shutil.rmtree(scratch / "cold", ignore_errors=True)
        run(PROGRAM, "ingest", *pdfs, "--out", scratch / "cold")

    whole = median_time(cold, REPEATS)
    yield faster("Cold `ingest` of the same files", whole, "pdfplumber", baseline, 5)
