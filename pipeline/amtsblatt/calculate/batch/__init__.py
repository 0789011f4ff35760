"""Many bills at once, with the arithmetic of the single bill on arrays."""
