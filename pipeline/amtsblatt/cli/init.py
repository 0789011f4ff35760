"""`init`: a working folder for those who installed the package and have no checkout."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from amtsblatt.model.errors import AmtsblattError

_PACKAGE = Path(__file__).parents[1]
# The wheel carries the samples inside the package; a checkout has them in raw/.
_SAMPLE_FOLDERS = (_PACKAGE / "samples", _PACKAGE.parents[1] / "raw")
_SAMPLE_SUFFIXES = (".txt", ".md", ".pdf")


def register(app: typer.Typer) -> None:
    app.command("init")(init)


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to set up.")],
) -> None:
    """Set up a working folder with sample documents in raw/.

    Files that are already there stay as they are.

    \b
    Example:
      amtsblatt init tariffs
    """
    samples = _samples()
    raw = folder / "raw"
    for path in (folder, raw):
        if path.exists() and not path.is_dir():
            raise AmtsblattError(f"{path} is a file. Name another folder.")
    raw.mkdir(parents=True, exist_ok=True)
    for sample in samples:
        copy = raw / sample.name
        if copy.exists():
            typer.echo(f"Kept {copy}")
        else:
            copy.write_bytes(sample.read_bytes())
            typer.echo(f"Wrote {copy}")
    typer.echo(f"Next: cd {shlex.quote(str(folder))} && amtsblatt ingest", err=True)


def _samples() -> list[Path]:
    for folder in _SAMPLE_FOLDERS:
        if found := [path for path in folder.glob("sample-*") if path.suffix in _SAMPLE_SUFFIXES]:
            return sorted(found)
    raise AmtsblattError(
        "the samples are missing from this installation. Make a folder raw/ for your documents, "
        "and run `amtsblatt ingest` beside it."
    )
