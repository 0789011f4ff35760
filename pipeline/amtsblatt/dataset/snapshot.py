"""Read several files of a dataset as they were at one moment, with no lock and no write access."""

import os
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO

from amtsblatt.dataset.layout import INCOMING


def read_snapshot(folder: Path, names: Iterable[str]) -> dict[str, bytes]:
    """The content of those files that exist. Starts again if an ingest publishes meanwhile."""
    names = tuple(names)
    while True:
        with ExitStack() as stack:
            opened = {name: file for name in names if (file := _open(folder, name, stack))}
            if all(_same(opened.get(name), _open(folder, name, stack)) for name in names):
                return {name: file.read() for name, file in opened.items()}


def _open(folder: Path, name: str, stack: ExitStack) -> BinaryIO | None:
    """A file that is published but not yet moved to its place comes first."""
    for path in (folder / INCOMING / name, folder / name):
        try:
            return stack.enter_context(path.open("rb"))
        except (FileNotFoundError, NotADirectoryError):
            continue
    return None


def _same(first: BinaryIO | None, second: BinaryIO | None) -> bool:
    if first is None or second is None:
        return first is second
    return os.path.sameopenfile(first.fileno(), second.fileno())
