"""The commands that calculate from the dataset."""

import typer

from amtsblatt.cli.calculate import bill, fees, quote, tariffs


def register(app: typer.Typer) -> None:
    for command in (
        bill.bill,
        quote.quote,
        fees.fees,
        fees.interest,
        tariffs.tariffs,
        bill.compare,
    ):
        app.command()(command)
