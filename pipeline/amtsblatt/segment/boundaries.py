"""Where one notice ends and the next begins.

A needless cut parts prices from their date and footnotes, so outside a gazette a title cuts only
on strong evidence.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from amtsblatt.german.dates import find_dates, validity
from amtsblatt.german.lexicon import fold, lexicon
from amtsblatt.german.sectors import named_sectors
from amtsblatt.model.values import Sector
from amtsblatt.segment.lines import LONGEST_CAPTION, LONGEST_TITLE, Line
from amtsblatt.segment.subject import is_other_title, names_utility_prices, sounds_like_prices
from amtsblatt.segment.titles import (
    TitleKind,
    head_of,
    is_bare,
    is_numbered,
    leads_to_body,
    title_from,
    title_kind,
)

LOOK_AHEAD = 9

_PLACE_AND_DATE = re.compile(r"[^\W\d][^\d,:]{1,40},\s(?:den\s|am\s)?$", re.IGNORECASE)
_SIGNED = re.compile(r"\W*(?:gez\.|mit freundlichen grü)", re.IGNORECASE)
_IN_FORCE = re.compile(r" in ?kraft\b")
_AFTERWORD = re.compile(r"\W*(?:hinweis|bekanntmachungs|ausfertigung|genehmigung|anmerkung)", re.I)
_PRICE_SHEETS = ("tariff", "price_sheet")


@dataclass
class _Open:
    """What has been seen of the notice being read."""

    kind: TitleKind | None = None
    title: str = ""
    sectors: set[Sector] = field(default_factory=set)
    is_other: bool = False
    has_body: bool = False
    has_amounts: bool = False
    announces_prices: bool = False
    in_force: bool = False
    signed: bool = False
    after_annex_heading: bool = False

    def take_title(self, kind: TitleKind | None, title: str) -> None:
        if self.kind in (None, "announcement", "annex"):
            self.kind, self.title = kind, title
        self.sectors = self.sectors or set(named_sectors(title))
        self.is_other = self.is_other or is_other_title(kind, title)

    def differs_from(self, title: str) -> bool:
        sectors = set(named_sectors(title))
        return bool(sectors and self.sectors and not sectors & self.sectors)

    def take_line(self, line: Line, kind: TitleKind | None) -> None:
        is_body = bool(line.amounts) or (line.is_prose and not kind)
        self.has_body |= is_body
        is_letter = self.kind not in ("statute", "terms") and not self.is_other
        if is_letter and not (self.has_amounts or self.announces_prices):
            self.announces_prices = names_utility_prices(line.text[:LONGEST_TITLE])
        self.has_amounts |= bool(line.amounts)
        self.in_force |= line.is_prose and bool(_IN_FORCE.search(line.text.lower()))
        self.signed = (self.signed and not line.amounts) or (self.has_body and _is_signature(line))
        self.after_annex_heading = kind == "annex" or (self.after_annex_heading and not is_body)


def _is_signature(line: Line) -> bool:
    if len(line.text) > LONGEST_CAPTION or line.is_prose:
        return False
    dates = find_dates(line.text)
    return bool(
        _SIGNED.match(line.text) or (dates and _PLACE_AND_DATE.match(line.text[: dates[0].start]))
    )


def _free_title(line: Line, notice: _Open, in_gazette: bool) -> bool:
    """A heading that names no kind of document, and still begins a notice."""
    if not line.is_caption or len(line.cells) > 1 or _AFTERWORD.match(line.text):
        return False
    if notice.after_annex_heading or is_numbered(line) or line.text.startswith(("§", "(")):
        return False
    is_heading = line.kind == "heading"
    if notice.is_other:
        is_over = notice.signed or (in_gazette and is_heading) or notice.kind == "imprint"
        return is_over and names_utility_prices(line.text)
    if notice.signed and (is_other_title(None, line.text) or names_utility_prices(line.text)):
        return in_gazette or is_other_title(None, line.text)
    if not (in_gazette and is_heading):
        return False
    if notice.kind not in (None, "announcement", "resolutions") and not notice.signed:
        return is_other_title(None, line.text)
    # News items have nothing but their headings to part them.
    if names_utility_prices(line.text):
        return not notice.sectors
    return notice.has_amounts and not sounds_like_prices(line.text)


def _sheet_is_new(kind: TitleKind, ahead: Sequence[Line], notice: _Open, in_gazette: bool) -> bool:
    title = title_from(ahead)
    differs = notice.differs_from(title)
    if notice.after_annex_heading or is_numbered(ahead[0]):
        return False
    if notice.kind in ("terms", "statute"):
        return differs or (kind == "tariff" and (notice.in_force or notice.signed))
    if in_gazette:
        # A letter that announces new prices belongs to the sheet that follows it.
        return differs or (notice.signed if notice.has_amounts else not notice.announces_prices)
    is_dated = any(validity(line.text).start for line in head_of(ahead))
    return differs and is_dated and notice.has_amounts and notice.kind in _PRICE_SHEETS


def _cuts(kind: TitleKind, ahead: Sequence[Line], notice: _Open, in_gazette: bool) -> bool:
    line, title = ahead[0], title_from(ahead)
    is_other = is_other_title(kind, title)
    is_closed = notice.signed or notice.in_force
    if not notice.has_body:
        # A contents list without page numbers, or a heading whose notice is a picture.
        is_titled = notice.kind not in (None, "announcement", "annex")
        return (
            in_gazette and is_titled and (notice.differs_from(title) or is_other != notice.is_other)
        )
    if kind == "annex" or (
        fold(title) == fold(notice.title) and not is_closed and not is_bare(line)
    ):
        return False
    if kind in ("statute", "terms"):
        begins = (
            leads_to_body(ahead[1:], kind == notice.kind == "statute" and not is_closed)
            or len(line.text) > LONGEST_TITLE
        )
        if notice.after_annex_heading:
            return False
        return (begins and (is_closed or not is_numbered(line) or in_gazette)) or (
            in_gazette and (notice.signed or notice.is_other)
        )
    if kind in _PRICE_SHEETS:
        if notice.is_other:
            return not is_other and (kind == "tariff" or names_utility_prices(title))
        return _sheet_is_new(kind, ahead, notice, in_gazette)
    if kind == "announcement":
        is_clause = is_numbered(line) and not is_closed and notice.kind in ("terms", "statute")
        return (in_gazette or is_closed or notice.is_other) and not is_clause
    if kind == "imprint":
        return in_gazette
    stands_out = line.kind == "heading" and not is_numbered(line)
    return is_closed or (in_gazette and (stands_out or not notice.has_amounts or notice.is_other))


def _continues_sentence(before: Line) -> bool:
    """A statute names itself at the end of its preamble: "erlässt folgende / Satzung"."""
    last = before.text[-40:].lower().split()[-1:]
    cue = lexicon("notices", "formulas").named(before.text[-LONGEST_TITLE:])
    return bool(last) and (
        last[0].rstrip(":") in ("folgende", "nachstehende", "nachfolgende", "der", "die", "zur")
        or ("preamble" in cue and before.is_prose and not before.text.endswith("."))
    )


def notice_starts(lines: Sequence[Line], in_gazette: bool) -> list[int]:
    """The index of each notice's first line. A cut never falls inside a table."""
    starts, notice = [0], _Open()
    for index, line in enumerate(lines):
        opens_block = index == 0 or lines[index - 1].block != line.block
        kind = title_kind(line) if opens_block else None
        ahead = lines[index : index + LOOK_AHEAD]
        if kind:
            cuts = _cuts(kind, ahead, notice, in_gazette)
        else:
            cuts = opens_block and notice.has_body and _free_title(line, notice, in_gazette)
        if cuts and index and not _continues_sentence(lines[index - 1]):
            starts.append(index)
            notice = _Open()
        if not notice.has_body and (kind or line.is_caption):
            notice.take_title(kind, title_from(ahead))
        notice.take_line(line, kind)
    return starts
