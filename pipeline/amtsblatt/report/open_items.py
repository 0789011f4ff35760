"""What waits for a person, each with the commands that would settle it."""

from collections import defaultdict
from collections.abc import Collection

from amtsblatt.decide.anchors import notice_of
from amtsblatt.decide.apply import answering_field
from amtsblatt.decide.record import DECISION_CODES
from amtsblatt.german.amounts import find_amounts
from amtsblatt.model.records import Finding, Price, Tables
from amtsblatt.report.changes import OpenItem

_ASKED = {"utility": "NAME", "sector": "SECTOR", "valid_from": "DATE"}


def open_items(
    tables: Tables, sources: Collection[str] | None = None, first: Collection[str] = ()
) -> tuple[OpenItem, ...]:
    """Errors lead, then the documents in `first`."""
    prices = {price.id: price for price in tables.prices}
    notices = defaultdict(list)
    for notice in tables.notices:
        notices[notice.source].append(notice)
    grouped: dict[tuple[str, str | None], list[Finding]] = defaultdict(list)
    for finding in tables.findings:
        if finding.severity == "note" or (sources is not None and finding.source not in sources):
            continue
        price, field = prices.get(finding.price_id), answering_field(finding)
        above = notice_of(finding, notices[finding.source])
        # One date or sector settles all the rows that only lack that; a guess is the row's own.
        if field and above and finding.code != "sector_guessed":
            grouped[price.notice_id if price else above.id, field].append(finding)
        else:
            grouped[price.id if price else finding.id, None].append(finding)
    items = [
        OpenItem(tuple(findings), None, (("Set it", f"correct {key} {field}={_ASKED[field]}"),))
        if field
        else OpenItem(tuple(findings), prices.get(key), _commands(findings[0], prices.get(key)))
        for (key, field), findings in grouped.items()
    ]
    items.sort(key=lambda i: (i.findings[0].severity != "error", i.findings[0].source not in first))
    return tuple(items)


def _commands(finding: Finding, price: Price | None) -> tuple[tuple[str, str], ...]:
    if price:
        fields = f"kind={price.kind} " + (_amounts(price) or "printed=at_cost")
        if price.printed != "at_cost":
            fields += f" unit={price.unit}"
        if price.conditions:
            fields += f" conditions={'+'.join(price.conditions)}"
        if price.sector is None or finding.code == "sector_guessed":
            fields = f"sector={price.sector or 'SECTOR'} {fields}"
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
    if finding.severity == "error" and finding.page:
        fields = "kind=KIND net=AMOUNT unit=UNIT vat_percent=RATE --quote WORDS"
        return ("Add each price", f"add {finding.id} {fields}"), ("Then close it", dismiss[1])
    return () if finding.severity == "error" else (dismiss,)


def _amounts(price: Price) -> str:
    sides = {"net": price.net, "gross": price.gross}
    return " ".join(
        f"{side}={value:f}".replace(".", ",")
        for side, value in sides.items()
        if value is not None and price.printed in (side, "both", "unstated")
    )
