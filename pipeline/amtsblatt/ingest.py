"""The stages in order, for one document: read, segment, extract, validate, decide."""

from typing import NamedTuple

from amtsblatt.decide import apply_decisions
from amtsblatt.extract.clauses import extract_clauses
from amtsblatt.extract.prices import extract_prices
from amtsblatt.extract.terms import extract_terms
from amtsblatt.model.blocks import Document, Place
from amtsblatt.model.records import Tables, finding_at
from amtsblatt.model.segments import LedgerEntry, Segment
from amtsblatt.read import read_document
from amtsblatt.segment import split_notices
from amtsblatt.validate.clauses import check_clauses
from amtsblatt.validate.prices import check_prices


class Trace(NamedTuple):
    """A document's rows, with all that led to them."""

    document: Document
    segments: tuple[Segment, ...]
    ledger: tuple[LedgerEntry, ...]
    tables: Tables


def process_document(content: bytes, source: str, decisions: str = "") -> Tables:
    """A pure function of its arguments. `decisions` is the text of its decisions file."""
    return trace_document(content, source, decisions).tables


def trace_document(content: bytes, source: str, decisions: str = "") -> Trace:
    document = read_document(content, source)
    segments = split_notices(document)
    parts = [_process_notice(segment, document) for segment in segments if segment.about_utility]
    unread = (
        finding_at(source, Place(page), "error", "unread_page", reason, key=page)
        for page, reason in document.unread_pages
    )
    tables = Tables(
        notices=tuple(notice for part, _ in parts for notice in part.notices),
        prices=tuple(price for part, _ in parts for price in part.prices),
        clauses=tuple(clause for part, _ in parts for clause in part.clauses),
        terms=tuple(term for part, _ in parts for term in part.terms),
        findings=(
            *unread,
            *(finding for segment in segments for finding in segment.findings),
            *(finding for part, _ in parts for finding in part.findings),
        ),
    )
    tables = apply_decisions(tables, decisions, source, content=content, document=document)
    return Trace(
        document, segments, tuple(entry for _, ledger in parts for entry in ledger), tables
    )


def _process_notice(segment: Segment, document: Document) -> tuple[Tables, list[LedgerEntry]]:
    extraction = extract_prices(segment)
    prices, doubts = check_prices(extraction.prices, segment, document.ocr_pages)
    clauses = extract_clauses(segment)
    findings = (*extraction.findings, *doubts, *check_clauses(segment, clauses))
    tables = Tables((segment.notice,), tuple(prices), clauses, extract_terms(segment), findings)
    return tables, extraction.ledger
