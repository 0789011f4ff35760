"""Reads units: "ct/kWh", "Euro je Kubikmeter", "monatlich"."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from amtsblatt.german.amounts import CURRENCY, currency_of
from amtsblatt.german.lexicon import vocabulary


class UnitParts(NamedTuple):
    """As much of a unit as some words tell."""

    currency: str = ""
    quantity: str = ""
    period: str = ""

    @property
    def form(self) -> str:
        return "/".join(part for part in self[1:] if part)

    @property
    def name(self) -> str:
        return "/".join(part for part in self if part)

    def agrees_with(self, other: "UnitParts") -> bool:
        return all(not a or not b or a == b for a, b in zip(self, other, strict=True))

    def filled_from(self, other: "UnitParts") -> "UnitParts":
        return UnitParts(*(a or b for a, b in zip(self, other, strict=True)))


def _meanings(*tables: str) -> dict[str, str]:
    units = vocabulary("units")
    return {word: unit for table in tables for unit, ws in units[table].items() for word in ws}


def _any_of(words: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(words, key=len, reverse=True)))


_WORDS = _meanings("quantities", "periods")
_IMPLIED, _SUGGESTED = _meanings("implied"), _meanings("suggested")
_PERIODS = frozenset(vocabulary("units")["periods"])

_WORD = rf"(?:{_any_of(_WORDS)})(?:(?<=[²³])|(?![a-zäöüß²³]|\.[a-z]\.))"
_ATTRIBUTE = r"(?:(?:[a-zäöüß]{3,20}e[nmrs]?|lfd\.|angef\.|weit\.|1|ein)\ ?){0,3}"
_PER = (
    rf"(?:\ ?/\ ?|\ ?(?<![a-zäöü])(?:je|pro|per|im(?=\ (?:jahr|monat|quartal)\b))\ "
    rf"|\ ?(?<![a-zäöü])(?:für\ )?jede[nrs]?\ |\ ?für\ 1\ ){_ATTRIBUTE}"
)
# "€/Zähler/Jahr" and "je Zähler und Monat" pass over a thing that is no unit of ours.
_THING = r"(?:\ ?(?:/|je\ |pro\ )\ ?[a-zäöü]{4,24}(?=\ ?/|\ und\ ))?"
_FURTHER = rf"(?:{_PER}|\ (?:und|u\.|x|\*|·)\ |[*·]|\ (?=a\b))"
_CHAIN = rf"{_THING}(?:{_PER}|(?<=[a-z]{{4}})\ und\ )\(?{_WORD}(?:{_THING}{_FURTHER}{_WORD})?"
# "je kW Anschlusswert und Monat", "2,20 Euro am Tag".
_LATE_PERIOD = r"(?:\ [a-zäöü]{6,24}\ und\ (?:monat|jahr)|\ am\ tag)\b"
_AFTER_AMOUNT = re.compile(rf"(?:\ ?{CURRENCY})?(?:{_CHAIN})?(?:{_LATE_PERIOD})?", re.IGNORECASE)
_MENTION = re.compile(
    rf"""
    # "10.000 kWh/Jahr" and "in m³/h" measure a consumption, not a price.
      (?P<measure> (?:\d\ ?|(?<![a-zäöü])in\ |\()(?:kwh|mwh|m³|m3|cbm|h|monate|stunden)\ ?(?:/
        |pro\ |im\ |je\ )\ ?{_WORD} )
    | (?P<currency>{CURRENCY})(?:\ ?€)?(?:{_CHAIN})?
    | (?=[/jpfi])(?:{_THING}\ und\ |{_PER}){_WORD}(?:{_THING}{_FURTHER}{_WORD})?
    | (?:\bund\ (?:angefangene[mn]\ )?(?:kalender|abrechnungs|liefer)?(?:jahr|monat|(?P<day>tag))\b)
    | \b(?:der|die|ein|eine|einen|den)\ (?:kubikmeter|kilowattstunde|quadratmeter
      |megawattstunde|(?:laufenden?\ )meter)\b
    | (?<![a-zäöü])(?P<implied>{_any_of(_IMPLIED)})
    | (?<![a-zäöü])(?P<suggested>{_any_of(_SUGGESTED)})
    """,
    re.VERBOSE | re.IGNORECASE,
)
_UNIT_WORD = re.compile(rf"(?<![a-zäöüß]){_WORD}", re.IGNORECASE)
_PER_WORD = re.compile(r"\b(?:je|pro)\b|/", re.IGNORECASE)
# What is left of a column of units at the end of a label.
_UNIT_COLUMN = re.compile(
    r"(?:\t|[a-zäöüß)](?<!\bin)(?<!\bund)(?<!selben)(?<!gleichen) )(?:m|lfm|m²|qm|Std\.?|h|Tag)$"
)
_UNIT_CELL = re.compile(
    r"\t((?:m[²³]|qm|cbm|kWh|kW)(?:/Jahr|/Monat)?|Jahr|Monat)(?:(?<=[²³m]) [^\t\d]+)?$"
)
_UNIT_ALONE = re.compile(
    rf"(?:lfd\.? )?{_WORD}\.?|anzahl|stück|stk?\.?|psch\.?|pauschal", re.IGNORECASE
)
_MEASURE_FIRST = re.compile(r"(?:m[²³]|qm|cbm|lfm) [^\W\d]")
_ONCE = re.compile(_any_of(vocabulary("units")["once"]["words"]), re.IGNORECASE)


def _parts(currency: str, units: Iterable[str]) -> UnitParts:
    parts = UnitParts(currency)
    for unit in units:
        parts = parts.filled_from(
            UnitParts(period=unit) if unit in _PERIODS else UnitParts("", unit)
        )
    return parts


def _units_in(text: str) -> list[str]:
    # "kWa" is a kilowatt for a year.
    words = _UNIT_WORD.findall(text.replace("kWa", "kW/a"))
    return [_WORDS.get(word.lower(), "") for word in words]


def unit_after(text: str, position: int) -> tuple[UnitParts, int]:
    """The quantity and period that directly follow an amount, and where they end."""
    match = _AFTER_AMOUNT.match(text, position)
    return (_parts("", _units_in(match[0])), match.end()) if match else (UnitParts(), position)


class UnitMention(NamedTuple):
    parts: UnitParts
    start: int
    end: int


def find_units(text: str) -> list[UnitMention]:
    """The units that a label, header or sentence names: the outspoken ones first."""
    outspoken, implied, suggested = [], [], []
    for match in _MENTION.finditer(text):
        if match["implied"]:
            unit = _IMPLIED.get(match["implied"].lower(), "")
            implied.append(UnitMention(_parts("", [unit]), *match.span()))
        elif match["suggested"]:
            unit = _SUGGESTED.get(match["suggested"].lower(), "")
            suggested.append(UnitMention(_parts("", [unit]), *match.span()))
        elif not match["measure"] and not (
            match["day"] and not _PER_WORD.search(text, 0, match.start())
        ):
            currency = currency_of(match["currency"]) if match["currency"] else ""
            outspoken.append(UnitMention(_parts(currency, _units_in(match[0])), *match.span()))
    if cell := _UNIT_CELL.search(text[-60:]):
        suggested.append(UnitMention(_parts("", _units_in(cell[1])), len(text), len(text)))
    elif last := _UNIT_COLUMN.search(text[-20:]):
        suggested.append(UnitMention(_parts("", _units_in(last[0])), len(text), len(text)))
    return outspoken + implied + suggested


def is_unit_word(text: str) -> bool:
    """Whether a cell is just a unit, or says that there is none."""
    return _UNIT_ALONE.fullmatch(text) is not None


def opens_with_measure(text: str) -> bool:
    """As a cell of a column of units does: "m² Grundstücksfläche"."""
    return _MEASURE_FIRST.match(text) is not None


def says_once(text: str) -> bool:
    """Whether the words rule out a quantity or a period from further away."""
    return _ONCE.search(text) is not None


def without_units(text: str) -> str:
    """The words without their currencies and the units that follow those."""
    return _MENTION.sub(lambda match: " " if match["currency"] else match[0], text)
