"""Writes drafts out as price rows, with a finding for each doubt."""

from collections import Counter
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from amtsblatt.extract.prices.breakdown import component_of
from amtsblatt.extract.prices.candidates import DAMAGES, SUPPLY
from amtsblatt.extract.prices.details import details_of
from amtsblatt.extract.prices.drafts import Doubt, Draft
from amtsblatt.extract.prices.labels import label_of, quote_of, section_of
from amtsblatt.extract.prices.pairs import in_currency
from amtsblatt.extract.prices.sectors import DEAREST_GAS, Sectors, sectors_of
from amtsblatt.extract.prices.vat import VatNotes
from amtsblatt.german.arithmetic import CENT, fits, gross_of, last_digit, nearly_fits, net_of
from amtsblatt.model.records import Finding, Notice, Price, finding_at, stable_id
from amtsblatt.model.values import Printed, Sector
from amtsblatt.statutory import VAT_RATES, vat_percent

ROUND = Decimal("0.5")

_NO_SECTOR = Doubt("no_sector", "The document does not say which sector this price is for.")
_WHICH_SECTOR = Doubt("sector_guessed", "It is not clear which sector this price is for.")


class Amounts(NamedTuple):
    printed: Printed
    net: Decimal | None = None
    gross: Decimal | None = None
    vat_percent: Decimal | None = None


class PriceWriter:
    """Writes the prices of one notice, in order."""

    def __init__(
        self, notice: Notice, notes: VatNotes, for_grid: bool, guessed_sector: Sector | None
    ) -> None:
        self._notice, self._notes = notice, notes
        self._for_grid, self._guessed_sector = for_grid, guessed_sector
        self._above: dict[int, Sectors] = {}
        self._seen: Counter[tuple[object, ...]] = Counter()

    def _sectors(self, draft: Draft) -> tuple[tuple[Sector | None, ...], list[Doubt]]:
        group, kind = draft.entry.row.group, draft.naming.kind
        named = sectors_of(draft, self._notice.sector, self._above.get(group, ()))
        self._above = {group: named if kind in SUPPLY or draft.entry.in_prose else ()}
        if draft.figures[0].value is None:
            return named or (self._guessed_sector,), []
        if not named:
            return (self._guessed_sector,), [_NO_SECTOR]
        is_rate = draft.naming.unit.parts.name == "ct/kWh" and kind == "usage_rate"
        is_too_dear = named == ("gas",) and is_rate and draft.figures[0].amount > DEAREST_GAS + 6
        is_open = len(named) > 1 and kind in (*SUPPLY, "component")
        is_stray = (
            draft.is_lone and bool(self._notice.sector) and named[0] not in self._notice.sector
        )
        return named, [_WHICH_SECTOR] if is_open or is_too_dear or is_stray else []

    def _amounts(self, draft: Draft, sector: Sector | None) -> Amounts:
        if draft.figures[0].value is None:
            return Amounts("at_cost")
        kind, currency = draft.naming.kind, draft.naming.unit.parts.currency
        values = [in_currency(figure, currency) for figure in draft.figures]
        values = [abs(value) for value in values] if kind == "discount" else values
        day = draft.term.start or draft.term.end or self._notice.published_on or date.max
        usual, stated = vat_percent(sector, day, kind), self._notes.rates(draft.entry, sector)
        rate = usual if usual in stated or not stated else stated[0]
        first, last = values[0], values[-1]
        is_exempt = len(values) == 1 and not draft.entry.side and self._notes.is_free_for(sector)
        if sector == "wastewater" and "water" in self._notice.sector and len(values) == 1:
            # A rate that a sheet states for all its prices is that of water.
            rate = next((r for scope in draft.entry.own for r in scope.rates), usual)
        # A levy of 0,003 is its own gross at any rate.
        is_repeated = first == last and (kind in DAMAGES or not fits(first, last, VAT_RATES[-1]))
        if draft.side == "free" or is_exempt or (len(values) == 2 and is_repeated):
            return Amounts("both", first, first, Decimal(0))
        if len(values) == 2:
            rates = (rate, *stated, *reversed(VAT_RATES))
            return Amounts(
                "both",
                first,
                last,
                next(
                    (r for agree in (fits, nearly_fits) for r in rates if agree(first, last, r)),
                    rate,
                ),
            )
        if draft.side == "net":
            return Amounts("net", first, gross_of(first, rate), rate)
        if draft.side == "gross":
            return Amounts("gross", net_of(first, rate), first, rate)
        if self._is_likelier_gross(draft, first, rate, sector):
            return Amounts("unstated", gross=first, vat_percent=rate)
        return Amounts("unstated", net=first, vat_percent=Decimal(0) if kind in DAMAGES else rate)

    def _is_likelier_gross(
        self, draft: Draft, value: Decimal, rate: Decimal, sector: Sector | None
    ) -> bool:
        """Households must be shown gross prices for energy; elsewhere the round side is the net."""
        if not rate or draft.naming.kind == "component":
            return False
        if draft.naming.kind in SUPPLY and sector in ("electricity", "gas"):
            cues = {
                cue
                for s in draft.entry.titles
                for table in ("groups", "metering")
                for cue in s.cues(table)
            }
            is_wholesale = self._for_grid or (
                any(s.says("substitute") or "spannung" in s.key for s in draft.entry.titles)
                and not any(s.says("basic") for s in draft.entry.titles)
            )
            is_for_business = (
                is_wholesale
                or draft.naming.unit.parts.quantity == "MWh"
                or (bool(cues & {"commercial", "demand"}) and "household" not in cues)
            )
            return not is_for_business and last_digit(value) >= CENT
        return value % ROUND != 0 and value > 5 and net_of(value, rate) % ROUND == 0

    def write(self, draft: Draft, provision: str) -> tuple[list[Price], list[Finding]]:
        notice, entry = self._notice, draft.entry
        sectors, sector_doubts = self._sectors(draft)
        doubts = [*draft.doubts, *sector_doubts]
        quote, place = quote_of(entry), entry.first.place
        prices = []
        for sector in sectors:
            identity = (notice.id, sector, quote, entry.first.printed)
            self._seen[identity] += 1
            prices.append(
                Price(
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
                    section=section_of(entry),
                    component=component_of(draft),
                    provision=provision,
                    **self._amounts(draft, sector)._asdict(),
                    **details_of(draft, self._for_grid),
                )
            )
        findings = [
            finding_at(notice.source, place, "review", *doubt, price_id=price.id, quote=quote)
            for price in prices
            for doubt in doubts
        ]
        return prices, findings
