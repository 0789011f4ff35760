"""A web page's tile prints an amount above its name. This puts the name first."""

from collections.abc import Sequence

from amtsblatt.extract.prices.figures import find_figures
from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.extract.prices.words import has_words, is_filler
from amtsblatt.german.ranges import unit_forms

LONGEST_NAME = 30


def _suits(label: Line, form: str) -> bool:
    """Whether a short line names a kind that takes this unit."""
    kinds = scope_of(label.text).kinds if len(label.text) < LONGEST_NAME else ()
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


def with_labels_first(lines: list[Line]) -> list[Line]:
    at, tile_end = 1, 0
    while at < len(lines):
        end, form = _amount_at(lines, at)
        if not 0 < end < len(lines):
            at += 1
            continue
        label = lines[end]
        if at == tile_end:
            form = form or next((unit.form for unit in scope_of(label.text).units), "")
        elif any(_suits(above, form) for above in lines[max(at - 2, 0) : at]):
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
