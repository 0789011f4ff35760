"""Expectations in the JSON form of Great Expectations. Building them does not import it.

Each costs time on every ingest, so they leave to the records what one cell alone shows.
"""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, get_args

from amtsblatt.german.ranges import plausible_range, unit_forms
from amtsblatt.model.records import Price
from amtsblatt.model.values import Kind

Expectation = dict[str, Any]

FIRST_DAY, LAST_DAY = date(1900, 1, 1), date(2199, 12, 31)

# Prices under review are known to be doubtful, and a person has vouched for the approved ones.
UNDOUBTED = ("checked", "unchecked")


def _expect(name: str, description: str, **kwargs: object) -> Expectation:
    return {"type": f"expect_{name}", "description": description, "kwargs": kwargs}


def unique(column: str) -> Expectation:
    return _expect("column_values_to_be_unique", f"No two rows have one {column}.", column=column)


def refers_to(column: str, table: str, key: str, description: str = "") -> Expectation:
    """`table.key` is the left join on `column`. A set of all keys would be copied many times."""
    return _expect(
        "column_pair_values_to_be_equal",
        description or f"The {column} is found in {table}.",
        column_A=column,
        column_B=f"{table}.{key}",
        ignore_row_if="both_values_are_missing",
    )


def plausible_year(column: str) -> Expectation:
    return _expect(
        "column_values_to_be_between",
        f"The year of {column} is from {FIRST_DAY.year} to {LAST_DAY.year}.",
        column=f"{column}_year",
        min_value=FIRST_DAY.year,
        max_value=LAST_DAY.year,
    )


def _not_below(high: str, low: str, description: str) -> Expectation:
    return _expect(
        "column_pair_values_a_to_be_greater_than_b",
        description,
        column_A=high,
        column_B=low,
        or_equal=True,
        ignore_row_if="either_value_is_missing",
    )


def ranges() -> dict[str, dict[str, list[str]]]:
    """For each kind and unit, the lowest and the highest amount in euros."""
    return {
        kind: {f"EUR/{form}".rstrip("/"): list(map(str, ends)) for form, ends in forms.items()}
        for kind in get_args(Kind)
        if (forms := unit_forms(kind))
    }


def plausibility() -> list[Expectation]:
    """These hold for the prices that are checked or unchecked. One that fails goes to review."""
    has_range = _expect(
        "column_values_to_be_in_set",
        "The unit is one that the kind of price takes.",
        column="has_range",
        value_set=[True],
    )
    return [
        has_range,
        _not_below("amount", "lowest", "The amount is not too low for its kind and unit."),
        _not_below("highest", "amount", "The amount is not too high for its kind and unit."),
        _not_below("gross_size", "net_size", "Gross is not below net."),
        _not_below("valid_to", "valid_from", "Validity does not end before it begins."),
        _not_below("band_to", "band_from", "The band does not end before it begins."),
        plausible_year("valid_from"),
    ]


def reviews_are_explained() -> Expectation:
    description = "A price under review has a finding that says why."
    return refers_to("id_under_review", "findings", "price_id", description)


def _amount(price: Price) -> Decimal | None:
    if price.printed == "at_cost":
        return None
    return price.net if price.net is not None else price.gross


def _bound(price: Price, end: int) -> Decimal | None:
    bounds = plausible_range(price.kind, price.unit)
    return bounds[end] if bounds else None


DERIVED_COLUMNS: Mapping[str, Callable[[Any], object]] = {
    "amount": lambda price: _amount(price) or None,  # zero is always plausible
    "lowest": lambda price: _bound(price, 0),
    "highest": lambda price: _bound(price, 1),
    "has_range": lambda price: _amount(price) is None or _bound(price, 0) is not None,
    "net_size": lambda price: price.net and abs(price.net),
    "gross_size": lambda price: price.gross and abs(price.gross),
    "id_under_review": lambda price: price.id if price.status == "review" else None,
    "valid_from_year": lambda row: row.valid_from and row.valid_from.year,
    "published_on_year": lambda row: row.published_on and row.published_on.year,
}
"""Columns that expectations name beside those of the tables, computed from a row."""
