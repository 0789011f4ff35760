"""German amounts, units, dates and bands, and the vocabulary of the trade."""
