"""Runs the pipeline over many documents: finds them, reads what changed, publishes the dataset."""

from amtsblatt.runner.outcome import Outcome
from amtsblatt.runner.run import run_ingest

__all__ = ["Outcome", "run_ingest"]
