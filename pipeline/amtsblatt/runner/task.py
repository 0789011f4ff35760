"""The work on one document. It takes and returns plain bytes, so it can run on any machine."""

import traceback
from functools import cache
from hashlib import sha256
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple

from pydantic import TypeAdapter

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Tables

# By name, so that only workers import the pipeline.
PIPELINE = "amtsblatt.ingest:process_document"
TIME_LIMIT_SECONDS = 600


class Task(NamedTuple):
    pipeline: str
    content: bytes
    source: str
    decisions: str
    time_limit: float


class Reading(NamedTuple):
    rows: bytes = b""
    """`Tables` as JSON."""
    refusal: str = ""
    repeatable: bool = True
    """False after a crash or a timeout, which another try may not meet."""


class Job(NamedTuple):
    """A task whose content is still on disk."""

    source: str
    path: Path
    sha256: str
    decisions: str
    time_limit: float

    def load(self) -> Task | Reading:
        try:
            content = self.path.read_bytes()
        except OSError as error:
            return mishap(f"the file cannot be opened ({error.strerror}).")
        if sha256(content).hexdigest() != self.sha256:
            return mishap("the file changed while it was being read. Run ingest again.")
        return Task(PIPELINE, content, self.source, self.decisions, self.time_limit)


def mishap(cause: str) -> Reading:
    return Reading(refusal=cause, repeatable=False)


@cache
def rows_codec() -> TypeAdapter[Tables]:
    return TypeAdapter(Tables)


def perform(task: Task) -> Reading:
    try:
        tables = resolve_name(task.pipeline)(task.content, task.source, task.decisions)
        return Reading(rows_codec().dump_json(tables))
    except AmtsblattError as error:
        return Reading(refusal=str(error).removeprefix(f"{task.source}: "))
    except Exception as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        place = "/".join(Path(frame.filename).parts[-2:])
        detail = " ".join(str(error).split())[:300]
        return mishap(
            f"reading it ran into a fault in amtsblatt ({type(error).__name__} at "
            f"{place}:{frame.lineno}: {detail}). Please report it."
        )
