"""The band of yearly consumption for which a price holds."""

from collections.abc import Sequence

from amtsblatt.extract.prices.candidates import SUPPLY
from amtsblatt.extract.prices.drafts import Draft
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.scopes import LONGEST_SCOPE
from amtsblatt.german.bands import (
    Range,
    bare_range,
    bounds_in_cells,
    find_ranges,
    names_consumption,
    range_in_columns,
)
from amtsblatt.german.dates import mentions
from amtsblatt.model.values import Kind

TITLES_SEARCHED = 8
# A sentence with this many prices is a table that lost its lines.
SHORTEST_TABLE = 4


def band_of(entry: Entry, kind: Kind, earlier: Sequence[Draft]) -> Range | None:
    """`earlier` are the last two prices."""
    if kind not in (*SUPPLY, "component", "discount"):
        return None
    own = entry.phrases[::-1] if entry.in_prose else entry.own
    band = next((scope.band for scope in own if scope.band), None)
    if (
        entry.in_prose
        and kind in SUPPLY
        and len(find_ranges(entry.row.line.text[:LONGEST_SCOPE])) == 1
    ):
        band = band or entry.label.band  # it opens the sentence, and holds for all of it
    if band or (entry.in_prose and entry.prices_in_row < SHORTEST_TABLE):
        return band
    band = _without_unit(entry) or _of_its_neighbour(entry, kind, earlier)
    if band or kind == "component" or entry.in_prose:
        return band
    return _of_its_partner(entry, kind, earlier) or _of_its_titles(entry)


def _of_its_neighbour(entry: Entry, kind: Kind, earlier: Sequence[Draft]) -> Range | None:
    """In a table on one line, a band stands only before the first price of its tariff."""
    last = earlier[-1] if earlier else None
    is_partner = last and {kind, last.naming.kind} == {"usage_rate", "base_charge"}
    return last.entry.before.band if last and is_partner and last.entry.row is entry.row else None


def _without_unit(entry: Entry) -> Range | None:
    """Bare numbers are a band where a header speaks of consumption."""
    headers = (
        entry.stub,
        *entry.titles[: TITLES_SEARCHED * (3 if entry.row.above else 1)],
        entry.row.scope,
    )
    header = next((scope for scope in headers if names_consumption(scope.text)), None)
    if not header:
        return None
    if bounds := bounds_in_cells([context.line.text for context in entry.row.above[-2:]]):
        return bounds
    for scope in entry.words:
        if not scope.scale and not mentions(scope.text) and (bare := bare_range(scope.text)):
            return bare
    if header.band or mentions(entry.label.text) or header not in (entry.stub, *entry.near):
        return None
    return range_in_columns(entry.label.text, f"{entry.stub.text} {header.text}")


def _of_its_partner(entry: Entry, kind: Kind, earlier: Sequence[Draft]) -> Range | None:
    """A band that is printed with a usage rate also holds for the base charge right below.

    Not so after a ladder of rates, where one base charge serves all bands.
    """
    if not earlier or earlier[-1].entry.row.group != entry.row.group:
        return None
    *others, last = earlier
    is_partner = {kind, last.naming.kind} == {"usage_rate", "base_charge"} and last.entry.label.band
    ends_ladder = any(other.naming.kind == last.naming.kind and other.band for other in others)
    return last.band if is_partner and not ends_ladder and not last.entry.label.kinds else None


def _of_its_titles(entry: Entry) -> Range | None:
    for title, scope in zip(entry.row.near_titles, entry.near, strict=True):
        if scope.band and (title.line.role != "sentence" or scope is entry.near[0]):
            return scope.band
    return None
