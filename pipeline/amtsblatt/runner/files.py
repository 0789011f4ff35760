"""A document's file as it is now: its digest and the decisions beside it."""

import errno
import stat
import time
from pathlib import Path
from typing import NamedTuple

from amtsblatt.dataset.origins import Origin, digest_file
from amtsblatt.decide import decisions_path
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read.decoding import decode
from amtsblatt.read.limits import FILE_BYTES, MEGABYTE

# File systems keep times as coarsely as this, so a younger file may change and keep its times.
_CLOCK_TICK_NS = 2_000_000_000


class DocumentFile(NamedTuple):
    origin: Origin
    decisions: str = ""
    fault: str = ""
    """Why the file or its decisions cannot be read."""


def examine(path: Path, name: str, known: Origin | None) -> DocumentFile:
    """A file whose size and times are as they were is not read again."""
    origin = Origin(path, name)
    try:
        origin = _stamped(origin, known)
        return DocumentFile(origin, _decisions(decisions_path(path)))
    except AmtsblattError as error:
        return DocumentFile(origin, fault=str(error))
    except OSError as error:
        return DocumentFile(origin, fault=f"the file cannot be opened ({error.strerror}).")


def _stamped(origin: Origin, known: Origin | None) -> Origin:
    status = origin.path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise AmtsblattError("this is not a regular file.")
    if status.st_size > FILE_BYTES:
        raise AmtsblattError(
            f"the file is larger than the limit of {FILE_BYTES // MEGABYTE} MB. Split it."
        )
    stamp = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {status.st_ino}"
    if known and known.stamp == stamp:
        return origin._replace(sha256=known.sha256, stamp=stamp)
    settled = time.time_ns() - max(status.st_mtime_ns, status.st_ctime_ns) > _CLOCK_TICK_NS
    return origin._replace(sha256=digest_file(origin.path), stamp=stamp if settled else "")


def _decisions(path: Path) -> str:
    try:
        content = path.read_bytes()
        return decode(content) if content.strip() else ""
    except FileNotFoundError:
        return ""
    except OSError as error:
        if error.errno == errno.ENAMETOOLONG:
            return ""
        raise AmtsblattError(f"{path.name} cannot be opened ({error.strerror}).") from None
    except AmtsblattError as error:
        raise AmtsblattError(f"{path.name}: {error}") from None
