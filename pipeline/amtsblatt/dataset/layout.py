"""The names in a dataset's folder, and the version of its format."""

import json
from pathlib import Path

from amtsblatt.model.errors import AmtsblattError

FORMAT_VERSION = 1
VERSION_KEY = "amtsblatt_format_version"

PACKAGE = "datapackage.json"
TARIFFS = "tariffs.json"

# What belongs to one machine. The folder tells git to ignore it.
LOCAL = ".amtsblatt"
LOCK = f"{LOCAL}/lock"
CACHE = f"{LOCAL}/cache"
ORIGINS = f"{LOCAL}/origins.json"
LAST_RUN = f"{LOCAL}/last-run.json"
PREVIOUS = f"{LOCAL}/previous"
DRAFT = f"{LOCAL}/draft"
INCOMING = f"{LOCAL}/incoming"


def check_format(folder: Path, package: bytes | None) -> None:
    """Refuse a folder whose `datapackage.json` is missing, foreign, or of a newer format."""
    if package is None:
        raise AmtsblattError(
            f"{folder} holds no dataset. Make one with `amtsblatt ingest`, or name one with --data."
        )
    try:
        version = json.loads(package)[VERSION_KEY]
    except (ValueError, KeyError, TypeError):
        version = None
    if not isinstance(version, int) or version < 1:
        raise AmtsblattError(
            f"{folder / PACKAGE} is damaged or was not written by amtsblatt. "
            "Restore it, or name another folder."
        )
    if version > FORMAT_VERSION:
        raise AmtsblattError(
            f"{folder} is a dataset of format version {version}, and this program knows only "
            f"version {FORMAT_VERSION}. Upgrade amtsblatt."
        )


def make_ignored_folder(folder: Path) -> None:
    """Make a folder that git leaves alone, whichever repository it lies in."""
    folder.mkdir(parents=True, exist_ok=True)
    ignore = folder / ".gitignore"
    if not ignore.exists() or not ignore.stat().st_size:
        ignore.write_bytes(b"*\n")
