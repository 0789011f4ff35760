"""`amtsblatt validate`."""

import typer

from amtsblatt.cli.options import DEFAULT_DATA, DataOption
from amtsblatt.model.errors import AmtsblattError


def register(app: typer.Typer) -> None:
    app.command()(validate)


def validate(data: DataOption = DEFAULT_DATA) -> None:
    """Check a dataset against its schemas and expectations.

    Checks every cell's type, the keys, the references between tables, dates and plausible
    amounts. Exits 1 if anything fails.

    \b
    Example:
      amtsblatt validate --data extracted
    """
    from amtsblatt.dataset.check import check_dataset, suites
    from amtsblatt.dataset.load import load_dataset

    dataset = load_dataset(data)
    violations = check_dataset(dataset)
    for violation in violations:
        print(violation)
    if violations:
        raise AmtsblattError(
            f"{data} is not valid (failures: {len(violations):,}). "
            "Restore it, or run `amtsblatt ingest` to write it again."
        )
    expectations = sum(len(suite["expectations"]) for suite in suites().values())
    print(f"{data} is valid: it fits its schemas and meets all {expectations} expectations.")
