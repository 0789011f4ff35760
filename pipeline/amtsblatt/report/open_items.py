"""What waits for a person, each with the commands that would settle it."""

import shlex
from collections.abc import Collection

from amtsblatt.decide.apply import ANSWERED_BY
from amtsblatt.decide.record import DECISION_CODES
from amtsblatt.german.amounts import find_amounts
from amtsblatt.model.records import Finding, Price, Tables
from amtsblatt.report.changes import OpenItem

_PLACEHOLDERS = {"utility": "NAME", "sector": "SECTOR", "valid_from": "DATE"}


def open_items(
    tables: Tables, sources: Collection[str] | None = None, first: Collection[str] = ()
) -> tuple[OpenItem, ...]:
    """Errors lead, then the documents in `first`."""
    prices = {price.id: price for price in tables.prices}
    grouped: dict[str, list[Finding]] = {}
    for finding in tables.findings:
        if finding.severity != "note" and (sources is None or finding.source in sources):
            key = finding.price_id if finding.price_id in prices else finding.id
            grouped.setdefault(key, []).append(finding)
    items = [
        OpenItem(tuple(findings), prices.get(key), _commands(findings[0], prices.get(key)))
        for key, findings in grouped.items()
    ]
    items.sort(key=lambda i: (i.findings[0].severity != "error", i.findings[0].source not in first))
    return tuple(items)


def _commands(finding: Finding, price: Price | None) -> tuple[tuple[str, str], ...]:
    if price:
        fields = f"kind={price.kind} " + (_amounts(price) or "printed=at_cost")
        if price.conditions:
            fields += f" conditions={'+'.join(price.conditions)}"
        if price.sector is None:
            fields = f"sector=SECTOR {fields}"
        return (
            ("It is right", f"approve {price.id}"),
            ("Change it", f"correct {price.id} {fields}"),
            ("It is no price", f"drop {price.id}"),
        )
    if finding.code in DECISION_CODES:
        return (("Take it back", f"withdraw {finding.id}"),)
    dismiss = ("Leave it", f"dismiss {finding.id}")
    if finding.code == "unclaimed_amount":
        amounts = find_amounts(finding.message)
        net = f"{amounts[0].value:f}".replace(".", ",") if amounts else "AMOUNT"
        fields = f"kind=KIND net={net} unit=EUR vat_percent=RATE"
        return ("It is a price", f"add {finding.id} {fields}"), ("It is no price", dismiss[1])
    for word in finding.code.split("_"):
        if field := ANSWERED_BY.get(word):
            value = f"{field}={_PLACEHOLDERS[field]}"
            return ("Set it", f"correct {shlex.quote(finding.source)} {value}"), dismiss
    return () if finding.severity == "error" and not finding.page else (dismiss,)


def _amounts(price: Price) -> str:
    sides = {"net": price.net, "gross": price.gross}
    return " ".join(
        f"{side}={value:f}".replace(".", ",")
        for side, value in sides.items()
        if value is not None and price.printed in (side, "both", "unstated")
    )
