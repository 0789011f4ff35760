"""`amtsblatt ingest`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from amtsblatt.cli.options import DEFAULT_DATA, DEFAULT_RAW

_DAY_SECONDS = 86_400


def register(app: typer.Typer) -> None:
    app.command()(ingest)


def ingest(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[PATH]...", readable=False, help="Files or folders.  [default: raw]"
        ),
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The dataset's folder.")] = DEFAULT_DATA,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="Worker processes.  [default: one for each core]"),
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit 1 while anything awaits review or is unread.")
    ] = False,
    prune: Annotated[
        bool, typer.Option("--prune", help="Remove the documents that are not among the PATHs.")
    ] = False,
    time_limit: Annotated[
        int | None,
        typer.Option(
            metavar="SECONDS",
            min=1,
            max=_DAY_SECONDS,
            help="Refuse a document that takes longer.  [default: 600]",
        ),
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Read the documents on this Dask cluster."),
    ] = None,
) -> None:
    """Read gazettes and price sheets into the dataset.

    Only new and changed documents are read, and none leaves the dataset without --prune.

    \b
    Example:
      amtsblatt ingest
      amtsblatt ingest downloads/preisblatt.pdf --out extracted
    """
    from amtsblatt.cli.ingest_progress import showing_progress
    from amtsblatt.cli.ingest_summary import summarize
    from amtsblatt.runner import run_ingest
    from amtsblatt.runner.task import TIME_LIMIT_SECONDS

    with showing_progress(out) as observer:
        outcome = run_ingest(
            paths or [DEFAULT_RAW],
            out,
            jobs=jobs,
            prune=prune,
            scheduler=scheduler,
            time_limit=time_limit or TIME_LIMIT_SECONDS,
            observer=observer,
        )
    for error in outcome.errors:
        print(f"error: {error}", file=sys.stderr)
    print(summarize(outcome, out))
    unsettled = outcome.counts.findings_to_review + outcome.counts.unread_pages
    if strict and unsettled:
        print(f"error: --strict is set, and findings are open ({unsettled}).", file=sys.stderr)
    if outcome.errors or (strict and unsettled):
        raise typer.Exit(1)
