"""Prices into tariffs, and tariffs into a timeline for each utility, sector and subject."""

from amtsblatt.normalize.charges import in_common_units
from amtsblatt.normalize.continuity import FINDING_CODES
from amtsblatt.normalize.timelines import build_tariffs
from amtsblatt.normalize.utilities import unify_utilities

__all__ = ["FINDING_CODES", "build_tariffs", "in_common_units", "unify_utilities"]
