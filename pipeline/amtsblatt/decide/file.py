"""The decisions file: TOML beside the document, which people may edit and comment."""

import os
import re
import tomllib
from collections.abc import Collection, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any
from unicodedata import normalize

from pydantic import ValidationError

from amtsblatt.decide.decision import Decision
from amtsblatt.decide.values import explain
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read.decoding import decode

VERSION = 1
SUFFIX = ".decisions.toml"

_HEADER = f"""\
# Decisions about the document of the same name, applied by every `amtsblatt ingest`.
# Edit `set` and `note` freely; the other keys find the spot in the document again.
version = {VERSION}
"""

# Strings and comments come first, so that nothing inside them is taken for a value.
_TYPED_VALUE = re.compile(
    r"""(?P<kept>"{3}[\s\S]*?"{3}|'{3}[\s\S]*?'{3}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|\#.*)
    |(?P<equals>=[ \t\xa0]*)
     (?:(?P<bare>-?\d[\d.]*,\d+|\d{1,2}\.\d{1,2}\.\d{4})|[„“”](?P<curly>[^“”"\n]*)[“”])
    |\xa0""",
    re.VERBOSE,
)
_ENTRY_START = re.compile(r"^(?=[ \t]*\[\[[ \t]*decision[ \t]*\]\])", re.MULTILINE)


def decisions_path(document: Path) -> Path:
    return document.with_name(document.name + SUFFIX)


def read_decisions(document: Path) -> str:
    """The text of the document's decisions file; empty if it has none."""
    path = decisions_path(document)
    try:
        return decode(path.read_bytes()) if path.exists() else ""
    except AmtsblattError as error:
        raise AmtsblattError(f"{path}: {error}") from None


def parse_decisions(toml: str, source: str) -> list[Decision]:
    name = source + SUFFIX
    try:
        content = tomllib.loads(_strict_toml(toml), parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        raise AmtsblattError(f"{name} is not valid TOML: {error}") from error
    version, entries = content.pop("version", VERSION), content.pop("decision", [])
    if str(version) != str(VERSION):
        raise AmtsblattError(
            f"{name} has version {version!r}, but this amtsblatt reads {VERSION}; upgrade it"
        )
    if content or not isinstance(entries, list):
        stray = next(iter(content), "[decision]")
        raise AmtsblattError(f"{name}: '{stray}' is unknown; begin each entry with [[decision]]")
    decisions = []
    for number, entry in enumerate(entries, 1):
        try:
            decisions.append(Decision.model_validate(entry))
        except ValidationError as error:
            raise AmtsblattError(f"{name}, decision {number}: {explain(error)}") from error
    return decisions


def edited(toml: str, remove: Collection[int] = (), append: Sequence[Decision] = ()) -> str:
    """The text without the entries at these indexes and with new ones. Every comment stays."""
    head, *entries = _ENTRY_START.split(_strict_toml(toml) if toml.strip() else _HEADER)
    if any(index >= len(entries) for index in remove):
        raise AmtsblattError("the decisions file must begin each entry with [[decision]]")
    text = head + "".join(
        _comments(entry) if index in remove else entry for index, entry in enumerate(entries)
    )
    for decision in append:
        text = f"{text.rstrip()}\n\n[[decision]]\n{_entry(decision)}"
    return text.rstrip() + "\n"


def write_atomically(path: Path, text: str) -> None:
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with draft.open("w", encoding="utf-8", newline="") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise AmtsblattError(f"cannot write {path}: {error.strerror}") from error
    finally:
        if draft.exists():
            draft.unlink()


def _strict_toml(toml: str) -> str:
    """Puts quotes round 52,50 and 31.12.2019, and straightens those of a word processor."""

    def mend(match: re.Match[str]) -> str:
        if match["equals"]:
            return f'= "{match["bare"] or match["curly"]}"'
        return match["kept"] or " "

    lines = re.sub(r"\r+\n?", "\n", normalize("NFC", toml).lstrip("\ufeff").rstrip("\x1a"))
    return _TYPED_VALUE.sub(mend, lines)


def _comments(entry: str) -> str:
    found = (match["kept"] or "" for match in _TYPED_VALUE.finditer(entry))
    return "".join(f"{text}\n" for text in found if text.startswith("#"))


def _entry(decision: Decision) -> str:
    import tomlkit  # only a command that decides needs it; ingest does not

    table: dict[str, Any] = {}
    for key, value in decision.model_dump(exclude_defaults=True).items():
        if isinstance(value, dict):
            table[key] = tomlkit.inline_table()
            table[key].update(value)
        else:
            table[key] = value
    return "".join(f"{key} = {tomlkit.item(value).as_string()}\n" for key, value in table.items())
