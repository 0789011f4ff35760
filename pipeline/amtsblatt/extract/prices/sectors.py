"""The sectors of a price. The nearest words decide, as far as the unit and the notice allow."""

from collections.abc import Sequence
from datetime import date

from amtsblatt.extract.prices.candidates import SUPPLY
from amtsblatt.extract.prices.drafts import Draft
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.german.arithmetic import fits
from amtsblatt.german.phrases import is_formula
from amtsblatt.german.sectors import named_sectors
from amtsblatt.model.records import Notice
from amtsblatt.model.values import Sector
from amtsblatt.statutory import vat_percent

LONGEST_CAPTION = 60
# From this many ct/kWh on, a rate is likelier to be for electricity than for gas.
DEAREST_GAS = 22

Sectors = tuple[Sector, ...]

_ENERGY: set[Sector] = {"electricity", "gas", "heat"}
_PIPED: set[Sector] = {"water", "wastewater", "heat"}
_METERED = {"kWh": _ENERGY, "MWh": _ENERGY, "m2": _PIPED}
_LEVIED_ON: dict[str, Sector] = {
    "electricity_tax": "electricity",
    "eeg_levy": "electricity",
    "chp_levy": "electricity",
    "grid_use_levy": "electricity",
    "offshore_levy": "electricity",
    "interruptible_load_levy": "electricity",
    "energy_tax": "gas",
    "gas_storage_levy": "gas",
    "co2_cost": "gas",
}


def priced_sectors(notice: Notice, entries: Sequence[Entry]) -> Sectors:
    """The notice's sectors, corrected by what stands with its prices."""
    scopes = {s for entry in entries for s in (*entry.own, *entry.near) if "=" not in s.text}
    rates = [
        entry
        for entry in entries
        if not entry.in_prose and any(u.quantity == "kWh" for u in (entry.unit, *entry.label.units))
    ]
    has_registers = any(entry.label.cues("registers") for entry in rates)
    if has_registers and "electricity" not in notice.sector:
        return ("electricity",)
    pairs = [
        [f.amount for f in entry.figures]
        for entry in entries
        if len(entry.figures) == 2 and entry.first.amount > 1
    ]
    day = notice.valid_from or date.max
    reduced = vat_percent("water", day)
    bears_it = any(vat_percent(sector, day) == reduced for sector in notice.sector)
    if (
        pairs
        and not bears_it
        and notice.valid_from
        and not rates
        and all(fits(net, gross, reduced) for net, gross in pairs)
    ):
        return notice.sector if "wastewater" in notice.sector else ("water",)
    has_formula = any(
        is_formula(c.line.text)
        for entry in (*entries[:1], *entries[-1:])
        for c in entry.row.contexts
    )
    if has_formula and notice.sector in ((), ("gas",)) and not named_sectors(notice.title):
        return ("heat",)
    if "heat" in notice.sector and {*notice.sector} <= _ENERGY:
        # A price formula names the fuels.
        named = {sector for scope in scopes for sector in named_sectors(scope.text)}
        return tuple(sector for sector in notice.sector if sector == "heat" or sector in named)
    return notice.sector


def guessed_sector(drafts: Sequence[Draft]) -> Sector | None:
    """What the unit and the size of the usage rates suggest."""
    for draft in drafts:
        if draft.naming.kind == "usage_rate" and draft.naming.unit.parts.name == "ct/kWh":
            return "electricity" if draft.figures[-1].amount >= DEAREST_GAS else "gas"
        if draft.naming.kind == "usage_rate" and draft.naming.unit.parts.quantity == "m3":
            return "water"
    return None


def _possible(draft: Draft, in_notice: Sectors) -> set[Sector]:
    quantity = draft.naming.unit.parts.quantity
    if quantity == "m3" and {*in_notice} & {"water", "wastewater"}:
        return _PIPED
    is_metered = draft.naming.kind in (*SUPPLY, "component")
    return _METERED.get(quantity, _ENERGY | _PIPED) if is_metered else _ENERGY | _PIPED


def _is_outspoken(scope: Scope, named: Sectors, draft: Draft) -> bool:
    """Whether these words may name a sector that the notice does not."""
    entry, kind = draft.entry, draft.naming.kind
    if scope in entry.own:
        is_label = not entry.in_prose and kind not in ("component", "discount")
        return len(named) == 1 and (kind in SUPPLY or is_label)
    return (
        not entry.label.cues("registers")
        and scope in entry.near[:2]
        and len(scope.text) < LONGEST_CAPTION
    )


def _scopes(draft: Draft) -> list[Scope]:
    """First the very word that names the charge, as in "Schmutzwassergebühr"."""
    entry, naming = draft.entry, draft.naming
    own = (*entry.phrases, entry.label) if entry.in_prose else entry.own
    around = [
        scope
        for scope in (*own, *entry.paragraph[:3], *entry.titles)
        if scope in entry.columns or "shared_trench" not in scope.cues("conditions")
        if not scope.text.startswith(("oder ", "und ", "bzw"))
        # "Schmutzwasser 3,00 € je m³ Frischwasser" is no price for water.
        if not (scope is entry.after and "wastewater" in named_sectors(entry.label.text))
    ]
    words = naming.scope.text.split() if naming.scope in own and entry.in_prose else []
    return [scope_of(w) for w in words[::-1] if naming.kind in scope_of(w).kinds][:1] + around


def sectors_of(draft: Draft, of_notice: Sectors, above: Sectors) -> Sectors:
    """`above` are the sectors of the last rate or charge under the same titles."""
    naming, possible = draft.naming, _possible(draft, of_notice)
    in_notice = tuple(sector for sector in of_notice if sector in possible) or of_notice
    levied = [_LEVIED_ON[name] for name in naming.scope.components if name in _LEVIED_ON]
    if naming.kind == "component" and levied and (levied[0] in in_notice or not in_notice):
        return (levied[0],)
    entry, may_carry_on = draft.entry, len(above) == 1 and above[0] in possible
    # A sector that was named in mid-sentence holds until the next.
    is_mid_sentence = may_carry_on and entry.in_prose and entry.place_in_row
    if is_mid_sentence and not any(named_sectors(phrase.text) for phrase in entry.phrases):
        return above
    carries_on = may_carry_on and naming.kind in SUPPLY
    for scope in _scopes(draft):
        named = tuple(s for s in named_sectors(scope.text, of_notice) if s in possible)
        if fitting := tuple(sector for sector in named if sector in in_notice):
            return above if carries_on and len(fitting) > 1 and above[0] in fitting else fitting
        is_the_word = " " not in scope.text and naming.kind in SUPPLY and scope.kinds
        if named and (not in_notice or is_the_word or _is_outspoken(scope, named, draft)):
            return named
    return above if carries_on and len(in_notice) > 1 else in_notice
