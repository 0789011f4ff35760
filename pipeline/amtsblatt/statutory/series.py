"""Legal values over time, read from the files in `data/`."""

import tomllib
from bisect import bisect_right
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple


class LegalValue(NamedTuple):
    start: date
    value: Decimal
    statute: str
    also: tuple[Decimal, ...]


class Series(NamedTuple):
    values: tuple[LegalValue, ...]
    known_until: date

    def covers(self, day: date) -> bool:
        return self.values[0].start <= day <= self.known_until

    def on(self, day: date) -> LegalValue:
        """Outside the known dates, the nearest value. Ask `covers` to warn or refuse."""
        following = bisect_right(self.values, day, key=lambda value: value.start)
        return self.values[max(following - 1, 0)]

    def changes(self, first: date, last: date) -> list[date]:
        """The days after `first`, up to `last`, on which a new value starts."""
        return [value.start for value in self.values[1:] if first < value.start <= last]


@cache
def data_file(name: str) -> dict[str, Any]:
    path = Path(__file__).parent / "data" / f"{name}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))


@cache
def series(file: str, name: str) -> Series:
    table = data_file(file)[name]
    values = (
        LegalValue(
            entry["from"],
            Decimal(entry["value"]),
            entry.get("statute") or table["statute"],
            tuple(map(Decimal, entry.get("also", ()))),
        )
        for entry in table["values"]
    )
    return Series(tuple(sorted(values)), table["known_until"])
