"""A digest of everything besides a document and its decisions that its rows depend on."""

import shutil
import subprocess
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

import amtsblatt

_LIBRARIES = ("pypdfium2", "pdfplumber", "lxml", "regex", "rapidfuzz")


@cache
def pipeline_fingerprint() -> str:
    """Covers the code, its data files, and the libraries that read and match text."""
    root = Path(amtsblatt.__file__).parent
    digest = sha256(" ".join(map(version, _LIBRARIES)).encode())
    for path in sorted(root.rglob("*.*")):
        name = path.relative_to(root).as_posix()
        if "__pycache__" not in name and not path.name.startswith(".") and path.is_file():
            digest.update(f"\0{name}\0".encode() + path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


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
