"""Works out each entry's kind, unit, side, term and band, or sets it aside."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from amtsblatt.extract.prices.candidates import SUPPLY, Naming
from amtsblatt.extract.prices.consumption import band_of
from amtsblatt.extract.prices.doubts import has_foreign_unit
from amtsblatt.extract.prices.drafts import Draft
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.figures import Figure
from amtsblatt.extract.prices.kinds import KindReader
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.extract.prices.validity import term_of
from amtsblatt.extract.prices.vat import VatNotes
from amtsblatt.german.bands import Range
from amtsblatt.german.phrases import is_formula
from amtsblatt.german.vat import Side
from amtsblatt.model.records import Notice
from amtsblatt.segment.subject import is_other_title

LONGEST_CAPTION = 100

_EXAMPLE = re.compile(r"[\W\d]*(?:ein )?(?:\w{0,12}beispiel|muster(?:rechnung|haushalt))", re.I)
_SYMBOL = re.compile(r"[A-Z]{1,4}(?:([0₀])\b|1\b| ?[:=\t])")


class Drafted(NamedTuple):
    drafts: list[Draft]
    non_prices: list[tuple[Figure, str]]
    unclaimed: list[Entry]


def is_grid_sheet(notice: Notice, entries: Sequence[Entry]) -> bool:
    """On a grid operator's sheet, the grid fees are the prices and not parts of them."""
    titles = (title for entry in entries[:1] for title in entry.row.titles)
    opening = [scope_of(notice.title), *(t.scope for t in titles if t.line.role != "sentence")]
    cues = {cue for scope in opening for cue in scope.cues("context")}
    return "grid_sheet" in cues and not cues & {"basic", "substitute", "breakdown"}


def draft_prices(
    entries: Sequence[Entry], notice: Notice, notes: VatNotes, for_grid: bool
) -> Drafted:
    reader = KindReader(notice.sector, for_grid)
    has_pairs = any(len(entry.figures) == 2 for entry in entries)
    drafted = Drafted([], [], [])
    for entry in entries:
        naming = reader.read(entry)
        if entry.first.value is None and entry.in_prose and not _is_charge(entry, naming):
            continue
        if reason := _reason_to_set_aside(entry, naming):
            drafted.non_prices.extend((figure, reason) for figure in entry.figures)
        elif _is_stray(entry, naming, drafted.drafts[-1:]):
            drafted.unclaimed.append(entry)
        else:
            side = notes.side(entry, naming.kind, has_pairs) if len(entry.figures) == 1 else None
            side = side or _side_so_far(entry, naming, drafted.drafts[-1:])
            term = term_of(
                entry,
                min(
                    filter(None, (_date_so_far(entry, drafted.drafts), notice.valid_from)),
                    default=None,
                ),
            )
            band = band_of(entry, naming.kind, drafted.drafts[-2:])
            drafted.drafts.append(Draft(entry, naming, entry.figures, side, term, band))
    return drafted._replace(drafts=_without_repeats(drafted.drafts))


def _without_repeats(drafts: Sequence[Draft]) -> list[Draft]:
    """A cell that is merged over several rows is one price, for all of their bands."""
    kept: list[Draft] = []
    first_in_cell: dict[object, int] = {}
    for draft in drafts:
        line, figure = draft.entry.row.line, draft.entry.first
        key = (line.block, figure.column, figure.value, draft.naming.kind)
        is_repeat = line.slices[line.slice_index(figure.start)].cell.continued
        if (
            is_repeat
            and key in first_in_cell
            and draft.naming.kind in SUPPLY
            and draft.entry.prices_in_row > 1
        ):
            first = kept[first_in_cell[key]]
            band = first.band and draft.band and Range(first.band.low, draft.band.high)
            kept[first_in_cell[key]] = replace(first, band=band or None)
        else:
            first_in_cell[key] = len(kept)
            kept.append(draft)
    return kept


def _side_so_far(entry: Entry, naming: Naming, earlier: Sequence[Draft]) -> Side | None:
    """In "50 Euro brutto, nachts 80 Euro", one word speaks for both."""
    is_lone = entry.in_prose and len(entry.figures) == 1
    alike = (d for d in earlier if d.entry.row is entry.row and d.naming.kind == naming.kind)
    return next((draft.side for draft in alike), None) if is_lone else None


def _date_so_far(entry: Entry, earlier: Sequence[Draft]) -> date | None:
    """In running text, a price's date holds on for the sentences that follow."""
    for draft in reversed(earlier[-3:]):
        is_near = (
            draft.entry.in_prose and entry.in_prose and draft.entry.row.group == entry.row.group
        )
        if (
            is_near
            and draft.naming.kind != "component"
            and not draft.term.end
            and not draft.term.is_former
        ):
            return draft.term.start
    return None


def _is_charge(entry: Entry, naming: Naming) -> bool:
    """In running text, "auf Anfrage" is mostly not about a price."""
    is_named = naming.kind in naming.scope.kinds and naming.kind != "other" and not naming.doubt
    is_on_request = (
        "anfrage" in entry.first.printed.lower() or "verein" in entry.first.printed.lower()
    )
    is_about_price = not is_on_request or "preis" in entry.row.line.text.lower()
    return is_named and is_about_price and naming.scope not in entry.paragraph


def _reason_to_set_aside(entry: Entry, naming: Naming) -> str:
    """A title may make all below it an example, an index or a dog tax.

    An amount that names itself a price, or has its gross, stays one, unless it is an example.
    """
    if entry.first.value is None:
        return ""
    is_named = naming.scope in entry.own and bool(naming.scope.kinds)
    is_metered = naming.kind in SUPPLY and bool(entry.unit.quantity) and not naming.doubt
    captions = [scope for scope in entry.near[:2] if len(scope.text) < LONGEST_CAPTION]
    if any(_EXAMPLE.match(caption.text) for caption in captions):
        return "a worked example"
    symbol = _SYMBOL.match(entry.label.text) if len(entry.figures) == 1 else None
    if (
        symbol
        and (symbol[1] or not is_named)
        and any(is_formula(c.line.text) for c in entry.row.contexts)
    ):
        return "a value in a formula"
    if has_foreign_unit(entry) and (not is_named or naming.kind == "component"):
        return "the price of a fuel or other goods"
    if is_named:
        return ""
    titles = zip(entry.row.near_titles[:2], entry.near, strict=False)
    headings = [scope for title, scope in titles if title.line.role != "row"]
    others = (
        scope
        for scope in (
            *captions[:1],
            *headings[:1],
            *[entry.label] * bool(naming.doubt or entry.in_prose),
        )
        if len(scope.text) < LONGEST_CAPTION
    )
    is_metered = is_metered or (
        entry.in_prose and any(u.quantity == "m3" for u in entry.label.units)
    )
    if not is_metered and any(is_other_title(None, scope.text) for scope in others):
        return "not a utility's charge"
    is_plain_sum = entry.unit.currency == "EUR" and not entry.unit.form and not naming.doubt
    scopes = entry.own if entry.in_prose or is_plain_sum else (*entry.own, *entry.near[:3])
    reasons = (reason for scope in scopes for reason in scope.reasons)
    return next(reasons, "") if len(entry.figures) == 1 else ""


def _is_stray(entry: Entry, naming: Naming, earlier: Sequence[Draft]) -> bool:
    """A bare number without a name. In a list of such, the header may be far above."""
    in_list = any(not draft.entry.unit.currency for draft in earlier)
    scopes = (*entry.own, *(entry.titles if in_list else entry.near))
    has_currency = any(unit.currency for scope in scopes for unit in scope.units)
    is_bare = len(entry.figures) == 1 and not entry.unit.currency and not has_currency
    is_unnamed = naming.kind == "other" and bool(naming.doubt)
    return is_bare and is_unnamed and entry.first.value is not None
