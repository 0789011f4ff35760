"""Bills, quotes, fees and interest, from the dataset alone."""
