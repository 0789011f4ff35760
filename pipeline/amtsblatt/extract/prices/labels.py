"""The words by which people know a price: its label, section, tariff and quote."""

import re
from functools import lru_cache

from amtsblatt.extract.prices.drafts import Draft
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.outline import without_numbering
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.extract.prices.words import has_words
from amtsblatt.german.bands import names_meter_size
from amtsblatt.german.phrases import without_marks
from amtsblatt.german.units import without_units

LONGEST_LABEL = 200
LONGEST_NAME = 80
QUOTE_REACH = 240
SECTION_DEPTH = 4

_TRAILING = re.compile(
    r"(?:\s(?:in|von|auf|mit|beträgt|betragen|in Höhe von|netto|brutto)){1,4}$", re.IGNORECASE
)
_VARIANT = re.compile(r"(?<=\w)[:,]? (?:-|innerhalb|außerhalb|während|bis|für|bei|in €|\()")
_BAND_TALK = re.compile(r"\s(?:bei|bis|ab|über|von|für)\s(?=.{0,40}\d)")
_PRODUCTS = re.compile(r"(?:produkt|tarif)e?\b", re.IGNORECASE)
_BRAND = re.compile(r"[a-zäöü][A-ZÄÖÜ][a-zäöü]")
_EMPTY_BRACKETS = re.compile(r"\(\W*\)")
_BRACKETS = re.compile(r"\s?\([^()]*\)")


@lru_cache(maxsize=1024)
def tidy(text: str) -> str:
    words = " ".join(without_units(without_marks(without_numbering(text.strip()))).split())
    words = re.sub(r" ?\.{3,}", "", _EMPTY_BRACKETS.sub("", words)).strip(" :;,-–—=(/")
    return _TRAILING.sub("", words).lstrip(") ").strip()


def quote_of(entry: Entry) -> str:
    row, figure = entry.row, entry.first
    text = row.line.text[max(figure.start - QUOTE_REACH, 0) : figure.end + QUOTE_REACH]
    label = row.label[-QUOTE_REACH:] if row.above else ""
    return " ".join(f"{label if label not in text else ''} {text}".split())


def label_of(draft: Draft) -> str:
    """The price's own words, after those that name its kind if these stand elsewhere."""
    entry, named_by = draft.entry, draft.naming.scope
    if not entry.in_prose:
        own = [entry.row.carried, entry.label.text, *(phrase.text for phrase in entry.phrases)]
    elif entry.first.value is None:
        own = [entry.row.line.text[:LONGEST_LABEL]]
    else:
        own = [entry.before.text, entry.after.text]
    if named_by not in (*entry.phrases, entry.label) and len(named_by.text) <= LONGEST_NAME:
        is_title = named_by in (*entry.titles, *entry.columns)
        own.insert(0, named_by.text if is_title else _VARIANT.split(named_by.text, maxsplit=1)[0])
    if entry.prices_in_row > 1:
        own += [column.text for column in reversed(entry.columns) if column.key and not column.side]
    parts = list(dict.fromkeys(part for part in map(tidy, own) if has_words(part)))
    parts = [part for part in parts if not any(part in other for other in parts if other != part)]
    label = (" … " if entry.in_prose else ", ").join(parts) or entry.first.printed
    return label if len(label) <= LONGEST_LABEL else "…" + label[-LONGEST_LABEL:].partition(" ")[2]


def short_titles(entry: Entry) -> list[Scope]:
    return [scope for scope in entry.near if len(scope.text) <= 2 * LONGEST_NAME]


def section_of(entry: Entry) -> str:
    short = short_titles(entry)
    titles = (
        tidy(scope.text)
        for title, scope in zip(entry.row.near_titles, entry.near, strict=True)
        if scope in short and (title.line.role != "sentence" or scope is entry.near[0])
    )
    worded = [title for title in dict.fromkeys(titles) if has_words(title)]
    return " > ".join(reversed(worded[:SECTION_DEPTH]))


def _names_tariff(scope: Scope, is_own: bool) -> bool:
    is_meter = names_meter_size(scope.text) or "meter_charge" in scope.hints
    if is_meter or any(map(scope.cues, ("registers", "metering", "groups"))):
        return False
    if not is_own:
        return scope.says("tariff") and not scope.says("basic")
    is_product = scope.has_name and not scope.side
    return (scope.says("tariff") and bool(scope.band)) or (
        not scope.kinds and (is_product or scope.says("tariff"))
    )


def tariff_of(entry: Entry) -> str:
    """The name of the product or of the price step."""
    product = entry.label.text.partition("\t")[0]
    is_column = _PRODUCTS.match(entry.stub.text) and entry.row.line.role == "row"
    if is_column and _BRAND.search(product) and not scope_of(product).kinds:
        return tidy(product)[:LONGEST_NAME]
    for scope in () if entry.in_prose else (*entry.own, *short_titles(entry)):
        if _names_tariff(scope, is_own=scope in entry.own):
            name = tidy(_BAND_TALK.split(_BRACKETS.sub("", scope.text), maxsplit=1)[0])
            if len(name) <= LONGEST_NAME and not _PRODUCTS.fullmatch(name):
                return name
    return ""
