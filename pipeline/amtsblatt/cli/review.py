"""`diff` and `review`: what changed, and what a person has to decide."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from amtsblatt.cli import decisions
from amtsblatt.cli.options import DEFAULT_DATA, DataOption

Utility = Annotated[
    str | None, typer.Option(metavar="TEXT", help="Any unambiguous part of the utility's name.")
]
Start = Annotated[str | None, typer.Option("--from", metavar="DATE", help="The earlier day.")]
End = Annotated[str | None, typer.Option("--to", metavar="DATE", help="The later day.")]


class Format(StrEnum):
    text = "text"
    markdown = "markdown"
    json = "json"
    html = "html"


def register(app: typer.Typer) -> None:
    app.command()(diff)
    app.command()(review)
    decisions.register(app)


def _days(start: str | None, end: str | None) -> tuple[str, str] | None:
    if (start is None) != (end is None):
        raise typer.BadParameter("give both --from and --to, or neither for the last ingest")
    return None if start is None or end is None else (start, end)


def diff(
    utility: Utility = None,
    start: Start = None,
    end: End = None,
    form: Annotated[Format, typer.Option("--format", help="How to write it.")] = Format.text,
    complete: Annotated[
        bool, typer.Option("--all", help="Also first versions, components and every clause.")
    ] = False,
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Show what the last ingest changed, or what a utility changed between two dates.

    \b
    Example:
      amtsblatt diff
      amtsblatt diff --utility Musterbach --from 1.1.2025 --to 1.1.2026 --format markdown
    """
    from amtsblatt.cli.reporting import Reporter

    reporter = Reporter(data, _days(start, end))
    report = reporter.report(utility, complete or form is Format.json)
    if form is Format.text:
        from amtsblatt.report.terminal import print_report

        print_report(report, complete)
    elif form is Format.markdown:
        from amtsblatt.report.markdown import as_markdown

        typer.echo(as_markdown(report, complete).encode())
    elif form is Format.json:
        from amtsblatt.report.as_json import as_json

        typer.echo(as_json(report).encode())
    else:
        typer.echo(reporter.page(report).encode())


def review(
    utility: Utility = None,
    start: Start = None,
    end: End = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="[default: .amtsblatt/review.html in the dataset]"),
    ] = None,
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Write one HTML page with open items, changes, price history and all tables.

    \b
    Example:
      amtsblatt review --out review.html
    """
    from amtsblatt.cli.reporting import Reporter
    from amtsblatt.report.cells import verdict

    reporter = Reporter(data, _days(start, end))
    report = reporter.report(utility)
    path = reporter.write_page(report, out)
    typer.echo(f"{verdict(report)}. Open this page in a browser:", err=True)
    typer.echo(path)
