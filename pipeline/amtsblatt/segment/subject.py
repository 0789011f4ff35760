"""Whether a notice sets a utility's prices or terms at all."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from amtsblatt.german.lexicon import lexicon
from amtsblatt.german.sectors import named_sectors, sector_mentions, trades_of
from amtsblatt.german.sentences import sentences
from amtsblatt.segment.lines import LONGEST_CAPTION, Line
from amtsblatt.segment.titles import DOCUMENTS, TitleKind, head_of, mentions_prices, opens_body

LARGEST_RATE = 1000
"""A budget names the same fees as a price sheet, but with their yearly yield."""

LINES_FOR_A_WORD = 15


class Verdict(NamedTuple):
    about_utility: bool
    doubt: Line | None = None
    """A line with an amount that speaks against the verdict, or that nothing explains."""
    is_unlikely: bool = False
    """It is read only so that no price is lost, and all its rows go to review."""


def _subjects(text: str) -> list[str]:
    return [hit.meaning for hit in lexicon("notices", "subjects").find(text)]


def is_other_title(kind: TitleKind | None, title: str) -> bool:
    """Whether the title is that of a budget, a dog tax or the like."""
    if kind == "imprint":
        return True
    subjects = _subjects(title)
    if kind == "other_business" or "other_business" in lexicon("notices", "titles").named(title):
        is_sheet = kind in ("tariff", "price_sheet") or "utility" in subjects
        return kind == "other_business" or not is_sheet
    return "other" in subjects and "utility" not in subjects and not trades_of(title)


def names_utility_prices(title: str) -> bool:
    if not mentions_prices(title) or "other" in (subjects := _subjects(title)):
        return False
    return "utility" in subjects or bool(named_sectors(title))


def sounds_like_prices(heading: str) -> bool:
    """Whether the heading could stand inside a utility's price sheet."""
    subjects = _subjects(heading)
    return "other" not in subjects and bool(
        subjects or named_sectors(heading) or mentions_prices(heading)
    )


def _has_rate(line: Line) -> bool:
    return any(0 < amount.value < LARGEST_RATE for amount in line.amounts)


def _utility_rates(lines: Sequence[Line]) -> list[Line]:
    """The lines that print a rate for something that only a utility charges."""
    found = []
    for before, line in zip([None, *lines], lines, strict=False):
        if _has_rate(line):
            said = [
                subject
                for start, sentence in sentences(line.text)
                if start <= line.amounts[-1].start and line.amounts[0].start < start + len(sentence)
                for subject in _subjects(sentence)
            ]
            lead_in = before.text[-LONGEST_CAPTION:] if before and not before.amounts else ""
            if "utility" in (said or _subjects(lead_in)):
                found.append(line)
    return found


def _weights(lines: Sequence[Line]) -> Counter[str]:
    """Words beside an amount count twice."""
    weights: Counter[str] = Counter()
    for line in lines:
        weights.update(_subjects(line.text) * (2 if line.amounts else 1))
        weights["sector"] += len(sector_mentions(line.text))
    if not any(map(_has_rate, lines)):
        weights["other"] *= 2
    return weights


def _against_title(lines: Sequence[Line], kind: TitleKind | None, in_gazette: bool) -> Verdict:
    """Outside a gazette, "Ausschreibungen" or "Freibad" may be a link in a page's menu."""
    rates = _utility_rates(lines)
    if in_gazette or not rates:
        return Verdict(False, next(iter(rates), None))
    body = lines[len(head_of(lines)) :]
    if kind in ("other_business", None) and not _weights(body)["other"]:
        return Verdict(True)
    is_mostly_rates = len(rates) > 1 and 2 * len(rates) > sum(bool(line.amounts) for line in lines)
    return Verdict(is_mostly_rates, rates[0])


def _by_words(lines: Sequence[Line], is_document: bool, in_gazette: bool) -> Verdict:
    weights = _weights(lines)
    priced = [line for line in lines if line.amounts]
    named = weights["utility"] + weights["sector"]
    for_utility = named + weights["charge"] / 2
    if weights["other"] > for_utility or (weights["other"] and not named):
        is_close = for_utility >= weights["other"]
        suspects = _utility_rates(lines) or (list(filter(_has_rate, priced)) if is_close else [])
        return Verdict(False, next(iter(suspects), None))
    if not in_gazette:
        # A town's page may list the dog tax beside the water rate.
        strays = [
            line
            for line in priced
            if not for_utility or (_has_rate(line) and is_other_title(None, line.text))
        ]
        return Verdict(bool(priced or for_utility), next(iter(strays), None))
    # In a table with one cell a line, no amount has a word beside it.
    is_dense = weights["utility"] > 1 and LINES_FOR_A_WORD * weights["utility"] > len(lines)
    if (is_document and named) or is_dense or _utility_rates(lines):
        return Verdict(True)
    suspects = [
        line
        for line in priced
        if any(amount.currency for amount in line.amounts)
        and _has_rate(line)
        and (is_document or {"utility", "charge"} & {*_subjects(line.text)})
    ]
    return Verdict(False, suspects[0] if suspects and for_utility else None)


def judge(lines: Sequence[Line], kind: TitleKind | None, title: str, in_gazette: bool) -> Verdict:
    """The title decides where it can. Outside a gazette, doubt counts for the utility."""
    verdict = _likelier(lines, kind, title, in_gazette)
    is_alone = not in_gazette and not (kind in DOCUMENTS and is_other_title(kind, title))
    is_close = verdict.doubt and (is_alone or len(_utility_rates(lines)) > 1)
    if is_close and not verdict.about_utility:
        return Verdict(True, verdict.doubt, is_unlikely=True)
    return verdict


def _likelier(
    lines: Sequence[Line], kind: TitleKind | None, title: str, in_gazette: bool
) -> Verdict:
    if kind == "imprint" and not in_gazette:
        kind, title = None, ""
    if is_other_title(kind, title) or kind == "resolutions":
        return _against_title(lines, kind, in_gazette)
    is_document = kind in DOCUMENTS
    has_amounts = any(line.amounts for line in lines)
    if in_gazette and not has_amounts and not (is_document and any(map(opens_body, lines))):
        return Verdict(False)
    subjects = _subjects(title)
    is_titled = "other" not in subjects and ("utility" in subjects or named_sectors(title))
    if is_titled and (is_document or not in_gazette or mentions_prices(title)):
        return Verdict(True)
    return _by_words(lines, is_document, in_gazette)
