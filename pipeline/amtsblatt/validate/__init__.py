"""The document's own arithmetic, and the expectations that the finished dataset must meet."""
