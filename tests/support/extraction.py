"""Runs the pipeline on a few lines of a price sheet."""

from amtsblatt.ingest import process_document, trace_document

POWER = "Preisblatt Strom"
GAS = "Preisblatt Erdgas"
WATER = "Preisblatt Trinkwasser"
SEWAGE = "Gebühren für Abwasser"
HEAT = "Preisblatt Fernwärme"


def _content(title, body, dated):
    return f"Stadtwerke Erlenfurt GmbH\n{title}\n{dated}\n\n{body}\n".encode()


def tables_of(title, body, dated="gültig ab 01.03.2025"):
    return process_document(_content(title, body, dated), "sheet.txt")


def ledger_of(title, body):
    return trace_document(_content(title, body, "gültig ab 01.03.2025"), "sheet.txt").ledger


def _shown(value):
    return (
        "+".join(value) or "-" if isinstance(value, tuple) else str("-" if value is None else value)
    )


def read(title, body, columns, **options):
    """The given columns of each price: words for the columns, semicolons between the prices."""
    prices = tables_of(title, body, **options).prices
    return "; ".join(" ".join(_shown(getattr(p, c)) for c in columns.split()) for p in prices)


def doubts(title, body):
    findings = tables_of(title, body).findings
    return [finding.code for finding in findings if finding.severity == "review"]
