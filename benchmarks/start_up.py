"""The commands that should feel instant."""

import statistics
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.result import Result, slower
from benchmarks.timing import PROGRAM, run, timed

SAMPLES = sorted(Path(__file__).parents[1].glob("raw/sample-gazette-*"))
BASELINE = "import pydantic, typer"
BILL = ("--sector", "gas", "--from", "2025-01-01", "--to", "2025-12-31", "--kwh", 20_000)
ROUNDS = 9


def measure(scratch: Path) -> Iterator[Result]:
    data = scratch / "samples"
    ingest = (PROGRAM, "ingest", *SAMPLES, "--out", data)
    run(*ingest)
    commands = {
        BASELINE: (sys.executable, "-c", BASELINE),
        "`--help`": (PROGRAM, "--help"),
        "One `bill`": (PROGRAM, "bill", *BILL, "--data", data),
        "`ingest` with nothing changed": ingest,
    }
    # In turns, so that a busy moment slows them all alike.
    rounds = [[timed(partial(run, *words)) for words in commands.values()] for _ in range(ROUNDS)]
    times = dict(zip(commands, map(statistics.median, zip(*rounds, strict=True)), strict=True))
    baseline = times.pop(BASELINE)
    for what, duration in times.items():
        yield slower(what, duration, f"`{BASELINE}`", baseline, 4)
