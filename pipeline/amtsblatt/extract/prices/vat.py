"""Decides whether a lone amount is net, gross or free of VAT, and at which rate."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.extract.prices.candidates import DAMAGES, FEES
from amtsblatt.extract.prices.entries import Entry
from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.references import cites_clauses, is_cited
from amtsblatt.extract.prices.rows import Row
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.german.phrases import MARK, plain_mark
from amtsblatt.german.sectors import named_sectors
from amtsblatt.german.vat import TAX, Side, mentions_tax, named_sides, tax_side
from amtsblatt.model.values import Kind, Sector
from amtsblatt.statutory import VAT_RATES

NOTES_SEARCHED = 12

_FLAGS = re.VERBOSE | re.IGNORECASE
_FOOTNOTE = re.compile(
    rf"(?:\((?!\d))?({MARK}|[1-9](?=\ (?:[A-ZÄÖÜ]|nicht\ |umsatz|ohne\ )))\ ?(?=\S)"
)
_MARKED = re.compile(
    rf"""mit\ (?:eine[mr]\ |de[mr]\ )?(?:fußnote\ )?[„"(]?({MARK}|[1-9]
      |stern\w*)[“")]*\ ?(?:\(\*\)\ )?
    (?:gekennzeichnet|versehen|markiert|fällt|wird|sind|unterlieg)""",
    _FLAGS,
)
_PLAIN_MARK = re.compile(r"(?<=[a-zäöüß]{4})(?<!tufe|uppe|arif|ffer|satz|lage) ?([1-9])$")
_NO_GROSS_NO_TAX = re.compile(
    r"kein\w*\ brutto|ohne\ brutto|nur\ (?:ein\ )?netto|soweit.{0,80}unterlieg.{0,120}brutto",
    _FLAGS,
)
_BACKWARD = re.compile(
    r"\b(?:vorgenannt|vorstehend|oben\ genannt|obig|o\.\ ?g\.|beide\ |diese[mnrs]?\b)", _FLAGS
)
_ALL_ARE = re.compile(
    r"\b(?:sind|ist|als|um|jeweils|alle\ (?:preise|beträge|angaben)|alles)\ (?:\w+\ ){0,2}?\(?"
    r"(netto|brutto|endpreis)"
    r"|^\W*(netto|brutto)\W*(?:preise|beträge)?\W*$",
    _FLAGS,
)
_DEFINES = re.compile(
    r"^\W*(?:(?:die|der|in|im|den|bei|alle)\ ){0,2}(?:\w+en\ )?(netto|brutto)", _FLAGS
)
_OF_ALL = re.compile(
    r"^(?:hinzu\ komm|alle|sämtliche|.{0,30}\b(?:in\ den|die)\ preisen?\b|(?:die"
    r"|sie)\ .{0,30}erhöhen\ sich)",
    _FLAGS,
)
_ON_BILLING = re.compile(r"maßgeb|abgerechnet|abrechnung|berechnungsgrundlage", _FLAGS)
_WITHOUT_TAX = re.compile(rf"\(ohne\ {TAX}\)|\tohne\ {TAX}\W*$", _FLAGS)
_CONDITIONAL = re.compile(r"\b(?:soweit|sofern|falls|sollte\w?)\b", _FLAGS)


class Note(NamedTuple):
    """A sentence about VAT, which may stand far from its amounts."""

    position: int
    block: int
    side: Side | None
    scope: Scope
    is_backward: bool
    is_definition: bool
    """It says what "Bruttopreis" means, and not that all prices are such."""


def _statement(text: str) -> tuple[Side | None, bool]:
    by_tax = tax_side(text)
    if by_tax == "free":
        return by_tax, False
    if defined := _DEFINES.match(text):
        return named_sides(defined[1])[0], True
    if _ON_BILLING.search(text) and not by_tax:
        return None, False
    if (stated := _ALL_ARE.search(text)) and len(set(named_sides(text))) == 1:
        return named_sides(stated[1] or stated[2])[0], False
    return (None if _CONDITIONAL.search(text) else by_tax), len(set(named_sides(text))) > 1


class VatNotes:
    def __init__(self, lines: Sequence[Line], rows: Sequence[Row]) -> None:
        priced = {row.position for row in rows if row.figures[0].value is not None}
        self._first_prices = {
            lines[position].block: position for position in sorted(priced, reverse=True)
        }
        self._footnotes: dict[str, list[tuple[int, Scope]]] = {}
        self._notes: list[Note] = []
        self.lone_net_is_free = False
        mark = ""
        used = {mark for row in rows for figure in row.figures for mark in figure.marks}
        for position, line in enumerate(lines):
            text = line.text[:1000]
            opening, marked = _FOOTNOTE.match(text), _MARKED.search(text)
            # "(2)" opens a paragraph of a statute, unless an amount is marked so.
            opening = (
                opening
                if opening and (text[0] != "(" or not text[1].isdigit() or text[1] in used)
                else None
            )
            mark = plain_mark(opening[1]) if opening else "" if line.opens_block else mark
            named = ("*" if marked[1][0] in "sS" else plain_mark(marked[1])) if marked else mark
            if named:
                self._footnotes.setdefault(named, []).append((position, scope_of(text)))
            if not (mentions_tax(text) or named_sides(text) or tax_side(text)) or (
                line.role == "row" and position in priced
            ):
                continue
            if _NO_GROSS_NO_TAX.search(text) and mentions_tax(text):
                self.lone_net_is_free = True
            side, is_definition = _statement(text[opening.end() :] if opening else text)
            is_own = position in priced and not _OF_ALL.search(text)
            is_general = not (marked or is_own or _NO_GROSS_NO_TAX.search(text))
            is_statement = (
                line.role == "sentence"
                or (mentions_tax(text) and len(text) > 24)
                or text.lower().startswith("alle ")
            )
            speaks = is_general and is_statement and not (mark and side == "free")
            self._notes.append(
                Note(
                    position,
                    line.block,
                    side if speaks else None,
                    scope_of(text),
                    bool(_BACKWARD.search(text)),
                    is_definition or bool(mark),
                )
            )
        self._free_sectors = {
            sector
            for note in self._notes
            if tax_side(note.scope.text[-120:]) == "free"
            and not DAMAGES.intersection(note.scope.kinds)
            for sector in named_sectors(note.scope.text)
            if sector == "wastewater"
        }
        self._positions = [note.position for note in self._notes]

    @property
    def stated_rates(self) -> set[Decimal]:
        return {rate for note in self._notes for rate in note.scope.rates if rate in VAT_RATES}

    def footnotes(self, entry: Entry) -> Iterator[Scope]:
        """The text of each footnote that the figure, its label or its column points to."""
        titles = zip(entry.row.near_titles[:2], entry.near, strict=False)
        scopes = (*entry.own, *(s for t, s in titles if not entry.in_prose or t.line.role != "row"))
        marks = [
            *(m for f in entry.figures for m in f.marks),
            *(m for s in scopes for m in s.marks),
            *_PLAIN_MARK.findall(entry.label.text),
        ]
        for mark in dict.fromkeys(marks):
            found = self._footnotes.get(mark, [])
            at = bisect_left(found, entry.row.position, key=lambda footnote: footnote[0])
            following = found[at : at + 3] or found[-1:]
            yield from (scope for position, scope in following if position - following[0][0] < 3)

    def _around(self, entry: Entry) -> tuple[list[Note], list[Note]]:
        at = bisect_left(self._positions, entry.row.position)
        return self._notes[at : at + NOTES_SEARCHED], self._notes[max(at - NOTES_SEARCHED, 0) : at][
            ::-1
        ]

    def side(self, entry: Entry, kind: Kind, has_pairs: bool) -> Side | None:
        """`has_pairs`: the notice prints net and gross elsewhere, so a definition tells nothing."""
        if any(_statement(footnote.text)[0] == "free" for footnote in self.footnotes(entry)):
            return "free"
        is_marked = any(figure.marks for figure in entry.figures)
        if (
            kind in DAMAGES
            and is_marked
            and not any(footnote.side for footnote in self.footnotes(entry))
            and any(tax_side(note.scope.text) == "free" for note in self._around(entry)[0])
        ):
            return "free"
        own = entry.side or next((scope.side for scope in entry.own if scope.side), None)
        title = entry.near[0].side if entry.near and entry.has_stale_header else None
        if (
            title
            and not entry.figures[0].side
            and not entry.label.side
            and (entry.prices_in_row == 1 or (entry.place_in_row and entry.before.kinds))
        ):
            own = title
        has_cell = entry.prices_in_row > 1 and entry.row.line.role == "row"
        if kind == "component" and not entry.figures[0].side and not has_cell:
            own = next(
                (s.side for s in entry.near[:3] if s.side == "net" and s.says("breakdown")), own
            )
        is_told = entry.row.line.role == "row" or entry.figures[0].side or entry.label.side
        if kind == "component" and own == "gross" and entry.prices_in_row > 1 and not is_told:
            own = None  # the header is that of the prices above
        if own == "gross" and any(scope.side == "free" for scope in entry.own):
            return "free"
        if own in ("gross", "free"):
            return own
        after, before = self._around(entry)
        for note in (*after, *before):
            if note.side == "free" and (
                kind in note.scope.kinds or is_cited(entry, note.scope.text)
            ):
                return "free"
        if self.lone_net_is_free and kind != "component" and not entry.unit.form:
            return "free"
        is_net_column = own == "net" and not entry.figures[0].side
        beside = (max(entry.first.start - 30, 0), entry.first.end + 1)
        if kind in FEES and has_pairs and _WITHOUT_TAX.search(entry.row.line.text, *beside):
            return "free"
        if (
            kind in DAMAGES
            and has_pairs
            and entry.prices_in_row == 1
            and (is_net_column or (not own and not entry.in_prose))
        ):
            # Where other prices have their gross, a missing one means that there is no VAT.
            return "free"
        if own:
            return own
        if entry.in_prose and entry.tail.side:
            return entry.tail.side
        for footnote in self.footnotes(entry):
            if side := _statement(footnote.text)[0]:
                return side
        if kind == "component":
            return next((scope.side for scope in entry.near if scope.side in ("net", "free")), None)
        return self._from_afar(entry, after, before, has_pairs)

    def _from_afar(
        self, entry: Entry, after: list[Note], before: list[Note], has_pairs: bool
    ) -> Side | None:
        spoken = [
            note
            for note in after
            if note.side and not note.is_definition and not note.scope.text.endswith(":")
        ]
        first = spoken[0] if spoken else None
        if first and first.is_backward and first.block == entry.row.line.block:
            return first.side
        for title, scope in zip(entry.row.titles, entry.titles, strict=True):
            is_near = title in entry.row.near_titles
            if scope.side and (is_near or scope.side != "free") and "klammer" not in scope.key:
                return scope.side
        general = [
            note
            for note in (*spoken, *(note for note in before if not note.is_backward))
            if note.side and not note.is_definition and not self._is_local(note)
        ]
        # A closing sentence speaks for what precedes it; an opening one for what follows.
        if general:
            return general[0].side
        defined = {note.side for note in (*after, *before) if note.side and note.is_definition}
        return defined.pop() if len(defined) == 1 and not has_pairs else None

    def _is_local(self, note: Note) -> bool:
        """A sentence about certain charges, or about those of its own paragraph."""
        names_charges = (
            note.side == "free" and bool(note.scope.kinds) and "usage_rate" not in note.scope.kinds
        )
        return (
            names_charges
            or (note.side == "free" and cites_clauses(note.scope.text))
            or (
                note.is_backward
                and self._first_prices.get(note.block, note.position) < note.position
            )
        )

    def is_free_for(self, sector: Sector | None) -> bool:
        """Whether a sentence frees the whole sector, as is usual for wastewater."""
        return sector in self._free_sectors

    def rates(self, entry: Entry, sector: Sector | None) -> list[Decimal]:
        """The rates that the nearest words about VAT state."""
        own = [figure.rate for figure in entry.figures if figure.rate]
        after, before = self._around(entry)
        notes = (note.scope for note in (*after, *before))
        for scope in (*entry.own, *self.footnotes(entry), *entry.titles, *notes):
            about = named_sectors(scope.text) if scope.rates else ()
            if not own and (not about or sector in about):
                own = [rate for rate in scope.rates if rate in VAT_RATES]
        return own
