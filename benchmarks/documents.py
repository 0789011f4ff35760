"""Ten times the documents, and an archive in which nothing changed."""

import hashlib
import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from amtsblatt.runner import run_ingest
from benchmarks.result import Result, seconds, slower
from benchmarks.timing import PROGRAM, median_time, run, timed

FEW, MANY = 100, 1000
UNCHANGED_SECONDS = 2

SHEET = """\
# Stadtwerke {town} GmbH

## Preisblatt Grundversorgung Erdgas, gültig ab 01.01.{year}

| | netto | brutto |
| --- | --- | --- |
| Arbeitspreis | 10,00 ct/kWh | 11,90 ct/kWh |
| Grundpreis | {base},00 €/Jahr | {gross} €/Jahr |

## Ergänzende Bedingungen zur GasGVV, gültig ab 01.01.{year}

1. Rechnungen sind zwei Wochen nach Zugang fällig.
2. Für jede Mahnung berechnen wir 2,50 € (umsatzsteuerfrei).
"""


def write_archive(folder: Path, size: int) -> Path:
    """Five years of price sheets for each of many invented towns."""
    folder.mkdir()
    for number in range(size):
        letters = hashlib.sha256(str(number // 5).encode()).digest()[:6]
        town = "".join(chr(ord("a") + byte % 26) for byte in letters).title() + "hausen"
        base = 100 + number % 97
        gross = f"{base * 119 // 100},{base * 119 % 100:02}"
        text = SHEET.format(town=town, year=2014 + number % 5, base=base, gross=gross)
        (folder / f"{number}.md").write_text(text, encoding="utf-8")
    return folder


def measure(scratch: Path) -> Iterator[Result]:
    few, many = write_archive(scratch / "few", FEW), write_archive(scratch / "many", MANY)
    data = scratch / "archive"

    def cold(folder: Path) -> None:
        shutil.rmtree(data, ignore_errors=True)
        outcome = run_ingest([folder], data, jobs=1)
        assert outcome.counts.prices >= 3 * outcome.documents > 0 and not outcome.errors

    cold(few)  # imports would otherwise flatter the ratio
    short, long = median_time(partial(cold, few), 3), timed(partial(cold, many))
    yield slower(f"Cold ingest of {MANY:,} short documents", long, f"{FEW} of them", short, 11)

    ingest = partial(run, PROGRAM, "ingest", many, "--out", data)
    unchanged = median_time(ingest, 5)
    yield Result(
        f"`ingest` of these {MANY:,} with nothing changed",
        seconds(unchanged),
        target=f"< {UNCHANGED_SECONDS} s",
        met=unchanged < UNCHANGED_SECONDS,
    )
    (many / "0.md").write_text((many / "0.md").read_text("utf-8") + "\n", encoding="utf-8")
    yield Result(f"`ingest` of these {MANY:,} with one changed", seconds(timed(ingest)))
