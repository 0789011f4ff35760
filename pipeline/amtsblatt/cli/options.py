"""Options that several commands share. Use as `data: DataOption = DEFAULT_DATA`."""

from pathlib import Path
from typing import Annotated

import typer

DEFAULT_RAW = Path("raw")
DEFAULT_DATA = Path("extracted")

DataOption = Annotated[
    Path, typer.Option("--data", metavar="DIR", help="The dataset that ingest made.")
]
