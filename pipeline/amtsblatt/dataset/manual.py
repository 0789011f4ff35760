"""docs/dataset.md: the prose of `manual.md` around tables that are read off the models."""

from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files
from typing import get_args

from amtsblatt.dataset.check import suites
from amtsblatt.dataset.layout import FORMAT_VERSION, VERSION_KEY
from amtsblatt.dataset.tables import TABLES, Column, Table
from amtsblatt.model import tariffs
from amtsblatt.model.records import Record


def render_manual() -> str:
    template = files("amtsblatt.dataset").joinpath("manual.md").read_text(encoding="utf-8")
    rules = [
        (f"`{name}`", " ".join(rule["description"] for rule in suite["expectations"]))
        for name, suite in suites().items()
    ]
    return template.format(
        version=FORMAT_VERSION,
        version_key=VERSION_KEY,
        tables="\n\n".join(map(_table, TABLES)),
        tariffs=_grid(("object", "what it is", "fields"), _objects(tariffs.Tariffs)),
        expectations=_grid(("suite", "expects"), rules),
    )


def _grid(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(c.replace("|", r"\|") for c in row) + " |" for row in lines)


def _quoted(words: Iterable[str]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def _table(table: Table) -> str:
    rows = [
        (f"`{column.name}`", _type(column), _meaning(table, column)) for column in table.columns
    ]
    grid = _grid(("column", "type", "meaning"), rows)
    return f"### {table.file}\n\n{table.record.__doc__}\n\n{grid}"


def _type(column: Column) -> str:
    name = f"list, joined by `{column.separator}`" if column.type == "list" else column.type
    return f"{name}, required" if column.never_empty else name


def _meaning(table: Table, column: Column) -> str:
    parts = ["Primary key."] if column.name == table.key else []
    parts.append(column.description)
    if reference := table.references.get(column.name):
        parts.append(f"Refers to `{'.'.join(reference)}`.")
    if column.choices:
        parts.append(f"Values: {_quoted(column.choices)}.")
    return " ".join(parts)


def _objects(record: type[Record]) -> Iterator[tuple[str, str, str]]:
    yield record.__name__, (record.__doc__ or "").splitlines()[0], _quoted(record.model_fields)
    for field in record.model_fields.values():
        for item in get_args(field.annotation):
            if isinstance(item, type) and issubclass(item, Record):
                yield from _objects(item)
