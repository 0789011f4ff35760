"""The program, put together from the modules that hold its commands."""

from importlib import import_module
from typing import Annotated

import typer

# In the order of the help. Each module has `register(app)`.
COMMAND_MODULES = ("ingest", "review", "calculate", "export", "validate", "inspect", "init")


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"amtsblatt {version('amtsblatt')}")
        raise typer.Exit


def _program(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Turn German official gazettes and utilities' price sheets into validated tariff data.

    \b
    Example:
      amtsblatt ingest raw/
      amtsblatt diff
    """


def build_app() -> typer.Typer:
    app = typer.Typer(
        callback=_program,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    for name in COMMAND_MODULES:
        import_module(f"amtsblatt.cli.{name}").register(app)
    return app
