"""A small dataset with a row in every table."""

from datetime import date
from decimal import Decimal

from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.tables import DocumentEntry
from amtsblatt.model.blocks import Box, Place
from amtsblatt.model.records import Clause, Notice, Price, Tables, Term, finding_at
from amtsblatt.normalize import build_tariffs

SOURCE, UTILITY, NEW_YEAR = "preisblatt.pdf", "Stadtwerke Musterbach GmbH", date(2025, 1, 1)


def price(**changes):
    values = {
        "id": "p-1",
        "notice_id": "n-1",
        "source": SOURCE,
        "page": 1,
        "utility": UTILITY,
        "sector": "gas",
        "kind": "usage_rate",
        "label": "- Arbeitspreis",
        "net": Decimal("10.00"),
        "gross": Decimal("11.90"),
        "printed": "both",
        "unit": "ct/kWh",
        "vat_percent": Decimal(19),
        "valid_from": NEW_YEAR,
        "status": "checked",
        "quote": '- Arbeitspreis "Gas", netto 10,00\nbrutto 11,90',
        "groups": ("household", "agriculture"),
        "box": Box(10.5, 20, 30, 40.25),
    }
    return Price(**values | changes)


def dataset(**changes):
    notice = Notice(
        id="n-1",
        source=SOURCE,
        page=1,
        utility=UTILITY,
        sector=("gas", "heat"),
        ordinance=("GasGVV", "AVBFernwärmeV"),
        valid_from=NEW_YEAR,
    )
    rows = {
        "notices": (notice,),
        "prices": (price(),),
        "clauses": (
            Clause(id="c-1", notice_id="n-1", number="1", citations=("§ 17 GasGVV", "§ 288 BGB")),
        ),
        "terms": (Term(notice_id="n-1", name="payment_due_days", value="14", unit="days"),),
        "findings": (finding_at(SOURCE, Place(page=1), "note", "no_date", "No day of issue."),),
    }
    tables = Tables(**rows | changes)
    documents = (DocumentEntry(source=SOURCE, state="read", sha256="ab" * 32),)
    return Dataset(documents, tables, build_tariffs(tables)[0])
