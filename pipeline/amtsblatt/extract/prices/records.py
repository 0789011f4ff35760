"""Writes drafts out as price rows, with a finding for each doubt."""

from collections import Counter
from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.extract.prices.breakdown import component_of
from amtsblatt.extract.prices.details import details_of, label_of
from amtsblatt.extract.prices.drafts import Doubt, Draft
from amtsblatt.extract.prices.kinds import SUPPLY
from amtsblatt.extract.prices.pairs import in_currency
from amtsblatt.extract.prices.settings import sectors_of
from amtsblatt.extract.prices.vat import VatNotes
from amtsblatt.german.arithmetic import fits, gross_of, net_of
from amtsblatt.model.records import Finding, Notice, Price, finding_at, stable_id
from amtsblatt.model.values import Printed, Sector
from amtsblatt.statutory import VAT_RATES, vat_percent

QUOTE_REACH = 240
ROUND = Decimal("0.5")


class Amounts(NamedTuple):
    printed: Printed
    net: Decimal | None = None
    gross: Decimal | None = None
    vat_percent: Decimal | None = None


def _quote(draft: Draft) -> str:
    row, figure = draft.entry.row, draft.entry.first
    text = row.line.text[max(figure.start - QUOTE_REACH, 0) : figure.end + QUOTE_REACH]
    label = row.label[-QUOTE_REACH:] if row.above else ""
    return " ".join(f"{label if label not in text else ''} {text}".split())


class PriceWriter:
    def __init__(
        self, notice: Notice, notes: VatNotes, provision: Callable[[int], str], is_grid_sheet: bool
    ) -> None:
        self._is_grid_sheet = is_grid_sheet
        self._notice, self._notes, self._provision = notice, notes, provision
        self._above: dict[int, tuple[Sector, ...]] = {}
        self._seen: Counter[tuple[object, ...]] = Counter()

    def _amounts(self, draft: Draft, sector: Sector | None) -> Amounts:
        if draft.figures[0].value is None:
            return Amounts("at_cost")
        kind, currency = draft.naming.kind, draft.naming.unit.parts.currency
        values = [in_currency(figure, currency) for figure in draft.figures]
        values = [abs(value) for value in values] if kind == "discount" else values
        day = draft.term.start or draft.term.end or self._notice.published_on or date.max
        usual, stated = vat_percent(sector, day, kind), self._notes.rates(draft.entry, sector)
        rate = usual if usual in stated or not stated else stated[0]
        if draft.side == "free" or (
            len(values) == 2
            and values[0] == values[1] != 0
            and not fits(*values, rate or VAT_RATES[-1])
        ):
            return Amounts("both", values[0], values[0], Decimal(0))
        if len(values) == 2:
            net, gross = values
            rates = (rate, *stated, *reversed(VAT_RATES))
            return Amounts(
                "both", net, gross, next((r for r in rates if fits(net, gross, r)), rate)
            )
        (value,) = values
        if draft.side == "net":
            return Amounts("net", value, gross_of(value, rate), rate)
        if draft.side == "gross":
            return Amounts("gross", net_of(value, rate), value, rate)
        if self._is_likelier_gross(draft, value, rate, sector):
            return Amounts("unstated", gross=value, vat_percent=rate)
        return Amounts("unstated", net=value, vat_percent=rate)

    def _is_likelier_gross(
        self, draft: Draft, value: Decimal, rate: Decimal, sector: Sector | None
    ) -> bool:
        """Households must be shown gross prices for energy; elsewhere the round side is the net."""
        if not rate or draft.naming.kind == "component":
            return False
        if draft.naming.kind in SUPPLY and sector in ("electricity", "gas"):
            return not self._is_grid_sheet
        return value % ROUND != 0 and value > 5 and net_of(value, rate) % ROUND == 0

    def write(self, draft: Draft) -> Iterator[tuple[Price, list[Finding]]]:
        notice, entry = self._notice, draft.entry
        named = sectors_of(entry, draft.naming, notice, self._above.get(entry.row.group, ()))
        self._above = {entry.row.group: named if draft.naming.kind in SUPPLY else ()}
        sectors: tuple[Sector | None, ...] = named or (None,)
        doubts = [*draft.doubts, *self._sector_doubts(draft, sectors)]
        quote, place, details = (
            _quote(draft),
            entry.first.place,
            details_of(draft, self._is_grid_sheet),
        )
        for sector in sectors:
            identity = (notice.id, sector, quote, entry.first.printed)
            self._seen[identity] += 1
            price = Price(
                id=stable_id("p", *identity, self._seen[identity]),
                notice_id=notice.id,
                source=notice.source,
                page=place.page,
                line=place.line,
                box=place.box,
                utility=notice.utility,
                sector=sector,
                kind=draft.naming.kind,
                label=label_of(draft),
                unit=draft.naming.unit.parts.name,
                valid_from=draft.term.start,
                valid_to=draft.term.end,
                band_from=draft.band.low if draft.band else None,
                band_to=draft.band.high if draft.band else None,
                status="review" if doubts else "unchecked",
                quote=quote,
                component=component_of(draft),
                provision=self._provision(entry.row.line.block),
                **self._amounts(draft, sector)._asdict(),
                **details,
            )
            yield (
                price,
                [
                    finding_at(
                        notice.source, place, "review", *doubt, price_id=price.id, quote=quote
                    )
                    for doubt in doubts
                ],
            )

    @staticmethod
    def _sector_doubts(draft: Draft, sectors: tuple[Sector | None, ...]) -> Iterator[Doubt]:
        if draft.figures[0].value is None:
            return
        if sectors == (None,):
            yield Doubt("no_sector", "The document does not say which sector this price is for.")
        elif len(sectors) > 1 and draft.naming.kind in (*SUPPLY, "component"):
            yield Doubt(
                "sector_guessed", "It is not clear which of the notice's sectors this price is for."
            )
