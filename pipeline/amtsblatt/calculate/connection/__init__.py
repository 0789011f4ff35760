"""The parts of a quote: the connection itself, the Baukostenzuschuss and commissioning."""
