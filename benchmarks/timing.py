"""Stopwatches for calls and for commands."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

PROGRAM = Path(sys.executable).with_name("amtsblatt")


def timed(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def median_time(call: Callable[[], object], repeats: int) -> float:
    return statistics.median(timed(call) for _ in range(repeats))


def run(*words: object) -> str:
    """A command that fails would be quick for the wrong reason, so it ends the benchmark."""
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, words))[:200]} failed:\n{done.stderr}")
    return done.stdout
