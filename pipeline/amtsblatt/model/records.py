"""The rows of the dataset. Each field is a column, and its description is the column's manual."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from hashlib import sha256
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from amtsblatt.model.blocks import Box, Place
from amtsblatt.model.values import (
    Component,
    Condition,
    Group,
    Kind,
    Metering,
    NoticeForm,
    Ordinance,
    Printed,
    Register,
    Scale,
    Sector,
    Severity,
    Status,
    TermName,
    Unit,
)

Id = Annotated[str, Field(min_length=1, description="Survives re-ingesting and edits elsewhere.")]
NoticeId = Annotated[str, Field(min_length=1, description="The notice that the row stands in.")]
Source = Annotated[str, Field(min_length=1, description="The document's relative path.")]
Page = Annotated[int | None, Field(ge=1, description="Page in a PDF, from 1.")]
Line = Annotated[int | None, Field(ge=1, description="Line in any other format, from 1.")]
Utility = Annotated[str, Field(description="The utility's name; empty if the document has none.")]
Quote = Annotated[str, Field(description="The source's own words.")]


def stable_id(prefix: str, *parts: object) -> str:
    """An id made from content alone, short enough to type."""
    return f"{prefix}-{sha256('|'.join(map(str, parts)).encode()).hexdigest()[:12]}"


class Record(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", use_attribute_docstrings=True, defer_build=True
    )


class Notice(Record):
    """A price sheet, a set of terms or a statute of a utility."""

    id: Id
    source: Source
    page: Page = None
    line: Line = None
    utility: Utility = ""
    sector: tuple[Sector, ...] = ()
    """The sectors that the notice is about."""
    title: str = ""
    """The heading, as printed."""
    ordinance: tuple[Ordinance, ...] = ()
    """The ordinances that the notice is issued under."""
    published_on: date | None = None
    """The day the publication appeared."""
    valid_from: date | None = None
    """The first day on which the notice holds."""
    replaces: date | None = None
    """The date of the version that the notice says it replaces."""
    form: NoticeForm = "price_sheet"
    """An amendment changes only the provisions that it names."""
    amends: str = ""
    """For an amendment, the title of what it changes."""
    publisher: str = ""
    """Who issued the gazette."""
    issue: str = ""
    """The gazette's number."""


class Price(Record):
    """A printed price, once for each sector."""

    id: Id
    notice_id: NoticeId
    source: Source
    page: Page = None
    line: Line = None
    utility: Utility = ""
    sector: Sector | None
    """Empty if the document does not let on."""
    kind: Kind
    """What is charged for."""
    label: str
    """The words that name the price."""
    net: Decimal | None = None
    """Without VAT, in `unit`, with the printed digits. A discount is positive."""
    gross: Decimal | None = None
    """With VAT, in `unit`, with the printed digits."""
    printed: Printed
    """The side that the document prints; the other is computed. `unstated` fills one side."""
    unit: Unit
    """Currency, then quantity and period, as printed. `EUR` alone is once or per event."""
    vat_percent: Decimal | None = Field(default=None, ge=0, le=100)
    """0 where the price is free of VAT."""
    valid_from: date | None = None
    """The first day on which the price holds."""
    valid_to: date | None = None
    """The last day, if the document names one."""
    band_from: Decimal | None = Field(default=None, ge=0)
    """Lower bound of the yearly consumption in kWh or m3, as printed."""
    band_to: Decimal | None = Field(default=None, ge=0)
    """Upper bound of the yearly consumption, inclusive."""
    status: Status
    """`checked` by the document's arithmetic, `unchecked`, under `review`, or `approved`."""
    quote: Quote
    section: str = ""
    """The headings above the price, outermost first."""
    tariff: str = ""
    """The name of the product or of the price step."""
    groups: tuple[Group, ...] = ()
    """The customer groups; empty for all."""
    meter_register: Register | None = None
    """The register that a usage rate holds for."""
    metering: Metering | None = None
    """The way of metering that the price belongs to; empty for any."""
    meter: str = ""
    """The type or size of meter, as printed."""
    conditions: tuple[Condition, ...] = ()
    """When and how the price applies."""
    scale: Scale | None = None
    """What `scale_from` and `scale_to` measure."""
    scale_from: Decimal | None = Field(default=None, ge=0)
    """The price applies above this many metres or kW, or from this dwelling on."""
    scale_to: Decimal | None = Field(default=None, ge=0)
    """The price applies up to this figure, inclusive; for a flat price, what it includes."""
    component: Component | None = None
    """For a component, the tax, levy or cost that it is."""
    part_of: tuple[str, ...] = ()
    """For a component, the ids of the prices that it belongs to."""
    provision: str = ""
    """The provision of a statute that sets the price, such as `§ 4 Abs. 2`."""
    box: Box | None = None
    """Left, top, right and bottom of the amount on its PDF page, in points."""

    @model_validator(mode="after")
    def _has_the_amounts_it_claims(self) -> Self:
        missing = {
            "both": self.net is None or self.gross is None,
            "net": self.net is None,
            "gross": self.gross is None,
            "unstated": self.net is None and self.gross is None,
            "at_cost": False,
        }
        if missing[self.printed]:
            raise ValueError(f"printed is {self.printed}, but that amount is missing")
        return self

    @property
    def place(self) -> Place:
        return Place(self.page, self.line, self.box)


class Clause(Record):
    """A numbered clause of a notice."""

    id: Id
    notice_id: NoticeId
    number: str
    """The number with those of its parents, such as `III.2`."""
    heading: str = ""
    """The clause's own heading, or that of its nearest parent."""
    topic: str = ""
    """What the clause is about."""
    citations: tuple[str, ...] = ()
    """The statutes that the clause cites."""
    text: str = ""
    """The wording, without that of its subclauses."""
    page: Page = None
    line: Line = None


class Term(Record):
    """A fact in a clause."""

    notice_id: NoticeId
    name: TermName
    """What the fact is."""
    value: str
    """A decimal number, `true`, or words joined by `+`."""
    unit: str = ""
    """The unit of a number."""
    page: Page = None
    line: Line = None
    quote: Quote = ""


class Finding(Record):
    """Something to look at."""

    source: Source
    page: Page = None
    line: Line = None
    severity: Severity
    """`error`: something was not read. `review`: a person must decide. Else a `note`."""
    code: str = Field(min_length=1)
    """The kind of finding."""
    message: str
    """What is wrong, and what to do about it."""
    id: Id
    price_id: str = ""
    """The price that the finding is about, if any."""
    quote: Quote = ""
    box: Box | None = None
    """Left, top, right and bottom on the PDF page, in points."""


def finding_at(
    source: str,
    place: Place,
    severity: Severity,
    code: str,
    message: str,
    *,
    price_id: str = "",
    quote: str = "",
    key: object = "",
) -> Finding:
    """`key` tells apart findings of one code that share their price and their quote."""
    return Finding(
        source=source,
        page=place.page,
        line=place.line,
        box=place.box,
        severity=severity,
        code=code,
        message=message,
        price_id=price_id,
        quote=quote,
        id=stable_id("f", source, code, price_id or quote or message, key),
    )


@dataclass(frozen=True, slots=True)
class Tables:
    """The rows of one document, or of a whole dataset."""

    notices: tuple[Notice, ...] = ()
    prices: tuple[Price, ...] = ()
    clauses: tuple[Clause, ...] = ()
    terms: tuple[Term, ...] = ()
    findings: tuple[Finding, ...] = ()
