"""Cuts a document into notices, and a notice into its clauses."""

from amtsblatt.segment.notices import split_notices

__all__ = ["split_notices"]
