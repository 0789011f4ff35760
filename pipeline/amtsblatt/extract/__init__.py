"""Notices to prices, clauses and terms."""
