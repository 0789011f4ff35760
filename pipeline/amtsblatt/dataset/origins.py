"""Where the documents lie on this machine."""

import json
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from hashlib import file_digest
from pathlib import Path
from typing import NamedTuple

from amtsblatt.dataset.layout import ORIGINS
from amtsblatt.dataset.load import parse_table, read_files
from amtsblatt.dataset.tables import DOCUMENTS, DocumentEntry


class Origin(NamedTuple):
    path: Path
    name: str
    """Relative to the folder that was given. The source is longer if two documents share it."""
    sha256: str = ""
    stamp: str = ""
    """Size and times of the file when it had that digest; empty if they cannot be trusted."""


def digest_file(path: Path) -> str:
    with path.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()


def raw_beside(folder: Path) -> Path:
    """Where a project keeps the documents of this dataset."""
    return (folder.resolve().parent / "raw").resolve()


def source_paths(folder: Path) -> dict[str, Path]:
    """The file of each source, as far as it can be found on this machine."""
    files = read_files(folder, [DOCUMENTS.file, ORIGINS])
    origins = find_origins(folder, parse_table(folder, files, DOCUMENTS), files.get(ORIGINS))
    return {source: origin.path for source, origin in origins.items() if origin.path.is_file()}


def find_origins(
    folder: Path, documents: Iterable[DocumentEntry], recorded: bytes | None
) -> dict[str, Origin]:
    """A fresh clone has no record, but raw/ beside the dataset may hold the very same files."""
    known = _read_origins(folder, recorded)
    raw, origins = raw_beside(folder), {}
    for document in documents:
        if document.source in known:
            origins[document.source] = known[document.source]
            continue
        with suppress(OSError):
            path = (raw / document.source).parent.resolve() / Path(document.source).name
            inside = not Path(document.source).is_absolute() and ".." not in document.source.split(
                "/"
            )
            if inside and path.is_file() and digest_file(path) == document.sha256:
                origins[document.source] = Origin(path, document.source)
    return origins


def _read_origins(folder: Path, recorded: bytes | None) -> dict[str, Origin]:
    """A damaged record is as good as none."""
    home = folder.resolve().parent
    try:
        entries = json.loads(recorded or b"{}").items()
        return {source: Origin(home / path, *rest) for source, (path, *rest) in entries}
    except (ValueError, TypeError, AttributeError):
        return {}


def write_origins(folder: Path, origins: Mapping[str, Origin]) -> bytes:
    """Paths near the dataset are relative, so that a project can be moved or copied."""
    home = os.path.join(folder.resolve().parent, "")  # noqa: PTH118 (ends with a separator)
    entries = {
        source: (str(origin.path).removeprefix(home), *origin[1:])
        for source, origin in sorted(origins.items())
    }
    return json.dumps(entries).encode()
