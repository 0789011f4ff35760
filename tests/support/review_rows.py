"""Rows for the tests of decisions and reports."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from amtsblatt.model.blocks import Place
from amtsblatt.model.records import Clause, Notice, Price, Tables, Term, finding_at, stable_id
from amtsblatt.report.archive import Archive
from amtsblatt.report.last_ingest import last_ingest

UTILITY = "Stadtwerke Lindenau GmbH"


def notice(year=2025, sector="electricity", **fields):
    values = {
        "source": f"blatt-{year}.txt",
        "line": 1,
        "utility": UTILITY,
        "sector": (sector,),
        "title": "Allgemeine Preise",
        "valid_from": date(year, 1, 1),
    } | fields
    return Notice(**{"id": stable_id("n", values)} | values)


def price(of, kind, net, unit="EUR", **fields):
    vat = Decimal(fields.pop("vat_percent", 19))
    amounts = {"printed": "at_cost"}
    if net is not None:
        gross = (Decimal(net) * (1 + vat / 100)).quantize(Decimal("0.01"), ROUND_HALF_UP)
        amounts = {"net": Decimal(net), "gross": gross, "printed": "both", "vat_percent": vat}
    label = fields.get("label", kind)
    values = {
        "notice_id": of.id,
        "source": of.source,
        "line": 5,
        "utility": of.utility,
        "sector": of.sector[0] if of.sector else None,
        "kind": kind,
        "label": label,
        "unit": unit,
        "valid_from": of.valid_from,
        "status": "checked",
        "quote": f"{label} {str(net).replace('.', ',')} €",
        **amounts,
        **fields,
    }
    return Price(**{"id": stable_id("p", values)} | values)


def doubt(row, code="garbled_row"):
    message = "The row has more labels than prices."
    return finding_at(
        row.source, row.place, "review", code, message, price_id=row.id, quote=row.quote
    )


def unclaimed(of, figure, quote, line=9):
    message = f"The amount {figure} became no price."
    place = Place(line=line)
    return finding_at(
        of.source, place, "review", "unclaimed_amount", message, quote=quote, key=figure
    )


def clause(of, number, text, **fields):
    return Clause(
        id=stable_id("c", of.id, number), notice_id=of.id, number=number, text=text, **fields
    )


def term(of, name, value, unit=""):
    return Term(notice_id=of.id, name=name, value=value, unit=unit, line=3)


def sheet(year, rate, base="120.00", **fields):
    head = notice(year, **fields)
    rows = price(head, "usage_rate", rate, "ct/kWh"), price(head, "base_charge", base, "EUR/year")
    return Tables((head,), rows)


def statute(name, published, *rates, form="amendment"):
    """A sewage fee for each (first day, net)."""
    head = notice(
        sector="wastewater", source=name, form=form, published_on=published, valid_from=rates[0][0]
    )
    rows = tuple(
        price(
            head, "usage_rate", net, "EUR/m3", valid_from=day, vat_percent=0, provision="§ 4 Abs. 1"
        )
        for day, net in rates
    )
    return Tables((head,), rows)


def joined(*parts):
    names = ("notices", "prices", "clauses", "terms", "findings")
    return Tables(*(tuple(row for part in parts for row in getattr(part, name)) for name in names))


AMENDED = (
    statute("a.txt", date(2019, 12, 1), (date(2020, 1, 1), "3.00"), form="statute"),
    statute("b.txt", date(2021, 12, 1), (date(2022, 1, 1), "4.00")),
    statute("c.txt", date(2023, 6, 1), (date(2022, 1, 1), "3.50")),
)


def hostile_report():
    """A report whose every text looks like markup, with its archive and that text."""
    text = '<img src=x onerror="broken=1"></script><script>broken=1</script>'
    text += " [red] [a](b) *c* | \x1b[2J"
    parts = []
    for year, rate in ((2024, "30.00"), (2025, "32.00")):
        head = notice(year, utility=text, title=text, source=f"{year}{text}")
        row = price(head, "usage_rate", rate, "ct/kWh", label=text, tariff=text)
        wording = clause(head, text, f"{text} {year}", heading=text)
        parts.append(Tables((head,), (row,), (wording,), findings=(unclaimed(head, text, text),)))
    archive = Archive(joined(*parts))
    return last_ingest(Tables(), archive), archive, text
