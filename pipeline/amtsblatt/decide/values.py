"""Field values as people type them, on the command line or in a decisions file."""

import re
from collections.abc import Collection, Mapping
from datetime import date, datetime
from decimal import Decimal
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Price

_NOT_FOR_PEOPLE = {"id", "notice_id", "source", "page", "line", "status", "quote", "box"}
PRICE_FIELDS = tuple(name for name in Price.model_fields if name not in _NOT_FOR_PEOPLE)
NOTICE_FIELDS = ("utility", "sector", "valid_from", "published_on")

_NUMBERS = {"net", "gross", "vat_percent", "band_from", "band_to", "scale_from", "scale_to"}
_DATES = {"valid_from", "valid_to", "published_on"}
_LISTS = {"groups", "conditions", "part_of"}
_OPTIONAL = _NUMBERS | _DATES | {"meter_register", "metering", "scale", "component"}

_TWO_WAYS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_GERMAN_NUMBER = re.compile(r"-?(\d+|[1-9]\d{0,2}([. ]\d{3})+)(,\d+)?")
_POINT_NUMBER = re.compile(r"-?\d+\.\d+")


def parse_values(typed: Mapping[str, object], allowed: Collection[str]) -> dict[str, Any]:
    """An empty value clears its field."""
    for name in typed:
        if name not in allowed:
            near = get_close_matches(name, allowed, n=1)
            hint = f"did you mean {near[0]}?" if near else f"use one of {', '.join(allowed)}"
            raise AmtsblattError(f"there is no field '{name}'; {hint}")
    return {name: _parse(name, value) for name, value in typed.items()}


def spell(value: object) -> object:
    """The form that `parse_values` reads back. Numbers are written as the documents do."""
    if isinstance(value, Decimal):
        return f"{value:f}".replace(".", ",")
    if isinstance(value, tuple):
        return list(value)
    return "" if value is None else value


def explain(error: ValidationError) -> str:
    """Pydantic's complaints on one line."""
    problems = []
    for problem in error.errors():
        field = problem["loc"][0] if problem["loc"] else ""
        message = problem["msg"].removeprefix("Value error, ")
        if problem["type"] == "missing":
            problems.append(f"{field} is missing")
        elif problem["type"] == "extra_forbidden":
            problems.append(f"there is no key '{field}' (values belong in set = {{ ... }})")
        elif field == "unit":
            problems.append(f"'{problem['input']}' is no unit such as EUR, EUR/year or ct/kWh")
        else:
            problems.append(f"{field} '{problem['input']}': {message}" if field else message)
    return "; ".join(problems)


def _parse(name: str, value: object) -> object:
    if name in _LISTS:
        parts = value if isinstance(value, list | tuple) else re.split(r"[+,\s]+", str(value))
        return tuple(part for part in parts if part)
    text = " ".join(str(value).split())
    if not text and name in _OPTIONAL:
        return None
    if name in _NUMBERS:
        return _number(name, text)
    if name in _DATES:
        return _date(name, text)
    if name == "unit":
        return text.replace(" ", "").replace("€", "EUR").replace("³", "3").replace("²", "2")
    return text


def _number(name: str, typed: str) -> Decimal:
    text = typed.replace("−", "-").removesuffix("%" if name == "vat_percent" else "").strip()
    if _TWO_WAYS.fullmatch(text):
        whole, decimal = text.replace(".", ""), text.replace(".", ",")
        raise AmtsblattError(f"{name} {typed} can be read two ways; write {whole} or {decimal}")
    if _GERMAN_NUMBER.fullmatch(text):
        return Decimal(re.sub(r"[. ]", "", text).replace(",", "."))
    if _POINT_NUMBER.fullmatch(text):
        return Decimal(text)
    raise AmtsblattError(f"{name} '{typed}' is no number; write it like 52,50 or 52.50")


def _date(name: str, text: str) -> date:
    for layout in ("%Y-%m-%d", "%d.%m.%Y"):
        try:
            return datetime.strptime(text, layout).date()
        except ValueError:
            continue
    raise AmtsblattError(f"{name} '{text}' is no date; write it like 31.12.2019 or 2019-12-31")
