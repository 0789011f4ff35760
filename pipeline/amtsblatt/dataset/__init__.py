"""The dataset on disk: its format, how it is loaded, and how it is replaced in one step."""

from amtsblatt.dataset.load import load_last_change, load_tables, load_tariffs
from amtsblatt.dataset.origins import source_paths

__all__ = ["load_last_change", "load_tables", "load_tariffs", "source_paths"]
