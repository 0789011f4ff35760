"""A stand-in for the extraction, so that the runner's tests can order any behaviour in a document.

Each line of the document is `label;net`, or a word for what the reading should do.
"""

import os
import sys
import time
from datetime import date
from decimal import Decimal
from pathlib import Path

from amtsblatt.model.blocks import Place
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Notice, Price, Tables, finding_at, stable_id

NAME = f"{__name__}:process_document"


def process_document(content, source, decisions=""):
    lines = content.decode().splitlines()
    if not lines:
        raise AmtsblattError(f"{source}: the file is empty.")
    notice = Notice(
        id=stable_id("n", source),
        source=source,
        utility=f"Stadtwerke {lines[0].partition(';')[0]}",
        sector=("gas",),
        valid_from=date(2025, 1, 1),
    )
    prices, findings = [], []
    for number, line in enumerate(lines, 1):
        label, _, value = line.partition(";")
        if label in ACTIONS:
            ACTIONS[label](value)
        elif label == "doubt":
            findings.append(finding_at(source, Place(line=number), "review", "doubt", "Look."))
        elif label == "scan":
            if "FAKE_OCR" in os.environ:
                prices.append(_price(notice, number, label, value, decisions))
            else:
                findings.append(finding_at(source, Place(number), "error", "unread", "No OCR."))
        else:
            prices.append(_price(notice, number, label, value, decisions))
    if findings and all(line.startswith("scan") for line in lines):
        return Tables(findings=tuple(findings))
    return Tables((notice,), tuple(prices), findings=tuple(findings))


def _price(notice, line, label, net, decisions):
    return Price(
        id=stable_id("p", notice.id, label),
        notice_id=notice.id,
        source=notice.source,
        line=line,
        utility=notice.utility,
        sector="gas",
        kind="dunning",
        label=label,
        net=Decimal(net),
        printed="net",
        unit="EUR",
        valid_from=notice.valid_from,
        status="approved" if label in decisions else "unchecked",
        quote=f"{label} {net} €",
    )


def _refuse(_):
    raise AmtsblattError("the file is damaged.")


def _wait_at(gate):
    """Say that the reading has begun, and go on once the gate is gone."""
    Path(f"{gate}.{os.getpid()}.reached").touch()
    while Path(gate).exists():
        time.sleep(0.01)


ACTIONS = {
    "refuse": _refuse,
    "hang": lambda _: time.sleep(60),
    "crash": lambda _: os._exit(70),
    "raise": lambda _: {}["missing"],
    "chatter": lambda _: (print("noise", flush=True), print("noise", file=sys.stderr)),
    "wait": _wait_at,
}
