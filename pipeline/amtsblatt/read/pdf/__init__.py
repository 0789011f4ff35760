"""PDF pages to blocks, from the geometry of their characters."""
