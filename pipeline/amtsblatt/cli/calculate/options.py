"""The options of the calculating commands. Numbers and dates stay text until they are checked."""

from collections.abc import Sequence
from typing import Annotated, Any

import typer

from amtsblatt.model.errors import AmtsblattError


def number(flag: str, help: str) -> Any:
    return typer.Option(flag, metavar="N", help=help)


def day(flag: str, help: str) -> Any:
    return typer.Option(flag, metavar="DATE", help=help)


def text(flag: str, help: str) -> Any:
    return typer.Option(flag, metavar="TEXT", help=help)


Utility = Annotated[str | None, text("--utility", "Any unambiguous part of the utility's name.")]
Sector = Annotated[
    str | None,
    typer.Option("--sector", metavar="S", help="electricity, gas, water, wastewater or heat."),
]
KnownOn = Annotated[str | None, day("--known-on", "Use only what was published by this day.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, with amounts as strings.")]
Kwh = Annotated[str | None, number("--kwh", "Consumption; with --kwh-offpeak, the peak part.")]
KwhOffpeak = Annotated[str | None, number("--kwh-offpeak", "Off-peak (NT) consumption.")]
M3 = Annotated[str | None, number("--m3", "Cubic metres of water, wastewater or gas.")]
Kw = Annotated[str | None, number("--kw", "Demand or connected load in kW.")]
Dwellings = Annotated[str | None, number("--dwellings", "Number of dwellings.")]
Group = Annotated[
    str | None,
    typer.Option("--group", metavar="G", help="household, agriculture, commercial or shared."),
]
Meters = Annotated[list[str] | None, text("--meter", "A meter's name or size. May be repeated.")]
Tariff = Annotated[str | None, text("--tariff", "A product's or a price step's name.")]


_NOT_OF_A_REQUEST = ("as_json", "data", "batch", "out", "utilities", "years", "business")


def checked(context: typer.Context, required: Sequence[str] = ()) -> dict[str, Any]:
    """The command's options as the fields of a request. A refusal names its option."""
    from amtsblatt.calculate.requests import CHOICES, option, request_fields

    fields: dict[str, Any] = {}
    for name, value in context.params.items():
        if name in _NOT_OF_A_REQUEST:
            continue
        flag = option(name)
        if value is None and name in required:
            context.fail(f"Missing option '{flag}'.")
        try:
            fields |= request_fields(**{name: value})
        except AmtsblattError as error:
            if name in CHOICES:
                raise typer.BadParameter(str(error), param_hint=flag) from None
            named = str(error).startswith(flag)
            raise AmtsblattError(str(error) if named else f"{flag}: {error}") from None
    return fields
