"""Bounds far above real use. Past them a file is refused at once, before it costs time."""

MEGABYTE = 1024 * 1024

FILE_BYTES = 200 * MEGABYTE
PDF_PAGES = 5_000
PAGE_CHARACTERS = 200_000
OCR_PIXELS = 40_000_000
UNPACKED_DOCX_BYTES = 100 * MEGABYTE
NESTING = 200
TABLE_CELLS = 1_000_000
