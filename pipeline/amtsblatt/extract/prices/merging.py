"""Joins a net and a gross that stand in different rows or tables."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby

from amtsblatt.extract.prices.drafts import Draft
from amtsblatt.extract.prices.non_prices import is_tax_label
from amtsblatt.extract.prices.pairs import Rates, is_vat_apart
from amtsblatt.extract.prices.words import has_words
from amtsblatt.statutory import VAT_RATES

CANDIDATES_TRIED = 24
NEXT_ROWS = 3


def _value(draft: Draft) -> Decimal:
    return draft.figures[0].amount


def _bucket(value: Decimal) -> int:
    return int(value * 20)


def _is_unnamed(draft: Draft) -> bool:
    label = draft.entry.label
    if not label.text and (draft.entry.label_follows or draft.entry.after.has_name):
        return False
    if not has_words(label.text.removeprefix("in ")):
        return True
    return (
        not has_words(label.key.replace("preis", ""))
        or label.key in _FILLERS
        or is_tax_label(label.text)
    )


_FILLERS = frozenset({"zuzuglich", "zgl", "gesamt", "sume", "entspricht"})


def _are_opposed(a: Draft, b: Draft) -> bool:
    return {a.side, b.side} == {"net", "gross"}


def _same_price(a: Draft, b: Draft) -> bool:
    """Whether all but the amounts allows `b` to be the other side of the earlier `a`."""
    if a.entry.row is b.entry.row:
        return False
    is_next = b.entry.row.position - a.entry.row.position <= NEXT_ROWS
    if is_next and _is_unnamed(b):
        are_alike = a.entry.side and a.entry.side == b.entry.side and not b.figures[0].bracketed
        is_free = a.entry.side == "free" and _value(a) != _value(b)
        return a.entry.unit.agrees_with(b.entry.unit) and not are_alike and not is_free
    # Arithmetic under one label outweighs what a distant sentence says of both amounts.
    is_from_afar = not all(d.entry.side or d.entry.label.side for d in (a, b))
    is_apart = a.entry.row.group != b.entry.row.group
    is_below = (
        b.entry.row.position - a.entry.row.position == 1
        and a.entry.first.column == b.entry.first.column
    )
    is_restated = is_from_afar and a.entry.label.key == b.entry.label.key and (is_apart or is_below)
    if "free" in (a.side, b.side) or (a.side and a.side == b.side and not is_restated):
        return False
    same_unit = a.naming.unit.parts == b.naming.unit.parts or not (
        a.naming.unit.known and b.naming.unit.known
    )
    is_stated = (
        _are_opposed(a, b)
        or (is_restated and is_below)
        or (bool(a.side or b.side) and a.entry.label.key == b.entry.label.key)
    )
    return (
        is_stated
        and same_unit
        and (a.naming.kind, a.term, a.band) == (b.naming.kind, b.term, b.band)
    )


def _is_gross_first(a: Draft, b: Draft) -> bool:
    return a.side == "gross" if _are_opposed(a, b) else abs(_value(a)) > abs(_value(b))


def _fit(a: Draft, b: Draft, rates: Rates) -> bool:
    net, gross = (b, a) if _is_gross_first(a, b) else (a, b)
    return is_vat_apart(
        _value(net),
        _value(gross),
        None if _are_opposed(a, b) else rates,
        a.naming.unit.parts.currency == "ct",
    )


def _joined(a: Draft, b: Draft) -> Draft:
    figures = (*b.figures, *a.figures) if _is_gross_first(a, b) else (*a.figures, *b.figures)
    is_better = b.naming.unit.known and not a.naming.unit.known and a.naming.kind == b.naming.kind
    naming = b.naming if is_better else a.naming
    if _is_unnamed(b) and b.entry.label.units and not naming.unit.parts.form:
        # The second row's label went on with the unit.
        naming = naming._replace(
            unit=naming.unit._replace(parts=naming.unit.parts.filled_from(b.entry.label.units[0]))
        )
    return replace(a, figures=figures, side=None, naming=naming)


def _partner_buckets(value: Decimal) -> Iterator[int]:
    for rate in VAT_RATES:
        for partner in (value * (100 + rate) / 100, value * 100 / (100 + rate)):
            yield from range(_bucket(partner) - 1, _bucket(partner) + 2)


def _twin_key(draft: Draft) -> object:
    entry = draft.entry
    columns = tuple(column.key for column in entry.columns if column.key)
    return (
        entry.label.key,
        entry.before.key,
        columns,
        entry.place_in_row,
        draft.naming.kind,
        draft.term,
    )


def _with_columns_joined(drafts: Sequence[Draft], rates: Rates) -> list[Draft]:
    """Two runs of amounts that are a VAT rate apart all the way down need no labels."""
    runs: list[list[Draft]] = []
    for _, of_row in groupby(drafts, lambda draft: draft.entry.row.position):
        run, last = list(of_row), runs[-1] if runs else []
        is_twin = len(run) == len(last) > 2 and all(draft.is_lone for draft in (*run, *last))
        if is_twin and all(_fit(a, b, rates) for a, b in zip(last, run, strict=True)):
            runs[-1] = [_joined(a, b) for a, b in zip(last, run, strict=True)]
        else:
            runs.append(run)
    return [draft for run in runs for draft in run]


def merge_sides(drafts: Sequence[Draft], rates: Rates) -> list[Draft]:
    drafts = _with_columns_joined(drafts, rates)
    merged = dict(enumerate(drafts))
    waiting: dict[int, list[int]] = defaultdict(list)
    for index, draft in enumerate(drafts):
        if not draft.is_lone:
            continue
        near = {
            at
            for key in _partner_buckets(_value(draft))
            for at in waiting.get(key, [])[-CANDIDATES_TRIED:]
        }
        fitting = [
            at for at in near if _fit(drafts[at], draft, rates) and _same_price(drafts[at], draft)
        ]
        if not fitting:
            waiting[_bucket(_value(draft))].append(index)
            continue
        partner = min(
            fitting,
            key=lambda at: (
                _twin_key(drafts[at]) != _twin_key(draft),
                drafts[at].entry.place_in_row != draft.entry.place_in_row,
                at,
            ),
        )
        waiting[_bucket(_value(drafts[partner]))].remove(partner)
        merged[partner] = _joined(drafts[partner], merged.pop(index))
    # The same label on both sides is one price even where the arithmetic fails.
    twins: dict[object, int] = {}
    for index, draft in list(merged.items()):
        if (
            draft.is_lone
            and (draft.side or draft.figures[0].bracketed)
            and not draft.entry.in_prose
        ):
            earlier = twins.pop(_twin_key(draft), None)
            if earlier is None and _is_unnamed(draft):
                earlier = _row_above(merged, index, draft)
            if (
                earlier is not None
                and merged[earlier].is_lone
                and _are_counterparts(merged[earlier], draft)
            ):
                merged[earlier] = _joined(merged[earlier], merged.pop(index))
            else:
                twins[_twin_key(draft)] = index
    return list(merged.values())


def _are_counterparts(a: Draft, b: Draft) -> bool:
    is_free_repeat = "free" in (a.side, b.side) and _value(a) == _value(b) and _is_unnamed(b)
    is_bracketed = b.figures[0].bracketed and not a.figures[0].bracketed and _is_unnamed(b)
    is_next_column = (
        _is_unnamed(b) and b.side in ("net", "gross") and not a.side and b.entry.prices_in_row > 1
    )
    return (
        _are_opposed(a, b)
        or is_next_column
        or ((is_free_repeat or is_bracketed) and a.entry.row is not b.entry.row)
    )


def _row_above(drafts: dict[int, Draft], index: int, draft: Draft) -> int | None:
    at = index - draft.entry.prices_in_row
    above = drafts.get(at)
    return (
        at
        if above
        and above.entry.place_in_row == draft.entry.place_in_row
        and _same_price(above, draft)
        else None
    )
