"""Reads ranges: of consumption, of metres, kilowatts and dwellings, and the sizes of meters."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import regex

from amtsblatt.german.amounts import parse_number
from amtsblatt.model.values import Scale


class Range(NamedTuple):
    low: Decimal | None
    high: Decimal | None


_N = r"(?<![\d,.])(?:\d{1,3}(?:[. ]\d{3}){1,3}|\d{1,9})(?:,\d{1,2})?(?![\d])"
_UP_TO = (
    r"(?:bis(?:\ zu[mr]?|\ einschl\w*\.?|\ max\w*\.?|\ unter|\ ca\.|\ etwa)?"
    r"|\bunter|\bmax\w*\.?|\bhöchstens"
    r"|\bersten|<=?|≤)"
)
_ABOVE = r"(?:\bab|über|\bmehr\ als|\bgrößer(?:\ als)?|\boberhalb(?:\ von)?|>=?|≥)"
_OF = r"(?:\ (?:eine[mr]?|de[mnr])\ [a-zäöüß.-]{4,30}(?:\ von)?)?"


def _range_pattern(unit: str) -> regex.Pattern[str]:
    per_year = r"(?:\ ?(?:/|pro\ |im\ )\ ?(?:jahr|a\b))?"
    return regex.compile(
        rf"""
          (?:{_ABOVE}\ ?)?(?!(?<=(?:stufe|zone|tarif|gruppe)\ )[1-9]\d?\b(?!\.\d))
            (?P<low>{_N})\ ?(?:{unit}{per_year})?\ ?
            (?:[-–—]|(?:und\ )?{_UP_TO})\ ?(?P<high>{_N})\ ?{unit}
        | {_UP_TO}{_OF}\ ?(?P<only_high>{_N})\ ?{unit}
        | {_ABOVE}{_OF}\ ?(?P<only_low>{_N})\ ?{unit}
        | (?P<and_more>{_N})\ ?{unit},?\ (?:und\ mehr|übersteig|überschreit|hinaus)
        """,
        regex.VERBOSE | regex.IGNORECASE,
    )


_CONSUMPTION = _range_pattern(
    r"(?:kwh|mwh|kilowattstunden|m³|m3|cbm|kubikmeter)(?!\ ?/\ ?h|\ ?/\ ?std|\ (?:eich|nenn|dauer))"
)
_BARE = _range_pattern(r"(?=\s*(?:$|[)\t*]))")
_SCALES: dict[Scale, regex.Pattern[str]] = {
    "kw": _range_pattern(r"(?:kw|kilowatt|kva)(?![a-z])"),
    "length_m": _range_pattern(r"(?:lfd\.\ ?)?(?:m|metern?|lfm)(?![a-z²³23])"),
    "dwellings": _range_pattern(r"\.?\ ?(?:we|wohneinheit(?:en)?|wohnungen)\b"),
}
_INCLUDED_LENGTH = regex.compile(
    rf"(?:inkl\w*\.?|einschl\w*\.?|samt|mindestlänge von) (?:[^\d()]{{0,60}}? )??"
    rf"({_N}) ?(?:m|meter)\b",
    regex.I,
)
_NTH_DWELLING = regex.compile(r"(?:ab de[mr] )?(\d{1,3})\.? ?(?:we|wohneinheit(?:en)?)\b", regex.I)
_ORDINALS = regex.compile(r"\s*(\d{1,3})\.?(?: ?(?:bis|[-–]) ?(\d{1,3})\.?)?(?=\t|\s*$)")
_LAST_NUMBERS = regex.compile(r"\d{1,3}(?:\.\d{3})+|\d+")
_LARGE_NUMBER = regex.compile(
    r"(?<![\d.,/§])(?:\d{1,3}[. ]\d{3}|[1-9]\d{1,4}0[01])(?![\d,.]| ?(?:kw\b|kva|a\b|v\b|h\b"
    r"|einw|liter|l\b|%|m²|m³/h))",
    regex.I,
)
_FROM = regex.compile(r"\b(?:von|ab|über|untergrenze)\b", regex.IGNORECASE)
_UNTIL = regex.compile(r"\b(?:bis|obergrenze)\b", regex.IGNORECASE)
_FRONTAGE = regex.compile(r"front", regex.IGNORECASE)
_DWELLING = regex.compile(r"wohn(?:ein)?heit|\bWE\b", regex.IGNORECASE)
_YEARLY_USE = regex.compile(
    r"verbrauch|abnahme|jahresmenge|\b(?:in|von|bis) \(?(?:kwh|m³|m3)"
    r"|(?<![/\w]|pro |je )kwh|kwh ?/ ?(?:jahr|a)\b",
    regex.I,
)
_METER_SIZE = regex.compile(
    r"\b(?:q ?[3₃np]|dn|g(?= ?(?![0-3] )\d))[ =:/-]{0,3}\d{1,4}(?:[,.]\d)?"
    r"|\d ?m[³3] ?(?:/ ?h|eichleistung)",
    regex.I,
)
_SIZE_SYMBOL = regex.compile(r"\b(?:Q ?[3₃np]|DN)(?!\w)")
_DECIMAL = regex.compile(r"(?<![\dm])\d+(?:,\d)?")
_SIZE_CELLS = regex.compile(
    r"(?:\s*(?:bis(?: zu)? |über |ab )?\d{1,4}(?:,\d)?\b(?: ?m[³3]/h)?){1,3}"
)


def _range(pattern: regex.Pattern[str], text: str) -> Range | None:
    match = pattern.search(text)
    if not match:
        return None
    factor = 1000 if "mwh" in match[0].lower() else 1
    low = match["low"] or match["only_low"] or match["and_more"]
    high = match["high"] or match["only_high"]
    return Range(*(parse_number(bound) * factor if bound else None for bound in (low, high)))


def consumption_band(text: str) -> Range | None:
    return _range(_CONSUMPTION, text)


def bare_range(text: str) -> Range | None:
    """A range at the end of a label whose unit stands in the header."""
    return None if _METER_SIZE.search(text) else _range(_BARE, text)


def range_in_columns(label: str, header: str) -> Range | None:
    """The last two numbers of a label under the headers "von" and "bis", or the last under one."""
    numbers = [parse_number(number) for number in _LAST_NUMBERS.findall(label[-40:])]
    starts, ends = _FROM.search(header), _UNTIL.search(header)
    if not numbers or _METER_SIZE.search(label) or not label.rstrip()[-1].isdigit():
        return None
    if starts and ends:
        is_closed = (
            len(numbers) > 1
            and numbers[-2] < numbers[-1]
            and (numbers[-2] == 0 or numbers[-2] * 1000 > numbers[-1] or len(numbers) > 2)
        )
        return Range(numbers[-2], numbers[-1]) if is_closed else Range(numbers[-1], None)
    return Range(None, numbers[-1]) if ends else Range(numbers[-1], None) if starts else None


def bounds_in_cells(cells: Sequence[str]) -> Range | None:
    """Two cells that hold nothing but the lower and the upper bound."""
    numbers = [parse_number(cell) for cell in cells if _LAST_NUMBERS.fullmatch(cell)]
    is_range = len(numbers) == 2 and numbers[0] < numbers[1] and numbers[0] % 10 in (0, 1)
    return Range(*numbers) if is_range and numbers[1] >= 100 else None


def has_large_number(text: str) -> bool:
    return _LARGE_NUMBER.search(text) is not None


def names_consumption(text: str) -> bool:
    return _YEARLY_USE.search(text) is not None


def scale_range(text: str, preferred: str | None = None) -> tuple[Scale, Range] | None:
    """The metres, kilowatts or dwellings for which a price holds."""
    for scale, pattern in sorted(_SCALES.items(), key=lambda item: item[0] != preferred):
        if found := _range(pattern, text):
            return (
                "frontage_m" if scale == "length_m" and _FRONTAGE.search(text) else scale
            ), found
    if included := _INCLUDED_LENGTH.search(text):
        return "length_m", Range(None, parse_number(included[1]))
    if nth := _NTH_DWELLING.search(text):
        number = Decimal(nth[1])
        return "dwellings", Range(number, None if nth[0].lower().startswith("ab") else number)
    return None


def dwelling_range(label: str, header: str) -> Range | None:
    """ "4." or "11. bis 25." in a column of dwellings."""
    match = _ORDINALS.match(label)
    if not match or not _DWELLING.search(header):
        return None
    return Range(Decimal(match[1]), Decimal(match[2] or match[1]))


def find_ranges(text: str) -> list[str]:
    """The words of each range of consumption, or else of power."""
    for pattern in (_CONSUMPTION, _SCALES["kw"]):
        if found := [match[0] for match in pattern.finditer(text)]:
            return found
    return []


def find_meter_sizes(text: str) -> list[str]:
    return _METER_SIZE.findall(text)


def sizes_in_columns(label: str, header: str) -> str:
    """Bare numbers under the headers "Q3" and "Qn", as "Q3 4, Qn 2,5"."""
    cells = _SIZE_CELLS.fullmatch(label)
    symbols = _SIZE_SYMBOL.findall(header) if cells else []
    numbers = _DECIMAL.findall(label)
    if not symbols or len(symbols) != len(numbers):
        return ""
    return ", ".join(f"{symbol} {number}" for symbol, number in zip(symbols, numbers, strict=True))


def names_meter_size(text: str) -> bool:
    return _METER_SIZE.search(text) is not None
