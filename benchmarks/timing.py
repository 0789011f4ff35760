"""Stopwatches for calls and for commands."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

Clock = Callable[[], float]

PROGRAM = Path(sys.executable).with_name("amtsblatt")


def cpu_clock() -> float:
    """Of all threads and of finished child processes, such as Tesseract."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def timed(call: Callable[[], object], clock: Clock = time.perf_counter) -> float:
    start = clock()
    call()
    return clock() - start


def median_time(
    call: Callable[[], object], repeats: int, clock: Clock = time.perf_counter
) -> float:
    return statistics.median(timed(call, clock) for _ in range(repeats))


def run(*words: object) -> str:
    """A command that fails would be quick for the wrong reason, so it ends the benchmark."""
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, words))[:200]} failed:\n{done.stderr}")
    return done.stdout
