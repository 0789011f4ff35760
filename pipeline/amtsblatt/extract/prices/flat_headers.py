"""Finds the header words for each amount where a table has lost its cells."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, groupby, islice, pairwise

from amtsblatt.extract.prices.candidates import SUPPLY, WORKS
from amtsblatt.extract.prices.rows import Row
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.extract.prices.words import has_words
from amtsblatt.german.bands import (
    bare_range,
    find_meter_sizes,
    find_ranges,
    names_consumption,
    names_meter_size,
)
from amtsblatt.german.dates import mentions
from amtsblatt.german.sectors import named_sectors
from amtsblatt.german.units import find_units
from amtsblatt.german.vat import SIDE_WORDS

WIDEST = 12
LONGEST_HEAD = 32
WIDEST_SPAN = 4
GROUPS_SEARCHED = 3

_SIDES = re.compile(
    rf"""(?:netto|brutto)[^\n]{{0,12}}?\(?(?!netto|brutto){SIDE_WORDS}
    | {SIDE_WORDS} | endpreis | nettobetr | bruttobetr""",
    re.VERBOSE | re.IGNORECASE,
)
_YEARS = re.compile(r"(?<![\d.,/])((?:20[0-4]\d\s?){2,6})(?![\d.,])")
_OLD_OR_NEW = re.compile(r"\b(?:bisher\w*|alte?r?|neue?r?|differenz|veränderung)\b", re.IGNORECASE)
_DIFFERENCE = re.compile("differenz|veränderung", re.IGNORECASE)
_FORMER_FIRST = re.compile(r"bisher\s?(?=ab\b)", re.IGNORECASE)
_BOUNDS = re.compile(r"(?:bis|ab|über) [\d.]{3,}|[\d.]+ ?[-–] ?[\d.]{3,}|darüber")
_REGISTERS = re.compile(r"\b(?:HT|NT|ET)\b|(?:hoch|nieder)tarif", re.IGNORECASE)
_WORD = re.compile(r"\S+")

Cutter = Callable[[str], list[str]]
"""Cuts a header into the pieces that might stand over one column each."""


def _sides(text: str) -> list[str]:
    return [match[0] for match in _SIDES.finditer(text)]


def _units(text: str) -> list[str]:
    return [text[unit.start : unit.end] for unit in find_units(text) if unit.parts.currency]


def _times(text: str) -> list[str]:
    found = mentions(text)
    if years := _YEARS.search(text):
        latest = [m for m in found if 0 <= m.start - years.end() < 12 and m.exact]
        return [*re.findall(r"20\d\d", years[1]), *(text[years.end() : m.end] for m in latest)]
    are_alike = len({(m.role in ("as_of", "reference"), m.exact) for m in found}) == 1
    is_one_period = [mention.role for mention in found][1:] == ["end"]
    dated = [text[start:end][-40:] for start, end in pairwise([0, *(m.end for m in found)])]
    if len(dated) > 1 and are_alike and not is_one_period:
        former = _FORMER_FIRST.search(text, 0, found[0].start)
        dated[0] = text[former.end() : found[0].end] if former else dated[0]
        return [*["bisher"] * bool(former), *dated, *_DIFFERENCE.findall(text, found[-1].end)[:1]]
    words = _OLD_OR_NEW.findall(text)
    return words if len(words) > 2 or not _DIFFERENCE.search(text) else []


def _kinds(text: str) -> list[str]:
    """The text cut before each word that names a price."""
    lines = text.split("\n")
    if len(lines) > 1 and all(
        len(x) < LONGEST_HEAD and WORKS & {*scope_of(x).kinds} for x in lines
    ):
        return lines if len({scope_of(line).kinds for line in lines}) > 1 else []
    words = _WORD.finditer(text)
    starts = [word.start() for word in words if scope_of(word[0]).kinds and word[0][0] != "("]
    if "\n" in text and not all(
        {*scope_of(word).kinds} <= {*SUPPLY, "component", "price_cap"} for word in text.split()
    ):
        return []
    return [text[start:end] for start, end in pairwise([*starts, len(text)])]


def _ranges(text: str) -> list[str]:
    is_headed = "\n" not in text and names_consumption(text)
    bounds = [f"{bound} kWh" for bound in _BOUNDS.findall(text)] if is_headed else []
    return max(find_ranges(text), bounds, key=len) or [x for x in text.split("\n") if bare_range(x)]


def _variants(text: str) -> list[str]:
    """The lines, or else the words, that name a customer group, a way of metering or a sector."""
    parts = text.split("\n") if "\n" in text else text.split()
    found = [
        part
        for part in parts
        if scope_of(part).cues("groups") or scope_of(part).cues("metering") or named_sectors(part)
        if not mentions(part)
    ]
    are_together = "\n" in text and "\n".join(found) in text and all(map(named_sectors, found))
    is_header = are_together or len(parts) <= 2 * len(found) + 1
    return found if is_header and " oder " not in text else []


# A piece of one of these may stand over several columns.
_SPANNING: tuple[Cutter, ...] = (_sides, _units, _kinds, _times)
_CUTTERS: tuple[Cutter, ...] = (
    *(_kinds, _times, _REGISTERS.findall, find_meter_sizes, _ranges, _variants, _units),
)


def _headers(row: Row) -> Iterator[str]:
    """What may be a header without cells: single lines, then whole runs of them."""
    if row.line.role == "sentence":
        return
    yield "\n".join(context.line.text for context in row.above if context.line.role != "sentence")
    for _, group in islice(groupby(row.titles, lambda title: title.group), GROUPS_SEARCHED):
        # Of a lead-in, only what follows its colon can be a header.
        lines = [
            title.line.text.partition(": ")[2] if title.line.role == "sentence" else title.line.text
            for title in group
        ]
        yield from lines
        yield from ("\n".join(reversed(lines[:count])) for count in range(2, len(lines) + 1))


def _spread(row: Row, count: int, cut: Cutter) -> list[str]:
    """A piece for each of `count` columns. Sides take turns; the others share the columns out."""
    headers = [found for text in _headers(row) if text and len(found := cut(text)) > 1]
    # Amounts with a sign were set aside as the size of a change.
    headers += [pieces[:-1] for pieces in headers if _DIFFERENCE.fullmatch(pieces[-1])]
    exact = (pieces for pieces in headers if len(pieces) == count)
    spanning = (p for p in headers if count % len(p) == 0 and count <= WIDEST_SPAN * len(p))
    pieces = next(chain(exact, spanning if cut in _SPANNING else ()), [""])
    if cut is _sides:
        return [pieces[at % len(pieces)] for at in range(count)]
    return [pieces[at * len(pieces) // count] for at in range(count)]


def flat_sides(row: Row) -> list[str]:
    """For each figure, its "netto" or "brutto"."""
    count = len(row.figures)
    forms = [figure.unit.form for figure in row.figures if figure.unit.form]
    can_pair = len(forms) < count or len(set(forms)) < count
    return _spread(row, count, _sides) if 1 < count <= WIDEST and can_pair else [""] * count


def flat_times(row: Row) -> list[set[str]]:
    """Where each figure has a year or date of its own above it, no two are net and gross."""
    count = len(row.figures)
    has_sides = any(_sides(title.line.text) for title in row.near_titles[:2])
    pieces = _spread(row, count, _times) if 2 < count <= WIDEST and not has_sides else []
    return [{piece} for piece in pieces] if len(set(pieces)) == count else []


def _kinds_repeat(columns: Sequence[Sequence[str]], times: Sequence[str]) -> bool:
    """Each time has the same kinds of price below it, or the dates head something else."""
    kinds: dict[str, set[object]] = {time: set() for time in times}
    for texts, time in zip(columns, times, strict=True):
        kinds[time].add(scope_of(" ".join(texts)).kinds)
    return all(below == kinds[times[0]] for below in kinds.values())


def _has_one_unit(row: Row) -> bool:
    """A list of components names its own unit, whatever the table before it had."""
    near = (title.line.text for title in row.near_titles if title.group == row.group)
    return bool(row.scope.components) and len(_units(" ".join(near))) == 1


def flat_columns(row: Row, firsts: Sequence[int]) -> list[list[str]]:
    """For each price of a row, given by its first figure, the words over it."""
    found: list[list[str]] = [[] for _ in firsts]
    for cut in _CUTTERS if 1 < len(firsts) <= WIDEST else ():
        if cut is _units and _has_one_unit(row):
            continue
        pieces = _spread(row, len(firsts), cut)
        is_by_figure = cut is _times or (cut is _kinds and not row.above)
        if is_by_figure and len(row.figures) > len(firsts) and not any(pieces):
            by_figure = _spread(row, len(row.figures), cut)
            pieces = [by_figure[first] for first in firsts]
        if cut is _times and not _kinds_repeat(found, pieces):
            continue
        if cut is _units and len(row.figures) != len(firsts) and len(set(pieces)) == 1:
            by_figure = _spread(row, len(row.figures), cut)
            pieces = [by_figure[first] for first in firsts]
        for texts, piece in zip(found, pieces, strict=True):
            texts += [piece] if piece else []
    return found


def inline_columns(row: Row, count: int) -> tuple[list[list[str]], str] | None:
    """In a table on one line, the header stands before the first label and its columns repeat."""
    pieces = [piece for piece in _kinds(row.label[-300:]) if {*scope_of(piece).kinds} <= SUPPLY][
        -count // 2 :
    ]
    if len(pieces) < 2 or count % len(pieces) or count == len(pieces):
        return None
    ends = [unit.end for unit in find_units(pieces[-1]) if unit.parts.currency]
    cut = max([*ends, *(match.end() for match in _SIDES.finditer(pieces[-1]))], default=0)
    cut = cut or len(pieces[-1].split()[0])
    label, pieces[-1] = pieces[-1][cut:], pieces[-1][:cut]
    return [[pieces[at % len(pieces)]] for at in range(count)], label


def stacked_labels(row: Row, count: int) -> list[Scope]:
    """Where a table came column by column, the last lines above label one price each."""
    worded = [context.scope for context in row.above if has_words(context.line.text)]
    named = [scope for scope in worded if scope.kinds]
    choices = [worded[-count:], *[named] * (named[-1:] == worded[-1:])]
    return next((s for s in choices if len(s) == count > 1 and _are_alike(s)), [])


def _are_alike(scopes: Sequence[Scope]) -> bool:
    count = len(scopes)
    tests = (
        [bool(scope.kinds) for scope in scopes],
        [bool(scope.band or scope.scale or names_meter_size(scope.text)) for scope in scopes],
        [bool(scope.cues("registers") or scope.cues("groups")) for scope in scopes],
        [bool(scope.cues("conditions") or "meter_charge" in scope.hints) for scope in scopes],
    )
    is_list = count > 3 and tests[0][0] and tests[0][-1] and 2 * sum(tests[0]) > count
    return is_list or any(t[0] and t[-1] and sum(t) >= count - count // 3 for t in tests)
