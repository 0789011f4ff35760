"""Helpers for the tests of the dataset's folder and of the runner."""

import os
import subprocess
import sys
import time
from pathlib import Path

from amtsblatt.dataset import load_tables
from amtsblatt.dataset.load import DATASET_FILES

TESTS = Path(__file__).parents[1]


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def plain_files(folder):
    """The dataset as git or a spreadsheet sees it."""
    return {name: (folder / name).read_bytes() for name in DATASET_FILES}


def prices(folder):
    return [(price.source, price.label, str(price.net)) for price in load_tables(folder).prices]


def findings(folder):
    return [(f.source, f.severity, f.code) for f in load_tables(folder).findings]


def start_python(*words, **options):
    """A process that can import the tests' helpers."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(TESTS), *sys.path])}
    return subprocess.Popen([sys.executable, *map(str, words)], env=environment, **options)


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)
    return result
