"""Puts the page together."""

import gzip
import json
from base64 import b64encode
from collections import Counter
from functools import cache
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from amtsblatt.report import cells, naming, numbers
from amtsblatt.report.archive import Archive
from amtsblatt.report.changes import Report
from amtsblatt.report.page import charts
from amtsblatt.report.page.evidence import Evidence
from amtsblatt.report.page.history import history_of
from amtsblatt.report.page.tables import listings
from amtsblatt.report.wording import shortened

MOST_OPEN_ITEMS = 150


def build_page(report: Report, archive: Archive, evidence: Evidence) -> str:
    """What needs a decision is drawn first, so that it is sure of its cut-outs."""
    templates = _templates()
    review = templates.get_template("review.html").render(
        report=report, evidence=evidence, open_items=report.open_items[:MOST_OPEN_ITEMS]
    )
    histories = _histories(archive)
    changed = (one.utility for one in report.comparisons if one.utility in histories)
    shown = next(changed, next(iter(histories), None))
    tables = list(listings(archive.tables, evidence))
    script = _asset("page.js")
    return templates.get_template("page.html").render(
        report=report,
        dataset=archive.tables,
        documents=len({notice.source for notice in archive.tables.notices}),
        statuses=Counter(price.status for price in archive.tables.prices),
        review=Markup(review),
        histories=histories,
        shown=shown,
        tables=tables,
        pictures=evidence.pictures,
        packed=_packed,
        style=Markup(_asset("page.css")),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )


def _histories(archive: Archive) -> dict[str, Markup]:
    """By utility."""
    template = _templates().get_template("history.html")
    drawn: dict[str, Markup] = {}
    for timeline in archive.tariffs.timelines:
        if timeline.subject == "supply" and (history := history_of(archive, timeline)):
            part = Markup(template.render(history=history))
            drawn[timeline.utility] = drawn.get(timeline.utility, Markup()) + part
    return drawn


def _packed(content: object) -> str:
    """A browser opens a page at once when the bulk waits, compressed, until it is asked for."""
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":"))
    return b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()


def _asset(name: str) -> str:
    return (files(__package__) / "templates" / name).read_text(encoding="utf-8")


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        cells=cells, naming=naming, numbers=numbers, charts=charts, shortened=shortened
    )
    return environment
