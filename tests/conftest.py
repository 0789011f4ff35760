"""The samples of raw/, and the dataset that they give."""

import shutil
from pathlib import Path

import pytest

from support.program import run_program

RAW = Path(__file__).parents[1] / "raw"


@pytest.fixture(scope="session")
def samples(tmp_path_factory):
    """Copies, because users add their own documents and decisions to raw/."""
    names = ("sample-gazette-2025.txt", "sample-gazette-2026.md", "sample-heat-2026.pdf")
    folder = tmp_path_factory.mktemp("raw")
    return [Path(shutil.copy(RAW / name, folder)) for name in names]


@pytest.fixture(scope="session")
def sample_data(samples, tmp_path_factory):
    """The folder of the ingested samples. All tests share it, so copy it before changing it."""
    folder = tmp_path_factory.mktemp("samples") / "extracted"
    done = run_program("ingest", *samples, "--out", folder)
    assert done.returncode == 0, done.stderr
    return folder
