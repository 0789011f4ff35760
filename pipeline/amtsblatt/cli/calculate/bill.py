"""`amtsblatt bill` and `amtsblatt compare`."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from amtsblatt.cli.calculate import options
from amtsblatt.cli.calculate.options import checked, day, number, text
from amtsblatt.cli.options import DEFAULT_DATA, DataOption


def bill(
    context: typer.Context,
    utility: options.Utility = None,
    sector: options.Sector = None,
    start: Annotated[str | None, day("--from", "The first day.")] = None,
    end: Annotated[str | None, day("--to", "The last day, inclusive.")] = None,
    kwh: options.Kwh = None,
    kwh_offpeak: options.KwhOffpeak = None,
    m3: options.M3 = None,
    calorific_value: Annotated[
        str | None, number("--calorific-value", "Brennwert in kWh/m3, for gas by --m3.")
    ] = None,
    z: Annotated[str | None, number("--z", "Zustandszahl, for gas by --m3.")] = None,
    kw: options.Kw = None,
    dwellings: options.Dwellings = None,
    area_m2: Annotated[str | None, number("--area-m2", "Sealed area, for rainwater.")] = None,
    group: options.Group = None,
    meters: options.Meters = None,
    tariff: options.Tariff = None,
    known_on: options.KnownOn = None,
    vat_rule: Annotated[
        str,
        typer.Option(
            metavar="split|end",
            help="Split the period where VAT changes, or take the rate at its end.",
        ),
    ] = "split",
    batch: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Bill each row of a CSV file; options fill its gaps."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Where --batch writes; default stdout.")
    ] = None,
    as_json: options.Json = False,
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Calculate what a period's supply costs.

    \b
    Examples:
      amtsblatt bill --sector electricity --from 1.1.2026 --to 31.12.2026 --kwh 3500
      amtsblatt bill --batch customers.csv --out bills.csv
    """
    if batch and as_json:
        raise typer.BadParameter("a batch is written as CSV.", param_hint="--json")
    if out and not batch:
        raise typer.BadParameter("it goes with --batch.", param_hint="--out")
    fields = checked(context, required=() if batch else ("sector", "start", "end"))
    from amtsblatt.calculate.bill import bill as calculate
    from amtsblatt.calculate.requests import BillRequest
    from amtsblatt.cli.calculate.printing import print_json, print_result
    from amtsblatt.dataset import load_tariffs

    if batch:
        from amtsblatt.cli.calculate.batch import bill_batch

        bill_batch(load_tariffs(data), batch, out, fields)
        return
    request = BillRequest(**fields)
    result = calculate(load_tariffs(data), request)
    if as_json:
        print_json(result)
    else:
        print_result(result, f"{result.start} to {result.end}")


def compare(
    context: typer.Context,
    sector: options.Sector = None,
    utilities: Annotated[
        list[str] | None, text("--utility", "May be repeated. Default: all that have the sector.")
    ] = None,
    years: Annotated[
        list[int] | None,
        typer.Option("--year", metavar="YEAR", min=1990, max=2099, help="May be repeated."),
    ] = None,
    kwh: options.Kwh = None,
    kwh_offpeak: options.KwhOffpeak = None,
    m3: options.M3 = None,
    kw: options.Kw = None,
    dwellings: options.Dwellings = None,
    group: options.Group = None,
    meters: options.Meters = None,
    tariff: options.Tariff = None,
    known_on: options.KnownOn = None,
    as_json: options.Json = False,
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Bill one year's consumption across utilities or calendar years.

    Without a consumption, a typical household's is taken. Without --year, one utility is compared
    over the years of its prices, and several in the latest year.

    \b
    Example:
      amtsblatt compare --sector gas --kwh 20000 --year 2025 --year 2026
    """
    fields = checked(context, required=["sector"])
    from amtsblatt.calculate.compare import TYPICAL
    from amtsblatt.calculate.compare import compare as calculate
    from amtsblatt.calculate.requests import BillRequest
    from amtsblatt.cli.calculate.printing import print_json, print_list, print_table
    from amtsblatt.dataset import load_tariffs
    from amtsblatt.model.errors import AmtsblattError

    if kwh is None and m3 is None:
        fields = {**TYPICAL[fields["sector"]], **fields}
    request = BillRequest(start=date.today(), end=date.today(), **fields)
    rows = calculate(load_tariffs(data), request, utilities or (), years or ())
    bills = [(row, row.bill) for row in rows if row.bill]
    if not bills:
        raise AmtsblattError(rows[0].refusal)
    used: dict[str, object] = {
        name: fields[name] for name in ("kwh", "kwh_offpeak", "m3", "kw") if name in fields
    }
    if as_json:
        print_json({"sector": request.sector, **used, "bills": rows})
        return
    first = bills[0][1].gross
    print_table(
        "<<>>><",
        [
            f"{request.sector}, a year of " + ", ".join(f"{v} {k}" for k, v in used.items()),
            "",
            ("Year", "Utility", "Net EUR", "Gross EUR", "Against first", ""),
            *(
                (row.year, row.utility, b.net, b.gross, f"{b.gross - first:+}", note)
                for row, b in bills
                for note in ["" if b.complete else "incomplete"]
            ),
        ],
    )
    print_list("Not billed", (f"{r.year} {r.utility}: {r.refusal}" for r in rows if not r.bill))
    print_list("Assumptions", dict.fromkeys(text for _, b in bills for text in b.assumptions))
    print_list("Warnings", dict.fromkeys(text for _, b in bills for text in b.warnings), err=True)
