"""Put the documents' rows together into a dataset that meets its expectations."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import fields, replace
from typing import NamedTuple, TypeVar

from amtsblatt.dataset.check import check_dataset
from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.tables import DocumentEntry
from amtsblatt.decide import apply_dismissals
from amtsblatt.model.blocks import Place
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Clause, Finding, Tables, finding_at
from amtsblatt.normalize import FINDING_CODES, build_tariffs, unify_utilities
from amtsblatt.runner.outcome import ROWS_KEPT
from amtsblatt.runner.plan import Plan
from amtsblatt.runner.published import Published
from amtsblatt.runner.task import Reading, decode_readings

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
    rows, refusals = decode_readings(readings)
    refusals |= _unread(plan, rows, published)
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


def _unread(plan: Plan, rows: Mapping[str, Tables], published: Published) -> dict[str, str]:
    """Unread pages fail a document if they leave nothing, or if this very file was read better.

    A colleague without Tesseract must not wipe the rows of a scan.
    """
    refusals = {}
    for source, tables in rows.items():
        errors = _errors(tables)
        before = plan.predecessors.get(source)
        same = before if before and before.sha256 == plan.files[source].origin.sha256 else None
        if errors and (
            not tables.notices
            or (same and len(errors) > len(_errors(published.rows_of(same.source))))
        ):
            pages = sorted({error.page for error in errors if error.page})
            cause = errors[0].message.removesuffix(".") + "."
            others = f" and {len(pages) - 1} more" if len(pages) > 1 else ""
            refusals[source] = (f"page {pages[0]}{others}: " if pages else "") + cause
    return refusals


def _errors(rows: Tables) -> list[Finding]:
    return [f for f in rows.findings if f.severity == "error" and f.code != FAILED]


def _parts(
    plan: Plan, rows: Mapping[str, Tables], refusals: Mapping[str, str], published: Published
) -> Iterator[_Part]:
    for entry in plan.absent:
        yield _Part(entry, published.rows_of(entry.source))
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
            before = plan.predecessors.get(source)
            unread = Tables(findings=tuple(_errors(rows.get(source, Tables()))))
            kept = published.rows_of(before.source) if before else unread
            yield _failed(source, refusals[source], before, kept)
        else:
            yield _Part(DocumentEntry(source=source, state="read", sha256=sha256), rows[source])


def _failed(source: str, cause: str, before: DocumentEntry | None, kept: Tables) -> _Part:
    rows = _renamed(_without(kept, {FAILED}), source)
    message = f"Not read: {cause}{ROWS_KEPT if before else ''}"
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
    tables = unify_utilities(_doubted(_without(Tables(**joined), FINDING_CODES), doubts))
    tariffs, between_documents = build_tariffs(tables)
    # The decisions of an absent document are absent too, but what they dismissed stays so.
    notes = {f.id: f for f in joined["findings"] if f.severity == "note"}
    findings = [*tables.findings] + [
        note if (note := notes.get(f.id)) and note.message.endswith(f.message) else f
        for f in apply_dismissals(between_documents, decisions)
    ]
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
