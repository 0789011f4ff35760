"""Measure speed and memory, and print a Markdown table. Exits 1 if a target is missed."""

import argparse
import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import batch, documents, pages, reading, review_page, shapes, start_up
from benchmarks.result import markdown

CORPUS_PARTS = ("gazettes", "sheets")
PARTS = {
    "reading": reading.measure,
    "start-up": lambda _, scratch: start_up.measure(scratch),
    "documents": lambda _, scratch: documents.measure(scratch),
    "pages": pages.measure,
    "shapes": lambda *_: shapes.measure(),
    "batch": lambda *_: batch.measure(),
    "review": lambda _, scratch: review_page.measure(scratch),
}
ONLY_ON_REQUEST = ("review",)  # takes as long as all the others


def find_pdfs(folder: Path) -> list[Path]:
    folders = [folder / part for part in CORPUS_PARTS if (folder / part).is_dir()] or [folder]
    return sorted(path for part in folders for path in part.rglob("*.[pP][dD][fF]"))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "corpus", type=Path, help="a folder of PDFs; of one with gazettes/ and sheets/, only those"
    )
    parser.add_argument("--only", choices=PARTS, action="append", help="run just this part")
    arguments = parser.parse_args()
    if not (pdfs := find_pdfs(arguments.corpus)):
        parser.error(f"no PDFs in {arguments.corpus}")
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.only or [part for part in PARTS if part not in ONLY_ON_REQUEST]:
            print(f"Measuring {name} ...", file=sys.stderr)
            results += PARTS[name](pdfs, Path(scratch))
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{markdown(results)}\n\n{machine}, Python {platform.python_version()}.")
    return int(any(result.met is False for result in results))


if __name__ == "__main__":
    sys.exit(main())
