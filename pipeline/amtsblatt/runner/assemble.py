"""Put the documents' rows together into a dataset that meets its expectations."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import fields, replace
from typing import NamedTuple, TypeVar

from pydantic import ValidationError

from amtsblatt.dataset.check import check_dataset
from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.tables import DocumentEntry
from amtsblatt.decide import apply_dismissals
from amtsblatt.model.blocks import Place
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Clause, Finding, Tables, finding_at
from amtsblatt.normalize import FINDING_CODES, build_tariffs, unify_utilities
from amtsblatt.runner.plan import Plan
from amtsblatt.runner.published import Published
from amtsblatt.runner.task import Reading, rows_codec

FAILED, DUPLICATE, IMPLAUSIBLE = "document_failed", "duplicate_document", "failed_expectation"
_Keyed = TypeVar("_Keyed", Clause, Finding)


class _Part(NamedTuple):
    entry: DocumentEntry
    rows: Tables


def assemble(
    plan: Plan, readings: Mapping[str, Reading], published: Published
) -> tuple[Dataset, dict[str, str]]:
    """The dataset, and why each refused document was refused.

    A price that fails an expectation goes to review. Any other failure refuses its document.
    """
    rows, refusals = _decode(readings)
    decisions = {source: plan.files[source].decisions for source in rows}
    doubts: dict[str, str] = {}
    while True:
        parts = sorted(_parts(plan, rows, refusals, published), key=lambda part: part.entry.source)
        dataset = _join(parts, doubts, {s: t for s, t in decisions.items() if s not in refusals})
        violations = check_dataset(dataset)
        if not violations:
            return dataset, dict(sorted(refusals.items()))
        settled = len(doubts) + len(refusals)
        for violation in violations:
            if violation.doubted_price:
                doubts.setdefault(violation.doubted_price, violation.rule)
            elif violation.source in rows:
                cause = f"its rows break the dataset's schema ({violation.table}: {violation.rule})"
                refusals.setdefault(violation.source, f"{cause} Please report it.")
        if len(doubts) + len(refusals) == settled:
            raise AmtsblattError(
                f"the new dataset would break its schema, so the old one stays. {violations[0]}"
            )


def _decode(readings: Mapping[str, Reading]) -> tuple[dict[str, Tables], dict[str, str]]:
    rows, refusals = {}, {}
    for source, reading in readings.items():
        if reading.refusal:
            refusals[source] = reading.refusal
            continue
        try:
            rows[source] = rows_codec().validate_json(reading.rows)
        except ValidationError as error:
            fault = error.errors()[0]
            place = ".".join(map(str, fault["loc"]))
            refusals[source] = f"its rows break the dataset's schema ({place}: {fault['msg']})."
    return rows, refusals


def _parts(
    plan: Plan, rows: Mapping[str, Tables], refusals: Mapping[str, str], published: Published
) -> Iterator[_Part]:
    for entry in plan.absent:
        yield _Part(entry, _without(published.rows_of(entry.source), FINDING_CODES))
    for source, file in plan.files.items():
        sha256 = file.origin.sha256
        if original := plan.duplicates.get(source):
            message = f"The same file as {original}; it is counted once."
            note = finding_at(source, Place(), "note", DUPLICATE, message)
            entry = DocumentEntry(
                source=source, state="duplicate", sha256=sha256, duplicate_of=original
            )
            yield _Part(entry, Tables(findings=(note,)))
        elif source in refusals:
            yield _failed(source, refusals[source], plan.predecessors.get(source), published)
        else:
            yield _Part(DocumentEntry(source=source, state="read", sha256=sha256), rows[source])


def _failed(source: str, cause: str, before: DocumentEntry | None, published: Published) -> _Part:
    rows, message = Tables(), f"Not read: {cause}"
    if before:
        rows = _renamed(
            _without(published.rows_of(before.source), {*FINDING_CODES, FAILED}), source
        )
        message += " Its last good rows are kept."
    error = finding_at(source, Place(), "error", FAILED, message)
    return _Part(
        DocumentEntry(source=source, state="failed", sha256=before.sha256 if before else ""),
        replace(rows, findings=(error, *rows.findings)),
    )


def _without(rows: Tables, codes: Container[str]) -> Tables:
    """Drop the findings that every ingest makes anew."""
    return replace(rows, findings=tuple(f for f in rows.findings if f.code not in codes))


def _renamed(rows: Tables, source: str) -> Tables:
    update = {"source": source}
    return replace(
        rows,
        notices=tuple(notice.model_copy(update=update) for notice in rows.notices),
        prices=tuple(price.model_copy(update=update) for price in rows.prices),
        findings=tuple(finding.model_copy(update=update) for finding in rows.findings),
    )


def _join(parts: list[_Part], doubts: Mapping[str, str], decisions: Mapping[str, str]) -> Dataset:
    joined = {
        table.name: tuple(row for part in parts for row in getattr(part.rows, table.name))
        for table in fields(Tables)
    }
    tables = unify_utilities(_doubted(Tables(**joined), doubts))
    tariffs, between_documents = build_tariffs(tables)
    findings = [*tables.findings, *apply_dismissals(between_documents, decisions)]
    findings.sort(key=lambda finding: (finding.source, finding.page or 0, finding.line or 0))
    tables = replace(tables, clauses=_distinct(tables.clauses), findings=_distinct(findings))
    return Dataset(tuple(part.entry for part in parts), tables, tariffs)


def _doubted(tables: Tables, doubts: Mapping[str, str]) -> Tables:
    findings = tuple(
        finding_at(
            price.source,
            price.place,
            "review",
            IMPLAUSIBLE,
            f"This price fails an expectation: {doubts[price.id]} Compare it with the source.",
            price_id=price.id,
            quote=price.quote,
        )
        for price in tables.prices
        if price.id in doubts
    )
    prices = tuple(
        price.model_copy(update={"status": "review"}) if price.id in doubts else price
        for price in tables.prices
    )
    return replace(tables, prices=prices, findings=tables.findings + findings)


def _distinct(rows: Iterable[_Keyed]) -> tuple[_Keyed, ...]:
    """No row refers to these ids, so a document that repeats itself only needs them numbered."""
    uses: Counter[str] = Counter()
    distinct = []
    for row in dict.fromkeys(rows):
        uses[row.id] += 1
        repeat = uses[row.id]
        distinct.append(row.model_copy(update={"id": f"{row.id}-{repeat}"}) if repeat > 1 else row)
    return tuple(distinct)
