"""Dated legal values. Each stands in a file in `data/`, with its statute."""

from amtsblatt.statutory.levies import concession_fee_cap, levy_rates
from amtsblatt.statutory.vat import VAT_RATES, vat_percent

__all__ = ["VAT_RATES", "concession_fee_cap", "levy_rates", "vat_percent"]
