"""`amtsblatt fees` and `amtsblatt interest`: what paying late costs."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby
from typing import Annotated

import typer

from amtsblatt.cli.calculate import options
from amtsblatt.cli.calculate.options import checked, day, number, text
from amtsblatt.cli.options import DEFAULT_DATA, DataOption


def fees(
    context: typer.Context,
    utility: options.Utility = None,
    sector: options.Sector = None,
    on: Annotated[str | None, day("--on", "The day; default today.")] = None,
    kind: Annotated[
        str | None, text("--kind", "Only this kind, such as dunning, disconnection, reconnection.")
    ] = None,
    known_on: options.KnownOn = None,
    as_json: options.Json = False,
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Show what a reminder, a disconnection or another service costs, and under which ordinance.

    \b
    Example:
      amtsblatt fees --sector gas --on 1.3.2026 --kind reconnection
    """
    from amtsblatt.calculate.fees import fees as calculate
    from amtsblatt.cli.calculate.printing import euros, print_json, print_list, print_table, short
    from amtsblatt.dataset import load_tariffs

    fields = {"on": date.today(), **checked(context)}
    result = calculate(load_tariffs(data), **fields)
    if as_json:
        print_json(result)
        return
    rows: list[Sequence[object] | str] = [f"{result.utility}: fees on {result.on}", ""]
    rows.append(("", "", "Net", "VAT", "Gross", "", "Row", "Source"))
    for (its_sector, ordinance), alike in groupby(result.fees, lambda f: (f.sector, f.ordinance)):
        rows.append(f"{its_sector or 'any sector'}, {', '.join(ordinance) or 'no ordinance named'}")
        for fee in alike:
            amounts = (euros(fee.net), f"{fee.vat_percent} %", euros(fee.gross), fee.unit)
            if fee.note:
                amounts = ("", "", "", fee.note if fee.note == "at cost" else "under review")
            its_kind = "  " + fee.kind.replace("_", " ")
            rows.append((its_kind, short(fee.label), *amounts, *fee.price_ids, *fee.places))
    print_table("<<>>><<<", rows)
    doubts = [fee.note for fee in result.fees if fee.note not in ("", "at cost")]
    print_list("Warnings", [*doubts, *result.warnings], err=True)


def interest(
    context: typer.Context,
    amount: Annotated[str, number("--amount", "The overdue euros.")],
    start: Annotated[str, day("--from", "The first day of default.")],
    end: Annotated[str, day("--to", "The last day, inclusive.")],
    utility: options.Utility = None,
    sector: options.Sector = None,
    business: Annotated[bool, typer.Option("--business", help="No consumer is involved.")] = False,
    margin: Annotated[
        str | None, number("--margin", "Points above the base rate, in place of the notice's.")
    ] = None,
    day_count: Annotated[str, text("--day-count", "act/act, act/365 or 30/360.")] = "act/act",
    as_json: options.Json = False,
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Calculate default interest from the notice's margin and the base rate.

    \b
    Example:
      amtsblatt interest --amount 480,50 --from 15.2.2026 --to 31.8.2026
    """
    from amtsblatt.calculate.interest import interest as calculate
    from amtsblatt.cli.calculate.printing import euros, print_json, print_list, print_table
    from amtsblatt.dataset import load_tariffs

    fields = checked(context)
    result = calculate(load_tariffs(data), business=business, **fields)
    if as_json:
        print_json(result)
        return
    print_table(
        "<<>>>>",
        [
            f"Default interest on {euros(result.amount)} EUR, {result.margin} points above base",
            "",
            ("From", "To", "Days", "Base rate %", "Rate %", "EUR"),
            *((p.start, p.end, p.days, p.base_rate, p.percent, p.interest) for p in result.periods),
            ("Interest", "", "", "", "", f"{result.interest}  "),
        ],
    )
    print_list("Assumptions", result.assumptions)
    print_list("Warnings", result.warnings, err=True)
