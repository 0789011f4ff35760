"""Which timeline a charge belongs to, and whether its notice replaces all that went before."""

from collections.abc import Sequence

from amtsblatt.german.lexicon import lexicon
from amtsblatt.german.sectors import SECTOR_OF_ORDINANCE
from amtsblatt.model.records import Notice
from amtsblatt.model.tariffs import SPECIAL_USES, Charge, Subject
from amtsblatt.model.values import Kind, Ordinance, Sector
from amtsblatt.normalize.charges import SUPPLY_KINDS

_CONNECTION_KINDS: frozenset[Kind] = frozenset(
    {"connection", "construction_contribution", "commissioning", "temporary_connection"}
)
_GRID_ORDINANCES: frozenset[Ordinance] = frozenset({"NAV", "NDAV"})
_SUPPLY_ORDINANCES: frozenset[Ordinance] = frozenset({"StromGVV", "GasGVV"})


def ordinances_for(notice: Notice, sector: Sector | None) -> tuple[Ordinance, ...]:
    return tuple(
        name
        for name in notice.ordinance
        if sector is None or SECTOR_OF_ORDINANCE.get(name, sector) == sector
    )


def subject_of_fees(notice: Notice) -> Subject:
    """A grid operator's reminder fee stands beside the supplier's and does not replace it."""
    named = set(notice.ordinance)
    return "connection" if named & _GRID_ORDINANCES and not named & _SUPPLY_ORDINANCES else "fees"


def subject_of(charge: Charge, notice: Notice, kinds_in_notice: set[Kind]) -> Subject:
    if charge.kind in SUPPLY_KINDS:
        return "supply"
    if charge.kind in _CONNECTION_KINDS:
        return "connection"
    if charge.kind == "discount":
        if "connection" in kinds_in_notice or "own_work" in charge.conditions:
            return "connection"
        if "usage_rate" in kinds_in_notice:
            return "supply"
    return subject_of_fees(notice)


def product_of(notice: Notice, sector: Sector | None, charges: Sequence[Charge]) -> str:
    """Empty for the general prices. A sheet for something else must not replace those."""
    rates = [charge for charge in charges if charge.kind == "usage_rate"] or charges
    for use in SPECIAL_USES:
        # Rainwater is billed beside sewage, and its fee is set in the same statute.
        if use != "rainwater" and all(use in rate.conditions for rate in rates):
            return use
    if all(rate.groups and "household" not in rate.groups for rate in rates):
        return "+".join(sorted({group for rate in rates for group in rate.groups}))
    if (
        sector not in ("electricity", "gas")
        or _SUPPLY_ORDINANCES.intersection(notice.ordinance)
        or lexicon("tariffs", "title").named(notice.title)
    ):
        return ""
    names = [rate.tariff for rate in rates if not rate.special_uses]
    generic = lexicon("tariffs", "tariff_name")
    return names[0] if names and all(name and not generic.named(name) for name in names) else ""


def is_complete(notice: Notice, subject: Subject, charges: Sequence[Charge]) -> bool:
    """A notice of a single fee, or of meter prices alone, leaves the other prices standing."""
    if notice.form == "amendment":
        return False
    if subject == "supply":
        return any(
            charge.kind == "usage_rate" and not {"rainwater", "on_top"} & set(charge.conditions)
            for charge in charges
        )
    return len({charge.kind for charge in charges if charge.net is not None}) > 1
