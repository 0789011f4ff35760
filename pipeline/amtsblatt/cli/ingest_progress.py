"""What `ingest` shows on stderr while it runs."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from amtsblatt.runner.outcome import Observer


@contextmanager
def showing_progress(out: Path) -> Iterator[Observer]:
    with ExitStack() as stack:
        yield _Bar(out, stack) if sys.stderr.isatty() else _Plain(out)


class _Plain(Observer):
    def __init__(self, out: Path) -> None:
        self._out = out

    def waiting(self) -> None:
        print(f"Waiting for another ingest into {self._out} to finish.", file=sys.stderr)


class _Bar(_Plain):
    def __init__(self, out: Path, stack: ExitStack) -> None:
        super().__init__(out)
        self._stack = stack

    def reading(self, total: int) -> None:
        from rich.console import Console
        from rich.progress import (
            BarColumn,
            MofNCompleteColumn,
            Progress,
            TextColumn,
            TimeElapsedColumn,
        )

        self._progress = Progress(
            TextColumn("{task.description}"),
            BarColumn(),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
            console=Console(stderr=True),
            transient=True,
            refresh_per_second=4,
        )
        self._task = self._progress.add_task("Reading documents", total=total)
        self._stack.enter_context(self._progress)

    def read_one(self) -> None:
        self._progress.advance(self._task)
        if self._progress.finished:
            self._progress.update(self._task, description="Validating the dataset")
