"""`amtsblatt tariffs`."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Annotated

import typer

from amtsblatt.cli.calculate import options
from amtsblatt.cli.calculate.options import checked, day
from amtsblatt.cli.options import DEFAULT_DATA, DataOption

if TYPE_CHECKING:
    from amtsblatt.calculate.overview import Period
    from amtsblatt.model.tariffs import Charge


def _subject(period: "Period") -> str:
    return f"{period.subject}: {period.product}" if period.product else period.subject


def _holds_for(charge: "Charge") -> str:
    band = [f"from {charge.band_from}"] if charge.band_from else []
    band += [f"to {charge.band_to}"] if charge.band_to is not None else []
    words = (*charge.groups, charge.metering, charge.meter_register, " ".join(band))
    flags = ("UNDER REVIEW",) if charge.status == "review" else ()
    return ", ".join(filter(None, (*words, *charge.conditions, *flags))).replace("_", " ")


def _price_rows(periods: Sequence["Period"]) -> Iterator[Sequence[object] | str]:
    from amtsblatt.calculate.lookup import name_of
    from amtsblatt.cli.calculate.printing import euros, short

    yield ("", "Net", "", "Row", "For")
    for period in periods:
        since = f"since {period.start}" if period.start else "undated"
        yield f"{period.utility}: {period.sector or 'any sector'}, {_subject(period)}, {since}"
        for charge in period.charges:
            amount = ("at cost", "") if charge.net is None else (euros(charge.net), charge.unit)
            yield (f"  {short(name_of(charge))}", *amount, charge.price_id, _holds_for(charge))


def _period_rows(periods: Sequence["Period"]) -> Iterator[Sequence[object] | str]:
    yield ("", "", "From", "To", "Prices", "Source", "")
    for utility, its_periods in groupby(periods, lambda period: period.utility):
        yield utility
        for period in its_periods:
            yield (
                f"  {period.sector or 'any sector'}",
                _subject(period),
                period.start or "undated",
                period.end or "",
                len(period.charges),
                ", ".join(period.sources),
                "; ".join(period.notes),
            )


def tariffs(
    context: typer.Context,
    utility: options.Utility = None,
    sector: options.Sector = None,
    on: Annotated[str | None, day("--on", "List the prices that hold on this day.")] = None,
    known_on: options.KnownOn = None,
    as_json: options.Json = False,
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Show which prices are known, and when they hold.

    \b
    Examples:
      amtsblatt tariffs
      amtsblatt tariffs --sector gas --on 1.3.2026
    """
    from amtsblatt.calculate.overview import overview
    from amtsblatt.cli.calculate.printing import print_json, print_table
    from amtsblatt.dataset import load_tariffs

    fields = checked(context)
    periods = overview(load_tariffs(data), **fields)
    if as_json:
        rows = [vars(p) | {"charges": [c.model_dump() for c in p.charges]} for p in periods]
        print_json({"periods": rows})
    elif on:
        print_table("<><<<", _price_rows(periods))
    else:
        print_table("<<<<><<", _period_rows(periods))
