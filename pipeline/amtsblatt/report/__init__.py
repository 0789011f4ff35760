"""Diffs and the review page. Reads only the dataset and the sources."""
