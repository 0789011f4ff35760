"""Reads what words say about VAT: net or gross, free of it, and at which rate."""

from decimal import Decimal
from typing import Literal

import regex

Side = Literal["net", "gross", "free"]

TAX = (
    r"(?:umsatzsteuer|mehrwertsteuer|(?<![a-zäöü])(?:mwst|mw\.-?st|ust|mehrwertst)(?![a-zäöü])\.?"
    r"|(?:(?<=einschließlich\ )|(?<=inkl\.\ )|(?<=zzgl\.\ )|(?<=mit\ )|(?<=ohne\ ))"
    r"steuer\b)"
)
_SOME_WORDS = r"[^;]{0,220}?"
_FEW_WORDS = r"(?:[^;()]{0,45}?|\ ?\()"

_FREE = rf"""
    (?:umsatzsteuer|mehrwertsteuer|mwst\.?|ust\.?|steuer)[-\ ]?(?:frei|befreit)
  | nicht\ (?:umsatz|mehrwert)?steuer(?:pflichtig|bar) | nicht\ (?:mwst|ust)\.?-?\ ?pflichtig
  | nicht\ (?:der|dem)\ (?:[a-zäöü]+\ ){{0,2}}{TAX}
  | (?<!(?:enthalten|enthält|noch)\ )keiner?\ (?:[a-zäöü]+\ )?{TAX}(?!\ enthalten)
  | {TAX}(?!,\ (?:ein|eine|der|die|das)\ [a-zäöü]{{9}}){_FEW_WORDS}
    (?:nicht\ (?:erhoben|berechnet|an\b)|entfällt|befreit)
  | {TAX}\ fällt{_FEW_WORDS}kein
  | ohne\ {TAX}.{{0,30}}schadens?ersatz | schadens?ersatz.{{0,30}}ohne\ {TAX}
  | von\ der\ {TAX}\ (?:ausgenommen|freigestellt)
  | ohne\ {TAX}-?berechnung | unterlieg(?:en|t)\ (?:ihr|dieser)\ nicht
  | brutto\ ?(?:=|gleich|wie)\ ?netto | netto\ ?(?:=|gleich)\ ?brutto
"""
_WITHOUT_TAX = rf"""
    (?:zzgl|zuzügl|zuzüglich|exkl|excl|exklusive|ohne|\bvor|plus|\bo\.|\+
      |enthalten\ (?:noch\ )?keine){_FEW_WORDS}{TAX}
  | {TAX}{_SOME_WORDS}(?:hinzu|zusätzlich|zugerechnet|aufgeschlagen|zugeschlagen
    |nicht\ enthalten|gesondert)
  | (?:hinzu\ komm|komm(?:t|en)\ noch|erhöh\w+\ sich\ um){_SOME_WORDS}{TAX}
    | \bfällt{_FEW_WORDS}{TAX}
"""
_WITH_TAX = rf"""
    (?:inkl|incl|einschl|\bmit\b|enthalten|enthält|beinhalte|schließ[et]|umfass|steck[et])
    {_FEW_WORDS}{TAX}
  | {TAX}{_SOME_WORDS}(?:enthalten|inbegriffen|eingerechnet|eingeschlossen|berücksichtigt
    |drin\b|schon\ dabei)
"""
_FLAGS = regex.VERBOSE | regex.IGNORECASE
_SAYS_FREE, _SAYS_WITHOUT, _SAYS_WITH = (
    regex.compile(pattern, _FLAGS) for pattern in (_FREE, _WITHOUT_TAX, _WITH_TAX)
)
_TAX = regex.compile(TAX, regex.IGNORECASE)
_NAMED = regex.compile(
    r"(?P<net>netto)|brutto|^mit (?:7|16|19) ?%|(?<!netto ?-? ?)end(?:preis|betrag)",
    regex.IGNORECASE,
)
_PERCENT = regex.compile(r"(?<![\d,])(\d{1,2})(?:,0+)? ?(?:%|prozent|v\. ?h)", regex.IGNORECASE)

_TAX_PHRASE = rf"(?:de[rs]\ |gesetzl\w*\.?\ |zzt\.\ |\d{{1,2}}\ ?%\ ?){{0,3}}{TAX}"
SIDE_WORDS = rf"""(?:
    (?:brutto\ ?=\ ?netto|netto\ ?=\ ?brutto)(?!\W{{0,3}}\d) | netto(?:preis|betrag)?
      | brutto(?:preis|betrag)? | (?:umsatz|mehrwert)?steuerfrei | (?:mwst|ust)\.?-?\ ?frei
  | (?:zzgl|zuzüglich|inkl|incl|inklusive|einschl|einschließlich|ohne|mit
    |exkl|\+)\.?\ ?{_TAX_PHRASE} )"""
"""A pattern, in verbose mode, for the words that stand right beside an amount."""


def mentions_tax(text: str) -> bool:
    return _TAX.search(text) is not None


def named_sides(text: str) -> list[Side]:
    """Each "netto" and "brutto", in order."""
    return ["net" if match["net"] else "gross" for match in _NAMED.finditer(text)]


def tax_side(text: str) -> Side | None:
    """What the words say of the tax itself: that it is added, included or not due."""
    if _SAYS_FREE.search(text):
        return "free"
    if not mentions_tax(text):
        return None
    without, included = _SAYS_WITHOUT.search(text), _SAYS_WITH.search(text)
    if without and included:
        # The closer wording is the one about this tax: "inkl. Stromsteuer, zzgl. USt".
        return "net" if len(without[0]) <= len(included[0]) else "gross"
    return "net" if without else "gross" if included else None


def side_of(text: str) -> Side | None:
    """The one side that a label or header gives to its amounts."""
    by_tax, named = tax_side(text), set(named_sides(text))
    if by_tax == "free" or not named:
        return by_tax
    return named.pop() if len(named) == 1 else None


def stated_rates(text: str) -> list[Decimal]:
    """The percentages in words about VAT."""
    if not mentions_tax(text) and not _NAMED.search(text):
        return []
    return list(dict.fromkeys(Decimal(rate) for rate in _PERCENT.findall(text)))
