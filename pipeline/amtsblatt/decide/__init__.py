"""A person's decisions about a document, kept beside it and applied on every ingest."""

from amtsblatt.decide.apply import apply_decisions, apply_dismissals
from amtsblatt.decide.file import decisions_path

__all__ = ["apply_decisions", "apply_dismissals", "decisions_path"]
