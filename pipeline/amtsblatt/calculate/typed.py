"""Dates and numbers as people type them. What could be read two ways is refused."""

import re
from datetime import date
from decimal import Decimal

from amtsblatt.model.errors import AmtsblattError

_MIDNIGHT = r"(?:[ T]0?0:00(?::00(?:\.0+)?)?)?"
_ISO_DATE = re.compile(r"(?P<year>\d{4})([-/])(?P<month>\d\d?)\2(?P<day>\d\d?)" + _MIDNIGHT)
_GERMAN_DATE = re.compile(r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})" + _MIDNIGHT)
_PLAIN = re.compile(r"\d+(?:[.,]\d+)?", re.ASCII)
_THOUSAND_OR_FRACTION = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)
_GERMAN_WORDS = {
    "strom": "electricity",
    "erdgas": "gas",
    "wasser": "water",
    "trinkwasser": "water",
    "abwasser": "wastewater",
    "schmutzwasser": "wastewater",
    "wärme": "heat",
    "fernwärme": "heat",
    "haushalt": "household",
    "landwirtschaft": "agriculture",
    "gewerbe": "commercial",
}


def parse_date(text: str) -> date:
    """2019-12-31 or 31.12.2019."""
    text = text.strip()
    match = _ISO_DATE.fullmatch(text) or _GERMAN_DATE.fullmatch(text)
    if not match:
        raise AmtsblattError(f"'{text}' is not a clear date. Write 2019-12-31 or 31.12.2019.")
    try:
        return date(int(match["year"]), int(match["month"]), int(match["day"]))
    except ValueError:
        raise AmtsblattError(f"there is no day '{text}' in the calendar.") from None


def parse_number(text: str, *, small: bool = False, decimal_mark: str = "") -> Decimal:
    """3500,5 or 3500.5 or 3.500,5, but not 3.500, which is 3500 to some and 3.5 to others.

    That doubt is lifted for a `small` figure, which cannot be in the thousands, and where the
    writer's `decimal_mark` is known.
    """
    text = " ".join(text.split())
    if _THOUSAND_OR_FRACTION.fullmatch(text) and not small and text[-4] != decimal_mark:
        whole, fraction = text[:-4], text[-3:]
        if decimal_mark:
            return Decimal(whole + fraction)
        as_fraction = f"{whole},{fraction}0" if fraction[-1] != "0" else f"{whole},{fraction[:-1]}"
        raise AmtsblattError(
            f"'{text}' could be read two ways. Write {whole}{fraction} or {as_fraction}."
        )
    if _PLAIN.fullmatch(text):
        return Decimal(text.replace(",", "."))
    if grouped := _GROUPED.fullmatch(text):
        return Decimal(text.replace(grouped[1], "").replace(",", "."))
    if text.startswith("-") and _PLAIN.fullmatch(text[1:]):
        raise AmtsblattError(f"'{text}' is negative.")
    raise AmtsblattError(f"'{text}' is not a number. Write it like 3500 or 3500,5.")


def parse_word(text: str) -> str:
    """A sector or a customer group, in English or in German."""
    word = text.strip().casefold()
    return _GERMAN_WORDS.get(word, word)


def plain(number: Decimal) -> str:
    """Without an exponent or zeros after the last decimal."""
    return f"{number.normalize():f}"
