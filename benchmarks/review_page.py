"""The diff and the review page of a thousand gazettes, beside merely loading their dataset."""

import hashlib
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from amtsblatt.runner import run_ingest
from benchmarks.result import Result, slower
from benchmarks.timing import PROGRAM, run, timed

RAW = Path(__file__).parents[1] / "raw"
SAMPLES = ("sample-gazette-2025.txt", "sample-gazette-2026.md")
TOWNS = 500
LOAD = "import sys, pathlib, amtsblatt.dataset.load as d; d.load_dataset(pathlib.Path(sys.argv[1]))"


def measure(scratch: Path) -> Iterator[Result]:
    raw, data, page = scratch / "gazettes", scratch / "reviewed", scratch / "review.html"
    raw.mkdir()
    for number in range(TOWNS):
        digest = hashlib.sha256(str(number).encode()).digest()[:8]
        town = "".join(chr(ord("a") + byte % 26) for byte in digest).title()
        for name in SAMPLES:
            text = (RAW / name).read_text(encoding="utf-8").replace("Musterbach", town)
            (raw / f"{number}-{name}").write_text(text, encoding="utf-8")
    prices = run_ingest([raw], data).counts.prices
    size = f"{TOWNS * len(SAMPLES):,} gazettes, {prices:,} prices"
    loading = timed(partial(run, sys.executable, "-c", LOAD, data))
    for command in (("diff",), ("review", "--out", page)):
        took = timed(partial(run, PROGRAM, *command, "--data", data))
        yield slower(f"`{command[0]}` of {size}", took, "loading the dataset", loading, None)
    yield Result(f"Review page of {size}", f"{page.stat().st_size / 1e6:.1f} MB")
