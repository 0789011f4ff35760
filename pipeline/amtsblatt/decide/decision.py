"""One entry of a decisions file."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from amtsblatt.model.blocks import Place
from amtsblatt.model.records import Record

Action = Literal["approve", "correct", "drop", "add", "dismiss", "assign"]


class Decision(Record):
    """`action`, `set` and `note` are the person's. The rest finds the spot in the source again."""

    action: Annotated[Action, BeforeValidator(lambda typed: str(typed).strip().lower())]
    id: str = ""
    set: dict[str, Any] = {}  # noqa: RUF012
    note: str = ""
    page: int | None = None
    line: int | None = None
    quote: str = ""
    read: dict[str, Any] = {}  # noqa: RUF012
    """What the pipeline had made of the quote when the person decided."""
    alike: int = 0
    """Other rows with this amount at this spot. If one goes, the rest must not inherit its fate."""
    checksum: str = ""
    """Of the document's bytes. While it holds, only the pipeline can have changed."""
    scope: Literal["document", "dataset"] = "document"
    """`dataset` for a finding that only arises beside other documents."""

    @property
    def place(self) -> Place:
        return Place(self.page, self.line)
