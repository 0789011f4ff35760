"""The statutes that a text cites, each in one spelling such as "§ 17 Abs. 2 StromGVV"."""

import re
from collections.abc import Iterator

from amtsblatt.german.lexicon import lexicon

_NUMBER = r"\d{1,4}(?:\s?[a-z]\b(?!\.\s?\w\.))?"
_DETAIL = (
    r"(?:\s?(?:Abs\.?|Absatz|Absätze|Satz|S\.|Nr\.?|Nummer|Ziff\.|lit\.|Buchst\.)\s?(?:\d{1,3}[a-z]?|[a-z]\))"
    r"|\s?\(\d{1,2}\)|\s(?:IV|I{1,3}|V)\b|\sff?\.)"
)
_JOINT = r"\s?(?:,|und|u\.|sowie|bis|–|-)\s?"
_CITATION = re.compile(
    rf"(?P<sign>§§?|\bArt(?:ikel|\.))\s?(?P<list>{_NUMBER}{_DETAIL}{{0,4}}"
    rf"(?:{_JOINT}(?:§\s?)?{_NUMBER}{_DETAIL}{{0,4}}){{0,12}})[\s-]{{0,2}}(?:de[rs]\s)?",
    re.IGNORECASE,
)
_ENTRY = re.compile(
    rf"(?P<joint>^|{_JOINT})(?P<sign>§\s?)?(?P<number>{_NUMBER})(?P<detail>{_DETAIL}*)", re.I
)
_PARAGRAPH = re.compile(
    r"(?:Abs\.?|Absatz|Absätze|^\s?\()\s?(\d{1,3}[a-z]?)|^\s(IV|I{1,3}|V)\b", re.IGNORECASE
)
_ABBREVIATION = re.compile(r"[A-ZÄÖÜ][A-Za-zäöü]{0,14}(?:[GVO]|GB)(?<!UNG)(?![a-zäöüA-Z])")
_ROMAN = {"I": "1", "II": "2", "III": "3", "IV": "4", "V": "5"}
_LAW_REACH = 50


def _laws(text: str) -> list[str]:
    """The laws named at the very start of the text."""
    for names in (lexicon("notices", "ordinances"), lexicon("clauses", "laws")):
        if known := [hit.meaning for hit in names.find(text) if hit.start == 1]:
            return sorted(known, reverse=True)
    abbreviation = _ABBREVIATION.match(text)
    if not abbreviation:
        return []
    spelt = (
        law for law in lexicon("clauses", "laws").meanings if law.upper() == abbreviation[0].upper()
    )
    return [next(spelt, abbreviation[0])]


def _provisions(sign: str, listed: str) -> Iterator[str]:
    mark = "§" if sign[0] == "§" else "Art."
    section = paragraph = ""
    for entry in _ENTRY.finditer(listed):
        number = entry["number"].replace(" ", "").lower()
        # "§ 12 Abs. 1 und 2" lists paragraphs; "§§ 9 Abs. 2, 11 Abs. 6" lists sections.
        if section and sign != "§§" and paragraph and not entry["sign"] and not entry["detail"]:
            yield f"{mark} {section} Abs. {number}"
            continue
        if (
            entry["joint"].strip().lower() in ("bis", "–", "-")
            and section.isdigit()
            and number.isdigit()
        ):
            yield from (
                f"{mark} {between}" for between in range(int(section) + 1, int(number))[:20]
            )
        found = _PARAGRAPH.search(entry["detail"])
        section = number
        paragraph = (found[1] or _ROMAN.get(found[2].upper(), "")).lower() if found else ""
        yield f"{mark} {section} Abs. {paragraph}" if paragraph else f"{mark} {section}"


def find_citations(text: str) -> tuple[str, ...]:
    """Down to the paragraph. A section with no law after it is a cross-reference and left out."""
    cited = (
        f"{provision} {law}"
        for match in _CITATION.finditer(text)
        for law in _laws(text[match.end() : match.end() + _LAW_REACH])
        for provision in _provisions(match["sign"], match["list"])
    )
    return tuple(dict.fromkeys(cited))
