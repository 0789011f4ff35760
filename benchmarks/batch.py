"""A million bills, beside pandas reading the same customers and writing the same bills."""

import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.result import Result, slower
from benchmarks.start_up import SAMPLES
from benchmarks.timing import PROGRAM, run, timed

ROWS = 1_000_000
# The bills are loaded outside the stopwatch, so only reading the one and writing the other count.
BASELINE = """
import sys, time, pandas as pd
customers, bills, copy = sys.argv[1:]
german = {"sep": ";", "decimal": ","}
table = pd.read_csv(bills, **german)
start = time.perf_counter()
pd.read_csv(customers, encoding="cp1252", **german)
table.to_csv(copy, index=False, **german)
print(time.perf_counter() - start)
"""


def customers(rows: int) -> pd.DataFrame:
    """Three sectors, and periods that start on any day and mostly span a change of price."""
    random = np.random.default_rng(0)
    days = pd.date_range("2025-01-01", "2026-12-31").strftime("%d.%m.%Y").to_numpy()
    first = random.integers(0, 365, rows)
    sector = random.choice(["Strom", "Gas", "Wasser"], rows)
    used = random.integers(5_000, 400_000, rows) / 10
    return pd.DataFrame(
        {
            "Kunde": np.arange(rows),
            "Sparte": sector,
            "Von": days[first],
            "Bis": days[first + random.integers(180, 365, rows)],
            "kWh": np.where(sector == "Wasser", np.nan, used),
            "kWh NT": np.where((sector == "Strom") & (random.random(rows) < 0.2), 900, np.nan),
            "m³": np.where(sector == "Wasser", used // 100, np.nan),
        }
    )


def measure() -> list[Result]:
    with tempfile.TemporaryDirectory() as scratch:
        data, given, bills, copy = (Path(scratch, n) for n in ("data", "in", "out", "copy"))
        run(PROGRAM, "ingest", *SAMPLES, "--out", data)
        customers(ROWS).to_csv(given, sep=";", decimal=",", index=False, encoding="cp1252")
        ours = timed(lambda: run(PROGRAM, "bill", "--batch", given, "--out", bills, "--data", data))
        theirs = float(run(sys.executable, "-c", BASELINE, given, bills, copy))
    return [slower(f"`bill --batch`, {ROWS:,} rows", ours, "pandas reads and writes", theirs, 3)]
