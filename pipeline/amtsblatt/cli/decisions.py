"""The commands by which a person settles what is open."""

from typing import Annotated

import typer

from amtsblatt.cli.options import DEFAULT_DATA, DataOption

Ids = Annotated[
    list[str], typer.Argument(metavar="ID...", help="As diff and review show them, or their start.")
]
Values = Annotated[
    list[str],
    typer.Argument(metavar="FIELD=VALUE...", help="Columns of prices.csv. No value clears one."),
]
Note = Annotated[str, typer.Option(metavar="TEXT", help="Why; kept with the decision.")]


def register(app: typer.Typer) -> None:
    for command in (approve, correct, drop, add, dismiss, withdraw):
        app.command()(command)


def _pairs(values: list[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in values:
        name, equals, value = text.partition("=")
        if not equals or name in pairs:
            problem = "is given twice" if equals else "is not FIELD=VALUE, such as net=52,50"
            raise typer.BadParameter(f"'{name}' {problem}")
        pairs[name] = value
    return pairs


def approve(ids: Ids, note: Note = "", data: DataOption = DEFAULT_DATA) -> None:
    """Confirm that price rows are right as they were read.

    \b
    Example:
      amtsblatt approve p-3f9a1c0b7d2e
    """
    from amtsblatt.cli.desk import open_desk

    with open_desk(data) as desk:
        for name in ids:
            desk.settle("approve", name, {}, note)


def correct(
    target: Annotated[
        str, typer.Argument(metavar="ID", help="A price's or notice's id, or a document's name.")
    ],
    values: Values,
    note: Note = "",
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Change fields of a price row, or set the utility or date of a notice or document.

    A notice or document takes utility, sector, valid_from and published_on.

    \b
    Example:
      amtsblatt correct p-3f9a1c0b7d2e kind=reconnection net=52,50 gross=62,48
      amtsblatt correct preisblatt.pdf utility="Stadtwerke Musterbach GmbH" valid_from=01.01.2026
    """
    from amtsblatt.cli.desk import open_desk

    typed = _pairs(values)
    with open_desk(data) as desk:
        desk.correct(target, typed, note)


def drop(ids: Ids, note: Note = "", data: DataOption = DEFAULT_DATA) -> None:
    """Take rows that are no prices out of the dataset.

    \b
    Example:
      amtsblatt drop p-3f9a1c0b7d2e --note "a worked example"
    """
    from amtsblatt.cli.desk import open_desk

    with open_desk(data) as desk:
        for name in ids:
            desk.settle("drop", name, {}, note)


def add(
    target: Annotated[
        str,
        typer.Argument(
            metavar="ID", help="The finding or price row where it stands, or a document's name."
        ),
    ],
    values: Values,
    quote: Annotated[str, typer.Option(metavar="TEXT", help="The source's own words.")] = "",
    page: Annotated[int | None, typer.Option(min=1, metavar="N", help="Page in a PDF.")] = None,
    line: Annotated[int | None, typer.Option(min=1, metavar="N", help="Line in a text.")] = None,
    note: Note = "",
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Add a price that the pipeline missed.

    Beside a price row, it takes over sector, kind, unit, label, VAT rate and date unless given.

    \b
    Example:
      amtsblatt add f-81c2d94e06aa kind=dunning net=2,50 unit=EUR vat_percent=0 label=Mahnung
    """
    from amtsblatt.cli.desk import open_desk
    from amtsblatt.model.blocks import Place

    typed = _pairs(values)
    with open_desk(data) as desk:
        desk.add(target, typed, note, quote, Place(page, line))


def dismiss(ids: Ids, note: Note = "", data: DataOption = DEFAULT_DATA) -> None:
    """Close findings that need no change. They stay in the dataset as notes.

    \b
    Example:
      amtsblatt dismiss f-81c2d94e06aa --note "a deposit, not a price"
    """
    from amtsblatt.cli.desk import open_desk

    with open_desk(data) as desk:
        for name in ids:
            desk.dismiss(name, note)


def withdraw(ids: Ids, data: DataOption = DEFAULT_DATA) -> None:
    """Take back decisions, by the id that they settled or of the finding that calls them stale.

    \b
    Example:
      amtsblatt withdraw p-3f9a1c0b7d2e
    """
    from amtsblatt.cli.desk import open_desk

    with open_desk(data) as desk:
        for name in ids:
            desk.withdraw(name)
