"""Decide which documents the new dataset has, and under which sources.

The answer depends on the files alone, not on the order in which they were ingested.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from amtsblatt.dataset.origins import Origin
from amtsblatt.dataset.tables import DocumentEntry
from amtsblatt.runner.discover import fuller_name, plain_name
from amtsblatt.runner.files import DocumentFile, examine

_EMPTY_FILE = sha256().hexdigest()


@dataclass(frozen=True)
class Plan:
    files: dict[str, DocumentFile]
    """By source, the documents whose files are there."""
    duplicates: dict[str, str]
    """For those of them that are copies, the source that counts."""
    copies: tuple[tuple[str, str], ...]
    """Files that were given, but have the name and content of a source."""
    predecessors: dict[str, DocumentEntry]
    """For those that are in the dataset already, their entry, perhaps under another source."""
    namesakes: dict[str, str]
    """For those that only their name ties to an entry, the entry's source."""
    absent: tuple[DocumentEntry, ...]
    removed: tuple[str, ...]
    origins: dict[str, Origin]


def make_plan(
    given: Mapping[Path, str],
    entries: Sequence[DocumentEntry],
    origins: Mapping[str, Origin],
    prune: bool,
    strangers: Collection[str] = (),
) -> Plan:
    """`strangers` are entries that turned out not to be the file of their name."""
    known = {origin.path: origin for origin in origins.values()}
    names = dict(given)
    if not prune:
        for path, origin in known.items():
            if path in given or path.is_file():
                names[path] = fuller_name(origin.name, given.get(path, ""))
    examined = [examine(path, name, known.get(path)) for path, name in names.items()]
    files = _one_of_each(examined, given)

    candidates = [entry for entry in entries if entry.source not in strangers]
    successors = _successors(candidates, origins, examined, files)
    gone = [entry for entry in entries if entry.source not in successors]
    # A copy or a file that was never read has no rows to lose, and leaves with its file.
    absent = [
        entry for entry in gone if not prune and (entry.has_rows or entry.source not in origins)
    ]
    absent_origins = {e.source: origins[e.source] for e in absent if e.source in origins}
    taken = {entry.source for entry in absent} | {origin.name for origin in absent_origins.values()}
    sources = _sources(files, taken)
    by_source = dict(sorted((sources[file.origin.path], file) for file in files))
    counted = {_identity(file): source for source, file in by_source.items()}
    unused = (f for f in examined if f.origin.path in given and f.origin.path not in sources)
    predecessors = {
        sources[successors[entry.source]]: entry
        for entry in entries
        if entry.source in successors and entry.has_rows
    }
    return Plan(
        files=by_source,
        duplicates=_duplicates(by_source),
        copies=tuple((str(file.origin.path), counted[_identity(file)]) for file in unused),
        predecessors=predecessors,
        namesakes={
            source: entry.source
            for source, entry in predecessors.items()
            if entry.source not in origins and entry.sha256 != by_source[source].origin.sha256
        },
        absent=tuple(absent),
        removed=tuple(entry.source for entry in gone if prune and entry.has_rows),
        origins=absent_origins | {source: file.origin for source, file in by_source.items()},
    )


def _identity(file: DocumentFile) -> tuple[str, object]:
    return file.origin.name, file.origin.sha256 or file.origin.path


def _one_of_each(files: Iterable[DocumentFile], given: Collection[Path]) -> list[DocumentFile]:
    """The same name and content in two places is one document in a folder that was copied."""
    chosen: dict[object, DocumentFile] = {}
    for file in sorted(files, key=lambda f: (not f.decisions, f.origin.path not in given, f)):
        chosen.setdefault(_identity(file), file)
    return list(chosen.values())


def _successors(
    entries: Iterable[DocumentEntry],
    origins: Mapping[str, Origin],
    examined: Iterable[DocumentFile],
    files: Sequence[DocumentFile],
) -> dict[str, Path]:
    """The file that each entry lives on in: at its path, or renamed with the same content.

    Where the path is unknown, as in a fresh clone, the name has to do.
    """
    chosen = {_identity(file): file.origin.path for file in files}
    by_path = {file.origin.path: chosen[_identity(file)] for file in examined}
    by_content = {file.origin.sha256: file.origin.path for file in files if file.origin.sha256}
    placed = {origin.path for origin in origins.values()}
    by_name = {name: path for path, name in _sources(files, ()).items() if path not in placed}
    successors = {}
    for entry in entries:
        origin = origins.get(entry.source)
        same = by_path.get(origin.path) if origin else by_name.get(entry.source)
        if not same and (origin or entry.has_rows):
            same = by_content.get(entry.sha256)
        if same:
            successors[entry.source] = same
    return successors


def _sources(files: Iterable[DocumentFile], taken: Collection[str]) -> dict[Path, str]:
    """Documents that share a name get as many of their folders before it as tell them apart."""
    sources = {file.origin.path: file.origin.name for file in files}
    while True:
        uses = Counter(sources.values())
        clashing = sorted(path for path, name in sources.items() if uses[name] > 1 or name in taken)
        if not clashing:
            return sources
        for number, path in enumerate(clashing, 1):
            folders = path.parts[1 : -sources[path].count("/") - 1]
            sources[path] = f"{plain_name(folders[-1]) if folders else number}/{sources[path]}"


def _duplicates(files: Mapping[str, DocumentFile]) -> dict[str, str]:
    """The one with decisions counts, or else the shortest name: copies are `name (1).pdf`."""
    first: dict[str, str] = {}
    duplicates = {}
    for source in sorted(
        files, key=lambda s: (not (files[s].decisions or files[s].fault), len(s), s)
    ):
        digest = files[source].origin.sha256
        if digest not in ("", _EMPTY_FILE) and first.setdefault(digest, source) != source:
            duplicates[source] = first[digest]
    return dict(sorted(duplicates.items()))
