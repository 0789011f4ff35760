"""Decides what a price is charged for. The nearest scope whose kind suits the unit wins."""

from collections.abc import Sequence

from amtsblatt.extract.prices.candidates import SUPPLY, UNKNOWN, WORKS, Memory, Naming, candidates
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.extract.prices.units import UnitReading, unit_for
from amtsblatt.extract.prices.words import has_words
from amtsblatt.german.bands import names_meter_size
from amtsblatt.german.phrases import is_sentence
from amtsblatt.german.ranges import is_plausible
from amtsblatt.model.values import Kind, Sector

# Below this many ct/kWh, an amount without a name is likelier a levy than a usage rate.
LEVY_SIZED = 3
HIGHEST_LEVY = 8
HIGHEST_WATER_LEVY = 0.3

_ONLY_TITLE = "The sentence names neither a charge nor a unit; both come from a heading."


class KindReader:
    """Reads the entries of one notice, in order."""

    def __init__(self, sectors: Sequence[Sector], is_grid_sheet: bool) -> None:
        self._sectors, self._is_grid_sheet = sectors, is_grid_sheet
        self._memory = Memory()

    def read(self, entry: Entry) -> Naming:
        if entry.row.group != self._memory.group:
            last = self._memory.last
            self._memory = Memory(entry.row.group, last.kind if last else self._memory.before)
        naming = self._choose(entry)
        if entry.first.amount < 0 and naming.kind in WORKS:
            naming = Naming("discount", self._unit("discount", entry), naming.scope)
        if entry.first.value is not None or not entry.in_prose:
            self._memory.last = naming
            if not entry.place_in_row:
                self._memory.first_in_row = naming
            if naming.unit.known:
                self._memory.units[naming.kind] = naming.unit.parts
            if naming.scope in entry.own and naming.scope.kinds:
                self._memory.named.add(naming.kind)
        return naming

    def _unit(self, kind: Kind, entry: Entry) -> UnitReading:
        return unit_for(kind, entry, self._memory.units, self._sectors)

    def _choose(self, entry: Entry) -> Naming:
        """A kind that lacks its unit yields only to one of its own scope, or to building work."""
        unsettled: Naming | None = None
        for kind, scope, is_hint, doubt in candidates(entry, self._memory):
            if self._is_grid_sheet and kind == "component" and scope.components[:1] == ("grid",):
                continue
            if unsettled and scope is not unsettled.scope and (kind not in WORKS or is_hint):
                continue
            unit = self._unit(kind, entry)
            if (
                unit.known
                and kind == "component"
                and scope not in entry.own
                and _is_too_dear(scope, unit, entry)
            ):
                continue
            if unit.known:
                is_from_heading = scope not in entry.own and not is_sentence(scope.text)
                if entry.in_prose and unit.is_inherited and is_from_heading:
                    doubt = doubt or _ONLY_TITLE
                return self._in_its_setting(Naming(kind, unit, scope, doubt), entry)
            if not (unit.contradicts or is_hint or unsettled):
                unsettled = Naming(kind, unit, scope, doubt)
        return unsettled or self._by_unit(entry)

    def _in_its_setting(self, naming: Naming, entry: Entry) -> Naming:
        """A standpipe's base charge is no base charge, nor is the grid's share a usage rate."""
        if naming.scope is not entry.label and naming.scope in entry.own and not entry.in_prose:
            return naming
        setting = next((scope for scope in entry.near if scope.kinds), None)
        if setting and _title_overrides(setting.kinds, naming, entry):
            unit = self._unit(setting.kinds[0], entry)
            return Naming(setting.kinds[0], unit, setting) if unit.known else naming
        in_column = any(column.kinds[:1] == ("component",) for column in entry.columns)
        is_part = naming.kind in SUPPLY and naming.scope is entry.label and in_column
        return naming._replace(kind="component") if is_part and not self._is_grid_sheet else naming

    def _by_unit(self, entry: Entry) -> Naming:
        """With no word for it, a price for each kWh or m³ can only be a usage rate."""
        scopes = (*entry.own, *entry.near)
        printed = {entry.unit.form, *(unit.form for scope in scopes for unit in scope.units)} - {""}
        named = next((scope for scope in entry.words if scope.kinds), None)
        for kind in ("usage_rate", "base_charge", "other"):
            unit = self._unit(kind, entry)
            if named and unit.known and not is_plausible(kind, unit.parts.name, entry.first.amount):
                # The unit is likelier to be misprinted than the name.
                return Naming(named.kinds[0], self._unit(named.kinds[0], entry), named)
            if unit.known and unit.parts.form in printed:
                is_small = unit.parts.name == "ct/kWh" and entry.first.amount < LEVY_SIZED
                is_plain = kind == "usage_rate" or unit.parts.period == "hour"
                is_sized = (
                    entry.label.band or entry.label.scale or names_meter_size(entry.label.text)
                )
                is_sure = (is_plain or is_sized or not has_words(entry.label.text)) and not is_small
                return Naming(kind, unit, scope_of(""), "" if is_sure else UNKNOWN)
        return Naming("other", self._unit("other", entry), scope_of(""), UNKNOWN)


def _is_too_dear(title: Scope, unit: UnitReading, entry: Entry) -> bool:
    """Whether an amount under a title about levies is too high to be one."""
    is_large = unit.parts.period or (
        unit.parts.name == "ct/kWh" and entry.first.amount > HIGHEST_LEVY
    )
    if (
        len(entry.figures) == 2
        and is_large
        and (title not in entry.near[:1] or len(title.kinds) > 2)
    ):
        return True  # components seldom come with their gross
    is_about_levies = not {"grid", "supply"} & {*title.components}
    highest = {"ct/kWh": HIGHEST_LEVY, "EUR/m3": HIGHEST_WATER_LEVY}.get(unit.parts.name)
    return (
        is_about_levies
        and highest is not None
        and entry.first.amount > highest
        and not title.says("breakdown")
    )


def _title_overrides(titled: Sequence[Kind], naming: Naming, entry: Entry) -> bool:
    if tuple(titled) == ("temporary_connection",):
        return naming.kind in (*SUPPLY, "connection", "other") and naming.kind != "usage_rate"
    if tuple(titled) == ("price_cap",):
        return naming.kind == "usage_rate" and entry.in_prose
    if naming.kind != "connection" or "connection" in titled:
        return False
    if titled[0] == "discount":
        return not entry.label.text.lower().partition(" ")[0].endswith("anschluss")
    if titled[0] == "construction_contribution":
        return not entry.label.has_subject
    return titled[0] in SUPPLY and bool(naming.unit.parts.period)
