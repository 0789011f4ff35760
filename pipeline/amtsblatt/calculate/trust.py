"""When a price may not be used, and what to say where it may be out of date."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal

from amtsblatt.calculate.lookup import listed, name_of
from amtsblatt.calculate.typed import plain
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.in_force import InForce, timelines_of
from amtsblatt.model.tariffs import Charge, Subject, Tariffs
from amtsblatt.model.values import Sector
from amtsblatt.statutory.vat import vat_series, vat_series_of_printed

SUBJECT_NAMES: dict[Subject, str] = {
    "supply": "supply prices",
    "fees": "fees",
    "connection": "connection terms",
}
# Supply prices mostly change every year, fees and connection prices every few years.
_OLD_AFTER_DAYS: dict[Subject, int] = {"supply": 550, "fees": 1100, "connection": 1100}


def objection(charge: Charge, state: InForce) -> str:
    """Why nothing may be calculated with the charge; empty if it is sound."""
    if charge.status == "review":
        return (
            f"'{name_of(charge)}' ({charge.place}) is still under review. Look at it with "
            f"`amtsblatt review`, then approve or correct {charge.price_id}."
        )
    if other := state.disputed.get(charge.price_id):
        return (
            f"two documents disagree about '{name_of(charge)}': {charge.place} and {other.place}. "
            "Remove the one that does not hold and ingest again."
        )
    return ""


def no_prices(
    tariffs: Tariffs, utility: str, sector: Sector, subject: Subject, day: date, known: date | None
) -> AmtsblattError:
    what = f"{SUBJECT_NAMES[subject]} for {sector}"
    timelines = timelines_of(tariffs, utility, sector, subject)
    if not timelines:
        has = listed(
            f"{SUBJECT_NAMES[t.subject]} for {t.sector or 'a sector that was not recognised'}"
            for t in tariffs.timelines
            if t.utility == utility
        )
        return AmtsblattError(
            f"the dataset has no {what} of {utility}, only {has}. Ingest the sheet that has them."
        )
    charges = [c for timeline in timelines for v in timeline.versions for c in v.charges]
    first = min((charge.valid_from or date.min for charge in charges), default=date.min)
    ended = max((c.valid_to for c in charges if c.valid_to and c.valid_to < day), default=None)
    if day < first:
        reason = f"The earliest hold from {first}."
    elif known:
        reason = f"None had been published by {known}."
    elif ended:
        reason = f"The last ended on {ended}."
    else:
        reason = "The notices for that day set no rate for consumption."
    return AmtsblattError(
        f"no {what} of {utility} are known for {day}. {reason} Ingest the publication for that "
        "day; `amtsblatt tariffs` shows what is known."
    )


def vat_on(charge: Charge, sector: Sector | None, day: date) -> Decimal:
    """The law's rate on the day, since a sheet outlives the rate that it was printed with."""
    law = vat_series_of_printed(sector, charge.kind, charge.vat_percent, charge.valid_from)
    return law.on(day).value if law else Decimal(0)


def vat_warnings(sector: Sector | None, day: date) -> Iterator[str]:
    law = vat_series(sector)
    if not law.covers(day):
        yield (
            f"VAT rates are known from {law.values[0].start} to {law.known_until}; "
            "the nearest one is used."
        )


def _about_amount(charge: Charge, state: InForce) -> Iterator[str]:
    if other := state.overruled.get(charge.price_id):
        yield (
            f"{other.place} has {plain(other.net or Decimal(0))} {other.unit} for "
            f"'{name_of(charge)}' on the same day; the later publication is used."
        )
    if charge.printed == "unstated" and charge.vat_percent != 0 and charge.kind != "component":
        yield f"{charge.source} does not say whether '{name_of(charge)}' is net or gross."
    if charge.printed == "gross" and charge.vat_percent != 0:
        yield f"{charge.source} prints a price only gross; its net is derived and so rounded."


def warnings_about(
    charges: Iterable[Charge], state: InForce, day: date, known_on: date | None
) -> Iterator[str]:
    """For a result that rests on these charges until `day`."""
    timeline = state.timeline
    for charge in charges:
        yield from _about_amount(charge, state)
        version = state.version_of(charge)
        if charge.valid_from is None:
            yield f"{charge.source} names no date, so its prices may not hold at this time."
        elif (day - charge.valid_from).days > _OLD_AFTER_DAYS[timeline.subject] and not any(
            # A successor that names this version proves that none lay between.
            later.replaces == charge.valid_from and day < (later.valid_from or day)
            for later in timeline.versions
        ):
            yield (
                f"The prices of {charge.valid_from} ({charge.source}) are old; "
                "a later publication may be missing."
            )
        if timeline.sector is None:
            yield f"{charge.source} does not say which sector its prices are for."
        if version.unread_amounts:
            yield (
                f"{version.unread_amounts} amount(s) or page(s) of {version.source} were not "
                "understood and may belong here; see `amtsblatt review`."
            )
        if known_on and not version.published_on:
            yield f"{version.source} has no day of publication; its first day stands in for that."
    newest = max(version.valid_from or date.min for version in state.versions)
    for version in timeline.versions:
        if timeline.lacks_predecessor(version) and newest < (version.replaces or date.min) <= day:
            yield (
                f"{version.source} replaces a version of {version.replaces} that is not in the "
                "dataset, so other prices held from then."
            )
        if version.valid_from is None and version not in state.versions and version.charges:
            yield f"{version.source} has prices without a date, which were not used."
    if all(version.is_law and not version.complete for version in state.versions):
        yield "Only amendments are in the dataset; the statute itself may set further charges."
