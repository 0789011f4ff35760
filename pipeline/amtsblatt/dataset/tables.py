"""The tables and their columns, read off the records."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

from pydantic import Field
from pydantic.fields import FieldInfo

from amtsblatt.model.blocks import Box
from amtsblatt.model.records import Clause, Finding, Notice, Price, Record, Source, Term

ColumnType = Literal["string", "integer", "number", "date", "list", "box"]
_TYPES: Mapping[object, ColumnType] = {
    str: "string",
    int: "integer",
    Decimal: "number",
    date: "date",
    Box: "box",
}


class DocumentEntry(Record):
    """A document that was ingested."""

    source: Source
    state: Literal["read", "duplicate", "failed"]
    """A `duplicate` has no rows of its own. A `failed` document keeps its last good rows."""
    sha256: str = Field(default="", pattern="^([0-9a-f]{64})?$")
    """Digest of the file that the rows were read from; empty if it was never read."""
    duplicate_of: str = ""
    """For a duplicate, the source that has the rows."""

    @property
    def has_rows(self) -> bool:
        return bool(self.sha256) and self.state != "duplicate"


@dataclass(frozen=True)
class Column:
    name: str
    type: ColumnType
    description: str
    choices: tuple[str, ...]
    """The closed set of values, for a list those of its items; empty if there is none."""
    nullable: bool
    limits: Mapping[str, Any]
    """Those of `ge`, `le`, `min_length` and `pattern` that the field has."""

    @property
    def separator(self) -> str:
        """What stands between the items of a list or the sides of a box."""
        return " " if self.type == "box" else "+" if self.choices else "|"

    @property
    def never_empty(self) -> bool:
        if self.nullable or self.type == "list":
            return False
        return self.type != "string" or bool(self.choices) or "min_length" in self.limits


@dataclass(frozen=True)
class Table:
    name: str
    record: type[Record]
    key: str | None
    references: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    """For a column, the table and column that its values are found in."""

    @property
    def file(self) -> str:
        return f"{self.name}.csv"

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        return tuple(_column(name, info) for name, info in self.record.model_fields.items())


def _column(name: str, info: FieldInfo) -> Column:
    annotation: Any = info.annotation
    options = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else [annotation]
    (held,) = (option for option in options if option is not NoneType)
    is_list = get_origin(held) is tuple
    item = get_args(held)[0] if is_list else held
    choices = get_args(item) if get_origin(item) is Literal else ()
    return Column(
        name=name,
        type="list" if is_list else "string" if choices else _TYPES[item],
        description=" ".join((info.description or "").split()),
        choices=choices,
        nullable=NoneType in options,
        limits=dict(_limits(info)),
    )


def _limits(info: FieldInfo) -> Iterator[tuple[str, Any]]:
    for constraint in info.metadata:
        for name in ("ge", "le", "min_length", "pattern"):
            if (value := getattr(constraint, name, None)) is not None:
                yield name, value


_IN_DOCUMENT = {"source": ("documents", "source")}
_IN_NOTICE = {"notice_id": ("notices", "id")}

DOCUMENTS = Table("documents", DocumentEntry, "source")

# Named like the fields of `Tables`.
ROW_TABLES = (
    Table("notices", Notice, "id", _IN_DOCUMENT),
    Table("prices", Price, "id", _IN_NOTICE | _IN_DOCUMENT),
    Table("clauses", Clause, "id", _IN_NOTICE),
    Table("terms", Term, None, _IN_NOTICE),
    Table("findings", Finding, "id", _IN_DOCUMENT | {"price_id": ("prices", "id")}),
)
TABLES = (DOCUMENTS, *ROW_TABLES)
