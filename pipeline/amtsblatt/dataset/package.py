"""`datapackage.json`: the tables, their columns and their keys, as a Frictionless Data Package."""

from typing import Any

from amtsblatt.dataset.layout import FORMAT_VERSION, TARIFFS, VERSION_KEY
from amtsblatt.dataset.tables import TABLES, Column, Table

_CONSTRAINTS = {"ge": "minimum", "le": "maximum"}


def describe_package() -> dict[str, Any]:
    tariffs = {
        "name": "tariffs",
        "description": "What the calculator needs, with the price ids behind each figure.",
        "path": TARIFFS,
        "format": "json",
        "mediatype": "application/json",
        "encoding": "utf-8",
    }
    return {
        "profile": "data-package",
        "name": "amtsblatt",
        "title": "Prices and terms of German utilities",
        VERSION_KEY: FORMAT_VERSION,
        "resources": [*map(_resource, TABLES), tariffs],
    }


def _resource(table: Table) -> dict[str, Any]:
    schema: dict[str, Any] = {"fields": [_field(column) for column in table.columns]}
    if table.key:
        schema["primaryKey"] = [table.key]
    if table.references:
        schema["foreignKeys"] = [
            {"fields": [column], "reference": {"resource": target, "fields": [key]}}
            for column, (target, key) in table.references.items()
        ]
    return {
        "profile": "tabular-data-resource",
        "name": table.name,
        "description": table.record.__doc__,
        "path": table.file,
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        # Spelled out, or readers guess the dialect from the first rows.
        "dialect": {"delimiter": ",", "quoteChar": '"', "doubleQuote": True},
        "schema": schema,
    }


def _field(column: Column) -> dict[str, Any]:
    constraints = {
        new: column.limits[old] for old, new in _CONSTRAINTS.items() if old in column.limits
    }
    if pattern := column.limits.get("pattern"):
        constraints["pattern"] = pattern.removeprefix("^").removesuffix("$")
    if column.never_empty:
        constraints["required"] = True
    description = column.description
    if column.type == "list":
        description += f" Joined by `{column.separator}`."
        if column.choices:
            item = f"({'|'.join(column.choices)})"
            constraints["pattern"] = rf"{item}(\+{item})*"
    elif column.choices:
        constraints["enum"] = list(column.choices)
    return {
        "name": column.name,
        "type": "string" if column.type in ("list", "box") else column.type,
        "description": description,
        **({"constraints": constraints} if constraints else {}),
    }
