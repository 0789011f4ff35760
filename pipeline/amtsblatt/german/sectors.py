"""The sectors that a text names."""

import re
from collections.abc import Collection
from typing import cast

from amtsblatt.german.lexicon import lexicon
from amtsblatt.model.values import Ordinance, Sector

SECTOR_OF_ORDINANCE: dict[Ordinance, Sector] = {
    "StromGVV": "electricity",
    "NAV": "electricity",
    "GasGVV": "gas",
    "NDAV": "gas",
    "AVBWasserV": "water",
    "AVBFernwärmeV": "heat",
}

_TRADE = r"(?:\w{0,12}(?:strom|gas|wasser|wärme|energie|elektrizitäts|entwässerungs)|trink)"
_TRADES = rf"\b(?:{_TRADE}\w{{0,14}}-?(?:,\s?|\s(?:und|u\.|&)\s|\s?/\s?|\s|(?<=-))){{0,3}}{_TRADE}"
_NAME_BREAK = r"(?:de[rsnm]|die|von|vom|durch|bei|für|im|in|\w{0,12}werke?)\s"
# "Gas- und Wasserwerk" and "Wärmeversorgung Nord GmbH" say who charges, not what for.
_COMPANY = re.compile(
    rf"""{_TRADES}\w{{0,16}}?-?(?:werk(?:e[ns]?|s)?|verband(?:e?s)?|gesellschaft|betriebe?)\b
    | {_TRADES}\w{{0,14}}\s(?:(?!{_NAME_BREAK})[\w.-]{{1,30}}\s){{0,2}}
      (?:GmbH|AG|eG|AöR)\b
    | \b(?:\w{{0,8}}verband|eigenbetrieb)(?:e?s)?\s(?:(?:zur|für)\s)?{_TRADES}\w*
    """,
    re.VERBOSE | re.IGNORECASE,
)
_COMPANY_SIGN = re.compile(r"werk|verband|gesellschaft|betrieb|gmbh|\b(?:ag|eg|aör)\b", re.I)

# "Bei gemeinsamer Verlegung mit dem Wasseranschluss" is a condition of another sector's price.
_LAID_WITH = re.compile(
    r"(?:verlegung|herstellung|zusammen|gemeinsam|kombination)\smit\s(?:(?:de|eine)[mnr]\s)?"
    r"[\w-]{1,40}(?:(?:,|\s(?:und|oder|bzw\.)|/)\s?[\w-]{1,40}){0,3}",
    re.IGNORECASE,
)
_WATER_ALONE = re.compile(
    r"(?:\w{1,3}[.)]\s)?(?:trink)?wasser(?:versorgung)?(?:\s\(.*\))?:?", re.IGNORECASE
)
_WARMTH = re.compile(r"\bW(?:ä|ae)rme(?![a-zäöü])", re.IGNORECASE)
_BRANDED_GAS = re.compile(r"(?<=[a-zäöüß])Gas")
_MASKS = ((_COMPANY_SIGN, _COMPANY), (_LAID_WITH, _LAID_WITH))

# A wastewater fee is measured by the water meter, and a heat price follows the price of fuels.
_MERE_MEASURES: dict[Sector, tuple[Sector, ...]] = {
    "wastewater": ("water",),
    "heat": ("gas", "electricity", "water"),
}


def sector_mentions(text: str) -> list[Sector]:
    """A sector for each word that names one, outside the names of companies."""
    text = _BRANDED_GAS.sub(" Gas", text) if "Gas" in text else text
    hits = lexicon("sectors", "named").find(text)
    for sign, mask in _MASKS if hits else ():
        if sign.search(text):
            text = mask.sub(" ", text)
            hits = lexicon("sectors", "named").find(text)
    return [cast(Sector, hit.meaning) for hit in hits if hit.meaning != "none"]


def is_mere_warmth(text: str) -> bool:
    """Whether only the bare word "Wärme" speaks of heat, as it does in the ads for gas."""
    return "heat" not in sector_mentions(_WARMTH.sub(" ", text))


def named_sectors(text: str, within: Collection[Sector] = ()) -> tuple[Sector, ...]:
    """In reading order. `within` are the notice's sectors, whose mere measures do not count."""
    measures = {measure for sector in within for measure in _MERE_MEASURES.get(sector, ())}
    is_charged = lexicon("sectors", "water_roles").named(text)[:1] == ["charged"]
    if ("heat" not in within and is_charged) or _WATER_ALONE.fullmatch(text):
        measures.discard("water")
    named = dict.fromkeys(sector_mentions(text))
    if "heat" in named and {"gas", "electricity"} & {*within} and is_mere_warmth(text):
        measures.add("heat")
    return tuple(sector for sector in named if sector in within or sector not in measures)


def implied_sectors(text: str) -> list[Sector]:
    """A sector for each word that suggests one, such as a kind of meter."""
    return [cast(Sector, hit.meaning) for hit in lexicon("sectors", "implied").find(text)]


def trades_of(name: str) -> set[Sector]:
    """The sectors in a text even where they are part of a company's name."""
    return {
        cast(Sector, word) for word in lexicon("sectors", "named").named(name) if word != "none"
    }
