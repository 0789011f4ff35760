"""Replace a dataset in one step, one writer at a time.

New files are written in full to a draft folder. Renaming that to `incoming` publishes them: from
then on `read_snapshot` reads them, and whoever next holds the lock finishes moving them.
"""

import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from amtsblatt.dataset.layout import (
    DRAFT,
    INCOMING,
    LOCAL,
    LOCK,
    PACKAGE,
    check_format,
    make_ignored_folder,
)
from amtsblatt.dataset.snapshot import read_snapshot
from amtsblatt.dataset.stand_in import clear_backstage, out_of_sight
from amtsblatt.model.errors import AmtsblattError


@contextmanager
def writing(folder: Path, on_wait: Callable[[], None] = lambda: None) -> Iterator[None]:
    """Be the only writer of a dataset, or of a new or empty folder."""
    _refuse_foreign(folder)
    make_ignored_folder(folder / LOCAL)
    lock = FileLock(folder / LOCK)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        on_wait()
        lock.acquire()
    try:
        _refuse_foreign(folder)
        clear_backstage(folder)
        shutil.rmtree(folder / DRAFT, ignore_errors=True)
        _move_in(folder)
        yield
    finally:
        lock.release()


def publish(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write all of these files or none. Call it while `writing`."""
    try:
        for name, content in files.items():
            _write_durably(folder / DRAFT / name, content)
        _sync_folder(folder / DRAFT)
        with out_of_sight(folder) as hidden:
            (hidden / DRAFT).rename(hidden / INCOMING)
            _sync_folder(hidden / LOCAL)
            _move_in(hidden)
    finally:
        shutil.rmtree(folder / DRAFT, ignore_errors=True)


def _refuse_foreign(folder: Path) -> None:
    if not folder.exists():
        return
    if not folder.is_dir():
        raise AmtsblattError(f"{folder} is a file. Name a folder for the dataset with --out.")
    # Listed first: a first ingest that publishes meanwhile must not look like a stranger.
    visible = sorted(path.name for path in folder.iterdir() if not path.name.startswith("."))
    package = read_snapshot(folder, [PACKAGE]).get(PACKAGE)
    if package is not None:
        check_format(folder, package)
    elif strangers := [name for name in visible if name not in ("lost+found", "Thumbs.db")]:
        raise AmtsblattError(
            f"{folder} is not a dataset (it has {strangers[0]} but no {PACKAGE}), so it was left "
            "alone. Name a new or empty folder with --out."
        )


def _move_in(folder: Path) -> None:
    incoming = folder / INCOMING
    if not incoming.exists():
        return
    for path in sorted(incoming.rglob("*")):
        target = folder / path.relative_to(incoming)
        if path.is_dir():
            target.mkdir(exist_ok=True)
        else:
            path.replace(target)
    _sync_folder(folder)
    shutil.rmtree(incoming)


def _write_durably(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _sync_folder(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
