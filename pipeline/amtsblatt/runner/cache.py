"""What this machine remembers between ingests. Losing any of it costs only time."""

import json
from collections.abc import Collection, Mapping
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from amtsblatt.dataset.layout import CACHE
from amtsblatt.runner.files import DocumentFile
from amtsblatt.runner.fingerprint import ocr_languages, pipeline_fingerprint
from amtsblatt.runner.outcome import Counts
from amtsblatt.runner.task import Reading


def digest(*parts: object) -> str:
    return sha256(json.dumps(parts).encode()).hexdigest()


def cache_keys(files: Mapping[str, DocumentFile]) -> dict[str, str]:
    pipeline = pipeline_fingerprint(), ocr_languages()
    return {
        source: digest(pipeline, source, file.origin.sha256, file.decisions)
        for source, file in files.items()
    }


def replace_file(path: Path, content: bytes) -> None:
    draft = path.with_name(f"{path.name}.draft")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


class Cache:
    """A file for each reading, written as it arrives, so that a killed ingest resumes."""

    def __init__(self, dataset: Path) -> None:
        self._folder = dataset / CACHE
        self._folder.mkdir(exist_ok=True)

    def stored(self) -> set[str]:
        return {path.name for path in self._folder.iterdir()}

    def get(self, key: str) -> Reading | None:
        try:
            seal, _, body = (self._folder / key).read_bytes().partition(b"\n")
        except FileNotFoundError:
            return None
        if seal != sha256(body).hexdigest().encode():
            return None
        refusal, _, rows = body.partition(b"\n")
        return Reading(rows, json.loads(refusal))

    def put(self, key: str, reading: Reading) -> None:
        body = json.dumps(reading.refusal).encode() + b"\n" + reading.rows
        replace_file(self._folder / key, sha256(body).hexdigest().encode() + b"\n" + body)

    def keep_only(self, keys: Collection[str]) -> None:
        for key in self.stored().difference(keys):
            (self._folder / key).unlink()


class LastRun(NamedTuple):
    """Enough to answer an ingest in which nothing changed, without loading a row."""

    signature: str
    """Of the documents that went in and the files that came out."""
    counts: Counts
    documents: int
    refusals: dict[str, str]

    def to_bytes(self) -> bytes:
        return json.dumps(self).encode()

    @staticmethod
    def from_bytes(content: bytes | None) -> "LastRun | None":
        try:
            signature, counts, documents, refusals = json.loads(content or b"")
            return LastRun(signature, Counts(*counts), documents, refusals)
        except (ValueError, TypeError):
            return None
