"""Tells a mere header or footer from one that says something about the prices."""

import re
from functools import lru_cache

from amtsblatt.german.amounts import find_amounts
from amtsblatt.german.dates import validity

# The tax number in an imprint says nothing about VAT.
_ON_VAT = re.compile(r"[nN]etto|[bB]rutto|(?:Umsatz|Mehrwert)steuer(?!.?(?:[iI][dD]|[nN]))")


@lru_cache(maxsize=64)
def bears_on_prices(text: str) -> bool:
    """A date of effect, a price or a word on VAT is content, wherever it stands."""
    return bool(find_amounts(text) or _ON_VAT.search(text) or validity(text).start)
