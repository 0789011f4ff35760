"""The report for programs. Amounts are strings; `old` and `new` of a price are net."""

import json
from typing import Any

from amtsblatt.model.records import Clause, Price
from amtsblatt.report.changes import Comparison, OpenItem, PriceChange, Report
from amtsblatt.report.naming import qualifiers

Json = dict[str, Any]


def as_json(report: Report) -> str:
    lists: dict[str, list[Json]] = {"prices": [], "terms": [], "clauses": [], "bills": []}
    for comparison in report.comparisons:
        context = {
            "sector": comparison.sector,
            "utility": comparison.utility,
            "grid": comparison.grid,
            "cause": comparison.cause,
            "from": None if comparison.cause == "first" else comparison.old_day,
            "to": comparison.new_day,
        }
        for name, entries in _entries(comparison).items():
            lists[name] += [entry | context for entry in entries]
    remarks = [*report.remarks, *(remark for one in report.comparisons for remark in one.remarks)]
    document = lists | {"open": list(map(_open_item, report.open_items)), "remarks": remarks}
    return json.dumps(document, indent=2, ensure_ascii=False, default=str)


def _entries(comparison: Comparison) -> dict[str, list[Json]]:
    return {
        "prices": [_price(change) for change in comparison.prices],
        "terms": [
            {
                "change": term.change,
                "name": term.row.name,
                "old": term.old and term.old.value,
                "new": term.new and term.new.value,
                "unit": term.row.unit,
                "old_unit": term.old and term.old.unit,
            }
            for term in comparison.terms
        ],
        "clauses": [
            {
                "change": clause.noise or clause.change,
                "topic": clause.row.topic,
                "heading": clause.row.heading,
                "old": _clause(clause.old),
                "new": _clause(clause.new),
                "words": [passage._asdict() for passage in clause.passages],
            }
            for clause in comparison.clauses
        ],
        "bills": [
            {
                "customer": bill.customer,
                "old": bill.old,
                "new": bill.new,
                "difference": bill.difference,
                "percent": bill.percent,
                "note": bill.note,
            }
            for bill in comparison.bills
        ],
    }


def _price(change: PriceChange) -> Json:
    row = change.row
    return {
        "change": change.change,
        "kind": row.kind,
        "label": row.label,
        "old": change.old and change.old.net,
        "new": change.new and change.new.net,
        "unit": row.unit,
        "difference": change.difference,
        "percent": change.percent,
        "product": change.product,
        "applies_to": qualifiers(row),
        "details": change.details,
        "offset": change.offset,
        "note": change.note,
        "old_row": _row(change.old),
        "new_row": _row(change.new),
    }


def _row(price: Price | None) -> Json | None:
    fields = {"id", "source", "page", "line", "gross", "unit", "printed", "status", "quote"}
    return price.model_dump(include=fields) if price else None


def _clause(clause: Clause | None) -> Json | None:
    return clause.model_dump(include={"id", "number", "text", "page", "line"}) if clause else None


def _open_item(item: OpenItem) -> Json:
    return {
        "findings": [finding.model_dump(exclude={"box"}) for finding in item.findings],
        "commands": [command for _, command in item.commands],
    }
