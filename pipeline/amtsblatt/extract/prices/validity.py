"""When a price holds: by its own words, its column, the titles above, or its notice."""

import re
from datetime import date, timedelta

from amtsblatt.extract.prices.drafts import Term
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.german.bands import names_meter_size
from amtsblatt.german.dates import Mention, mentions
from amtsblatt.german.vat import mentions_tax

# A longer sentence tells history as often as it dates what follows.
LONGEST_DATING = 160
LONGEST_CAPTION = 80

_FROM = re.compile(r"\bvon(?: [\w.]+){0,2}\W*$|\b(?:angabe|betrag|zahl)\W*$", re.IGNORECASE)
_SIZE_NAME = re.compile(r"größe|bezeichnung|durchfluss|\b(?:EWG|MID|Qn|Q3)\b", re.IGNORECASE)
# "Umlage (bis 2024: Aufschlag)" dates a name, and not the price.
_YEAR_ASIDE = re.compile(r"\(bis 20\d\d:? [^\W\d][^()]*\)")
_PRICE_WORD = re.compile(r"preis|tarif|gebühr|entgelt|gültig|^\W*(?:ab|vom|bis)\b", re.IGNORECASE)
_TO = re.compile(r"\b(?:auf|geändert in|durch)\b", re.IGNORECASE)
_PRICES_OF_YEAR = re.compile(r"(?:preise|gebühren|entgelte|tarife)\D{0,28}(20[0-4]\d)\W*$", re.I)
_YEAR_ALONE = re.compile(r"(?:\D{0,24}\s)?(20[0-4]\d)\W{0,3}(?:\s\D{0,24})?")


def _is_former(entry: Entry) -> bool:
    before = entry.before if entry.before.text else entry.label
    is_from = _FROM.search(before.text[-40:]) and not before.text.endswith(" auf")
    if is_from and entry.place_in_row + 1 < entry.prices_in_row:
        following = entry.row.line.text[entry.first.end : entry.first.end + LONGEST_CAPTION]
        if _TO.search(re.split(r"\d,\d", following)[0]):
            return True
    if entry.in_prose:
        before = scope_of(" ".join(before.text.split()[-5:]))
    for scope in (before, *entry.columns, *entry.near[:1]):
        if scope.says("former") != scope.says("new"):
            is_meter = names_meter_size(scope.text) or _SIZE_NAME.search(scope.text)
            return scope.says("former") and len(scope.text) < LONGEST_CAPTION and not is_meter
    return False


def _bare_date(scope: Scope, default: date | None) -> date | None:
    """A header, or the label of a row, may be just a date or a year."""
    found = [mention for mention in mentions(scope.text) if mention.role in ("none", "as_of")]
    year = _YEAR_ALONE.fullmatch(scope.text) or _PRICES_OF_YEAR.search(scope.text)
    if len(found) == 1 and (found[0].exact or (_is_all(found[0], scope) and len(scope.text) > 4)):
        return found[0].value
    if not year:
        return None
    return default if default and default.year == int(year[1]) else date(int(year[1]), 1, 1)


def _is_all(mention: Mention, scope: Scope) -> bool:
    return mention.end - mention.start == len(scope.text)


def _means_the_notice(scope: Scope, day: date | None, is_title: bool) -> bool:
    """Whether the words repeat the notice's date, beside others or as its year alone."""
    found = mentions(scope.text)
    if is_title and any(mention.value == day and mention.role != "end" for mention in found):
        return True
    return bool(day) and all(
        not mention.exact and day and mention.value == date(day.year, 1, 1) for mention in found
    )


def _dates_the_tax(scope: Scope) -> bool:
    """As "einschließlich der vom … bis … ermäßigten Umsatzsteuer" does."""
    found = mentions(scope.text)
    is_tax_last = bool(found) and mentions_tax(scope.text[found[-1].end :])
    return is_tax_last and not _PRICE_WORD.search(scope.text, 0, found[0].start)


def term_of(entry: Entry, default: date | None) -> Term:
    """`default` is the notice's first day."""
    is_former = _is_former(entry)
    titles = [
        scope
        for title, scope in zip(entry.row.titles, entry.titles, strict=True)
        if len(title.line.text) < LONGEST_DATING or title.line.text.endswith(":")
        if not scope.reasons and not _dates_the_tax(scope) and "PDF" not in scope.text
    ]
    for scope in (*entry.own, *titles):
        is_title = scope not in entry.own
        if is_former and (is_title or entry.in_prose or scope is entry.after):
            break
        start, end = scope_of(_YEAR_ASIDE.sub("", scope.text)).validity
        if (start and _means_the_notice(scope, default, is_title)) or (
            end and not start and default and default <= end
        ):
            start = default
        elif not end and not start and _may_be_bare(scope, entry, default):
            start = _bare_date(scope, default)
        if start or end:
            return Term(start, end, is_former)
    if not is_former:
        return Term(default)
    if default and entry.near and (old := _old_term(entry.near[0], default)):
        return old
    starts = (scope.validity.start for scope in (*entry.own, *titles))
    successor = next(filter(None, starts), default)
    return Term(None, successor - timedelta(days=1) if successor else None, is_former=True)


def _old_term(caption: Scope, successor: date) -> Term | None:
    """A caption over old prices may say since when they held, if only as their "Stand"."""
    start = next((m.value for m in mentions(caption.text) if m.role != "end"), None)
    if not (caption.says("former") and start and start < successor):
        return None
    return Term(start, caption.validity.end or successor - timedelta(days=1), is_former=True)


def _may_be_bare(scope: Scope, entry: Entry, default: date | None) -> bool:
    if scope not in entry.own:
        # Above the first prices, a lone date may be that of a letter.
        is_later = any(title.scope is scope and title.group > 1 for title in entry.row.titles)
        is_alone = any(_is_all(found, scope) for found in mentions(scope.text))
        return (is_alone and is_later) or (not default and bool(_PRICES_OF_YEAR.search(scope.text)))
    is_date = not scope.has_subject or any(_is_all(found, scope) for found in mentions(scope.text))
    return scope in entry.columns or (scope is entry.label and is_date and not entry.in_prose)
