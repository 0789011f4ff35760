"""The command line. Commands import what they need when they run, so that starting is quick."""

import gc
import io
import sys

from amtsblatt.model.errors import AmtsblattError


def main() -> None:
    """Run the program. A refusal is one line on stderr and exit status 1."""
    from amtsblatt.cli.app import build_app

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a legacy console may lack "€"
    try:
        build_app()(prog_name="amtsblatt")
    except AmtsblattError as error:
        sys.exit(f"error: {error}")
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        sys.exit(f"error: {place}{error.strerror or error}")
    finally:
        gc.freeze()  # collecting what the big libraries leave behind would delay the exit
