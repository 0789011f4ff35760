"""`amtsblatt inspect`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from amtsblatt.model.errors import AmtsblattError


def register(app: typer.Typer) -> None:
    app.command()(inspect)


def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The document.")],
    page: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Show only this page of a PDF.")
    ] = None,
    picture: Annotated[
        Path | None,
        typer.Option(metavar="PNG", help="Draw the page (default: the first) with its boxes."),
    ] = None,
    full: Annotated[bool, typer.Option("--full", help="Do not shorten long paragraphs.")] = False,
) -> None:
    """Show how a document was read, to see why a price was missed.

    Lists the notices, their blocks, and under each block its amounts with what became of them.
    The dataset is not changed.

    \b
    Example:
      amtsblatt inspect raw/sample-gazette-2026.md
      amtsblatt inspect raw/sample-heat-2026.pdf --page 1 --picture page.png
    """
    from amtsblatt.cli import inspection
    from amtsblatt.decide import decisions_path
    from amtsblatt.ingest import trace_document
    from amtsblatt.read.decoding import decode
    from amtsblatt.read.formats import detect_format

    try:
        content = file.read_bytes()
        beside = decisions_path(file)
        decisions = decode(beside.read_bytes()) if beside.exists() else ""
    except OSError as error:
        raise AmtsblattError(f"{error.filename}: cannot be read: {error.strerror}.") from None
    trace = trace_document(content, file.name, decisions)
    if (page or picture) and detect_format(content, file.name) != "pdf":
        raise AmtsblattError(f"{file}: only a PDF has pages. Leave out --page and --picture.")
    # Drawing first also refuses a page that the PDF does not have.
    png = inspection.draw(trace, content, page or 1) if page or picture else b""
    if picture:
        if picture.suffix.lower() != ".png":
            raise AmtsblattError(f"{picture}: the picture's name must end in .png.")
        try:
            picture.write_bytes(png)
        except OSError as error:
            raise AmtsblattError(f"{picture}: cannot be written: {error.strerror}.") from None
        print(f"Wrote {picture}. {inspection.LEGEND}", file=sys.stderr)
    for line in inspection.describe(trace, page, full=full):
        print(line)
