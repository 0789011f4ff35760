"""Results as plain text in columns, or as JSON."""

import json
import shutil
import textwrap
from collections.abc import Iterable, Sequence
from decimal import Decimal

import typer

from amtsblatt.calculate.results import Bill, Result, as_json
from amtsblatt.calculate.typed import plain

LONGEST_LABEL = 56


def print_json(result: object) -> None:
    typer.echo(json.dumps(as_json(result), ensure_ascii=False, indent=2))


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def short(label: str) -> str:
    return label if len(label) <= LONGEST_LABEL else f"{label[: LONGEST_LABEL - 1]}…"


def euros(amount: Decimal | None) -> str:
    """With two decimals, or as many more as it has."""
    if amount is None:
        return ""
    return f"{amount:.2f}" if amount == round(amount, 2) else plain(amount)


def print_table(aligns: str, rows: Iterable[Sequence[object] | str]) -> None:
    """`aligns` has < or > for each column. A row that is one string stands by itself."""
    cells = [row if isinstance(row, str) else [_printable(str(c)) for c in row] for row in rows]
    in_columns = [row for row in cells if not isinstance(row, str)]
    widths = [max(map(len, column)) for column in zip(*in_columns, strict=True)]
    for row in cells:
        if isinstance(row, str):
            typer.echo(_printable(row))
        else:
            fitted = zip(row, aligns, widths, strict=True)
            typer.echo(
                "  ".join(f"{cell:{align}{width}}" for cell, align, width in fitted).rstrip()
            )


def print_list(heading: str, items: Iterable[str], *, err: bool = False) -> None:
    width = min(shutil.get_terminal_size((100, 24)).columns, 120)
    for at, item in enumerate(items):
        if at == 0:
            typer.echo(f"\n{heading}", err=err)
        lines = textwrap.wrap(_printable(item), width - 4, break_on_hyphens=False)
        typer.echo("  - " + "\n    ".join(lines), err=err)


def print_result(result: Result, when: str) -> None:
    rows: list[Sequence[object] | str] = [f"{result.utility}: {result.sector}, {when}", ""]
    rows.append(("", "Quantity", "", "EUR each", "Net EUR", "VAT", "Row"))
    is_split = len({line.start for line in result.lines}) > 1
    start = None
    for line in result.lines:
        if is_split and line.start != start:
            start = line.start
            rows.append(f"{line.start} to {line.end}")
        amounts = (plain(round(line.quantity, 3)), line.unit, euros(line.price), line.net)
        label = "  " * is_split + short(line.label)
        rows.append((label, *amounts, f"{line.vat_percent} %", " ".join(line.price_ids)))
    sums = [("Net", result.net)]
    sums += [(f"VAT {rate} %", vat) for rate, vat in result.vat_by_rate.items() if rate != "0"]
    sums.append(("Gross" if result.complete else "Gross, INCOMPLETE", result.gross))
    if isinstance(result, Bill):
        sums.append(("Monthly instalment", result.monthly_instalment))
    rows += ["", *((name, "", "", "", amount, "", "") for name, amount in sums)]
    print_table("<><>>><", rows)
    if isinstance(result, Bill) and result.shares and result.gross:
        shares = (
            f"{'VAT' if name == 'vat' else name.replace('_', ' ')} {amount} EUR "
            f"({amount / result.gross * 100:.0f} %)"
            for name, amount in result.shares.items()
        )
        print_list("Of the gross", shares)
    print_list(
        "Not in the total",
        (f"{item.kind.replace('_', ' ')}: {item.reason}" for item in result.open_items),
    )
    print_list("Assumptions", result.assumptions)
    places: dict[str, list[str]] = {}
    for line in result.lines:
        for price_id, place in zip(line.price_ids, line.places, strict=True):
            places.setdefault(place, []).append(price_id)
    print_list("Sources", (f"{at}: {', '.join(dict.fromkeys(ids))}" for at, ids in places.items()))
    print_list("Warnings", result.warnings, err=True)
