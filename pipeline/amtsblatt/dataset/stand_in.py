"""Change a folder's files out of sight, so that everyone sees all the changes at once.

No system call replaces several files together, but one exchanges two folders. A stand-in, made of
hard links, takes the folder's place while its files change. The folder itself comes back, and so
keeps its permissions and remains the working directory of a shell that is in it.
"""

import ctypes
import errno
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from amtsblatt.dataset.layout import make_ignored_folder

_AT_FDCWD = -100
_EXCHANGE = 2  # RENAME_EXCHANGE on Linux, RENAME_SWAP on macOS


@contextmanager
def out_of_sight(folder: Path) -> Iterator[Path]:
    """Yield the path to work in: the folder's own if it cannot be exchanged, as a mount point."""
    folder = folder.resolve()
    hidden = _backstage(folder) / "folder"
    try:
        if _put_stand_in(folder, hidden):
            yield hidden
            exchange(folder, hidden)
        else:
            yield folder
    finally:
        clear_backstage(folder)


def clear_backstage(folder: Path) -> None:
    """A stand-in that was left in place is a whole copy, so nothing backstage is ever needed."""
    shutil.rmtree(_backstage(folder.resolve()), ignore_errors=True)


def _backstage(folder: Path) -> Path:
    return folder.with_name(f".{folder.name}.amtsblatt-swap")


def _put_stand_in(folder: Path, hidden: Path) -> bool:
    try:
        make_ignored_folder(hidden.parent)
        shutil.copytree(folder, hidden, symlinks=True, copy_function=os.link)
        exchange(folder, hidden)
    except OSError as error:
        if _is_disk_full(error):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)) from error
        return False
    return True


def _is_disk_full(error: OSError) -> bool:
    # `copytree` gathers the errors as text.
    return os.strerror(errno.ENOSPC) in str(error)


def exchange(first: Path, second: Path) -> None:
    one, other = os.fsencode(first), os.fsencode(second)
    libc = None if sys.platform == "win32" else ctypes.CDLL(None, use_errno=True)
    if rename := getattr(libc, "renameat2", None):
        failed = rename(_AT_FDCWD, one, _AT_FDCWD, other, _EXCHANGE)
    elif rename := getattr(libc, "renamex_np", None):
        failed = rename(one, other, _EXCHANGE)
    else:
        raise OSError(errno.ENOSYS, "this system cannot exchange two folders")
    if failed:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
