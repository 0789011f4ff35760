"""What arithmetic cannot see: a right amount that may stand under a wrong label."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from amtsblatt.extract.prices.drafts import Doubt, Draft
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.far_names import borrowed_doubts
from amtsblatt.extract.prices.garbled import clings_to_size, may_be_part
from amtsblatt.extract.prices.lines import Line, count_options
from amtsblatt.extract.prices.rows import Row
from amtsblatt.extract.prices.words import has_words
from amtsblatt.german.bands import has_large_number, names_meter_size

MOST_UNLABELLED = 4
UNLIKE = 2
# Beside a rate for each kWh, a household's base charge of this size can only be yearly.
SURELY_YEARLY = (60, 400)

_ALWAYS_TAXED = ("reconnection", "connection", "commissioning", "meter_service", "extra_bill")
_SUB_ITEM = re.compile(r"[-–] ")
_REPLACES = re.compile(
    r"\b(?:angabe|betrag|zahl|worte|wörter)\b.{0,120}\b(?:ersetzt|geändert)|stelle des betrag",
    re.IGNORECASE,
)
_FOREIGN_UNIT = re.compile(r" ?(?:/ ?|je |pro )(?:t|tonne|kg|hl|l|liter|fm|srm|rm)\b", re.I)

_COLLAPSED = Doubt(
    "collapsed_row",
    "The row has more labels than prices: rows may have collapsed. Check what the amount is for.",
)
_SLIPPED = Doubt(
    "slipped_row",
    "The label above has no price, and this one should have none: the price may belong there.",
)
_UNPAIRED = Doubt(
    "net_gross_mismatch", "Two amounts stand like net and gross, but are no VAT rate apart."
)
_UNLABELLED = Doubt(
    "labels_lost", "Amounts and labels seem to have come apart here. Check what this amount is for."
)


def has_foreign_unit(entry: Entry) -> bool:
    return bool(_FOREIGN_UNIT.match(entry.row.line.text, entry.first.end))


def _has_slipped(row: Row, lines: Sequence[Line]) -> bool:
    before, after = lines[row.position - 1], lines[row.position + 1 : row.position + 2]
    is_orphan = (
        bool(row.contexts) and row.contexts[0].line is before and not row.contexts[0].is_ranked
    )
    has_options = (
        bool(after) and bool(_SUB_ITEM.match(after[0].text)) and not _SUB_ITEM.match(row.label)
    )
    return is_orphan and has_options and before.block == row.line.block and row.line.role == "row"


def _own_doubts(draft: Draft, lines: Sequence[Line], names_energy: bool) -> Iterator[Doubt]:
    entry, naming = draft.entry, draft.naming
    row, figure = entry.row, entry.first
    if figure.value is None:
        if _has_slipped(row, lines):
            yield _SLIPPED
        return
    if naming.doubt:
        yield Doubt("kind_guessed", f"{naming.doubt} It was taken for {naming.kind}.")
    elif entry.in_prose and naming.scope not in entry.own and _REPLACES.search(row.line.text[:600]):
        yield Doubt(
            "kind_guessed",
            "The amendment replaces an amount without naming it. Look it up in the statute.",
        )
    last = row.above[-1].line if row.above else None
    if last and last.role == "sentence" and last.text.endswith("."):
        yield _UNLABELLED
    is_yearly = naming.kind == "base_charge" and naming.unit.parts.name == "EUR/year"
    is_evident = (
        is_yearly and SURELY_YEARLY[0] <= figure.amount <= SURELY_YEARLY[1] and names_energy
    )
    if not (naming.unit.known or naming.unit.contradicts or is_evident):
        yield Doubt(
            "unit_guessed",
            f"The unit is not printed in full. It was taken for {naming.unit.parts.name}.",
        )
    is_rate = naming.kind in ("usage_rate", "base_charge") and not entry.in_prose and not draft.band
    if is_rate and any(
        has_large_number(s.text) and not (s.scale or names_meter_size(s.text) or any(s.validity))
        for s in entry.own
        if len(s.text) < 80
    ):
        yield Doubt(
            "band_unread",
            "A number in the label may be the bound of a consumption band, but none was read.",
        )
    is_priced = any(unit.currency for scope in (*entry.own, *entry.near) for unit in scope.units)
    is_named = any(scope.kinds for scope in entry.words if scope not in entry.columns)
    if (
        draft.is_lone
        and not figure.unit.currency
        and not is_named
        and (
            not is_priced
            or (
                entry.has_stale_header
                and entry.label.has_subject
                and row.line.block != row.contexts[0].line.block
            )
        )
    ):
        yield Doubt(
            "currency_guessed",
            "No currency stands with this number or right above it. It may be no price.",
        )
    is_said = entry.side or figure.marks or any(scope.side or scope.marks for scope in entry.own)
    if draft.side == "free" and draft.is_lone and not is_said and naming.kind in _ALWAYS_TAXED:
        yield Doubt(
            "vat_guessed",
            "A sentence elsewhere was taken to free this service of VAT. Check what it covers.",
        )
    if has_foreign_unit(entry):
        yield Doubt("unit_guessed", "The price is for a quantity that is no known unit.")
    if len({figure.unit.currency for figure in draft.figures} - {""}) > 1:
        yield Doubt(
            "mixed_currencies",
            "Net and gross are printed in different currencies, and were put into one.",
        )
    shares_cell = any(figure.column in row.mixed_columns for figure in draft.figures)
    if row.line.role == "row" and (shares_cell or count_options(row.label) > entry.prices_in_row):
        yield _COLLAPSED
    if may_be_part(figure, row.line) if draft.is_lone else clings_to_size(figure, row.line):
        yield Doubt(
            "garbled_amount",
            "The amount is torn, or glued to other digits. Check where it begins and ends.",
        )


def _are_indistinct(drafts: Sequence[Draft]) -> bool:
    """Whether the prices of a row differ in ways that none of their words explain."""
    priced = [draft for draft in drafts if draft.figures[0].value]
    if len(priced) < 2 or priced[0].entry.in_prose:
        return False
    is_unexplained = any(draft.is_lone and not draft.entry.side for draft in priced)
    if priced[0].entry.row.above and is_unexplained and not all(d.is_lone for d in priced):
        return True
    rates = [
        d.figures[0].amount for d in priced if d.naming.kind == "usage_rate" and d.entry.row.above
    ]
    if rates and max(rates) > (UNLIKE + 1) * min(rates):
        return True
    words = {
        (
            d.entry.before.text,
            d.entry.unit,
            d.naming.kind,
            d.naming.unit.parts,
            d.term,
            d.side,
            *(c.key for c in d.entry.columns if has_words(c.key)),
        )
        for d in priced
    }
    if len(words) > 1:
        return False
    values = [abs(draft.figures[0].amount) for draft in priced]
    return len(set(values)) > 1 and (
        len(priced) > MOST_UNLABELLED or max(values) > UNLIKE * min(values)
    )


def _has_more_than(row: Sequence[Draft], above: Sequence[Draft]) -> bool:
    """In a table that came one cell a line, extra amounts are those of labels that strayed."""
    first = row[0].entry
    is_flat = bool(first.row.above and above and above[0].entry.row.above)
    is_told_apart = any(
        d.entry.before.text or any(has_words(c.key) for c in d.entry.columns) for d in row
    )
    differ = len({draft.figures[0].value for draft in row}) > 1
    return (
        is_flat
        and len(above) == 1
        and first.row.group == above[0].entry.row.group
        and differ
        and not is_told_apart
    )


def _look_like_pair(a: Draft, b: Draft) -> bool:
    """Two different amounts side by side, with nothing to tell them apart."""
    if not (a.is_lone and b.is_lone) or a.figures[0].value == b.figures[0].value:
        return False
    first, second = sorted((a.entry, b.entry), key=lambda entry: entry.place_in_row)
    gap = first.row.line.text[first.first.end : second.first.start]
    is_named = (
        first.columns or second.columns or (first.before is not second.before and first.row.above)
    )
    return not gap.strip(" /") and not is_named and a.naming.unit.parts == b.naming.unit.parts


def with_doubts(drafts: Sequence[Draft], lines: Sequence[Line]) -> Iterator[Draft]:
    forms = {draft.naming.unit.parts.quantity for draft in drafts}
    names_energy = "kWh" in forms and "kW" not in forms
    has_pairs = any(len(draft.figures) == 2 for draft in drafts)
    above: list[Draft] = []
    is_lost = False
    for _, of_row in groupby(drafts, lambda draft: draft.entry.row.position):
        row = list(of_row)
        leans_on_lost = (
            is_lost
            and row[0].naming.scope is above[-1].naming.scope
            and row[0].naming.scope not in row[0].entry.own
        )
        is_lost = leans_on_lost or _are_indistinct(row) or _has_more_than(row, above)
        shared, above = [_UNLABELLED] * is_lost, row
        for at, draft in enumerate(row):
            if (
                draft.figures[0].value is None
                and draft.entry.first.column in draft.entry.row.mixed_columns
            ):
                continue  # the row is flagged, and nothing says what is at cost
            is_unpaired = has_pairs and any(
                _look_like_pair(draft, other) for other in row[max(at - 1, 0) : at + 2]
            )
            yield replace(
                draft,
                doubts=(
                    *draft.doubts,
                    *_own_doubts(draft, lines, names_energy),
                    *borrowed_doubts(draft),
                    *shared,
                    *[_UNPAIRED] * is_unpaired,
                ),
            )
