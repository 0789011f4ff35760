"""Validated tariff data from German official gazettes and utilities' price sheets."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from amtsblatt.api import AmtsblattError, Bill, Dataset, Line, OpenItem, Quote, load

__all__ = ["AmtsblattError", "Bill", "Dataset", "Line", "OpenItem", "Quote", "load"]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # Every command imports this package, so the API is loaded only when it is used.
        if name not in __all__:
            raise AttributeError(f"module 'amtsblatt' has no attribute {name!r}")
        from amtsblatt import api

        return getattr(api, name)
