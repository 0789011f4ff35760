"""A digest of everything besides a document and its decisions that its rows depend on."""

import os
import shutil
import subprocess
from functools import cache
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

import amtsblatt

_LIBRARIES = ("pypdfium2", "pdfplumber", "lxml", "regex", "rapidfuzz")


@cache
def pipeline_fingerprint() -> str:
    """Covers the code, its data files, and the libraries that read and match text."""
    root = Path(amtsblatt.__file__).parent
    digest = sha256(" ".join(_library_releases()).encode())
    for folder, folders, names in os.walk(root):
        folders[:] = sorted(set(folders) - {"__pycache__", "samples"})
        for name in sorted(name for name in names if not name.startswith(".")):
            content = Path(folder, name).read_bytes().replace(b"\r\n", b"\n")
            digest.update(f"\0{name}\0".encode() + content)
    return digest.hexdigest()


def _library_releases() -> list[str]:
    """From the names of their folders: `importlib.metadata` would slow every start."""
    folders = {
        Path(spec.origin).parents[1] for spec in map(find_spec, _LIBRARIES) if spec and spec.origin
    }
    return sorted(
        entry.name.lower()
        for folder in folders
        for entry in folder.glob("*.dist-info")
        if entry.name.lower().partition("-")[0] in _LIBRARIES
    )


def ocr_languages() -> str:
    """What Tesseract can read here; empty without it."""
    program = shutil.which("tesseract")
    if not program:
        return ""
    try:
        listing = subprocess.run([program, "--list-langs"], capture_output=True, timeout=30)
    except (OSError, subprocess.TimeoutExpired):
        return ""
    return " ".join(listing.stdout.decode(errors="replace").splitlines()[1:])
