"""A web page's tile prints an amount above its name. This puts the name first."""

import re
from collections.abc import Iterator, Sequence

from amtsblatt.extract.prices.figures import find_figures
from amtsblatt.extract.prices.lines import Line, joined
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.extract.prices.words import has_words, is_filler
from amtsblatt.german.ranges import unit_forms

LONGEST_NAME = 30

_CURRENCY_AND_NAME = re.compile(r"(?:€|Euro|EUR|Cent|ct) [A-ZÄÖÜ]")


def _suits(label: Line, form: str) -> bool:
    """Whether a short line names a kind that takes this unit."""
    kinds = scope_of(label.text).kinds if len(label.text.partition("(")[0]) < LONGEST_NAME else ()
    is_name = all(figure.bracketed for figure in find_figures(label)) if kinds else False
    return is_name and bool(form) and form in unit_forms(kinds[0])


def _amount_at(lines: Sequence[Line], at: int) -> tuple[int, str]:
    """Where a lone amount and its unit end, and that unit's form. The end is 0 if there is none."""
    text = lines[at].text if at < len(lines) else ""
    figures = find_figures(lines[at]) if 0 < len(text) < LONGEST_NAME else []
    if len(figures) != 1 or not is_filler(text[: figures[0].start] + text[figures[0].end :]):
        return 0, ""
    below = lines[at + 1].text if at + 1 < len(lines) else ""
    if (
        not has_words(below)
        and (units := scope_of(below).units)
        and not any(map(str.isdigit, below))
    ):
        return at + 2, units[0].form
    return at + 1, figures[0].unit.form


def _opens_tile(above: Line, amount: Line, label: Line) -> bool:
    """As "31,50 ct" does above "Arbeitspreis pro kWh"."""
    is_rate = scope_of(label.text).kinds[:1] in (("usage_rate",), ("base_charge",))
    is_split = bool(scope_of(amount.text).units) and not scope_of(above.text).kinds
    return is_rate and is_split and has_words(above.text) and not find_figures(above)


def _ends_tile(amount: Line, below: Line) -> bool:
    """As "Euro Grundpreis pro Monat" does, or "pro kWh (28,00 Cent netto)"."""
    if len(amount.text) >= LONGEST_NAME or len(below.slices) > 1 or below.role != "plain":
        return False
    figures = find_figures(amount)
    if len(figures) != 1 or (figures[0].start, figures[0].end) != (0, len(amount.text)):
        return False
    if not figures[0].unit.currency:
        return bool(_CURRENCY_AND_NAME.match(below.text) and scope_of(below.text).kinds)
    others = find_figures(below)
    is_net = len(others) == 1 and others[0].bracketed and others[0].side == "net"
    return is_net and bool(scope_of(below.text[: others[0].start]).units)


def whole_tiles(lines: Sequence[Line]) -> Iterator[Line]:
    """An amount in large type, as one line with the words below it."""
    at = 0
    while at < len(lines):
        is_tile = at + 1 < len(lines) and _ends_tile(lines[at], lines[at + 1])
        yield joined(lines[at : at + 2]) if is_tile else lines[at]
        at += 1 + is_tile


def with_labels_first(lines: list[Line]) -> list[Line]:
    at, tile_end = 1, 0
    while at < len(lines):
        end, form = _amount_at(lines, at)
        if not 0 < end < len(lines):
            at += 1
            continue
        label = lines[end]
        if at == tile_end or _opens_tile(lines[at - 1], lines[at], label):
            form = form or next((unit.form for unit in scope_of(label.text).units), "")
        if at != tile_end and any(_suits(above, form) for above in lines[max(at - 2, 0) : at]):
            form = ""
        is_for_next = any(
            _suits(label, _amount_at(lines, below)[1]) and lines[below].text[0] != "("
            for below in (end + 1, *[end + 2] * (not _amount_at(lines, end + 1)[0]))
        )
        if _suits(label, form) and not is_for_next:
            lines[at : end + 1] = [label, *lines[at:end]]
            end = tile_end = end + 1
        at = end
    return lines
