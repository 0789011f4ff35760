"""Texts of awkward shapes, at a tenth and at the full size: the time must grow in step."""

from collections.abc import Callable, Iterator
from functools import partial

from amtsblatt.ingest import process_document
from benchmarks.result import Result, slower
from benchmarks.timing import cpu_clock, median_time, timed

MEGABYTE = 1_000_000
ROWS = 10_000
# Quadratic time would give 100. Larger texts also miss the caches more often.
LINEAR = 15

HEAD = "Stadtwerke Erlenfurt GmbH\nPreisblatt Strom\ngültig ab 01.03.2025\n\n"


def _amounts(number: int) -> tuple[str, str]:
    net = 10 + number % 900
    return f"{net},00 €", f"{net * 119 // 100},{net * 119 % 100:02} €"


def _table(rows: int, between: str) -> str:
    lines = (between.join((f"Entsperrung Typ {n}", *_amounts(n))) for n in range(rows))
    return between.join(("Leistung", "netto", "brutto\n")) + "\n".join(lines)


def _repeated(words: str, size: int) -> str:
    return words * (size // len(words))


SHAPES: dict[str, tuple[Callable[[int], str], int]] = {
    "A table of 10,000 rows": (partial(_table, between="\t"), ROWS),
    "The same, one cell a line": (partial(_table, between="\n"), ROWS),
    "A megabyte of rows on one line": (
        partial(_repeated, "Entsperrung am Zähler 50,00 € 59,50 € "),
        MEGABYTE,
    ),
    "A megabyte of sentences on one line": (
        partial(_repeated, "Ab 1.3.2025 kostet eine Mahnung nach § 17 Abs. 2 netto 2,50 Euro. "),
        MEGABYTE,
    ),
    "A megabyte of digits and commas": (partial(_repeated, "1,23.4 5,"), MEGABYTE),
}


def measure() -> Iterator[Result]:
    for what, (write, size) in SHAPES.items():
        short, long = (
            partial(process_document, (HEAD + write(n)).encode(), "shape.txt")
            for n in (size // 10, size)
        )
        tenth = median_time(short, 3, cpu_clock)
        yield slower(what, timed(long, cpu_clock), "a tenth of it", tenth, LINEAR)
