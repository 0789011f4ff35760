"""Small price sheets for the tests of timelines and calculations."""

from datetime import date
from decimal import Decimal

from amtsblatt.calculate.bill import bill
from amtsblatt.calculate.quote import quote
from amtsblatt.calculate.requests import BillRequest, QuoteRequest, request_fields
from amtsblatt.model.records import Notice, Price, Tables, Term, stable_id
from amtsblatt.normalize import build_tariffs


def row(kind, net, unit="EUR", **fields):
    printed = "at_cost" if net is None else "net"
    return {"kind": kind, "net": net, "unit": unit, "label": kind, "printed": printed} | fields


def rate(net, unit="ct/kWh", **fields):
    return row("usage_rate", net, unit, **fields)


def base(net, unit="EUR/year", **fields):
    return row("base_charge", net, unit, **fields)


def meter(name, net, **fields):
    return row("meter_charge", net, "EUR/year", meter=name, label=name, **fields)


def sheet(sector, valid_from, *rows, terms=None, **fields):
    """One notice with its rows, each on a line of its own."""
    key = stable_id("n", sector, valid_from, rows, fields)
    fields = {"source": f"{key}.txt", "utility": "Stadtwerke Erlenfurt GmbH"} | fields
    notice = Notice(id=key, sector=(sector,), valid_from=valid_from, line=1, **fields)
    shared = {"notice_id": key, "source": notice.source, "utility": notice.utility, "quote": ""}
    shared |= {"sector": sector, "status": "checked", "valid_from": valid_from}
    prices = (
        Price(**{"id": stable_id("p", key, line), "line": line} | shared | given)
        for line, given in enumerate(rows, 2)
    )
    facts = (Term(notice_id=key, name=name, value=value) for name, value in (terms or {}).items())
    return Tables((notice,), tuple(prices), terms=tuple(facts))


def joined(*sheets):
    names = ("notices", "prices", "terms", "findings")
    return Tables(**{name: sum((getattr(one, name) for one in sheets), ()) for name in names})


def tariffs_of(*sheets):
    return build_tariffs(joined(*sheets))[0]


def _sector(tariffs):
    return tariffs.timelines[0].sector


def billed(tariffs, year=2019, **given):
    usual = {"sector": _sector(tariffs), "start": date(year, 1, 1), "end": date(year, 12, 31)}
    return bill(tariffs, BillRequest(**request_fields(**usual | given)))


def quoted(tariffs, **given):
    usual = {"sector": _sector(tariffs), "on": "2019-03-01"}
    return quote(tariffs, QuoteRequest(**request_fields(**usual | given)))


def nets(result):
    return [str(line.net) for line in result.lines]


def said(texts, words):
    return any(words in text for text in texts)


def euros(*amounts):
    return tuple(map(Decimal, amounts))


def tiers(valid_from="2019-01-01", best="true", **top):
    """Gas in four steps, with an average price above them."""
    steps = [("26.50", "9.05", 2017), ("72.89", "6.75", 14988)]
    steps += [("135.84", "6.33", 37275), ("165.66", "6.25", 47333)]
    rows = [
        one
        for fixed, used, limit in steps
        for one in (base(fixed, band_to=limit), rate(used, band_to=limit))
    ]
    last = rate("6.60", **{"band_from": 47334} | top)
    return sheet("gas", valid_from, *rows, last, terms={"best_price_billing": best})


def capped(valid_from="2019-01-01"):
    """Electricity with one or two rates, a Durchschnittshöchstpreis, and meters on top."""
    return sheet(
        "electricity",
        valid_from,
        rate("21.44", metering="single_rate"),
        rate("22.60", meter_register="peak"),
        rate("19.10", meter_register="offpeak"),
        base("66.00"),
        row("price_cap", "45.54", "ct/kWh"),
        meter("Wechselstromzähler", "20.00"),
        meter("Drehstromzähler", "25.76"),
        meter("Drehstromzähler mit Leistungsmessung", "60.00"),
        meter("Tarifschaltung", "22.00"),
    )


def zones(valid_from="2019-01-01"):
    return sheet(
        "water",
        valid_from,
        rate("2.00", "EUR/m3", band_to=100, conditions=["zoned"]),
        rate("1.50", "EUR/m3", band_from=101, band_to=500, conditions=["zoned"]),
        rate("1.00", "EUR/m3", band_from=501, conditions=["zoned"]),
        base("5.00", "EUR/month"),
    )
