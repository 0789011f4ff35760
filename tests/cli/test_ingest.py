"""`amtsblatt ingest` and `validate`, with the real pipeline."""

import os
import pty
import shutil
import subprocess
import sys
from contextlib import suppress

import pytest
from typer.testing import CliRunner

from amtsblatt.cli.app import build_app
from amtsblatt.model.errors import AmtsblattError
from support.program import run_program
from support.store import prices, start_python, write

SHEET = """\
# Stadtwerke Musterbach GmbH

## Preisblatt Grundversorgung Erdgas, gültig ab 01.01.2025

| | netto | brutto |
| --- | --- | --- |
| Arbeitspreis | 10,00 ct/kWh | 11,90 ct/kWh |
| Grundpreis | 100,00 €/Jahr | 191,00 €/Jahr |
"""

# Reports the network calls and heavy imports of the main process after its run.
WATCHED = """
import atexit, sys
from amtsblatt.cli import main
calls = []
outward = ("socket.connect", "socket.getaddrinfo", "socket.sendto")
sys.addaudithook(lambda event, _: event in outward and calls.append(event))
heavy = ("great_expectations", "pandas", "pypdfium2", "scipy.stats", "amtsblatt.ingest")
atexit.register(lambda: print(calls, [name for name in heavy if name in sys.modules]))
main()
"""


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    """A first ingest on a terminal: its folder, exit status, stdout, and what the terminal got."""
    folder = tmp_path_factory.mktemp("Büro Nord")
    write(folder / "raw" / "Preisblatt Gas.MD", SHEET)
    write(folder / "raw" / "leer.txt", "")
    write(folder / "raw" / "foto.jpg", "")
    (folder / "raw" / "binary.txt").write_bytes(bytes(range(256)) * 8)
    screen, terminal = pty.openpty()
    words = ("-c", f"import os; os.environ['TERM'] = 'xterm'{WATCHED}", "ingest", "raw", "nope.pdf")
    with start_python(*words, cwd=folder, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        with os.fdopen(screen, "rb", buffering=0) as reader, suppress(OSError):
            while chunk := reader.read(4096):
                shown += chunk
        summary = process.stdout.read().decode()
    return folder, process.returncode, summary, shown.decode()


def test_bad_files_get_one_line_each_and_the_rest_is_ingested(first_run):
    folder, status, _, shown = first_run
    refused = [
        line.split("error: ")[1].split(":")[0] for line in shown.split("\n") if "error: " in line
    ]
    assert (status, refused) == (1, ["nope.pdf", "binary.txt", "leer.txt"])
    assert "Traceback" not in shown
    assert [net for *_, net in prices(folder / "extracted")] == ["10.00", "100.00"]


def test_the_summary_tells_a_newcomer_what_happened_and_what_is_next(first_run):
    summary = " ".join(first_run[2].split())
    for part in (
        "Updated extracted Documents 1 (1 read now)",
        "Prices 2, of which 1 confirmed",
        "with 1 price in doubt",
        "Refused 3 files",
        "Skipped 1 file",
        "amtsblatt diff",
        "amtsblatt review",
    ):
        assert part in summary


def test_a_terminal_gets_a_progress_bar(first_run):
    assert "Reading documents" in first_run[3]


def test_nothing_goes_over_the_network_and_only_workers_load_the_pipeline(first_run):
    assert first_run[2].splitlines()[-1] == "[] ['great_expectations', 'pandas']"


def test_an_unchanged_ingest_loads_nothing_heavy(first_run):
    command = [sys.executable, "-c", WATCHED, "ingest"]
    done = subprocess.run(command, cwd=first_run[0], capture_output=True, text=True)
    assert done.stdout.startswith("No changes in extracted")
    assert done.stdout.splitlines()[-1] == "[] []"


def test_open_findings_fail_only_a_strict_ingest(tmp_path):
    words = ["ingest", str(write(tmp_path / "gas.md", SHEET)), "--out", str(tmp_path / "out")]
    statuses = [CliRunner().invoke(build_app(), words + x).exit_code for x in ([], ["--strict"])]
    assert statuses == [0, 1]


def test_validate_passes_a_dataset_and_names_what_was_broken_by_hand(first_run, tmp_path):
    data = shutil.copytree(first_run[0] / "extracted", tmp_path / "data")
    assert "is valid" in CliRunner().invoke(build_app(), ["validate", "--data", str(data)]).stdout
    table = data / "prices.csv"
    table.write_bytes(table.read_bytes().replace(b",10.00,11.90,", b",1000,1190,"))
    result = CliRunner().invoke(build_app(), ["validate", "--data", str(data)])
    assert "(from Preisblatt Gas.MD) fails: The amount is not too high" in result.stdout
    assert isinstance(result.exception, AmtsblattError)


def test_a_refusal_is_one_line_and_status_1_and_wrong_usage_is_2(tmp_path):
    refused = run_program("validate", cwd=tmp_path)
    assert (refused.returncode, refused.stdout, refused.stderr.count("\n")) == (1, "", 1)
    assert run_program("ingest", "--jobs", "0", cwd=tmp_path).returncode == 2
