"""`amtsblatt quote`."""

from typing import Annotated

import typer

from amtsblatt.cli.calculate import options
from amtsblatt.cli.calculate.options import checked, day, number, text
from amtsblatt.cli.options import DEFAULT_DATA, DataOption


def quote(
    context: typer.Context,
    utility: options.Utility = None,
    sector: options.Sector = None,
    on: Annotated[str | None, day("--on", "The day whose prices apply.")] = None,
    length_m: Annotated[str | None, number("--length-m", "Length of the connection.")] = None,
    own_work_m: Annotated[str | None, number("--own-work-m", "Metres the customer digs.")] = None,
    dwellings: options.Dwellings = None,
    kw: options.Kw = None,
    frontage_m: Annotated[str | None, number("--frontage-m", "Street frontage.")] = None,
    area_m2: Annotated[str | None, number("--area-m2", "Area that is charged for.")] = None,
    variants: Annotated[
        list[str] | None,
        text("--variant", "Words or id of a price to take, such as 'DN 40'. May be repeated."),
    ] = None,
    known_on: options.KnownOn = None,
    as_json: options.Json = False,
    data: DataOption = DEFAULT_DATA,
) -> None:
    """Calculate what a new connection costs.

    \b
    Example:
      amtsblatt quote --sector electricity --on 1.3.2026 --length-m 18 --dwellings 6
    """
    fields = checked(context, required=("sector", "on"))
    from amtsblatt.calculate.quote import quote as calculate
    from amtsblatt.calculate.requests import QuoteRequest
    from amtsblatt.cli.calculate.printing import print_json, print_result
    from amtsblatt.dataset import load_tariffs

    request = QuoteRequest(**fields)
    result = calculate(load_tariffs(data), request)
    if as_json:
        print_json(result)
    else:
        print_result(result, f"new connection on {result.on}")
