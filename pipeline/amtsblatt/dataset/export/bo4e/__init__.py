"""A JSON file of BO4E price sheets, with a list of the prices that they do not hold."""

from collections import Counter
from pathlib import Path

import bo4e
from pydantic import BaseModel

from amtsblatt.dataset.export.bo4e.common import Outcomes
from amtsblatt.dataset.export.bo4e.fees import fee_sheets
from amtsblatt.dataset.export.bo4e.supply import tariff_sheets
from amtsblatt.dataset.export.periods import periods_of
from amtsblatt.dataset.layout import FORMAT_VERSION, VERSION_KEY
from amtsblatt.dataset.load import Dataset
from amtsblatt.dataset.write import render_json
from amtsblatt.model.records import Price


def write(dataset: Dataset, path: Path) -> list[str]:
    outcomes = Outcomes()
    tariffs: list[BaseModel] = []
    fees: list[BaseModel] = []
    for timeline in dataset.tariffs.timelines:
        for period in periods_of(timeline):
            if timeline.subject == "supply":
                tariffs += tariff_sheets(period, outcomes)
            else:
                fees += fee_sheets(period, outcomes)
    left_out = [
        {"price_id": price.id, "label": price.label, "reason": _reason(price, outcomes)}
        for price in dataset.tables.prices
        if price.id not in outcomes.exported
    ]
    content = {
        VERSION_KEY: FORMAT_VERSION,
        "bo4e_version": bo4e.__version__,
        "tarifpreisblaetter": [_plain(sheet) for sheet in tariffs],
        "preisblaetter": [_plain(sheet) for sheet in fees],
        "left_out": left_out,
    }
    path.write_bytes(render_json(content))
    if not left_out:
        return []
    reasons = Counter(entry["reason"] for entry in left_out).most_common()
    return [
        f"Left out {len(left_out)} of {len(dataset.tables.prices)} prices; `left_out` lists them:",
        *(f"{count:6} {reason}" for reason, count in reasons),
    ]


def _plain(sheet: BaseModel) -> object:
    return sheet.model_dump(mode="json", by_alias=True, exclude_none=True)


def _reason(price: Price, outcomes: Outcomes) -> str:
    if price.status == "review":
        return "under review"
    if price.id in outcomes.refused:
        return outcomes.refused[price.id]
    if price.kind == "component":
        return "a component that the net price contains"
    return "a sum, a repeat or a replaced price"
