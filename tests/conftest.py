"""The samples of raw/, and the dataset that they give."""

from pathlib import Path

import pytest

from support.program import run_program

RAW = Path(__file__).parents[1] / "raw"


@pytest.fixture(scope="session")
def samples():
    """Named one by one, because users add their own documents to raw/."""
    names = ("sample-gazette-2025.txt", "sample-gazette-2026.md", "sample-heat-2026.pdf")
    return [RAW / name for name in names]


@pytest.fixture(scope="session")
def sample_data(samples, tmp_path_factory):
    """The folder of the ingested samples. All tests share it, so copy it before changing it."""
    folder = tmp_path_factory.mktemp("samples") / "extracted"
    done = run_program("ingest", *samples, "--out", folder)
    assert done.returncode == 0, done.stderr
    return folder
