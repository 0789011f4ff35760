"""Find the documents in the files and folders that the user named."""

import os
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from amtsblatt.decide import decisions_path

DOCUMENT_SUFFIXES = (".txt", ".md", ".pdf", ".html", ".htm", ".docx")
_DECISIONS_SUFFIX = decisions_path(Path("x")).name.removeprefix("x")
_HIDDEN = (".", "~$")  # Word keeps a `~$name.docx` beside an open document


@dataclass
class Discovery:
    names: dict[Path, str] = field(default_factory=dict)
    """For each document, its path from the folder that was given."""
    skipped: set[Path] = field(default_factory=set)
    barren: list[Path] = field(default_factory=list)
    """Folders that were given and hold no document."""
    errors: list[str] = field(default_factory=list)

    def add(self, path: Path, name: str) -> None:
        self.names[path] = fuller_name(plain_name(name), self.names.get(path, ""))


def plain_name(name: str) -> str:
    """The same on every system: macOS decomposes umlauts, and old archives use Latin-1."""
    try:
        name.encode()
    except UnicodeEncodeError:
        name = os.fsencode(name).decode("cp1252", errors="replace")
    return unicodedata.normalize("NFC", name)


def fuller_name(one: str, other: str) -> str:
    """A file that is reached in two ways goes by its path from the outermost folder."""
    return max(one, other, key=lambda name: (len(name), name))


def discover(paths: Iterable[Path], dataset: Path) -> Discovery:
    found = Discovery()
    for path in paths:
        try:
            if path.is_dir():
                if not _walk(path.resolve(), "", found, frozenset([dataset.resolve()])):
                    found.barren.append(path)
            elif not path.exists():
                found.errors.append(f"{path}: there is no such file or folder.")
            elif not path.name.endswith(_DECISIONS_SUFFIX):  # `raw/*` names these too
                found.add(path.parent.resolve() / path.name, path.name)
        except OSError as error:
            found.errors.append(f"{path}: {error.strerror}.")
    return found


def _walk(folder: Path, prefix: str, found: Discovery, closed: frozenset[Path]) -> int:
    """Count the documents. `closed` holds the dataset, and the folders that a link may loop to."""
    try:
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=lambda entry: entry.name)
    except OSError as error:
        found.errors.append(f"{folder}: {error.strerror}.")
        return 0
    documents = 0
    for entry in entries:
        path = folder / entry.name
        if entry.name.startswith(_HIDDEN) or entry.name.endswith(_DECISIONS_SUFFIX):
            continue
        if entry.is_dir():
            if (inner := path.resolve()) not in closed | {folder}:
                documents += _walk(inner, f"{prefix}{entry.name}/", found, closed | {folder})
        elif entry.name.lower().endswith(DOCUMENT_SUFFIXES):
            found.add(path, prefix + entry.name)
            documents += 1
        else:
            found.skipped.add(path)
    return documents
