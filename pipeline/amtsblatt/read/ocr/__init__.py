"""Words and rulings from the picture of a page, by Tesseract."""
