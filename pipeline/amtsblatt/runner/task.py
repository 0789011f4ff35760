"""The work on one document. It takes and returns plain bytes, so it can run on any machine."""

import traceback
from collections.abc import Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple

from pydantic import TypeAdapter, ValidationError

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Tables

# By name, so that only workers import the pipeline.
PIPELINE = "amtsblatt.ingest:process_document"
TIME_LIMIT_SECONDS = 600


class Workforce(NamedTuple):
    processes: int | None
    scheduler: str | None
    time_limit: float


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
def _rows_codec() -> TypeAdapter[Tables]:
    return TypeAdapter(Tables)


def decode_readings(readings: Mapping[str, Reading]) -> tuple[dict[str, Tables], dict[str, str]]:
    """By source, the rows of those that were read, and why the others were not."""
    rows, refusals = {}, {}
    for source, reading in readings.items():
        if reading.refusal:
            refusals[source] = reading.refusal
            continue
        try:
            rows[source] = _rows_codec().validate_json(reading.rows)
        except ValidationError as error:
            fault = error.errors()[0]
            place = ".".join(map(str, fault["loc"]))
            refusals[source] = f"its rows break the dataset's schema ({place}: {fault['msg']})."
    return rows, refusals


def perform(task: Task) -> Reading:
    try:
        tables = resolve_name(task.pipeline)(task.content, task.source, task.decisions)
        return Reading(_rows_codec().dump_json(tables))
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
