"""The sectors, ordinances and form of a notice."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import cast, get_args

from amtsblatt.german.lexicon import fold, lexicon
from amtsblatt.german.sectors import (
    SECTOR_OF_ORDINANCE,
    implied_sectors,
    is_mere_warmth,
    named_sectors,
    sector_mentions,
)
from amtsblatt.model.values import NoticeForm, Ordinance, Sector
from amtsblatt.segment.lines import LONGEST_CAPTION, LONGEST_TITLE, Line, without_asides
from amtsblatt.segment.titles import TitleKind, opens_body

WEIGHT_BESIDE_AN_AMOUNT = 3
LONGEST_SECTOR_HEADING = 5

_UNIT = re.compile(r"€|%|/\s?[km]|\b(?:ct|cent|eur|euro|je|pro|index)\b", re.IGNORECASE)
_SHEET = re.compile(r"tarif|preise\b|preisblatt|versorgung", re.IGNORECASE)
_AMENDED = re.compile(
    r"(?:Änderung(?:ssatzung)?|Nachtrag(?:ssatzung)?)\s(?:vom\s.{8,18}?\s)?(?:zu[rm]?\s(?:der\s)?|der\s|des\s)(.+)",
    re.IGNORECASE,
)
_POWER_AND_GAS = re.compile(r"Strom-? (?:und|oder|bzw\.) (?:Erdg|G)as")
_BASIC_SUPPLY = re.compile(r"grundversorgung|ersatzversorgung|allgemeine[nr]? preis", re.I)
_TRAILING_DATE = re.compile(r"\s\(?(?:vom\s\d|in der Fassung|zuletzt).*", re.IGNORECASE)


def _in_order(sectors: Iterable[Sector]) -> tuple[Sector, ...]:
    return tuple(sorted(set(sectors), key=get_args(Sector).index))


def _is_menu(text: str) -> bool:
    """A web page's "Strom | Gas | Wasser" says nothing about the page."""
    is_list = len(text) < LONGEST_CAPTION and not re.search(
        r",|\d|\bund\b|preis|gebühr", text, re.I
    )
    return is_list and len(named_sectors(text)) > 2


def _section_sectors(lines: Sequence[Line], only_plain_headings: bool = False) -> set[Sector]:
    """The sectors that have a caption of their own with amounts under it."""
    found: set[Sector] = set()
    current: tuple[Sector, ...] = ()
    for line in lines:
        if line.amounts:
            found.update(current)
        elif line.is_caption and (
            not only_plain_headings or line.kind == "heading" or _SHEET.search(line.text)
        ):
            caption = without_asides(line.cells[0].text)
            words = [word for word in fold(caption).split() if len(word) > 3 or word == "gas"]
            if len(words) < LONGEST_SECTOR_HEADING and not _UNIT.search(caption):
                is_measure = "measure" in lexicon("sectors", "water_roles").named(caption)
                current = (() if is_measure else named_sectors(caption)) or current
    return found


def _prevailing(counts: Counter[Sector], share: float) -> set[Sector]:
    most = max(counts.values(), default=0)
    return {sector for sector, count in counts.items() if count and count >= share * most}


def _body_sectors(lines: Sequence[Line]) -> set[Sector]:
    counts: Counter[Sector] = Counter()
    measures, is_charged = 0, False
    for line in lines:
        weight = WEIGHT_BESIDE_AN_AMOUNT if line.amounts else 1
        named = sector_mentions(line.text)
        for sector in named:
            counts[sector] += weight
        if "water" in named:
            roles = [hit.meaning for hit in lexicon("sectors", "water_roles").find(line.text)]
            measures += weight * roles.count("measure")
            is_charged |= "charged" in roles and bool(line.amounts)
    if counts["wastewater"] > counts["water"] - measures:
        counts["water"] = max(counts["water"] - measures, 0)
    found = _prevailing(counts, 0.4)
    if counts["heat"] > max(counts["gas"], counts["electricity"]):
        return found - {"gas", "electricity"}
    is_for_both = any(_POWER_AND_GAS.search(line.text) for line in lines)
    if is_for_both and found & {"gas", "electricity"} and not any("Wh" in x.text for x in lines):
        found |= {"gas", "electricity"}
    return found | {"water"} if is_charged else found


def sectors_of(lines: Sequence[Line], title: str, head: Sequence[Line]) -> tuple[Sector, ...]:
    """Under the name of a gas or power tariff, "Wärme" is only what that is used for."""
    found = _likeliest_sectors(lines, title, head)
    if "heat" not in found or not all(is_mere_warmth(line.text) for line in lines):
        return found
    fuels = [s for line in head for s in named_sectors(line.text) if s in ("gas", "electricity")]
    return _in_order([s for s in found if s != "heat"] or fuels) if fuels else found


def _likeliest_sectors(
    lines: Sequence[Line], title: str, head: Sequence[Line]
) -> tuple[Sector, ...]:
    """The title speaks first, then the lines around it, then the words of the body."""
    lines, head = ([line for line in part if not _is_menu(line.text)] for part in (lines, head))
    title = "" if _is_menu(title) else title
    titled = named_sectors(title) or [s for line in head for s in named_sectors(line.text)]
    sections = _section_sectors(lines)
    if "heat" in (titled or sections):
        # Fuels stand in a heat sheet as indices, and water as what carries the heat.
        sections = (sections & {"heat"}) | _section_sectors(lines, only_plain_headings=True)
    if named_sectors(title):
        return _in_order([*titled, *sections])
    if len(set(titled)) == 1 or len(sections) > 1:
        return _in_order([*(titled if len(set(titled)) == 1 else ()), *sections])
    found = _body_sectors(lines) | (sections if titled else set())
    implied = (
        Counter(sector for line in lines for sector in implied_sectors(line.text))
        if not found
        else Counter()
    )
    return _in_order(found or _prevailing(implied, 0.6))


def form_of(kind: TitleKind | None, title: str, lines: Sequence[Line]) -> NoticeForm:
    forms = lexicon("notices", "forms").named(title)
    if forms[:1] == ["amendment"]:
        return "amendment"
    if kind in ("tariff", "price_sheet"):
        return "price_sheet"
    if "consolidated" not in forms and any(map(is_instruction, lines)):
        return "amendment"
    if kind == "terms":
        is_annex = re.search(r"\b(?:Anlage|Preisblatt)\b", title, re.IGNORECASE)
        return "price_sheet" if is_annex else "terms"
    sections = sum(line.text.startswith("§") and not line.amounts for line in lines)
    says_statute = kind == "statute" or any(" diese satzung " in fold(line.text) for line in lines)
    return (
        "statute" if says_statute and (sections or any(map(opens_body, lines))) else "price_sheet"
    )


def is_instruction(line: Line) -> bool:
    """Whether the line orders a change in a provision: "§ 4 erhält folgende Fassung"."""
    opening = line.text[:LONGEST_TITLE]
    return bool(
        re.match(
            r".{0,90}?(?:§\s?\d|\b(?:Abs|Absatz|Ziffer|Ziff|Anlage)\b)", opening, re.IGNORECASE
        )
        and "instruction" in lexicon("notices", "formulas").named(opening)
        and "preamble" not in lexicon("notices", "formulas").named(opening)
        and re.match(
            r"[\W\d]*(?:\w\)\s)?(?:(?:in|im|der|die|dem|nach)\s)?(?:§|abs|ziff|anlage)",
            opening,
            re.I,
        )
    )


def amended_title(title: str) -> str:
    """What an amendment changes, without the dates."""
    amended = _AMENDED.search(title)
    # A careless title leaves out the statute: "Satzung zur Änderung über die Erhebung …".
    shortened = re.sub(r"^.*?(Satzung) zur Änderung (?=über)", r"\1 ", title, flags=re.IGNORECASE)
    found = amended[1] if amended else shortened if shortened != title else ""
    return _TRAILING_DATE.sub("", found).strip()


def ordinances_of(
    lines: Sequence[Line], head: Sequence[Line], sectors: Sequence[Sector], is_statute: bool
) -> tuple[Ordinance, ...]:
    """Those in the title, or else for each sector the one that is cited most."""
    if is_statute:
        return ("Satzung",)
    names = lexicon("notices", "ordinances")
    if titled := names.named(" ".join(line.text for line in head)):
        return cast(tuple[Ordinance, ...], tuple(sorted(titled, key=get_args(Ordinance).index)))
    cited = Counter(hit.meaning for line in lines for hit in names.find(line.text))
    if any(_BASIC_SUPPLY.search(line.text) for line in head):
        cited.update(dict.fromkeys(("StromGVV", "GasGVV"), len(lines)))
    found = []
    for sector in sectors:
        fitting = [name for name, of in SECTOR_OF_ORDINANCE.items() if of == sector and cited[name]]
        found += sorted(fitting, key=lambda name: -cited[name])[:1]
    return tuple(found)
