"""`amtsblatt bill --batch`."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import typer

from amtsblatt.calculate.batch.files import save_bills, write_bills
from amtsblatt.calculate.batch.run import bill_file
from amtsblatt.cli.calculate.printing import print_list
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Tariffs

_MOST_SHOWN = 20


def bill_batch(tariffs: Tariffs, path: Path, out: Path | None, defaults: Mapping[str, Any]) -> None:
    if out and out.exists() and path.exists() and out.samefile(path):
        raise AmtsblattError(f"{out}: the bills would overwrite the customers. Name another file.")
    bills, remarks, source = bill_file(tariffs, path, defaults)
    if out:
        save_bills(bills, source, out)
    else:
        write_bills(bills, source, sys.stdout.buffer)
        sys.stdout.flush()
    errors = bills["error"][bills["error"] != ""]
    typer.echo(f"Billed {len(bills) - len(errors)} of {len(bills)} rows of {path}.", err=True)
    refused = [f"row {row}: {error}" for row, error in errors.head(_MOST_SHOWN).items()]
    if len(errors) > _MOST_SHOWN:
        refused.append(f"and {len(errors) - _MOST_SHOWN} more; see the column 'error'.")
    print_list("Assumptions", remarks.assumptions, err=True)
    print_list("Warnings", remarks.warnings, err=True)
    print_list("Not in the incomplete totals", (i.reason for i in remarks.open_items), err=True)
    print_list("Refused", refused, err=True)
    if refused:
        raise typer.Exit(1)
