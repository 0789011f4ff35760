"""Runs the command line as a user does."""

import subprocess
import sys


def run_program(*words, cwd=None):
    command = [sys.executable, "-c", "from amtsblatt.cli import main; main()", *map(str, words)]
    return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", check=False)
