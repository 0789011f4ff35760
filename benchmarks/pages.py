"""Ten times the pages in one PDF, and a page that needs OCR.

`python -m benchmarks.pages PDF` prints the peak megabytes for PDF.
"""

import io
import re
import shutil
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from statistics import fmean

import psutil
import pypdfium2

from amtsblatt.ingest import process_document
from benchmarks.result import Result, seconds, slower
from benchmarks.timing import cpu_clock, run, timed

FEW, MANY = 50, 500
ROUNDS = 4
SCANNED_PAGES, SCAN_DPI = 3, 300
MEMORY_GROWTH = 1.5


def write_long_pdf(pdfs: Sequence[Path], pages: int, path: Path) -> Path:
    """The first `FEW` pages of the PDFs, over and over."""
    with pypdfium2.PdfDocument.new() as part, pypdfium2.PdfDocument.new() as whole:
        while len(part) < FEW:
            for source in pdfs:
                with pypdfium2.PdfDocument(source) as pdf:
                    if wanted := list(range(min(len(pdf), FEW - len(part)))):
                        part.import_pages(pdf, wanted)
        for _ in range(pages // FEW):
            whole.import_pages(part)
        whole.save(path)
    return path


def scan(path: Path) -> bytes:
    with pypdfium2.PdfDocument(path) as pdf:
        first, *others = (
            pdf[number].render(scale=SCAN_DPI / 72, grayscale=True).to_pil().copy()
            for number in range(SCANNED_PAGES)
        )
    content = io.BytesIO()
    first.save(content, "PDF", resolution=SCAN_DPI, save_all=True, append_images=others)
    return content.getvalue()


def _in_turns(few: Path, many: Path) -> tuple[float, float]:
    """Each long reading stands amid short ones, so that a drifting speed weighs on both alike."""
    short, long = (partial(process_document, path.read_bytes(), path.name) for path in (few, many))
    short()
    shorts, longs = [], []
    for _ in range(ROUNDS):
        shorts += [timed(short, cpu_clock) for _ in range(MANY // FEW // 2)]
        longs.append(timed(long, cpu_clock))
        shorts += [timed(short, cpu_clock) for _ in range(MANY // FEW // 2)]
    return fmean(shorts), fmean(longs)


def measure(pdfs: Sequence[Path], scratch: Path) -> Iterator[Result]:
    few, many = (write_long_pdf(pdfs, pages, scratch / f"{pages}.pdf") for pages in (FEW, MANY))
    short, long = _in_turns(few, many)
    little, much = (float(run(sys.executable, "-m", __name__, path)) for path in (few, many))
    yield slower(f"One PDF of {MANY} pages", long, f"{FEW} pages", short, 11)
    yield Result(
        "Peak memory of the process that reads it",
        f"{much:.0f} MB",
        f"{FEW} pages: {little:.0f} MB",
        f"{much / little:.2f}× the memory",
        f"≤ {MEMORY_GROWTH}",
        much / little <= MEMORY_GROWTH,
    )
    if shutil.which("tesseract"):
        duration = timed(partial(process_document, scan(few), "scan.pdf"), cpu_clock)
        yield Result(f"One scanned page, {SCAN_DPI} dpi", seconds(duration / SCANNED_PAGES))


def peak_megabytes() -> float:
    """On Linux, `getrusage` would report the peak of the process that started this one."""
    status = Path("/proc/self/status")
    if status.exists() and (peak := re.search(r"VmHWM:\s*(\d+) kB", status.read_text())):
        return int(peak[1]) / 1024
    return psutil.Process().memory_info().rss / 1024**2


if __name__ == "__main__":
    process_document(Path(sys.argv[1]).read_bytes(), "long.pdf")
    print(peak_megabytes())
