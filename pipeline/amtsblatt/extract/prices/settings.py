"""When, for which consumption and in which sectors a price holds."""

import re
from datetime import date, timedelta

from amtsblatt.extract.prices.drafts import Term
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.kinds import SUPPLY, Naming
from amtsblatt.extract.prices.outline import Context
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.german.bands import (
    Range,
    bare_range,
    names_consumption,
    names_meter_size,
    range_in_columns,
)
from amtsblatt.german.dates import mentions
from amtsblatt.german.sectors import named_sectors
from amtsblatt.model.records import Notice
from amtsblatt.model.values import Sector

LONGEST_DATING = 160

_FROM_TO = re.compile(
    r"\bvon(?: (?:bisher|derzeit|zuvor|ca\.|rund))?\W*$|\bangabe\W*$", re.IGNORECASE
)
_TO = re.compile(r"\b(?:auf|geändert in|ersetzt durch|durch die angabe)\b", re.IGNORECASE)
_YEAR_ALONE = re.compile(r"(?:\D{0,24}\s)?(20[0-4]\d)\W{0,3}(?:\s\D{0,24})?")
_METERED: dict[str, set[Sector]] = {
    "kWh": {"electricity", "gas", "heat"},
    "MWh": {"electricity", "gas", "heat"},
    "m2": {"water", "wastewater", "heat"},
}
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


def _is_former(entry: Entry) -> bool:
    following = entry.row.line.text[entry.first.end :][:120]
    if (
        _FROM_TO.search(entry.before.text or entry.label.text)
        and entry.place_in_row + 1 < entry.prices_in_row
    ):
        return bool(_TO.search(following))
    before = entry.before if entry.before.text else entry.label
    if entry.in_prose:
        before = scope_of(before.text[-30:])
    for scope in (before, *entry.columns, *entry.near[:1]):
        if scope.says("former") != scope.says("new"):
            return (
                scope.says("former") and len(scope.text) < 80 and not names_meter_size(scope.text)
            )
    return False


def _column_term(column: Scope, notice: Notice) -> Term | None:
    """A header may be just a date or a year."""
    if year := _YEAR_ALONE.fullmatch(column.text):
        start = date(int(year[1]), 1, 1)
        return Term(
            notice.valid_from
            if notice.valid_from and notice.valid_from.year == start.year
            else start
        )
    found = [mention for mention in mentions(column.text) if mention.role in ("none", "as_of")]
    return Term(found[0].value) if len(found) == 1 and found[0].exact else None


def _may_date(title: Context) -> bool:
    """A long sentence tells history as often as it dates what follows."""
    return len(title.line.text) < LONGEST_DATING or title.line.text.endswith(":")


def term_of(entry: Entry, notice: Notice) -> Term:
    is_former = _is_former(entry)
    near = entry.own
    titles = [
        scope
        for title, scope in zip(entry.row.titles, entry.titles, strict=True)
        if _may_date(title)
    ]
    for scope in (*near, *titles):
        if is_former and (scope not in entry.own or entry.in_prose or scope is entry.after):
            break
        start, end = scope.validity
        if (
            start
            and scope not in near
            and any(
                found.value == notice.valid_from and found.role != "end"
                for found in mentions(scope.text)
            )
        ):
            start = notice.valid_from
        if start and notice.valid_from and _is_just_the_year(scope, notice.valid_from):
            return Term(notice.valid_from, end)
        if start or end:
            holds = not start and end and notice.valid_from and notice.valid_from <= end
            return Term(notice.valid_from if holds else start, end, is_former)
        if scope in entry.columns and (term := _column_term(scope, notice)):
            return term._replace(is_former=is_former)
    if not is_former:
        return Term(notice.valid_from)
    successor = next(
        (s.validity.start for s in (*near, *entry.titles) if s.validity.start), notice.valid_from
    )
    return Term(None, successor - timedelta(days=1) if successor else None, is_former=True)


def _is_just_the_year(scope: Scope, day: date) -> bool:
    return all(
        not found.exact and found.value == date(day.year, 1, 1) for found in mentions(scope.text)
    )


def band_of(entry: Entry, naming: Naming) -> Range | None:
    if naming.kind not in (*SUPPLY, "component", "discount"):
        return None
    own = entry.phrases[::-1] if entry.in_prose else entry.own
    for scope in own:
        if scope.band:
            return scope.band
    headers = (entry.stub, *entry.near)
    if (
        any(names_consumption(scope.text) for scope in (*headers, entry.label))
        and not entry.in_prose
    ):
        for scope in entry.own:
            if not scope.scale and (bare := bare_range(scope.text)):
                return bare
        header = next(scope for scope in (*headers, entry.label) if names_consumption(scope.text))
        is_open = not header.band and not mentions(entry.label.text)
        if is_open and (
            columns := range_in_columns(entry.label.text, f"{entry.stub.text} {header.text}")
        ):
            return columns
    if naming.kind == "component" or entry.in_prose:
        return None
    for title, scope in zip(entry.row.near_titles, entry.near, strict=True):
        if scope.band and (title.line.role != "sentence" or scope is entry.near[0]):
            return scope.band
    return None


def sectors_of(
    entry: Entry, naming: Naming, notice: Notice, above: tuple[Sector, ...]
) -> tuple[Sector, ...]:
    """The nearest words that name sectors decide, as far as the unit and the notice allow.

    `above` are the sectors of the last rate or charge under the same titles.
    """
    possible = (
        _METERED.get(naming.unit.parts.quantity) if naming.kind in (*SUPPLY, "component") else None
    )
    if naming.unit.parts.quantity == "m3" and set(notice.sector) & {"water", "wastewater"}:
        possible = {"water", "wastewater", "heat"}
    in_notice = tuple(s for s in notice.sector if not possible or s in possible) or notice.sector
    if naming.kind == "component":
        levied = [_LEVIED_ON[name] for name in naming.scope.components if name in _LEVIED_ON]
        if levied and (levied[0] in in_notice or not in_notice):
            return (levied[0],)
    own = (*entry.phrases, entry.label) if entry.in_prose else entry.own
    loose = {id(title.scope) for title in entry.row.titles if title not in entry.row.near_titles}
    for scope in (*own, *entry.paragraph[:3], *entry.titles):
        if "shared_trench" in scope.cues("conditions") and scope not in entry.columns:
            continue
        named = tuple(
            s for s in named_sectors(scope.text, notice.sector) if not possible or s in possible
        )
        is_outspoken = (
            (scope in own
            and len(named) == 1
            and (
                naming.kind in SUPPLY
                or (not entry.in_prose and naming.kind not in ("component", "discount"))
            ))
            or (scope in entry.near[:2] and len(scope.text) < 60 and id(scope) not in loose)
        )
        fitting = tuple(sector for sector in named if sector in in_notice)
        if fitting or (named and (is_outspoken or not in_notice)):
            return fitting or named
    carries_on = (
        len(above) == 1 and naming.kind in SUPPLY and (not possible or above[0] in possible)
    )
    return above if carries_on and len(in_notice) > 1 else in_notice
