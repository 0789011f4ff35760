"""`export`: the dataset in the formats of other tools."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from amtsblatt.cli.options import DEFAULT_DATA, DataOption


class Format(StrEnum):
    XLSX = "xlsx"
    PARQUET = "parquet"
    SQLITE = "sqlite"
    BO4E = "bo4e"


def register(app: typer.Typer) -> None:
    app.command("export")(export)


def export(
    output_format: Annotated[
        Format, typer.Option("--format", case_sensitive=False, help="What to write.")
    ],
    out: Annotated[
        Path, typer.Option(metavar="PATH", help="The file to write; for parquet, the folder.")
    ],
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Write the dataset for a spreadsheet, a database or a market partner.

    Prices under review are marked in xlsx, parquet and sqlite, and left out of bo4e.

    \b
    Example:
      amtsblatt export --format xlsx --out prices.xlsx
      amtsblatt export --format bo4e --out tariffs.json
    """
    from amtsblatt.dataset.export import export_dataset

    for remark in export_dataset(data, output_format, out):
        typer.echo(remark, err=True)
    typer.echo(f"Wrote {out}")
