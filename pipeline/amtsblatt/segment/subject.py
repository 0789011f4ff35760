"""Whether a notice sets a utility's prices or terms at all."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from amtsblatt.german.lexicon import lexicon
from amtsblatt.german.sectors import named_sectors, sector_mentions
from amtsblatt.german.sentences import sentences
from amtsblatt.segment.lines import LONGEST_TITLE, Line
from amtsblatt.segment.titles import TitleKind, opens_body

LARGEST_RATE = 1000
"""A budget names the same fees as a price sheet, but with their yearly yield."""

_DOCUMENTS = ("terms", "statute", "tariff", "price_sheet")


class Verdict(NamedTuple):
    about_utility: bool
    doubt: Line | None = None
    """A line with an amount that speaks against the verdict, or that nothing explains."""


def _subjects(text: str) -> list[str]:
    return [hit.meaning for hit in lexicon("notices", "subjects").find(text)]


def is_other_title(kind: TitleKind | None, title: str) -> bool:
    """Whether the title is that of a budget, a dog tax or the like."""
    if kind == "imprint":
        return True
    subjects = _subjects(title)
    if kind == "other_business" or "other_business" in lexicon("notices", "titles").named(title):
        return kind == "other_business" or "utility" not in subjects
    return "other" in subjects and "utility" not in subjects and not named_sectors(title)


def _is_priced(title: str) -> bool:
    return "prices" in lexicon("notices", "dated").named(title)


def names_utility_prices(title: str) -> bool:
    subjects = _subjects(title)
    is_utility = "utility" in subjects or bool(named_sectors(title))
    return "other" not in subjects and is_utility and _is_priced(title)


def sounds_like_prices(heading: str) -> bool:
    """Whether the heading could stand inside a utility's price sheet."""
    subjects = _subjects(heading)
    return "other" not in subjects and bool(
        subjects or named_sectors(heading) or _is_priced(heading)
    )


def _utility_prices(lines: Sequence[Line]) -> list[Line]:
    """The lines that print a rate for something that only a utility charges."""
    found = []
    for before, line in zip([None, *lines], lines, strict=False):
        if _has_rate(line):
            lead_in = before.text[-LONGEST_TITLE:] if before and not before.amounts else ""
            said = [
                subject
                for start, sentence in sentences(line.text)
                if start <= line.amounts[-1].start and line.amounts[0].start < start + len(sentence)
                for subject in _subjects(sentence)
            ]
            if "utility" in (said or _subjects(lead_in)):
                found.append(line)
    return found


def _weights(lines: Sequence[Line]) -> Counter[str]:
    weights: Counter[str] = Counter()
    for line in lines:
        weights.update(_subjects(line.text) * (2 if line.amounts else 1))
        weights["utility"] += len(sector_mentions(line.text))
    return weights


def judge(lines: Sequence[Line], kind: TitleKind | None, title: str, in_gazette: bool) -> Verdict:
    """The title decides where it can. Outside a gazette, doubt counts for the utility."""
    priced = [line for line in lines if line.amounts]
    if kind == "imprint" and not in_gazette:
        kind, title = None, ""  # a link in a web page's menu
    if is_other_title(kind, title) or kind == "resolutions":
        rates = _utility_prices(lines)
        is_mostly_rates = len(rates) > 1 and 2 * len(rates) > len(priced)
        return Verdict(is_mostly_rates and not in_gazette, next(iter(rates), None))
    is_titled = bool(named_sectors(title)) or "utility" in _subjects(title)
    if in_gazette and not priced and not (kind in _DOCUMENTS and any(map(opens_body, lines))):
        return Verdict(False)
    if is_titled and (not in_gazette or kind in _DOCUMENTS):
        return Verdict(True)
    weights = _weights(lines)
    if weights["other"] and all(a.value >= LARGEST_RATE for line in priced for a in line.amounts):
        weights["other"] *= 2
    for_utility = weights["utility"] + weights["charge"] / 2
    if weights["other"] > for_utility or (weights["other"] and not weights["utility"]):
        is_close = any(map(_has_rate, priced)) and for_utility >= weights["other"]
        return Verdict(
            False, next(iter(_utility_prices(lines) or (priced if is_close else [])), None)
        )
    if not in_gazette:
        return Verdict(
            bool(priced or for_utility), priced[0] if priced and not for_utility else None
        )
    if kind in _DOCUMENTS:
        return Verdict(weights["utility"] > 0)
    if _utility_prices(lines) or (priced and names_utility_prices(title)):
        return Verdict(True)
    suspects = (line for line in priced if {"utility", "charge"} & {*_subjects(line.text)})
    return Verdict(
        False,
        next((line for line in suspects if _has_rate(line)), None) if weights["utility"] else None,
    )


def _has_rate(line: Line) -> bool:
    return any(amount.currency and 0 < amount.value < LARGEST_RATE for amount in line.amounts)
