"""Sorts the notices of a dataset into timelines."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from amtsblatt.german.lexicon import fold
from amtsblatt.model.records import Finding, Notice, Price, Tables
from amtsblatt.model.tariffs import Charge, Subject, Tariffs, Timeline, Version
from amtsblatt.model.values import Sector, TermName
from amtsblatt.normalize.charges import charges_of
from amtsblatt.normalize.continuity import check_timeline
from amtsblatt.normalize.subjects import (
    is_complete,
    ordinances_for,
    product_of,
    subject_of,
    subject_of_fees,
)
from amtsblatt.normalize.utilities import usual_spellings

_MARGINS: frozenset[TermName] = frozenset({"interest_margin_consumer", "interest_margin_business"})
_CALCULATED_TERMS = _MARGINS | {"best_price_billing", "bkz_free_kw", "calorific_value"}


def _position(row: Notice | Price | Finding) -> int:
    return row.page or row.line or 0


def _unread_amounts(tables: Tables) -> Counter[str]:
    """By notice id. A finding counts for the last notice that starts before it."""
    by_source = defaultdict(list)
    for notice in sorted(tables.notices, key=lambda notice: (_position(notice), notice.id)):
        by_source[notice.source].append(notice)
    counts: Counter[str] = Counter()
    for finding in tables.findings:
        is_unclaimed = (finding.code, finding.severity) == ("unclaimed_amount", "review")
        if is_unclaimed or finding.severity == "error":
            before = [n for n in by_source[finding.source] if _position(n) <= _position(finding)]
            counts.update(notice.id for notice in before[-1:])
    return counts


def _subjects(
    notice: Notice, prices: Sequence[Price], has_margins: bool
) -> Iterator[tuple[Sector | None, Subject, list[Charge]]]:
    for sector in dict.fromkeys([*(price.sector for price in prices), *notice.sector]):
        charges = charges_of(notice, [price for price in prices if price.sector == sector])
        kinds = {charge.kind for charge in charges}
        subjects: dict[Subject, list[Charge]] = {subject_of_fees(notice): []} if has_margins else {}
        for charge in charges:
            subjects.setdefault(subject_of(charge, notice, kinds), []).append(charge)
        for subject, its_charges in subjects.items():
            yield sector, subject, its_charges


def _age(version: Version) -> tuple[date, date, str]:
    return version.valid_from or date.min, version.published_on or date.min, version.notice_id


def build_tariffs(tables: Tables) -> tuple[Tariffs, tuple[Finding, ...]]:
    """The timelines, and what is missing or contradictory between their documents."""
    usual = usual_spellings(notice.utility for notice in tables.notices)
    prices = defaultdict(list)
    for price in sorted(tables.prices, key=_position):
        prices[price.notice_id].append(price)
    terms: dict[str, dict[TermName, str]] = defaultdict(dict)
    for term in tables.terms:
        if term.name in _CALCULATED_TERMS:
            terms[term.notice_id].setdefault(term.name, term.value)
    unread = _unread_amounts(tables)

    versions: dict[tuple[str, Sector | None, Subject, str], list[Version]] = defaultdict(list)
    products: dict[str, str] = {}
    for notice in sorted(tables.notices, key=lambda notice: notice.id):
        has_margins = not _MARGINS.isdisjoint(terms[notice.id])
        for sector, subject, charges in _subjects(notice, prices[notice.id], has_margins):
            product = product_of(notice, sector, charges) if subject == "supply" else ""
            product = products.setdefault(fold(product).replace(" ", ""), product)
            starts = [charge.valid_from for charge in charges if charge.valid_from]
            versions[usual.get(notice.utility, notice.source), sector, subject, product].append(
                Version(
                    notice_id=notice.id,
                    source=notice.source,
                    title=notice.title,
                    ordinance=ordinances_for(notice, sector),
                    published_on=notice.published_on,
                    valid_from=min(starts, default=notice.valid_from or notice.published_on),
                    replaces=notice.replaces,
                    complete=is_complete(notice, subject, charges),
                    is_law=notice.form in ("statute", "amendment"),
                    unread_amounts=unread[notice.id],
                    terms=dict(sorted(terms[notice.id].items())),
                    charges=tuple(charges),
                )
            )
    timelines = tuple(
        Timeline(
            utility=utility,
            sector=sector,
            subject=subject,
            product=product,
            versions=tuple(sorted(versions[utility, sector, subject, product], key=_age)),
        )
        for utility, sector, subject, product in sorted(versions, key=str)
    )
    notices = {notice.id: notice for notice in tables.notices}
    findings = {f.id: f for timeline in timelines for f in check_timeline(timeline, notices)}
    return Tariffs(timelines=timelines), tuple(findings.values())
