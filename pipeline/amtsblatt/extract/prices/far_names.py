"""Doubts a price that took its kind or unit from words that may be meant for another."""

from collections.abc import Iterator

from amtsblatt.extract.prices.drafts import Doubt, Draft
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.figures import RUN_TOGETHER
from amtsblatt.extract.prices.scopes import Scope
from amtsblatt.german.ranges import is_plausible, is_usual

# Above this, a connection costs what the size in its label makes it cost.
LARGE_WORK = 10_000


def _passes_a_title(entry: Entry, name: Scope) -> bool:
    """Whether a title of unknown words stands between the price and its name."""
    between = entry.titles[: entry.titles.index(name)] if name in entry.titles else ()
    return any(scope.has_subject and not scope.kinds for scope in between)


def _far_name(draft: Draft) -> str:
    entry, (kind, _, name, _) = draft.entry, draft.naming
    row = entry.row
    source = next((context for context in row.contexts if context.scope is name), None)
    if source and not source.is_title and source.line.block != row.line.block:
        return "Only a remark in another paragraph names a charge."
    is_near = name in entry.near or name in entry.paragraph
    is_strange = entry.subject.has_subject or _passes_a_title(entry, name)
    if draft.is_lone and kind != "component" and is_strange and not is_near:
        return "The nearest words are not known, and the name of a charge stands farther up."
    return ""


def _is_run_on(draft: Draft) -> bool:
    """In a table on one line, a later row has a name of its own, and was given the first row's."""
    entry = draft.entry
    is_later = entry.prices_in_row >= RUN_TOGETHER and entry.place_in_row and not entry.columns
    is_named = entry.before.has_subject and draft.naming.scope not in entry.phrases
    return bool(is_later and is_named and not entry.before.band and not entry.row.above)


def borrowed_doubts(draft: Draft) -> Iterator[Doubt]:
    entry, (kind, unit, name, doubt) = draft.entry, draft.naming
    if doubt or entry.first.value is None:
        return
    is_metered = kind == "usage_rate" and entry.unit.quantity
    if name not in entry.own and not is_metered and (why := _far_name(draft)):
        yield Doubt("kind_guessed", f"{why} It was taken for {kind}.")
    elif _is_run_on(draft) and not is_metered:
        yield Doubt("kind_guessed", f"Several rows have run together. It was taken for {kind}.")
    periods = {told.period for scope in entry.phrases for told in scope.units} & {"year", "month"}
    if (
        entry.in_prose
        and periods
        and not unit.parts.form
        and kind not in ("extra_bill", "discount")
    ):
        yield Doubt("unit_guessed", "The sentence names a period, but this was taken as paid once.")
    is_told = name in (entry.label, *entry.phrases) and kind in name.kinds and not unit.is_inherited
    priced = kind, unit.parts.name, abs(draft.figures[0].amount)
    is_sized = entry.label.scale and abs(entry.first.amount) > LARGE_WORK and kind == "connection"
    if not (is_told or is_sized) and is_plausible(*priced) and not is_usual(*priced):
        yield Doubt(
            "unusual",
            f"The amount is unusual for {kind} in {unit.parts.name}, and its own words do not say "
            "that it is one. Check the kind and the unit.",
        )
