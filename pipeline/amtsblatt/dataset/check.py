"""The dataset's Great Expectations suites, and the rows that fail them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.tables import DOCUMENTS, TABLES, Table
from amtsblatt.validate import expectations as expect
from amtsblatt.validate.expectations_run import failures

PLAUSIBILITY = "price_plausibility"


class Violation(NamedTuple):
    table: str
    row: str
    """Its key, or its number from 1."""
    source: str
    rule: str
    doubted_price: str = ""
    """The id of the price, if sending it to review would mend the violation."""

    def __str__(self) -> str:
        origin = f" (from {self.source})" if self.source else ""
        return f"{self.table}, {self.row}{origin} fails: {self.rule}"


def suites() -> dict[str, dict[str, Any]]:
    """One for each table, and one for the prices that nobody doubts or has approved."""
    found = {table.name: list(_structure(table)) for table in TABLES}
    found["notices"] += map(expect.plausible_year, ("published_on", "valid_from"))
    found["prices"].append(expect.reviews_are_explained())
    named: dict[str, dict[str, Any]] = {
        name: {"name": name, "expectations": own} for name, own in found.items()
    }
    named[PLAUSIBILITY] = {
        "name": PLAUSIBILITY,
        "expectations": expect.plausibility(),
        "meta": {"ranges": expect.ranges()},
    }
    return named


def _structure(table: Table) -> Iterator[expect.Expectation]:
    if table.key:
        yield expect.unique(table.key)
    for column, (target, key) in table.references.items():
        yield expect.refers_to(column, target, key)


def check_dataset(dataset: Dataset) -> list[Violation]:
    rows: dict[str, tuple[Any, ...]] = {
        table.name: dataset.documents if table is DOCUMENTS else getattr(dataset.tables, table.name)
        for table in TABLES
    }
    targets = {target for table in TABLES for target in table.references.values()}
    keys = {
        f"{table}.{key}": {getattr(row, key) for row in rows[table]}
        for table, key in targets | {("findings", "price_id")}
    }
    sources = {notice.id: notice.source for notice in dataset.tables.notices}
    by_name, explained = suites(), expect.reviews_are_explained()["description"]
    violations = []
    for table in TABLES:
        for rule, index in failures(by_name[table.name], rows[table.name], keys):
            row = rows[table.name][index]
            key = getattr(row, table.key) if table.key else f"row {index + 1}"
            source = row.source if hasattr(row, "source") else sources.get(row.notice_id, "")
            doubted = key if rule == explained else ""
            violations.append(Violation(table.file, key, source, rule, doubted))
    undoubted = [price for price in dataset.tables.prices if price.status in expect.UNDOUBTED]
    for rule, index in failures(by_name[PLAUSIBILITY], undoubted, {}):
        price = undoubted[index]
        violations.append(Violation("prices.csv", price.id, price.source, rule, price.id))
    return violations + list(_stray_charges(dataset))


def _stray_charges(dataset: Dataset) -> Iterator[Violation]:
    known = {price.id for price in dataset.tables.prices}
    for timeline in dataset.tariffs.timelines:
        for charge in (charge for version in timeline.versions for charge in version.charges):
            if charge.price_id not in known:
                rule = "The price_id is found in prices."
                yield Violation("tariffs.json", charge.price_id, charge.source, rule)
